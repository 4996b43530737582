"""A first pass over the arguments of a call, which finds the ring that they lie in."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import sympy
from sympy import Expr
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement

from . import _numbers
from ._errors import InputError
from ._names import label
from ._parse import NAME, NUMBER
from ._ring import Ring

Entry: TypeAlias = "Expr | str"
"""A polynomial or a number: from SymPy, or as text."""

_FORMULA = re.compile(r"[\w\s'+\-*/^().,{}]+")
_WORD = re.compile(rf"({NUMBER})|({NAME})")


def items(value: object) -> list[Any]:
    """The items of a collection, or else the one value."""
    if isinstance(value, sympy.MatrixBase | sympy.GroebnerBasis):
        return list(getattr(value, "polys", value))
    if isinstance(value, str | bytes | Mapping | Expr | sympy.Poly):
        return [value]
    if isinstance(value, set | frozenset):
        return sorted(value, key=sympy.default_sort_key)
    if isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0:
        return list(value)
    return [value]


def is_collection(value: object) -> bool:
    return isinstance(value, list | tuple | sympy.Tuple | sympy.MatrixBase) or (
        getattr(value, "ndim", 0) > 0
    )


def difference(value: object) -> object:
    """The left side minus the right one, if this is an equation."""
    if isinstance(value, sympy.Equality):
        return value.lhs - value.rhs
    if isinstance(value, bool | sympy.logic.boolalg.BooleanAtom):
        raise InputError(
            f"an equation was evaluated to `{value}`: write `Eq(a, b, evaluate=False)` or `a - b`"
        )
    return value


def root_and_power(z: Expr) -> tuple[Expr, int]:
    """2^(2/3) as the square of 2^(1/3), so that the two share a generator of the field."""
    if z.is_Pow and z.exp.is_Rational and z.exp.p != 1:
        return sympy.Pow(z.base, sympy.Rational(1, z.exp.q), evaluate=False), z.exp.p
    return z, 1


class Survey:
    """What the polynomials of a call are made of. Its dictionaries serve as ordered sets."""

    def __init__(self, named: Iterable[Entry] = ()) -> None:
        # Any expression, such as `cos(t)`, is a variable if the caller lists it as one.
        self.named = {v for v in named if not isinstance(v, str)}
        self.symbols: dict[Expr, None] = {}
        self.words: dict[str, None] = {}
        self.numbers: dict[Expr, None] = {}
        self.has_floats = False
        # What a `Poly` says of its ring.
        self.generators: dict[Expr, None] = {}
        self.parameters: dict[Expr, None] = {}
        self.characteristics: set[int] = set()
        self.earlier: Ring | None = None
        self._partners: dict[str, set[str]] = {}

    def meet(self, ring: Ring) -> None:
        """Takes note of the ring of an earlier result."""
        self.earlier = self.earlier or ring
        if ring.characteristic:
            self.characteristics.add(ring.characteristic)

    def expect_partners(self, letter: str) -> None:
        """From now on a new name such as `dx`, with this letter before another, is no variable."""
        self._partners[letter] = {*map(label, self.symbols), *self.words}

    def partners(self, names: set[str]) -> set[str]:
        """Those of the names that are no variables for that reason."""
        return {
            name
            for letter, own in self._partners.items()
            for name in names - own
            if name.startswith(letter) and name[1:] in names
        }

    def entry(self, value: object) -> Entry:
        """A polynomial or a number, from any of the types that stand for one."""
        if isinstance(value, str):
            return self._text(value)
        if isinstance(value, sympy.Poly):
            self._ring(value.gens, value.domain)
            value = value.as_expr()
        elif isinstance(value, PolyElement):
            self._ring(value.ring.symbols, value.ring.domain)
            value = value.as_expr()
        elif isinstance(value, FracElement):
            value = value.as_expr()
        value = difference(value)
        if hasattr(value, "_mpf_") or hasattr(value, "_mpc_"):
            value = sympy.sympify(value, strict=True)
        if isinstance(value, Expr) and not value.is_Matrix:
            self._walk(value)
            return value
        if isinstance(value, numbers.Number):
            self.has_floats |= not isinstance(value, numbers.Rational)
            return _numbers.plain(value)
        raise InputError(
            f"expected a polynomial or a number, from SymPy or as text, but found {value!r:.80}"
        )

    def entries(self, value: object) -> list[Entry]:
        return [self.entry(item) for item in items(value)]

    def _text(self, text: str) -> str:
        """A formula that stays one wherever a script has it: on one line, and with no comment."""
        if not _FORMULA.fullmatch(text) or re.search(r"-\*", text) or not _is_balanced(text):
            raise InputError(f"`{text:.80}` is not a polynomial")
        for number, name in _WORD.findall(text):
            self.has_floats |= bool(number) and not number.isdigit()
            if name and name != "ii":
                self.words[name] = None
        return re.sub("-(?=-)", "- ", " ".join(text.replace("**", "^").split()))

    def _ring(self, generators: Iterable[Expr], domain: Any) -> None:
        variables = [g for g in generators if not g.is_number]
        self.generators.update(dict.fromkeys(variables))
        self.named.update(variables)
        while domain.is_Composite:
            for symbol in domain.symbols:
                if not symbol.is_number:
                    self.parameters[symbol] = None
                    self.named.add(symbol)
            domain = domain.domain
        if domain.is_FiniteField:
            self.characteristics.add(int(domain.characteristic()))
        elif domain.is_AlgebraicField:
            for number in domain.orig_ext:
                self._walk(number)
        elif domain.is_GaussianRing or domain.is_GaussianField:
            self._walk(sympy.I)

    def _walk(self, f: Expr) -> None:
        if f.is_Rational:
            return
        if f.is_Symbol or f in self.named or isinstance(f, sympy.Indexed | MatrixElement):
            if not f.is_commutative:
                raise InputError(f"the symbol `{f}` is not commutative")
            self.symbols[f] = None
        elif f.is_Add or f.is_Mul:
            for part in f.args:
                self._walk(part)
        elif f.is_Pow and f.exp.is_Integer:
            self._walk(f.base)
        elif f.is_Float:
            self.has_floats = True
        elif isinstance(f, sympy.AlgebraicNumber):
            self._walk(f.as_expr())
        elif f.is_number:
            self.numbers[root_and_power(f)[0]] = None
        else:
            raise InputError(f"`{f!s:.80}` is not a polynomial")


def _is_balanced(text: str) -> bool:
    depth = 0
    for bracket in re.findall("[(){}]", text):
        depth += 1 if bracket in "({" else -1
        if depth < 0:
            return False
    return depth == 0
