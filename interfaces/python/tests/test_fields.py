"""Parameters, algebraic numbers and positive characteristic, as SymPy writes them."""

import pickle
import random

import pytest
import sympy
from sympy import CRootOf, I, Poly, cos, exp, expand, pi, root, sqrt, symbols

import noetherian

x, y, t, a, b = symbols("x y t a b")


def primes_of(answer: noetherian.Decomposition) -> set:
    return {expand(c.prime[0] / Poly(c.prime[0], x).LC()) for c in answer.components}


@pytest.mark.parametrize(
    ("numbers", "degree"),
    [
        ([I, sqrt(2), -sqrt(6), sqrt(3), sqrt(-15), sqrt(10)], 16),
        ([root(2, 4), I, sqrt(2), exp(I * pi / 4)], 8),
        ([root(4, 3), exp(2 * pi * I / 3), CRootOf(t**3 - 2, 1)], 6),
        ([sympy.GoldenRatio, sqrt(5), cos(pi / 5), sympy.AlgebraicNumber(1 + sqrt(5))], 2),
    ],
)
def test_the_least_field_holds_the_numbers(numbers: list, degree: int) -> None:
    answer = noetherian.show([x - z for z in numbers])
    steps = [sympy.degree(z.polynomial, sympy.Symbol(z.name)) for z in answer.field.algebraic]
    assert sympy.prod(steps) == degree
    for f, z in zip(answer.generators, numbers, strict=True):
        value = f.subs(x, z)
        value = value.xreplace({r: r.eval_approx(30) for r in value.atoms(CRootOf)})
        assert abs(complex(value.evalf(20, maxn=40))) < 1e-15


def test_refusals_of_fields() -> None:
    for source, options, cause in [
        ([x - sqrt(p) for p in sympy.primerange(20)], {}, "limit of degree 64"),
        ([x - I], {"modulus": 7}, "positive characteristic"),
        ([Poly(x, modulus=5)], {"characteristic": 7}, "5 and 7"),
        ([x], {"modulus": 6}, "not prime"),
        ([x / 7], {"modulus": 7}, "divides by zero"),
        ("x^2 + 1", {"extension": I}, "declares its own field"),
    ]:
        with pytest.raises(noetherian.InputError, match=cause):
            noetherian.show(source, **options)


@pytest.mark.parametrize("p", [2, 3, 7])
def test_divided_powers_agree_with_the_command(p: int) -> None:
    draw = random.Random(p)
    f = sum(
        draw.randint(-9, 9) * x ** draw.randint(0, 16) * y ** draw.randint(0, 9) for _ in range(9)
    )
    answer = noetherian.apply(operators=[f"dx^({p})", "y*dx^(2)*dy + x"], to=f, modulus=p)
    assert answer.values == [operator(f) for operator in answer.operators]
    assert answer.operators[0](x**p) == 1
    with pytest.raises(noetherian.InputError, match="no plain derivative"):
        answer.operators[0].as_expr()
    if p > 2:
        again = noetherian.apply(operators=[answer.operators[1].as_expr()], to=f, modulus=p)
        assert again.values == answer.values[1:]


def test_operators_keep_their_meaning_across_characteristics() -> None:
    plain, divided = (noetherian.operators(x**3, modulus=p) for p in (0, 5))
    assert noetherian.apply(plain.operators, x**2, modulus=5).values == [x**2, 2 * x, 2]
    for operators in (divided, divided.operators):
        with pytest.raises(noetherian.InputError):
            noetherian.verify("R = QQ[x]; ideal(x^3)", operators)
    assert len(noetherian.primes(noetherian.radical(x**2 + 1), modulus=5).components) == 2


def test_a_declared_number_is_reduced() -> None:
    shown = noetherian.show("R = toField(ZZ/2[w]/(w^2 + w + 1))[x]; L = {w*dx}")
    w = shown.field.algebraic[0].value
    assert shown.operators[0](w * x) == w + 1


def test_primes_split_over_the_field_of_the_input() -> None:
    assert primes_of(noetherian.primes(x**2 + 1)) == {x**2 + 1}
    for answer in (
        noetherian.primes(x**2 + 1, extension=I),
        noetherian.primes(Poly(x**2 + 1, x, gaussian=True)),
        noetherian.decompose(I * x**2 + I),
    ):
        assert primes_of(answer) == {x - I, x + I}
    for answer in (
        noetherian.primes(x**2 + 1, modulus=5),
        noetherian.primes("x^2 + 1", characteristic=5),
        noetherian.primes(Poly(x**2 + 1, domain=sympy.GF(5))),
    ):
        assert primes_of(answer) == {x - 2, x + 2}
        assert (answer.version, answer.field.characteristic) == (2, 5)


def test_operators_over_a_number_field() -> None:
    ideal = [x**2, y - (sqrt(2) + sqrt(3)) * t * x]
    answer = pickle.loads(pickle.dumps(noetherian.operators(ideal)))
    assert answer.operators[1](ideal[1]).subs({x: 0, y: 0}) == 0 != answer.operators[1](y)
    assert noetherian.verify(ideal, answer)
    assert noetherian.member(noetherian.ideal(answer), expand(sqrt(6) * ideal[1]))
    space = noetherian.dual([(x**2 - 2) ** 2, y - x], point={x: sqrt(2), y: sqrt(2)})
    assert (space.exact, space.hilbert_function) == (True, [1, 1])


def test_a_point_that_only_picks_a_component_leaves_the_field_alone() -> None:
    ideal, point = [(x**2 - 2) ** 2], {x: sqrt(2)}
    assert all(trial.agrees for trial in noetherian.compare(ideal, point=point).strategies)


def test_parameters() -> None:
    ideal = [x**2, y**2, a * x - b * y]
    answer = noetherian.operators(ideal, parameters=[a, b])
    assert (answer.variables, answer.field.parameters) == ([x, y], [a, b])
    assert answer.operators[1](ideal[2]) == 0 != answer.operators[1](x)
    assert noetherian.operators(ideal, variables=[x, y]) == answer
    assert noetherian.operators([Poly(f, x, y) for f in ideal]) == answer
    assert noetherian.operators("x^2, y^2, a*x - b*y", parameters="a, b") == answer
    assert noetherian.radical([x**2 / (a - 1)], variables=[x]).nonzero == [a - 1]


def test_operators_in_characteristic_p() -> None:
    ideal = [x**4, y - t * x]
    answer = noetherian.operators(ideal, characteristic=2)
    assert (answer.divided_powers, answer.multiplicity) == (True, 4)
    for operator in answer.operators:
        assert all(operator(f * (x + y + t)).subs({x: 0, y: 0}) == 0 for f in ideal)
    assert any(operator(x**3).subs({x: 0, y: 0}) != 0 for operator in answer.operators)
    rebuilt = noetherian.ideal(answer.operators, prime=answer.prime)
    assert rebuilt.generators == noetherian.ideal(answer).generators
