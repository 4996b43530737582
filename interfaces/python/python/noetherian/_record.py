"""Answers whose JSON keys are attributes. Each is converted when it is first read."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeAlias, TypeVar, overload

import sympy
from sympy import Expr

from ._operator import LONGEST_FORMULA, Operator
from ._ring import Ring

if TYPE_CHECKING:
    from typing_extensions import Self

    from ._question import Question

T = TypeVar("T")
Convert: TypeAlias = Callable[[Any, Ring], T]


class Digits(float):
    """A number of the JSON that remembers how it was written."""

    text: str

    @classmethod
    def of(cls, text: str) -> Digits:
        number = cls(text)
        number.text = text
        return number


class Key(Generic[T]):
    """The attribute for the JSON key of its name."""

    def __init__(self, convert: Convert[T]) -> None:
        self.convert = convert

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, record: None, owner: type) -> Key[T]: ...
    @overload
    def __get__(self, record: Record, owner: type) -> T: ...
    def __get__(self, record: Record | None, owner: type) -> Key[T] | T:
        if record is None:
            return self
        value = self.convert(record._data.get(self.name), record._ring)
        record.__dict__[self.name] = value
        return value


def plain(kind: Callable[[Any], T]) -> Convert[T]:
    return lambda value, _: kind(value)


def each(convert: Convert[T]) -> Convert[list[T]]:
    """A list, which is empty if the key is absent."""
    return lambda values, ring: [convert(value, ring) for value in values or ()]


def optional(convert: Convert[T]) -> Convert[T | None]:
    return lambda value, ring: None if value is None else convert(value, ring)


class Record:
    """A part of an answer, such as one component."""

    _data: Mapping[str, Any]
    _ring: Ring

    _IDEALS: ClassVar = frozenset({"prime", "generators"})
    _UNSHOWN: ClassVar = frozenset({"version", "rank", "exact", "script", "divided_powers"})

    def __init__(self, data: Mapping[str, Any], ring: Ring) -> None:
        self._data, self._ring = data, ring

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._data, self._ring)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            """A key without a declared attribute, as the JSON has it."""
            if name.startswith("_") or name not in self._data:
                raise AttributeError(f"{type(self).__name__} has no attribute {name!r}")
            return self._data[name]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Record):
            return NotImplemented
        return self._ring == other._ring and self._data == other._data

    def __hash__(self) -> int:
        return hash((self._ring, *self._data))

    def to_json(self) -> str:
        """The keys as JSON, after those that state the ring."""
        return json.dumps({**self._ring.header(), **self._data})

    def _shown(self) -> Iterator[str]:
        return (key for key in self._data if key not in self._UNSHOWN)

    def _is_long(self) -> bool:
        return len(self.to_json()) > LONGEST_FORMULA

    def __repr__(self) -> str:
        is_long = self._is_long()

        def shown(key: str) -> str:
            value = self._data[key]
            if is_long and isinstance(value, list) and len(json.dumps(value)) > 200:
                return f"{key}=<list of {len(value)}>"
            return f"{key}={getattr(self, key)!r}"

        return f"{type(self).__name__}({', '.join(map(shown, self._shown()))})"

    def latex(self) -> str:
        """The keys and their values as a formula of LaTeX."""
        rows = []
        for key in self._shown():
            value = getattr(self, key)
            if key in self._IDEALS:
                formula = rf"\left\langle {_listed(value) or '0'} \right\rangle"
            else:
                formula = (
                    _listed(value) or _words("none") if type(value) is list else _formula(value)
                )
            rows.append(f"{_words(key + ':')} & {formula}")
        return _array("rl", rows)

    def _repr_latex_(self) -> str | None:
        return None if self._is_long() else f"$\\displaystyle {self.latex()}$"


def _words(text: str) -> str:
    # Notebooks and LaTeX do not agree on escapes inside `\text`, so none are used.
    return "\\text{" + re.sub(r"[\\{}$&#^_%~`\s]", " ", text) + "}"


def _array(columns: str, rows: list[str]) -> str:
    return rf"\begin{{array}}{{{columns}}} " + r" \\ ".join(rows) + r" \end{array}"


def _listed(values: list[Any]) -> str:
    formulas = [_formula(value) for value in values]
    if values and isinstance(values[0], Record | Operator | list | str):
        return _array("l" if not isinstance(values[0], Record) else "|l", formulas)
    return r",\; ".join(formulas)


def _formula(value: object) -> str:
    if isinstance(value, Record | Operator):
        return value.latex()
    if isinstance(value, bool):
        return _words("yes" if value else "no")
    if isinstance(value, str):
        return _words(value)
    if isinstance(value, list | tuple):
        entries = r",\; ".join(map(_formula, value))
        return entries if len(value) == 1 else rf"\left({entries}\right)"
    if isinstance(value, complex):
        value = sympy.Float(value.real) + sympy.I * value.imag
    return str(sympy.latex(value))


class AlgebraicNumber(Record):
    """A generator of the field of coefficients."""

    name = Key(plain(str))

    @property
    def value(self) -> Expr:
        """What stands for it in the answer: the caller's number, or else a symbol."""
        return self._ring.meaning(self.name)

    @property
    def polynomial(self) -> Expr:
        """The minimal polynomial, in a symbol of that name."""
        meanings = {**self._ring.meanings, self.name: sympy.Symbol(self.name)}
        return Ring(self._ring.names, meanings=meanings).parse(self._data["polynomial"])


def symbol(name: str, ring: Ring) -> Expr:
    return ring.meaning(name)


def expression(text: str, ring: Ring) -> Expr:
    return ring.parse(text)


class Field(Record):
    """Q or F_p, with parameters and then algebraic numbers adjoined."""

    characteristic = Key(plain(lambda p: int(p or 0)))
    parameters = Key(each(symbol))
    algebraic = Key(each(AlgebraicNumber))


@dataclass(frozen=True)
class Reply:
    """What a command gave for a question."""

    question: Question
    json: str
    text: str | None
    notes: tuple[str, ...]


class Result(Record):
    """The answer of a command. `str` gives it as the command prints it."""

    version = Key(plain(int))
    variables = Key(each(symbol))
    field = Key(lambda data, ring: Field(data or {"characteristic": 0}, ring))
    divided_powers = Key(plain(bool))
    nonzero = Key(each(expression))
    """Polynomials in the parameters. The answer may fail where one of them vanishes."""
    nonzero_complete = Key(optional(plain(bool)))
    certified = Key(plain(bool))
    """Whether every claim is proved, and not only checked."""
    unproved = Key(each(plain(str)))

    def __init__(self, reply: Reply) -> None:
        self._reply = reply

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._reply,)

    @cached_property
    def _data(self) -> Mapping[str, Any]:  # type: ignore[override]
        data: Mapping[str, Any] = json.loads(self._reply.json, parse_float=Digits.of)
        return data

    @cached_property
    def _ring(self) -> Ring:  # type: ignore[override]
        return self._reply.question.ring.of_answer(self._data)

    def _part(self, data: Mapping[str, Any]) -> Self:
        """A record within the answer, as an answer of the same kind."""
        text = json.dumps({**self._ring.header(), **data})
        return type(self)(Reply(self._reply.question, text, None, ()))

    @property
    def rank(self) -> int:
        """The rank of the free module; 1 for an ideal."""
        return self._ring.rank

    @property
    def notes(self) -> list[str]:
        """What the call warned of."""
        return list(self._reply.notes)

    def to_json(self) -> str:
        """The answer as the command writes it with `--format json`."""
        return self._reply.json

    def __str__(self) -> str:
        text = self._reply.text
        return super().__repr__() if text is None else text.rstrip("\n")

    def __repr__(self) -> str:
        text = str(self)
        return text if len(text) <= LONGEST_FORMULA else super().__repr__()
