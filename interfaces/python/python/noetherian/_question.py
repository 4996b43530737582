"""From the arguments of a function to a command line, with the files that it names."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cache
from typing import Any

import sympy

from . import _native, _numbers
from ._equations import Equations, are_differential, function_label
from ._errors import InputError
from ._record import Record
from ._ring import Ring
from ._subject import Subject, encoded, operators_of, subject_of, text_of
from ._survey import Entry, Survey, items
from ._write import DIGITS, RingWriter, Writer

INPUT = "input"
"""The name under which the command finds the first argument."""

_NAMES = ("variables", "parameters", "dependent", "eliminate", "unknowns")
_POLYNOMIALS = ("prime", "colon", "join", "substitute", "hilbert_point", "point", "extension")
_ELEMENTS = ("to", "polynomial")
_FURTHER = ("with_", "intersect")
_READING = (*_NAMES[:2], "characteristic", "ideal")
_OWN = frozenset({"modulus", "extension", "polynomial", "ics"})


@dataclass(frozen=True)
class Question:
    """A command line, and what is needed to understand its answer."""

    arguments: tuple[str, ...] = ()
    reading: tuple[str, ...] = ()
    """The arguments that name the subject."""
    files: tuple[tuple[str, bytes], ...] = ()
    ring: Ring = Ring()  # noqa: RUF009 (it is frozen)
    is_written: bool = False
    """Whether the input was written here, so that its lines mean nothing to the caller."""
    notes: tuple[str, ...] = ()


@cache
def _kinds(command: str) -> dict[str, str]:
    return {option.replace("-", "_"): kind for option, kind in _native.options(command) or ()}


def arguments(command: str, options: Mapping[str, Any]) -> list[str]:
    """The command line for keywords whose values are numbers, texts or truth values."""
    line = []
    for keyword, value in options.items():
        name = keyword.rstrip("_")
        kind, flag = _kinds(command).get(name), "--" + name.replace("_", "-")
        if kind is None:
            raise TypeError(f"{command.replace('-', '_')}() has no keyword {keyword!r}")
        if kind == "flag":
            line += [flag] if value else []
        elif isinstance(value, Mapping):
            line += [f"{flag}={key}={setting}" for key, setting in value.items()]
        elif value is not None and not (name == "timeout" and value == math.inf):
            line += [
                f"{flag}={_value(name, v)}" for v in (items(value) if kind == "values" else [value])
            ]
    return [encoded(argument).decode() for argument in line]


def _value(name: str, value: object) -> object:
    if isinstance(value, timedelta):
        return value.total_seconds()
    if name == "memory_limit" and isinstance(value, numbers.Real):
        return f"{float(value) / 1024}K"
    return (
        float(value)
        if name in ("timeout", "tolerance") and isinstance(value, numbers.Real)
        else value
    )


def ask(
    command: str, source: object, options: dict[str, Any], ring_of: Callable[[Question], Ring]
) -> Question:
    """The question of a call. `ring_of` finds the ring of a text, should that be needed."""
    for keyword in options:
        is_own = keyword in _OWN or (command, keyword) == ("ideal", "operators")
        if keyword.rstrip("_") not in _kinds(command) and not is_own:
            arguments(command, {keyword: None})
    options = {key: value for key, value in options.items() if value is not None}
    if command in ("strategies", "samplers"):
        return Question(tuple(arguments(command, options)))
    if isinstance(source, Iterator):
        source = list(source)
    try:
        if command == "pde" and are_differential(source):
            return _differential(source, options)
        if "ics" in options:
            raise InputError("`ics=` goes with SymPy equations: a text has its own initial values")
        if "unknowns" in options:
            options["unknowns"] = list(map(function_label, _names(options["unknowns"])))
        return _Composer(command, options, ring_of).question(source)
    except RecursionError:
        raise InputError("the nesting of an expression passes Python's limit") from None


def _differential(source: object, options: dict[str, Any]) -> Question:
    if given := {"characteristic", "modulus", "extension"} & options.keys():
        raise InputError(f"`{min(given)}=` has no meaning for equations in unknown functions")
    equations = Equations(source, options.pop("ics", None))
    text = equations.text()
    for key in _NAMES:
        if key in options:
            options[key] = ",".join(map(equations.name, _names(options[key])))
    line = (*arguments("pde", options), INPUT)
    return Question(line, (), ((INPUT, encoded(text)),), Ring(meanings=equations.meanings), True)


def _names(value: object) -> list[Any]:
    """Symbols and names, from a collection or from a text such as `x, y` or `x_1..x_3`."""
    if not isinstance(value, str):
        return items(value)
    names: list[str] = []
    for part in re.findall(r"(?:[^\s,(]|\([^)]*\))+", re.sub(r"\s*\.\.\s*", "..", value)):
        run = re.fullmatch(r"(\w+_)(\d{1,4})\.\.\1(\d{1,4})", part)
        names += [f"{run[1]}{k}" for k in range(int(run[2]), int(run[3]) + 1)] if run else [part]
    return names


class _Composer:
    """Turns the options into text, one kind after the other."""

    def __init__(
        self, command: str, options: dict[str, Any], ring_of: Callable[[Question], Ring]
    ) -> None:
        self.command, self.options, self.ring_of = command, options, ring_of
        self.names = {key: _checked(key, _names(options[key])) for key in _NAMES if key in options}
        self.survey = Survey([*self.names.get("variables", ()), *self.names.get("parameters", ())])
        self.files: dict[str, bytes] = {}
        self.notes: list[str] = []
        self.is_ordered = True
        for key in ("characteristic", "modulus"):
            if key in options:
                options["characteristic"] = _characteristic(options.pop(key))
                self.survey.characteristics.add(options["characteristic"])

    def question(self, source: object) -> Question:
        options, survey = self.options, self.survey
        subject, further = self._subjects(source)
        has_subject = subject.columns is not None or subject.text is not None
        words = dict(survey.words)
        if "hilbert_point" in options:
            survey.expect_partners("h")
        point = options.get("point")
        if isinstance(point, Mapping):
            options["point"] = list(point.values())
        entries = {
            key: self._entries(key, is_beside_text=subject.text is not None)
            for key in (*_POLYNOMIALS, *_ELEMENTS)
            if key in options
        }
        if has_subject:
            survey.words = words
        if len(survey.characteristics) > 1:
            listed = " and ".join(map(str, sorted(survey.characteristics)))
            raise InputError(f"the arguments have the characteristics {listed}")
        if subject.text is None:
            writer = self._own_ring()
        else:
            needs_ring = any(part.text is None for parts in further.values() for part in parts)
            writer = self._ring_of_text(subject, needs_ring or isinstance(point, Mapping))
        self.files[INPUT] = subject.content(writer)
        if isinstance(point, Mapping):
            entries["point"] = _in_order(dict(zip(point, entries["point"], strict=True)), writer)
        elif subject.text is None and (point is not None or "points" in options):
            self._note_order(writer)
        self._write(writer, entries, further)
        tail = ["--", options.pop("polynomial")] if "polynomial" in options else []
        reading = arguments(self.command, {k: options[k] for k in _READING if k in options})
        return Question(
            (*arguments(self.command, options), INPUT, *tail),
            (*reading, INPUT),
            tuple(self.files.items()),
            writer.finished(),
            subject.text is None or subject.stored is not None,
            tuple(self.notes),
        )

    def _subjects(self, source: object) -> tuple[Subject, dict[str, list[Subject]]]:
        """The first argument, and the keywords that stand for further files."""
        options, survey = self.options, self.survey
        if source is None and self.command not in ("ideal", "apply"):
            raise InputError("the input is `None`")
        if isinstance(source, sympy.MatrixBase) and source.cols == 1 < source.rows:
            if self.command == "solve":
                source = list(source)
            else:
                self.notes.append("a column is one vector of a module; `list` makes it an ideal")
        subject = Subject() if source is None else subject_of(source, survey)
        further = {
            key: [subject_of(part, survey) for part in sources(options[key])]
            for key in _FURTHER
            if key in options
        }
        if self.command != "solve" and "operators" in options:
            survey.expect_partners("d")
            given = operators_of(options.pop("operators"), survey)
            if source is None:
                subject = given
            elif subject.text is None and given.text is None and not subject.operators:
                subject.operators = given.operators
            elif self.command == "ideal":
                raise InputError("give either an input or `operators=`, not both")
            else:
                further["operators"] = [given]
        return subject, further

    def _entries(self, key: str, *, is_beside_text: bool) -> list[Entry]:
        value = self.options[key]
        if is_beside_text and isinstance(value, str):
            # It may use the names and the language of that text.
            return [value]
        # A point that only picks a component has no say in the ring.
        only_picks = key == "point" and self.command in ("operators", "compare")
        return (Survey() if only_picks else self.survey).entries(value)

    def _own_ring(self) -> Writer:
        options, survey = self.options, self.survey
        self.is_ordered = bool("variables" in options or survey.generators or survey.earlier)
        writer = RingWriter(
            survey,
            self.names.pop("variables", None),
            self.names.pop("parameters", []),
            self._digits(),
        )
        is_numerical = (
            self.command == "solve"
            or options.get("strategy") in ("numerical", "hybrid")
            or "sampler" in options
            or "points" in options
        )
        if writer.ring.characteristic or not (is_numerical or survey.has_floats):
            writer.adjoin(survey.numbers)
        for key in ("variables", "parameters", "characteristic"):
            options.pop(key, None)
        return writer

    def _ring_of_text(self, subject: Subject, is_needed: bool) -> Writer:
        if "extension" in self.options:
            raise InputError("`extension=` goes with SymPy input: a text declares its own field")
        known = subject.stored or Ring(
            meanings=self.survey.earlier.meanings if self.survey.earlier else {}
        )
        writer = Writer(replace(known, digits=self._digits()))
        if not is_needed or subject.stored:
            return writer
        stated = {k: self.options[k] for k in _READING if k in self.options}
        stated.update({k: writer.names(self.names[k]) for k in _READING if k in self.names})
        files = ((INPUT, subject.content(writer)),)
        line = (*arguments("show", stated), INPUT)
        return Writer(self.ring_of(Question(line, line, files, writer.finished())))

    def _digits(self) -> int | None:
        digits = self.options.get("digits")
        return min(int(digits), 10**5) if isinstance(digits, numbers.Integral) else None

    def _note_order(self, writer: Writer) -> None:
        if not self.is_ordered and len(writer.ring.variables) > 1:
            order = ", ".join(map(str, writer.finished().symbols))
            self.notes.append(f"the coordinates are taken in the order {order}")

    def _write(
        self, writer: Writer, entries: dict[str, list[Entry]], further: dict[str, list[Subject]]
    ) -> None:
        options = self.options
        options.update({key: writer.names(names) for key, names in self.names.items()})
        for key, values in entries.items():
            options[key] = (
                writer.vector(values) if key in _ELEMENTS else writer.polynomials(values) or "0"
            )
        options.pop("extension", None)
        if callable(options.get("sampler")):
            # The compiled part is handed a function beside the command line.
            del options["sampler"]
        for key, parts in further.items():
            names = [f"{key.rstrip('_')}[{k}]" for k in range(len(parts))]
            self.files.update(zip(names, (part.content(writer) for part in parts), strict=True))
            options[key] = names if key in _FURTHER else names[0]
        if "points" in options:
            self.files["points"], options["points"] = _rows(options["points"]), "points"


def _checked(key: str, names: list[Any]) -> list[Entry]:
    for name in names:
        if not isinstance(name, str | sympy.Expr) or getattr(name, "is_number", False):
            raise InputError(f"`{key}=` takes symbols or their names, not {name!r:.80}")
    return names


def _characteristic(value: object) -> int:
    if not isinstance(value, numbers.Integral) or int(value) < 0:
        raise InputError(f"the characteristic must be 0 or a prime, not {value!r:.80}")
    return int(value)


def sources(value: object) -> list[Any]:
    """Further inputs: one, or a list of them. A list of polynomials is one ideal."""
    if isinstance(value, list | tuple) and not any(isinstance(f, sympy.Basic) for f in value):
        return list(value)
    return [] if value is None else [value]


def _in_order(point: dict[Any, Entry], writer: Writer) -> list[Entry]:
    named = {writer.name(key): value for key, value in point.items()}
    if sorted(named) != sorted(writer.ring.variables):
        raise InputError(f"the point must give each of {', '.join(writer.ring.variables)} once")
    return [named[name] for name in writer.ring.variables]


def _rows(points: object) -> bytes:
    """The content of a file of points."""
    if isinstance(points, Record):
        if "components" in points._data:
            return encoded(points.to_json())
        points = getattr(points, "points", None)
    if (text := text_of(points)) is not None:
        return text
    return encoded("\n".join(", ".join(map(_coordinate, items(row))) for row in items(points)))


def _coordinate(z: object) -> str:
    if isinstance(z, numbers.Integral):
        return _numbers.integer(int(z))
    if isinstance(z, numbers.Number) and not isinstance(z, numbers.Rational | sympy.Expr):
        return _numbers.plain(z)
    f = Survey().entry(sympy.Rational(z) if isinstance(z, numbers.Rational) else z)
    if isinstance(f, str):
        return f
    if not f.is_number:
        raise InputError(f"`{f!s:.80}` in `points=` is not a number")
    return _numbers.rounded(f, DIGITS)
