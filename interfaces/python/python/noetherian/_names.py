"""Names for SymPy's symbols that a script can hold."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterable
from functools import lru_cache

import sympy
from sympy import Expr

from ._errors import InputError
from ._parse import NAME

_LETTER = "A-Za-zΑ-Ωα-ω"
_SPELT = re.compile(rf"[{_LETTER}][{_LETTER}0-9]*'?(_(0|[1-9][0-9]*|\([0-9]+(,[0-9]+)+\)))?")

# The keywords of the native form, and what the scripts written here use.
_RESERVED = frozenset(
    "and or not xor if then else for from to in when do list while new of try catch throw break "
    "continue return time timing elapsedTime elapsedTiming symbol global local end ideal matrix "
    "image transpose point frac toField QQ ZZ RR CC ii".split()
)


def label(symbol: Expr | str) -> str:
    """What the caller calls a symbol."""
    return symbol.name if isinstance(symbol, sympy.Symbol) else str(symbol)


@lru_cache(maxsize=4096)
def spelling(name: str) -> str:
    """The name itself if it can be a variable, or else a similar one: `x[1]` becomes `x_1`."""
    if not _SPELT.fullmatch(name):
        name = unicodedata.normalize("NFKD", name)
        indexed = re.fullmatch(r"(.+?)(?:_\{?|\[)([0-9]+(?:, ?[0-9]+)*)[]}]?", name)
        indices = [str(int(index)) for index in indexed[2].split(",")] if indexed else []
        name = re.sub(rf"[^{_LETTER}0-9]", "", indexed[1] if indexed else name)
        if not name[:1].isalpha():
            name = "v" + name
        if indices:
            name += f"_{indices[0]}" if len(indices) == 1 else f"_({','.join(indices)})"
    return _lengthened(name) if name.partition("_")[0] in _RESERVED else name


def spelling_in_text(name: str) -> str:
    """The same beside a text of the caller's, whose language may allow more names."""
    return name if re.fullmatch(NAME, name) else spelling(name)


def fresh(name: str, taken: Container[str]) -> str:
    """The name, lengthened until it is not taken."""
    while name in taken:
        name = _lengthened(name)
    return name


def _lengthened(name: str) -> str:
    stem, mark, index = name.partition("_")
    return stem.replace("'", "") + "v" + mark + index


@lru_cache(maxsize=4096)
def usual_order(name: str) -> tuple[int, str, list[int], str]:
    """The command's order: x, y, z, w and then alphabetically, with indices by value."""
    spelt = spelling(name)
    letters = spelt.partition("_")[0].rstrip("0123456789")
    first = ("x", "y", "z", "w")
    place = first.index(letters.lower()) if letters.lower() in first else len(first)
    return place, letters, [int(n) for n in re.findall("[0-9]+", spelt[len(letters) :])], name


def symbols_by_label(symbols: Iterable[Expr]) -> dict[str, Expr]:
    """The symbols by name. Two of one name are nearly always a slip, and are refused."""
    known: dict[str, Expr] = {}
    for symbol in symbols:
        if (
            not isinstance(symbol, sympy.Dummy)
            and known.setdefault(label(symbol), symbol) != symbol
        ):
            raise InputError(
                f"two different symbols are called `{symbol}`: they differ in their assumptions"
            )
    return known
