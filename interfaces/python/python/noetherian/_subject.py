"""What a call is about: a text for the command to read, or objects to write a script of."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import sympy

from ._errors import InputError
from ._operator import Operator
from ._record import Record, Result
from ._ring import RING, Ring
from ._survey import Entry, Survey, is_collection, items
from ._write import Writer

FILE_BYTES = 256 << 20
"""The command refuses a larger input, so no more than one byte past it is read."""


@dataclass
class Subject:
    """Either a `text`, or generators and operators."""

    text: bytes | None = None
    stored: Ring | None = None
    """The ring of a text that is an earlier result."""
    columns: list[list[Entry]] | None = None
    rank: int = 1
    operators: list[Operator | list[Entry]] = field(default_factory=list)

    def content(self, writer: Writer) -> bytes:
        """The text, or else a script in the native form."""
        if self.text is not None:
            return self.text
        lines = [writer.ring.declaration()]
        if self.columns is not None:
            columns = self.columns or [["0"] * self.rank]
            rows = "}, {".join(writer.polynomials(row) for row in zip(*columns, strict=True))
            kind = "ideal" if self.rank == 1 else "image"
            lines.append(f"I'' = {kind} matrix({RING}, {{{{{rows}}}}})")
        if self.operators:
            if "L" in writer.ring.names:
                raise InputError("beside a list of operators no symbol may be called `L`")
            texts = (
                writer.operator(a) if isinstance(a, Operator) else writer.vector(a)
                for a in self.operators
            )
            lines.append(f"L = {{{', '.join(texts)}}}")
        return encoded("\n".join(lines))


def encoded(text: str) -> bytes:
    return text.encode(errors="replace")


def text_of(value: object) -> bytes | None:
    """The bytes of a text or of a file."""
    if isinstance(value, os.PathLike):
        try:
            with Path(value).open("rb") as file:
                return file.read(min(os.fstat(file.fileno()).st_size or FILE_BYTES, FILE_BYTES) + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise InputError(f"cannot read `{os.fspath(value)}`: {reason}") from None
    return encoded(value) if isinstance(value, str) else value if isinstance(value, bytes) else None


def subject_of(source: object, survey: Survey) -> Subject:
    """The first argument of a function, or a further input."""
    if (text := text_of(source)) is not None:
        return Subject(text)
    if isinstance(source, Record):
        return _earlier(source, survey)
    if isinstance(source, sympy.MatrixExpr):
        source = source.as_explicit()
    if isinstance(source, sympy.MatrixBase) or getattr(source, "ndim", 0) == 2:
        rows = [survey.entries(row) for row in source.tolist()]  # type: ignore[attr-defined]
        return _module([list(column) for column in zip(*rows, strict=True)], len(rows))
    generators = items(source)
    if generators and all(isinstance(f, str) for f in generators):
        return Subject(encoded(",\n".join(generators)))
    if any(isinstance(a, Operator) for a in generators):
        return operators_of(generators, survey)
    columns = [survey.entries(f) if is_collection(f) else [survey.entry(f)] for f in generators]
    return _module(columns, len(columns[0]) if columns else 1)


def operators_of(value: object, survey: Survey) -> Subject:
    """The keyword `operators`."""
    is_json = isinstance(value, str) and value.lstrip("{ \n\r\t").startswith('"')
    if is_json or isinstance(value, Record | os.PathLike | bytes):
        return subject_of(value, survey)
    operators: list[Operator | list[Entry]] = []
    for operator in items(value):
        if isinstance(operator, Operator):
            survey.meet(operator._ring)
            for term in operator.terms:
                survey.entry(term.coefficient)
            operators.append(operator)
        else:
            operators.append(survey.entries(operator))
    if not operators:
        raise InputError("the list of operators is empty")
    return Subject(operators=operators)


def _module(columns: list[list[Entry]], rank: int) -> Subject:
    if rank == 0 or any(len(column) != rank for column in columns):
        raise InputError("the vectors must all have the same number of entries, and at least one")
    return Subject(columns=columns, rank=rank)


def _earlier(record: Record, survey: Survey) -> Subject:
    """A result, or a component of one."""
    data: Mapping[str, object] = record._data
    survey.meet(record._ring)
    if "operators" in data and "prime" not in data and "script" not in data:
        return operators_of([Operator(a, record._ring) for a in record._data["operators"]], survey)
    if not isinstance(record, Result) and "operators" not in data:
        # With both keys it would pass for a point of the Hilbert scheme.
        record = Record({"generators": data.get("generators", data.get("prime"))}, record._ring)
        if "generators" not in data:
            record = Record(
                record._data, record._ring.of_answer({**record._ring.header(), "rank": 1})
            )
    return Subject(encoded(record.to_json()), record._ring)
