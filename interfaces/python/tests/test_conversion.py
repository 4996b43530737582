"""Objects go in and come out unchanged, and what is no polynomial is refused."""

import pickle
import random
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy
from sympy import Dummy, Eq, Function, IndexedBase, Matrix, Poly, Rational, Symbol, expand, symbols

import noetherian

x, y, z, t = symbols("x y z t")

NAMES = r"I E pi ii if ideal matrix QQ end P p L R dx x_1 x1 x_{1} \alpha α x' x'' k_on x_1_2 é"


def test_any_symbol_is_a_variable() -> None:
    odd = [Symbol(name) for name in [*NAMES.split(), "", "a b", "2", "x);y", "--", "x\n"]]
    odd += [Dummy("x"), Dummy("x"), IndexedBase("m")[1, 2], Symbol("r", positive=True)]
    for v in odd:
        answer = noetherian.operators([x**2, v - 3 * x], variables=[x, v])
        assert set(answer.prime) == {x, v}
        assert answer.operators[1](v - 3 * x) == 0 != answer.operators[1](v)
        assert noetherian.member(noetherian.ideal(answer), v**2)
    f = sum(k * v for k, v in enumerate([x, *odd], 1))
    assert noetherian.show(f).generators == [f]
    angle = sympy.cos(Function("q")(t))
    assert noetherian.radical(angle**2, variables=[angle]).generators == [angle]


@pytest.mark.parametrize("seed", range(10))
def test_polynomials_come_back_as_they_went_in(seed: int) -> None:
    draw = random.Random(seed)

    def polynomial(depth: int) -> sympy.Expr:
        if depth == 0:
            return draw.choice([x, y, t, Rational(draw.randint(-9, 9) or 1, draw.randint(1, 4))])
        f, g = polynomial(depth - 1), polynomial(depth - 1)
        return draw.choice([f + g, f - g, f * g, -(f**2) + g])

    f = polynomial(4) + z
    for form in (f, Poly(f), Eq(f - x, -x, evaluate=False), [str(f), x - x], str(f)):
        assert noetherian.show(form).generators == [expand(f)]


def test_the_order_of_the_variables() -> None:
    a, x2, x10 = symbols("a x2 x10")
    f = a * t + y + x10 + x2 + x
    assert noetherian.show(f).variables == [x, x2, x10, y, a, t]
    assert noetherian.show(str(f)).variables == [x, x2, x10, y, a, t]
    assert noetherian.show(Poly(x + y, y, x)).variables == [y, x]
    assert noetherian.show(sympy.groebner([x + y], y, x)).variables == [y, x]
    _, u, v = sympy.ring("y, x", sympy.QQ)
    assert noetherian.show([u * v]).variables == [y, x]


def test_names_find_symbols_with_assumptions() -> None:
    r = Symbol("r", real=True)
    assert noetherian.radical(r**2, variables="r").generators == [r]
    assert noetherian.radical("r^2", variables=[r]).generators == [r]
    assert noetherian.operators("r^2").operators[1](r**3) == 3 * r**2
    assert noetherian.member(noetherian.radical("r^2"), r)


def test_numbers() -> None:
    huge = 10**5000 + 1
    assert noetherian.radical((x - huge) ** 2).generators == [x - huge]
    for value in (Fraction(1, 3), np.int8(3), Decimal("0.25"), 1e-20, 2 - 0.5j):
        (shown,) = noetherian.show(x, point=[value]).point
        assert complex(shown) == complex(value)
    assert noetherian.radical([], variables=[x]).generators == []
    assert noetherian.radical([0, 2], variables=[x]).generators == [1]


def test_a_long_answer_is_converted_only_when_read(monkeypatch: pytest.MonkeyPatch) -> None:
    answer = noetherian.show("(1 + x + y + z)^26")
    with monkeypatch.context() as patch:
        patch.setattr("noetherian._ring.parse", None)
        assert len(repr(answer)) < 1000
        assert answer._repr_latex_() is None
        assert pickle.loads(pickle.dumps(answer)) == answer
    (f,) = answer.generators
    assert len(f.args) == 3654
    assert f.xreplace({x: 1, y: 2, z: 3}) == 7**26


def test_results_print_typeset_and_pickle() -> None:
    ideal, origin = [x**2, x * y], {x: 0, y: 0}
    whole = (noetherian.decompose, noetherian.primes, noetherian.primary, noetherian.solve)
    answers = [command(ideal) for command in (*whole, noetherian.radical, noetherian.pde)]
    answers += [
        command(ideal, point=origin) for command in (noetherian.corners, noetherian.embedded)
    ]
    answers += [noetherian.member(ideal, x), noetherian.compare(x**2), noetherian.strategies()]
    answers += [noetherian.merge(x**2 * y), noetherian.dual(x**2, point=0.0)]
    for answer in [*answers, answers[0].components[1], answers[3].components[0]]:
        copy = pickle.loads(pickle.dumps(answer))
        assert (copy, repr(copy), hash(copy)) == (answer, repr(answer), hash(answer))
        formula = answer._repr_latex_()
        assert formula.count("{") == formula.count("}") > 0
    assert pickle.loads(pickle.dumps(answers[0])).components[1].operators[0](x * y) == y
    operator = noetherian.operators([x**2, y + (t - 1) * x]).operators[1]
    assert repr(operator) in str(noetherian.operators([x**2, y + (t - 1) * x]))
    assert r"\partial_{y}" in operator._repr_latex_()


def test_the_picture_shows_the_inclusions() -> None:
    picture = noetherian.decompose([x**2 * y, x**2 * z, x * y**2, x * y * z**2]).picture()
    tags = [part.tag.partition("}")[2] for part in ElementTree.fromstring(picture.svg())]
    assert (tags.count("rect"), tags.count("polyline")) == (4, picture.dot.count("->")) == (4, 3)


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ([sympy.sin(x)], {}, "sin.x.` is not a polynomial"),
        ([sympy.sqrt(x)], {}, "not a polynomial"),
        ([1 / x], {}, "^division by a polynomial"),
        ([x > 0], {}, "expected a polynomial"),
        ([Eq(x, x)], {}, "evaluated to `True`"),
        ([x, Symbol("x", real=True)], {}, "two different symbols"),
        ([Symbol("A", commutative=False)], {}, "not commutative"),
        ([x - sympy.oo], {}, "not a finite number"),
        ([x, float("nan")], {}, "not a finite number"),
        ([x, "y}}); J = ideal({{y"], {}, "not a polynomial"),
        ([[x, y], [x]], {}, "same number of entries"),
        ([x ** (10**7)], {}, "limit"),
        ([1], {}, "no variables"),
        (None, {}, "None"),
        ({x: 1}, {}, "expected a polynomial"),
        ("x^2, y +", {}, "line 1, column 9"),
        ("ideal.m2", {}, "pathlib.Path"),
        (Path("no such file"), {}, "cannot read"),
        ([x], {"variables": [x, x]}, "listed twice"),
        ([x], {"variables": [2]}, "takes symbols"),
        ([x], {"timeout": -1}, "timeout="),
        ([x], {"strategy": "macauley"}, "did you mean"),
        ([x], {"point": {y: 0}}, "each of x once"),
        ([x], {"output": "no such folder/answer"}, "cannot write"),
        ([x**2, x * y], {}, "not primary"),
    ],
)
def test_refusals_name_the_cause(source: object, options: dict, cause: str) -> None:
    with pytest.raises(noetherian.InputError, match=cause) as refusal:
        noetherian.operators(source, **options)
    assert isinstance(pickle.loads(pickle.dumps(refusal.value)), ValueError)


def test_an_unknown_keyword_is_a_type_error() -> None:
    with pytest.raises(TypeError, match="no keyword 'stratgy'"):
        noetherian.operators([x], stratgy=None)


def test_a_column_is_noted() -> None:
    with pytest.warns(noetherian.Note, match="one vector") as caught:
        answer = noetherian.show(Matrix([x, y]))
    assert (answer.rank, len(answer.notes), caught[0].filename) == (2, 1, __file__)


def test_random_text_gets_an_answer_or_a_refusal() -> None:
    draw, operator = random.Random(1), noetherian.operators(x**2).operators[1]
    pieces = [*"xy2+-*/^(),. {}", "**", "ii", "exp(", "Lambda(", "CRootOf(", "1e", "²", "--"]
    answers = 0
    for _ in range(1500):
        text = "".join(draw.choices(pieces, k=draw.randint(1, 6)))
        for call in (operator, lambda text: noetherian.show([x, text])):
            try:
                call(text)
                answers += 1
            except noetherian.InputError:
                pass
    assert answers > 100
    with pytest.raises(noetherian.InputError, match="nesting"):
        operator("(" * 1000 + "x" + ")" * 1000)
