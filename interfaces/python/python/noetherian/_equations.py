"""Differential equations from SymPy, as text with names that the command reads."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import sympy
from sympy import Basic, Expr
from sympy.core.function import AppliedUndef, UndefinedFunction
from sympy.printing.str import StrPrinter

from . import _numbers
from ._errors import InputError
from ._names import fresh, label, spelling, symbols_by_label
from ._parse import FUNCTIONS
from ._survey import difference, items

_RESERVED = FUNCTIONS | {"I", "E", "e", "pi", "oo", "D", "d", "Eq", "Subs", "diff", "lambda"}


def are_differential(source: object) -> bool:
    """Whether these are SymPy equations in unknown functions, and not polynomials."""
    return any(isinstance(f, Basic) and f.atoms(AppliedUndef) for f in items(source))


class Equations(StrPrinter):  # type: ignore[misc]
    """Prints as SymPy's `str` does, and keeps the meaning of each name."""

    def __init__(self, source: object, conditions: Mapping[Any, Any] | None) -> None:
        super().__init__()
        self.equations = [part for f in items(source) for part in _scalar(f)]
        for place, value in (conditions or {}).items():
            self.equations += _scalar(sympy.Eq(_sympy(place), _sympy(value), evaluate=False))
        self.meanings: dict[str, Expr] = {}
        self._names: dict[object, str] = {}
        symbols_by_label(s for f in self.equations for s in f.free_symbols)

    def text(self) -> str:
        return "\n".join(map(self.doprint, self.equations))

    def name(self, item: object) -> str:
        """The name of a symbol or of a function."""
        if isinstance(item, str):
            return next(
                (name for key, name in self._names.items() if function_label(key) == item), item
            )
        key = item.func if isinstance(item, AppliedUndef) else item
        if key not in self._names:
            spelt = spelling(function_label(key))
            # A prime or a bracket would be read as a derivative or an argument.
            spelt = (
                spelt.replace("'", "p").translate({ord(c): None for c in "()"}).replace(",", "n")
            )
            self._names[key] = fresh(spelt, {*_RESERVED, *self._names.values()})
        if isinstance(item, Expr) and all(x.is_Symbol for x in item.args if key is not item):
            self.meanings.setdefault(self._names[key], item)
        return self._names[key]

    def _print_Symbol(self, symbol: Expr) -> str:
        return self.name(symbol)

    def _print_Dummy(self, symbol: Expr) -> str:
        return self.name(symbol)

    def _print_Indexed(self, symbol: Expr) -> str:
        return self.name(symbol)

    def _print_AppliedUndef(self, call: Expr) -> str:
        return f"{self.name(call)}({self.stringify(call.args, ', ')})"

    def _print_Float(self, number: Expr) -> str:
        return _numbers.real(number)

    def _print(self, expr: Any, **settings: Any) -> str:
        # SymPy picks a method by the name of the class, which for a function is the caller's.
        if isinstance(expr, AppliedUndef):
            return self._print_AppliedUndef(expr)
        return str(super()._print(expr, **settings))


def function_label(item: Any) -> str:
    """What the caller calls a function or a symbol."""
    key = item.func if isinstance(item, AppliedUndef) else item
    return key.__name__ if isinstance(key, UndefinedFunction) else label(key)


def _sympy(value: object) -> Basic:
    try:
        return sympy.sympify(value, strict=True)
    except sympy.SympifyError:
        raise InputError(f"expected an equation from SymPy, but found {value!r:.80}") from None


def _scalar(equation: object) -> list[Basic]:
    """One `Eq` for each entry."""
    f = equation if isinstance(equation, sympy.MatrixBase) else _sympy(equation)
    sides = (f.lhs, f.rhs) if isinstance(f, sympy.Equality) else (difference(f), 0)
    left, right = map(_explicit, sides)
    if not getattr(left, "is_Matrix", False):
        if not isinstance(left, Expr):
            raise InputError(f"`{f!s:.80}` is not an equation")
        return [sympy.Eq(left, right, evaluate=False)]
    entries = sympy.Matrix(left) - sympy.Matrix(right) if right != 0 else sympy.Matrix(left)
    return [sympy.Eq(entry, 0, evaluate=False) for entry in entries]


def _explicit(side: Any) -> Any:
    """The side, with the derivative of a matrix taken entry by entry."""
    matrix = side.expr if isinstance(side, sympy.Derivative) else side
    return side.doit() if getattr(matrix, "is_Matrix", False) else side
