"""The answer of each command. A key that an answer lacks is `None`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypeAlias

import sympy
from sympy import Expr

from ._operator import Operator
from ._picture import Picture
from ._record import Digits, Key, Record, Result, each, expression, optional, plain, symbol
from ._ring import Ring

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from ._options import Limits

Element: TypeAlias = "Expr | list[Expr]"
"""A polynomial or, for a module, the list of the entries of a vector."""

DOUBLE_DIGITS = 15
"""A `complex` holds this many digits. Points that were asked for with more are SymPy numbers."""


def _element(value: str | list[str], ring: Ring) -> Element:
    return ring.parse(value) if isinstance(value, str) else [ring.parse(f) for f in value]


def _coordinate(parts: list[float], ring: Ring) -> complex | Expr:
    if (ring.digits or 0) <= DOUBLE_DIGITS:
        return complex(*parts)
    re, im = (sympy.Float(x.text if isinstance(x, Digits) else x, ring.digits) for x in parts)
    return re + im * sympy.I


def _unknown(name: str, ring: Ring) -> Expr:
    return ring.meanings[name] if name in ring.meanings else sympy.Function(name)(*ring.symbols)


def _accuracy(x: float, _: Ring) -> float | Expr:
    return sympy.Float(x.text) if isinstance(x, Digits) and not x else float(x)


_truth, _count, _text, _real = plain(bool), plain(int), plain(str), plain(float)
_polynomials, _symbols, _operators = each(expression), each(symbol), each(Operator)
_vectors = each(_polynomials)


class Component(Record):
    """A prime, with what the command found there."""

    prime = Key(_polynomials)
    dimension = Key(optional(_count))
    codimension = Key(optional(_count))
    dependent = Key(optional(_symbols))
    embedded = Key(optional(_truth))
    multiplicity = Key(optional(_count))
    operators = Key(optional(_operators))
    generators = Key(optional(each(_element)))


class Operators(Result):
    """The answer of `operators`."""

    strategy = Key(_text)
    exact = Key(_truth)
    prime = Key(optional(_polynomials))
    dependent = Key(_symbols)
    multiplicity = Key(_count)
    operators = Key(_operators)


class HilbertPoint(Result):
    """The answer of `hilbert_point`. The generators have a symbol `hx` for each dependent `x`."""

    prime = Key(_polynomials)
    dependent = Key(_symbols)
    multiplicity = Key(_count)
    generators = Key(each(_element))


class Ideal(Result):
    """The answer of `ideal` and `radical`."""

    generators = Key(each(_element))
    components = Key(optional(each(Component)))


class Decomposition(Result):
    """The answer of `decompose`, `primes` and `primary`."""

    components = Key(each(Component))
    arithmetic_multiplicity = Key(optional(_count))
    is_prime = Key(optional(_truth))
    is_primary = Key(optional(_truth))
    is_radical = Key(optional(_truth))
    irreducible = Key(optional(_truth))

    def picture(self, **limits: Unpack[Limits]) -> Picture:
        """The primes by inclusion. This runs `primes` on the same input."""
        from ._run import graph

        return Picture(graph(self._reply.question, dict(limits)))


class _Local(Result):
    """An answer at a point, or at each of several."""

    exact = Key(optional(_truth))
    refined_point = Key(optional(_polynomials))
    smallest_gap = Key(optional(_real))
    near_call = Key(optional(_truth))
    point = Key(optional(each(_coordinate)))
    error = Key(optional(_text))
    status = Key(optional(_count))

    @property
    def points(self) -> list[Self] | None:
        """With `points=`, the answer at each. One that has none has an `error` and a `status`."""
        parts = self._data.get("points")
        return parts and [self._part(data) for data in parts]


class DualSpace(_Local):
    """The answer of `dual` and `specialize`."""

    dependent = Key(optional(_symbols))
    dimension = Key(optional(_count))
    hilbert_function = Key(each(_count))
    operators = Key(_operators)


class Corners(_Local):
    """The answer of `corners`."""

    corners = Key(each(each(_count)))
    rows = Key(optional(each(_count)))
    regularity = Key(optional(_count))
    local_dimension = Key(optional(_count))
    multiplicity = Key(optional(_count))
    hilbert_function = Key(optional(each(_count)))
    hilbert_polynomial = Key(optional(lambda text, _: Ring().parse(text)))
    """A polynomial in the symbol `d`."""
    coordinates = Key(optional(_text))
    standard_basis = Key(optional(each(_element)))


class Embedding(_Local):
    """The answer of `embedded`, which is true if the point is an embedded component."""

    embedded = Key(optional(_truth))
    local_dimension = Key(optional(_count))

    def __bool__(self) -> bool:
        if self.embedded is None:
            raise TypeError(self.error or "there is an answer for each of `points`")
        return self.embedded


class Solution(Record):
    """A root, or a component with as many points as its degree."""

    dimension = Key(_count)
    degree = Key(_count)
    multiplicity = Key(optional(_count))
    embedded = Key(_truth)
    real = Key(optional(_truth))
    hilbert_function = Key(optional(each(_count)))
    accuracy = Key(_accuracy)
    points = Key(each(each(_coordinate)))
    dependent = Key(optional(_symbols))
    operators = Key(optional(_operators))


class Solutions(Result):
    """The answer of `solve`."""

    summary = Key(_text)
    complete = Key(_truth)
    missing = Key(each(_text))
    method = Key(_text)
    paths = Key(optional(_count))
    diverging_paths = Key(optional(_count))
    certified_roots = Key(optional(_count))
    components = Key(each(Solution))


class Family(Component):
    """The solutions whose frequencies lie on the variety of one prime."""

    multipliers = Key(optional(each(_element)))


class Measure(Record):
    """An arbitrary measure under an integral of the general solution."""

    name = Key(_text)
    variables = Key(_polynomials)
    support = Key(_polynomials)
    """Polynomials that vanish on its support."""


class Root(Record):
    """A root of a polynomial, for which a symbol stands in the solutions."""

    name = Key(_text)
    polynomial = Key(expression)
    value = Key(optional(_coordinate))


class GeneralSolution(Result):
    """The answer of `pde`. A vector has one entry for each unknown."""

    unknowns = Key(each(_unknown))
    parameters = Key(_symbols)
    equations = Key(_vectors)
    """Polynomials in which each coordinate stands for the derivative by it."""
    solvable = Key(_truth)
    components = Key(each(Family))
    arithmetic_multiplicity = Key(optional(_count))
    basis = Key(optional(_vectors))
    particular = Key(optional(_polynomials))
    solution = Key(optional(_polynomials))
    polynomial_solutions = Key(optional(_vectors))
    controllable = Key(optional(_truth))
    potential = Key(optional(_vectors))
    compatibility = Key(optional(_vectors))
    frequencies = Key(optional(_symbols))
    measures = Key(each(Measure))
    remaining = Key(optional(_polynomials))
    right_sides = Key(optional(_polynomials))
    general = Key(optional(_polynomials))
    conditions = Key(_polynomials)
    roots = Key(each(Root))
    obstruction = Key(optional(_text))


class Membership(Result):
    """The answer of `member`, which is true for a member. Otherwise it has the witness."""

    member = Key(_truth)
    prime = Key(optional(_polynomials))
    embedded = Key(optional(_truth))
    operator = Key(optional(Operator))
    value = Key(optional(expression))

    def __bool__(self) -> bool:
        return self.member


class Verdict(Result):
    """The answer of `verify`, which is true if the operators are proved."""

    verified = Key(_truth)
    reason = Key(_text)

    def __bool__(self) -> bool:
        return self.verified


class Values(Result):
    """The answer of `apply`."""

    operators = Key(_operators)
    values = Key(_polynomials)


class Merged(Result):
    """The answer of `merge`."""

    primes = Key(_vectors)
    operators = Key(_operators)


class Shown(Result):
    """The answer of `show`."""

    exact = Key(_truth)
    local = Key(_truth)
    generators = Key(optional(each(_element)))
    prime = Key(optional(_polynomials))
    point = Key(optional(_polynomials))
    dependent = Key(optional(_symbols))
    degree = Key(optional(_count))
    eliminated = Key(optional(_symbols))
    operators = Key(optional(_operators))
    script = Key(_text)


class Trial(Record):
    """One strategy in a comparison."""

    strategy = Key(_text)
    milliseconds = Key(optional(_real))
    multiplicity = Key(optional(_count))
    characters = Key(optional(_count))
    agrees = Key(optional(_truth))
    fault = Key(optional(_text))
    no_answer = Key(optional(_text))


class Comparison(Result):
    """The answer of `compare`, which is true if the strategies agree."""

    agree = Key(_truth)
    strategies = Key(each(Trial))

    def __bool__(self) -> bool:
        return self.agree


class Plugin(Record):
    """A registered strategy or sampler."""

    name = Key(_text)
    description = Key(_text)


class Plugins(Result):
    """The answer of `strategies` and `samplers`."""

    plugins = Key(each(Plugin))

    def __iter__(self) -> Iterator[Plugin]:
        return iter(self.plugins)
