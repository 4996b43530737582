"""Differential operators with polynomial coefficients."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

import sympy
from sympy import Add, Expr, Mul
from sympy.core.function import AppliedUndef
from sympy.polys.polyerrors import BasePolynomialError

from ._errors import InputError
from ._names import label
from ._ring import Ring
from ._survey import items


class Term(NamedTuple):
    """A coefficient times a derivative of one entry of the argument."""

    derivative: tuple[int, ...]
    """The order in each variable."""
    coefficient: Expr
    row: int
    """The entry of a vector that the term acts on, from 0."""


class Operator:
    """A differential operator. Call it on a polynomial or, for a module, on a vector.

    Coefficients stand to the left of the derivatives. In characteristic p the derivatives are
    divided powers: that of order k sends x^n to binomial(n, k) x^(n-k).
    """

    def __init__(self, data: list[Mapping[str, Any]], ring: Ring) -> None:
        self._data, self._ring = data, ring

    def __reduce__(self) -> tuple[Any, ...]:
        return Operator, (self._data, self._ring)

    @property
    def variables(self) -> list[Expr]:
        """The variables of the ring, in the order of each `derivative`."""
        return self._ring.symbols

    @property
    def rank(self) -> int:
        """The length of the vectors that it acts on; 1 for an ideal."""
        return self._ring.rank

    @property
    def order(self) -> int:
        """The highest total order of a derivative."""
        return max((sum(term["derivative"]) for term in self._data), default=0)

    @property
    def divided_powers(self) -> bool:
        """Whether the derivatives are divided powers."""
        return self._ring.characteristic > 0

    @cached_property
    def terms(self) -> list[Term]:
        """The terms, as the JSON lists them."""
        return [
            Term(
                tuple(term["derivative"]), self._ring.parse(term["coefficient"]), term.get("row", 0)
            )
            for term in self._data
        ]

    def __call__(self, argument: Any) -> Expr:
        """The value, expanded and not reduced modulo a prime.

        In characteristic 0 the argument may be any SymPy expression, such as `exp(x*y)`.
        """
        vector = [self._element(entry) for entry in items(argument)]
        if len(vector) != self.rank:
            raise InputError(f"the operator acts on {self.rank} entries, not on {len(vector)}")
        own = self._matching(vector)
        variables = [x.xreplace(own) for x in self.variables]
        derive = self._divided_power if self.divided_powers else _derivative
        value = Add(
            *(
                c.xreplace(own) * derive(vector[row], variables, alpha)
                for alpha, c, row in self.terms
            )
        )
        try:
            return self._reduced(sympy.expand(value), own)
        except (BasePolynomialError, ZeroDivisionError) as error:
            raise InputError(f"the argument is not a polynomial over the field: {error}") from None

    def as_expr(self) -> Expr:
        """The operator as a commutative polynomial, with a symbol `dx` for each variable `x`.

        For a module it is the row matrix of such polynomials. A divided power of order k becomes
        `dx**k / k!`, so that k must be less than the characteristic.
        """
        symbols = [sympy.Symbol(name) for name in self._ring.partners("d")]
        rows: list[list[Expr]] = [[] for _ in range(self.rank)]
        for alpha, c, row in self.terms:
            if p := self._ring.characteristic:
                if max(alpha) >= p:
                    raise InputError(
                        f"a divided power of order {max(alpha)} is no plain derivative"
                    )
                c = _modulo(c * pow(math.prod(map(math.factorial, alpha)), -1, p), p)
            rows[row].append(Mul(c, *(d**k for d, k in zip(symbols, alpha, strict=True) if k)))
        entries = [Add(*terms) for terms in rows]
        return entries[0] if self.rank == 1 else sympy.ImmutableMatrix([entries])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Operator):
            return NotImplemented
        return self._ring == other._ring and self._data == other._data

    def __hash__(self) -> int:
        return hash(tuple((*term["derivative"], term["coefficient"]) for term in self._data))

    def __repr__(self) -> str:
        power = "{}^({})" if self.divided_powers else "{}^{}"
        terms = [(t["derivative"], t["coefficient"], t.get("row", 0)) for t in self._data]
        return self._written(terms, self._ring.partners("d"), power, "*", "({})", "{{{}}}")

    def latex(self) -> str:
        """The operator as a formula of LaTeX."""
        power = "{}^{{({})}}" if self.divided_powers else "{}^{{{}}}"
        names = [rf"\partial_{{{sympy.latex(x)}}}" for x in self.variables]
        terms = [(alpha, sympy.latex(c), row) for alpha, c, row in self.terms]
        brackets = r"\left({}\right)"
        return self._written(terms, names, power, " ", brackets, brackets)

    def _repr_latex_(self) -> str | None:
        size = sum(len(term["coefficient"]) + 10 for term in self._data)
        return f"$\\displaystyle {self.latex()}$" if size <= LONGEST_FORMULA else None

    def _written(
        self,
        terms: Iterable[tuple[Iterable[int], str, int]],
        names: list[str],
        power: str,
        times: str,
        sum_: str,
        vector: str,
    ) -> str:
        rows = ["" for _ in range(self.rank)]
        for alpha, coefficient, row in terms:
            orders = zip(names, alpha, strict=True)
            factors = [d if k == 1 else power.format(d, k) for d, k in orders if k]
            is_sum = any(sign in coefficient[1:].replace("e-", "") for sign in "+-")
            is_negative = coefficient.startswith("-") and not is_sum
            size = coefficient.lstrip("- ") if is_negative else coefficient
            if size != "1" or not factors:
                factors.insert(0, sum_.format(size) if is_sum else size)
            signs = (" + ", " - ") if rows[row] else ("", "-")
            rows[row] += signs[is_negative] + times.join(factors)
        entries = ", ".join(text or "0" for text in rows)
        return entries if self.rank == 1 else vector.format(entries)

    def _element(self, value: object) -> Expr:
        if isinstance(value, str):
            f = self._ring.parse(value)
            if not isinstance(f, Expr) or f.atoms(AppliedUndef):
                raise InputError(f"`{value:.80}` is not a polynomial: write products with `*`")
            return f
        try:
            f = value.as_expr() if hasattr(value, "as_expr") else sympy.sympify(value, strict=True)
        except sympy.SympifyError:
            f = None
        if not isinstance(f, Expr):
            raise InputError(f"an operator acts on polynomials, not on {value!r:.80}")
        return f

    def _matching(self, vector: list[Expr]) -> dict[Expr, Expr]:
        """The argument's symbols, for those of the ring with their names but other assumptions."""
        ours = {label(m): m for m in map(self._ring.meaning, self._ring.names) if m.is_Symbol}
        theirs = {s for f in vector for s in f.free_symbols if type(s) is sympy.Symbol}
        if len({s.name for s in theirs}) < len(theirs):
            raise InputError("the argument has two different symbols of one name")
        return {ours[s.name]: s for s in theirs if type(ours.get(s.name)) is sympy.Symbol}

    def _divided_power(self, f: Expr, variables: list[Expr], alpha: tuple[int, ...]) -> Expr:
        try:
            terms = sympy.Poly(f, *variables).terms()
        except BasePolynomialError:
            raise InputError(f"divided powers act on polynomials, not on `{f!s:.80}`") from None
        p = self._ring.characteristic
        return Add(
            *(
                Mul(
                    c,
                    *(
                        _binomial(n, k, p) * x ** (n - k)
                        for x, n, k in zip(variables, beta, alpha, strict=True)
                    ),
                )
                for beta, c in terms
            )
        )

    def _reduced(self, f: Expr, own: dict[Expr, Expr]) -> Expr:
        """The normal form modulo the characteristic, and the minimal polynomials of symbols."""
        ring = self._ring
        for name, polynomial in reversed(ring.algebraic):
            z = ring.meaning(name).xreplace(own)
            if z.is_Symbol and f.has(z) and f.is_polynomial(z):
                f = sympy.expand(sympy.rem(f, ring.parse(polynomial).xreplace(own), z))
        if not ring.characteristic:
            return f
        numerator, denominator = (_modulo(g, ring.characteristic) for g in f.as_numer_denom())
        if denominator == 0:
            raise ZeroDivisionError(f"it divides by {ring.characteristic}")
        if denominator.is_Integer:
            return _modulo(
                numerator * pow(int(denominator), -1, ring.characteristic), ring.characteristic
            )
        return numerator / denominator


LONGEST_FORMULA = 20_000
"""A result of more characters than this is not typeset in a notebook."""


def _derivative(f: Expr, variables: list[Expr], alpha: tuple[int, ...]) -> Expr:
    orders = [(x, k) for x, k in zip(variables, alpha, strict=True) if k]
    return f.diff(*orders) if orders else f


def _binomial(n: int, k: int, p: int) -> int:
    return math.comb(n, k) % p


def _modulo(f: Expr, p: int) -> Expr:
    """A polynomial with integer coefficients, with their symmetric remainders."""
    return sympy.Poly(f, *f.free_symbols, sympy.Dummy(), modulus=p).as_expr()
