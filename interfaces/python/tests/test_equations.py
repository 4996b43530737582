"""Differential equations from SymPy, checked by substitution."""

import pickle

import pytest
from sympy import (
    E,
    Eq,
    Function,
    I,
    Matrix,
    Rational,
    Symbol,
    cos,
    exp,
    pi,
    sin,
    sqrt,
    symbols,
    wronskian,
)

import noetherian

x, y, t, c = symbols("x y t c")
f, g, u = Function("f"), Function("g"), Function("u")


def solves(equations: list, unknowns: list, vector: list) -> bool:
    sides = (e.lhs - e.rhs if isinstance(e, Eq) else e for e in equations)
    return all(
        e.subs(zip(unknowns, vector, strict=True)).doit().expand().simplify() == 0 for e in sides
    )


def test_a_basis_and_initial_values() -> None:
    equation = Eq(f(t).diff(t, 2), -4 * f(t))
    answer = pickle.loads(pickle.dumps(noetherian.pde([equation])))
    assert (answer.unknowns, answer.variables) == ([f(t)], [t])
    assert {v[0] for v in answer.basis} == {cos(2 * t), sin(2 * t)}
    assert answer.equations == [[t**2 + 4]]
    ics = {f(0): 1, f(t).diff(t).subs(t, 0): 6}
    assert noetherian.pde(equation, ics=ics).solution == [cos(2 * t) + 3 * sin(2 * t)]
    assert noetherian.pde("f'' = -4*f").basis == answer.basis


@pytest.mark.parametrize(
    "name", ["I", "E", "lambda", "gamma", "k_on", r"\omega_{0}", "u_t", "exp", "C1", "x'"]
)
def test_any_name_may_be_a_parameter_an_unknown_or_a_coordinate(name: str) -> None:
    s, h = Symbol(name, positive=True), Function(name)
    assert noetherian.pde(f(t).diff(t) - s * f(t)).basis == [[exp(s * t)]]
    assert noetherian.pde(f(s).diff(s) - f(s)).basis == [[exp(s)]]
    assert noetherian.pde(h(t).diff(t) - h(t)).unknowns == [h(t)]


def test_a_system_with_right_sides() -> None:
    state = Matrix([f(t), g(t)])
    system = state.diff(t) - Matrix([[0, 1], [-1, 0]]) * state - Matrix([sin(t), t / 3])
    answer = noetherian.pde(system)
    assert solves(list(system), answer.unknowns, answer.particular)
    assert solves(list(system), answer.unknowns, answer.general)
    assert wronskian([v[0] for v in answer.basis], t).simplify() != 0


def test_partial_differential_equations() -> None:
    w = u(x, t)
    wave = Eq(w.diff(t, 2), c**2 * w.diff(x, 2))
    answer = noetherian.pde(wave, polynomial_solutions=2)
    assert (answer.variables, answer.parameters, answer.basis) == ([x, t], [c], None)
    assert len(answer.polynomial_solutions) == 5
    assert all(solves([wave], [w], v) for v in [*answer.polynomial_solutions, answer.general])
    assert noetherian.pde(I * w.diff(t) + Rational(1, 2) * w.diff(x, 2))._repr_latex_()
    curl = noetherian.pde(f(x, y).diff(x) + g(x, y).diff(y), potential=True)
    assert curl.controllable
    assert curl.potential in ([[y, -x]], [[-y, x]])
    assert not noetherian.pde([Eq(w.diff(x), t), Eq(w.diff(t), 2 * x)]).solvable


@pytest.mark.parametrize("z", [I, sqrt(2), pi, sqrt(3) * I + pi])
def test_numbers_come_back_as_numbers(z: object) -> None:
    equation = f(t).diff(t) - z * f(t) - E
    for answer in (noetherian.pde(equation), noetherian.pde(str(Eq(equation, 0)))):
        assert solves([equation], [f(t)], answer.general)
        assert answer.components[0].prime[0].subs(t, z).expand() == 0


def test_derivatives_of_arbitrary_functions() -> None:
    stokes = "u_xx + u_yy = p_x; v_xx + v_yy = p_y; u_x + v_y = 0"
    answer = noetherian.pde(stokes, unknowns=[u(x, y), Function("v"), "p"])
    first, second, pressure = answer.general
    assert (first.diff(x, 2) + first.diff(y, 2) - pressure.diff(x)).doit().simplify() == 0
    assert (first.diff(x) + second.diff(y)).doit().simplify() == 0 != pressure


def test_roots_that_have_no_radicals() -> None:
    answer = noetherian.pde(f(t).diff(t, 5) - f(t).diff(t) - f(t))
    assert len(answer.basis) == 5
    assert all(v[0].free_symbols == {t} for v in answer.basis)


@pytest.mark.parametrize(
    "equation",
    [f(t).diff(t) - f(t) ** 2, t * f(t).diff(t) - f(t), f(t).diff(t) - f(t - 1), f(t) > 0],
)
def test_other_equations_are_refused(equation: object) -> None:
    with pytest.raises(noetherian.InputError):
        noetherian.pde(equation)
