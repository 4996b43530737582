"""Every command and option can be reached, and gives what the mathematics says."""

import inspect
import json
import random
import subprocess
import sys
import sysconfig
import typing
from pathlib import Path

import numpy as np
import pytest
from sympy import Matrix, Rational, expand, groebner, sqrt, symbols

import noetherian
from noetherian import _native, _options

x, y, z, t = symbols("x y z t")
FAT_LINE = [x**2, y**2 - x * t]
MODULE = Matrix([[x**2, x * y, y**2], [y**2, x * y, x**2]])


def same_ideal(first: list, second: list) -> bool:
    bases = (groebner(ideal, x, y, z, t, order="grevlex", domain="QQ") for ideal in (first, second))
    return next(bases) == next(bases)


@pytest.mark.parametrize("command", _native.commands())
def test_each_command_is_a_function_and_each_option_a_keyword(command: str) -> None:
    function = getattr(noetherian, command.replace("-", "_"))
    keywords = {name.rstrip("_") for name in inspect.signature(function).parameters}
    if shared := function.__annotations__.get("options"):
        keywords |= set(typing.get_type_hints(getattr(_options, shared[len("Unpack[") : -1])))
    # The first argument stands for `-e`, and the others are refused by these commands.
    idle = {"expression", "strategy" * (command == "compare")}
    if shared in ("Unpack[Whole]", "Unpack[Decomposing]"):
        idle |= {"prime", "dependent", "point"}
    options = {option.replace("-", "_") for option, _ in _native.options(command)}
    assert command == "completions" or options - idle <= keywords


@pytest.mark.parametrize("seed", range(5))
def test_operators_annihilate_the_ideal_and_give_it_back(seed: int) -> None:
    draw = random.Random(seed)
    a, b = (Rational(draw.randint(-9, 9), draw.randint(1, 5)) for _ in range(2))
    prime = [x - a * t**2, y - b]
    ideal = [prime[0] ** draw.randint(2, 3), prime[1] ** 2 - prime[0] * t]
    answer = noetherian.operators(ideal, dependent=[x, y])
    assert same_ideal(answer.prime, prime)
    for operator in answer.operators:
        assert all(expand(operator(f * t).subs({x: a * t**2, y: b})) == 0 for f in ideal)
    assert same_ideal(noetherian.ideal(answer).generators, ideal)
    assert same_ideal(noetherian.ideal(answer.operators, prime=prime).generators, ideal)
    written = [operator.as_expr() for operator in answer.operators]
    assert same_ideal(noetherian.ideal(operators=written, prime=prime).generators, ideal)
    f = (x + a * y + t) ** 4
    assert noetherian.apply(answer, f).values == [operator(f) for operator in answer.operators]


def test_verify_takes_operators_in_every_form() -> None:
    answer = noetherian.operators(FAT_LINE)
    for ideal in (FAT_LINE, "x^2, y^2 - x*t"):
        for operators in (answer, answer.operators, answer.to_json(), map(str, answer.operators)):
            assert noetherian.verify(ideal, operators)
        assert not noetherian.verify(ideal, answer.operators[:3])


def test_a_module_by_columns_or_by_vectors() -> None:
    answer = noetherian.decompose(MODULE)
    assert [(c.multiplicity, c.embedded) for c in answer.components] == [
        (1, False),
        (1, False),
        (4, True),
    ]
    assert noetherian.decompose(MODULE.T.tolist()) == answer
    assert noetherian.decompose(np.array(MODULE)) == answer
    origin = answer.components[2]
    assert all(a(MODULE[:, 0]).subs({x: 0, y: 0}) == 0 for a in origin.operators)
    assert all(noetherian.member(MODULE, v) for v in noetherian.ideal(answer).generators)
    assert not noetherian.member(MODULE, Matrix([x**2, 0]))
    assert (
        noetherian.radical(answer_part := noetherian.primes(MODULE).components[0]).generators
        == answer_part.prime
    )


def test_components_are_input() -> None:
    ideal = [x**2 * y, x * y**2]
    parts = noetherian.primary(ideal).components
    assert same_ideal(noetherian.ideal(parts[0], intersect=parts[1:]).generators, ideal)
    lines = noetherian.decompose(x**2 * y).components
    assert len(noetherian.merge(*lines).operators) == 2
    both = noetherian.ideal([x], variables=[x, y], intersect=[x - 1, y]).generators
    assert same_ideal(both, [x * (x - 1), x * y])


def test_constructions_from_a_prime() -> None:
    assert noetherian.ideal(prime="x, y", symbolic_power=2).generators == [y**2, x * y, x**2]
    point = noetherian.hilbert_point(FAT_LINE)
    rebuilt = noetherian.ideal(prime=point.prime, hilbert_point=point.generators)
    assert same_ideal(rebuilt.generators, FAT_LINE)


def test_the_witness_of_a_non_member() -> None:
    answer = noetherian.member(FAT_LINE, -x * y)
    assert not answer
    assert answer.operator(-x * y).subs({x: 0, y: 0}) == answer.value != 0


def test_points_in_every_form() -> None:
    system = [x**2 + y**2 - 4, (x - 1) ** 2]
    root = noetherian.solve(system).components[1].points[0]
    forms = (np.array([1, 1.7320508]), np.array([1, 3**0.5], np.float32), root, "1, 1.7320508")
    for point in (*forms, {y: sqrt(3).n(30), "x": 1}):
        answer = noetherian.dual(system, variables=[x, y], point=point)
        assert (answer.exact, answer.hilbert_function) == (False, [1, 1])
    assert noetherian.dual([x**2, y], variables=[x, y], point=np.zeros(2, int)).exact
    assert noetherian.dual("x^2, y - 1", point={y: 1, x: 0}, variables="y, x").dimension == 2
    with pytest.warns(noetherian.Note, match="order x, y"):
        noetherian.dual(system, point=root)


def test_several_points() -> None:
    system = [x**2 * (x**2 + 1)]
    with pytest.warns(noetherian.Note, match="point 3"):
        answer = noetherian.dual(system, points=np.array([[0], [1j], [5]]))
    assert [(p.dimension, p.status) for p in answer.points] == [(2, None), (1, None), (None, 2)]
    answer = noetherian.dual(system, points=noetherian.solve(system))
    assert sorted(p.dimension for p in answer.points) == [1, 1, 2]


def test_solve_keeps_digits_and_irrational_coefficients() -> None:
    (root,) = noetherian.solve([expand((x - sqrt(2)) ** 3)], digits=50).components
    assert root.multiplicity == 3
    assert abs((root.points[0][0] - sqrt(2)).n(60)) < 1e-48
    roots = noetherian.solve(Matrix([x**2 + 1, y - x])).components
    assert {tuple(c.points[0]) for c in roots} == {(1j, 1j), (-1j, -1j)}


def test_formats_and_files(tmp_path: Path) -> None:
    stored = tmp_path / "answer.json"
    answer = noetherian.operators(FAT_LINE, format="json", output=stored)
    assert json.loads(stored.read_text())["multiplicity"] == answer.multiplicity == 4
    assert same_ideal(noetherian.ideal(stored).generators, FAT_LINE)
    assert list(tmp_path.iterdir()) == [stored]
    assert r"\begin{document}" in str(noetherian.radical(FAT_LINE, format="latex"))
    table = noetherian.solve(x**2 - 2, roots="csv")
    assert len(str(table).splitlines()) == 1 + len(table.components) == 3


def test_a_function_is_a_sampler() -> None:
    seen = []

    def sampler(count: int, ideal: list) -> np.ndarray:
        seen.extend(ideal)
        return np.array([[0, 0, np.exp(1j * k)] for k in range(count)])

    for ideal in ([x**2, y - t * x], "x^2, y - t*x"):
        answer = noetherian.operators(ideal, strategy="numerical", sampler=sampler)
        assert abs(answer.operators[1](y).subs(t, 3) / answer.operators[1](x).subs(t, 3) - 3) < 1e-9
    assert seen
    assert all(f.subs({x: 0, y: 0}) == 0 for f in seen)
    assert noetherian.compare([x**2, y - t * x], sampler=lambda count: sampler(count, []))


def test_a_bad_sampler() -> None:
    with pytest.raises(ZeroDivisionError):
        noetherian.operators(FAT_LINE, sampler=lambda count: 1 / 0)
    with pytest.raises(noetherian.InputError, match="list of numbers"):
        noetherian.operators(FAT_LINE, sampler=lambda count: [[x, 0, 0]])
    with pytest.raises(noetherian.Error, match="variety"):
        noetherian.operators(FAT_LINE, sampler=lambda count: [[1, 2, 3]] * count)


def test_the_package_installs_the_command() -> None:
    command = Path(sysconfig.get_path("scripts"), "noetherian")
    done = subprocess.run([command, "member", "-e", "x^2", "x"], capture_output=True, text=True)
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "member: no")
    line = [sys.executable, "-X", "importtime", "-m", "noetherian", "dual", "-e", "x +"]
    done = subprocess.run(line, capture_output=True, text=True)
    assert done.returncode == 2
    assert "sympy" not in done.stderr
