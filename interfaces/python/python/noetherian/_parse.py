"""From the text of an answer to SymPy, in one pass and without `eval`.

`sympify` compiles its text as Python, which adds the terms of a sum one at a time and fails on
some thousands of them. Here each sum and each product is built at once.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from decimal import Decimal

import sympy
from sympy import Add, Expr, Mul, S
from sympy.polys.polyerrors import BasePolynomialError

from ._errors import InputError

NAME = r"[^\W\d][\w']*(?:(?<=_)\(-?\d+(?:,-?\d+)*\))?"
NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_TOKEN = re.compile(rf"{NUMBER}|{NAME}|\*\*|\S")

DOUBLE_DIGITS = 17
"""No double needs more significant digits."""

_NESTING = 100

# SymPy's functions in the solutions of differential equations. Any other is an arbitrary one.
FUNCTIONS = frozenset(
    "exp log sin cos tan sinh cosh tanh atan atan2 sqrt cbrt re im Abs conjugate "
    "CRootOf RootOf RootSum Lambda Rational Integral Derivative Subs".split()
)


def number(text: str) -> Expr:
    """An integer of any length, or a decimal with all its digits."""
    if text.isdigit():
        # `int` refuses long strings.
        return sympy.Integer(int(text) if len(text) < 600 else int(Decimal(text)))
    value = float(text)
    is_double = len(Decimal(text).as_tuple().digits) <= DOUBLE_DIGITS and 0 < value < math.inf
    return sympy.Float(value if is_double else text)


def parse(text: str, meaning: Callable[[str], Expr]) -> Expr:
    """The expression of a text, in which `meaning` gives the value of each name."""
    parser = _Parser(text, meaning)
    value = parser.sum()
    parser.expect("")
    return value


class _Parser:
    def __init__(self, text: str, meaning: Callable[[str], Expr]) -> None:
        self.text, self.meaning, self.depth = text, meaning, 0
        # The number of open calls, in which alone there are tuples.
        self.calls = 0
        # A name that Python would not read is quoted.
        bare = re.sub(r"""Symbol\((['"])(.+?)\1\)""", r"\2", text) if "Symbol(" in text else text
        self.tokens = ["", *reversed(_TOKEN.findall(bare))]

    def refuse(self, wanted: str) -> InputError:
        found = f"`{self.tokens[-1]}`" if self.tokens[-1] else "the end"
        return InputError(f"expected {wanted}, but found {found} in `{self.text:.80}`")

    def take(self, *tokens: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in tokens else None

    def expect(self, token: str) -> None:
        if self.take(token) is None:
            raise self.refuse(f"`{token}`" if token else "an operator or the end")

    def sum(self) -> Expr:
        terms = [self.product()]
        while self.tokens[-1] in ("+", "-"):
            terms.append(self.product())
        return Add(*terms) if len(terms) > 1 else terms[0]

    def product(self) -> Expr:
        factors = self.signed()
        while operator := self.take("*", "/"):
            more = self.signed()
            factors += more if operator == "*" else [Mul(*more) ** -1]
        return Mul(*factors) if len(factors) > 1 else factors[0]

    def signed(self) -> list[Expr]:
        """The factors of a power with its sign."""
        self.depth += 1
        if self.depth > _NESTING:
            raise InputError(f"the nesting of brackets passes the limit of {_NESTING}")
        is_negative = False
        while sign := self.take("+", "-"):
            is_negative ^= sign == "-"
        value = self.atom()
        if self.take("^", "**"):
            value **= Mul(*self.signed())
        self.depth -= 1
        return [S.NegativeOne, value] if is_negative else [value]

    def atom(self) -> Expr:
        token = self.tokens[-1]
        if self.take("("):
            value = self.sum()
            if self.calls and self.take(","):
                return sympy.Tuple(value, *([] if self.take(")") else self.arguments()))
            self.expect(")")
            return value
        if token[:1].isdecimal() or (token[:1] == "." and len(token) > 1):
            return number(self.tokens.pop())
        if not (token[:1].isalpha() or token[:1] == "_"):
            raise self.refuse("a number, a name or `(`")
        self.tokens.pop()
        if not self.take("("):
            return self.meaning(token)
        function = getattr(sympy, token) if token in FUNCTIONS else sympy.Function(token)
        self.calls += 1
        arguments = self.arguments()
        self.calls -= 1
        try:
            return function(*arguments)
        except (TypeError, ValueError, BasePolynomialError):
            raise InputError(f"`{token}` has the wrong arguments in `{self.text:.80}`") from None

    def arguments(self) -> list[Expr]:
        values = [self.sum()]
        while self.take(","):
            values.append(self.sum())
        self.expect(")")
        return values
