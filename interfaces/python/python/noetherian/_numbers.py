"""Numbers as text, and the number field that holds the algebraic ones."""

from __future__ import annotations

import math
import numbers
from collections.abc import Container
from decimal import Decimal
from itertools import combinations, count
from typing import Any

import sympy
from sympy import Expr
from sympy.polys.polyerrors import BasePolynomialError

from ._errors import InputError
from ._names import fresh
from ._parse import parse

DOUBLE_BITS = 53

FIELD_DEGREE = 64
"""The highest degree of a number field."""

FACTORED_DEGREE = 48
"""The highest degree of a norm that SymPy is asked to factor, which it does with no time limit."""

_DIGITS = 200
"""The precision that tells which factor a number is a root of."""


def integer(n: int) -> str:
    """The digits of an integer of any length; `str` refuses long ones."""
    return str(n) if n.bit_length() < 2000 else format(Decimal(n), "f")


def rational(numerator: int, denominator: int) -> str:
    return integer(numerator) + ("" if denominator == 1 else "/" + integer(denominator))


def real(x: Any) -> str:
    """A floating-point number with the digits that it has, which tell the command its accuracy."""
    if isinstance(x, sympy.Float):
        is_double = x._prec == DOUBLE_BITS and 1e-300 < abs(float(x)) < math.inf
        text = repr(float(x)) if is_double else str(x)
    elif isinstance(x, float):
        text = repr(float(x))
    else:
        text = str(x)
    if not text.lstrip("-")[:1].isdigit():
        raise InputError(f"`{text}` is not a finite number")
    return text.lower()


def plain(z: numbers.Number) -> str:
    """A number of Python or NumPy."""
    if isinstance(z, numbers.Rational):
        return rational(int(z.numerator), int(z.denominator))
    if isinstance(z, numbers.Complex) and not isinstance(z, numbers.Real):
        return _complex(real(z.real), real(z.imag))
    return real(z)


def rounded(z: Expr, digits: int) -> str:
    """A SymPy number, such as `pi` or `sqrt(2)`, to this many digits. A `Float` keeps its own."""
    re, im = (z if z.has(sympy.Float) else _approximation(z, digits)).as_real_imag()
    re, im = (x if x.is_Float or x.is_Integer else x.evalf() for x in (re, im))
    if not (re.is_Number and im.is_Number):
        raise InputError(f"`{z}` is not a finite number")
    return _complex(real(re), real(im)) if im else real(re)


def _approximation(z: Expr, digits: int) -> Expr:
    # `evalf` bisects rectangles for a complex root, which takes minutes.
    roots = {root: root.eval_approx(digits + 5) for root in z.atoms(sympy.CRootOf)}
    return z.xreplace(roots).evalf(digits)


def _complex(re: str, im: str) -> str:
    return f"{re}{'' if im.startswith('-') else '+'}{im}*ii"


def minimal_polynomial(z: Expr) -> sympy.Poly | None:
    """The minimal polynomial over Q, if SymPy knows the number to be algebraic."""
    if z.is_Pow and z.exp.is_Rational and z.exp.q > FIELD_DEGREE:
        raise _too_large(z)
    try:
        return sympy.minimal_polynomial(z, sympy.Dummy(), polys=True)
    except (BasePolynomialError, NotImplementedError):
        return None


def _too_large(z: Expr, limit: int = FIELD_DEGREE) -> InputError:
    return InputError(f"with `{z}`, the number field may pass the limit of degree {limit}")


class Tower:
    """Q(z₁, …, zₛ) for some SymPy numbers, each with its minimal polynomial over those before."""

    def __init__(self) -> None:
        self.numbers: dict[str, Expr] = {}
        self.polynomials: list[tuple[str, str]] = []
        self.degree = 1

    def inherit(self, name: str, polynomial: str, meaning: Expr) -> None:
        """Takes a step from an earlier field. One from a text has a symbol, and no number."""
        self.polynomials.append((name, polynomial))
        if meaning.is_number:
            self.numbers[name] = meaning
            self.degree *= int(sympy.degree(parse(polynomial, sympy.Symbol), sympy.Symbol(name)))

    def find(self, z: Expr) -> str | None:
        """The number as a polynomial in the names, if it lies in the field."""
        minimal = minimal_polynomial(z) if self.numbers else None
        lower = self._factor(z, minimal) if minimal else []
        return f"-({lower[0]})" if len(lower) == 1 else None

    def adjoin(self, z: Expr, minimal: sympy.Poly, taken: Container[str]) -> str:
        """The same, with the number adjoined if it is new."""
        lower = self._factor(z, minimal)
        if len(lower) == 1:
            return f"-({lower[0]})"
        self.degree *= len(lower)
        if self.degree > FIELD_DEGREE:
            raise _too_large(z)
        name = fresh(_suggestion(z, len(self.numbers) + 1), taken)
        terms = [f"({c})*{name}^{k}" for k, c in enumerate(lower) if c]
        self.numbers[name] = z
        self.polynomials.append((name, "+".join([f"{name}^{len(lower)}", *terms])))
        return name

    def _factor(self, z: Expr, minimal: sympy.Poly) -> list[str]:
        """The coefficients below the top of the monic minimal polynomial over this field."""
        own = [rational(c.p, c.q) if c else "" for c in minimal.monic().all_coeffs()[:0:-1]]
        generators = list(self.numbers.values())
        if math.gcd(len(own), self.degree) == 1:
            return own
        if all((g**2).is_Rational for g in [z, *generators]):
            return self._among_square_roots(z) or own
        if len(own) * self.degree > FACTORED_DEGREE:
            raise _too_large(z, FACTORED_DEGREE)
        polynomial, weights, at = _primitive_element(generators)
        root = sum(w * g for w, g in zip(weights, generators, strict=True))
        name = "+".join(f"({w})*{g}" for w, g in zip(weights, self.numbers, strict=True))
        over = sympy.QQ.algebraic_field((polynomial, root))
        factors = [f.monic() for f, _ in minimal.set_domain(over).factor_list()[1]]
        near = _approximation(z, _DIGITS)

        def size(f: sympy.Poly) -> Expr:
            return abs(_value([_value(c.to_list(), at) for c in f.rep.to_list()], near))

        # The number is a root of one factor, and the others stay away from zero.
        factor = min(factors, key=size)
        return [
            "+".join(
                f"({rational(int(a.numerator), int(a.denominator))})*({name})^{k}"
                for k, a in enumerate(reversed(c.to_list()))
                if a
            )
            for c in factor.rep.to_list()[:0:-1]
        ]

    def _among_square_roots(self, z: Expr) -> list[str]:
        """Square roots give no further ones than the multiples of their products (Kummer)."""
        for size in range(1, len(self.numbers) + 1):
            for names in combinations(self.numbers, size):
                product = sympy.Mul(*(self.numbers[name] for name in names))
                ratio = sympy.sqrt(z**2 / product**2)
                if ratio.is_Rational:
                    sign = -1 if sympy.re((z / product).evalf()) > 0 else 1
                    return ["*".join([f"({rational(sign * ratio.p, ratio.q)})", *names])]
        return []


def _value(coefficients: list[Any], at: Expr) -> Expr:
    value = sympy.S.Zero
    for c in coefficients:
        value = sympy.expand(value * at + c)
    return value


def _primitive_element(generators: list[Expr]) -> tuple[sympy.Poly, list[int], Expr]:
    """A combination that generates the field: its minimal polynomial, weights and value.

    If the sums of the conjugates of a and of k·b all differ, a + k·b generates Q(a, b). SymPy's own
    function evaluates a complex `CRootOf` too slowly.
    """
    x, y = sympy.Dummy(), sympy.Dummy()
    polynomial, weights, at = sympy.Poly(x, domain=sympy.QQ), [], sympy.S.Zero
    for b in generators:
        minimal = sympy.minimal_polynomial(b, y)
        for k in count(1):
            norm = sympy.Poly(sympy.resultant(polynomial.as_expr(x - k * y), minimal, y), x)
            if norm.is_sqf:
                break
        weights.append(k)
        at += k * _approximation(b, _DIGITS)
        sizes = {f: abs(_value(f.monic().all_coeffs(), at)) for f, _ in norm.factor_list()[1]}
        polynomial = min(sizes, key=sizes.__getitem__)
    return polynomial, weights, at


def _suggestion(z: Expr, number: int) -> str:
    if z is sympy.I:
        return "i"
    if z.is_Pow and z.base.is_Integer and z.exp == sympy.S.Half and 0 < z.base < 10**6:
        return f"sqrt{z.base}"
    return f"root{number}"
