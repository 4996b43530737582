"""The keywords that several functions share. Each is the command's option of that name."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from datetime import timedelta
from typing import Any, Literal, NamedTuple, SupportsComplex, SupportsFloat, TypeAlias, TypedDict

from sympy import Basic, Expr, MatrixBase

from ._record import Record

Polynomial: TypeAlias = Basic | str | SupportsFloat | SupportsComplex
"""A SymPy expression, `Poly` or `Eq`, a number, or text."""

Polynomials: TypeAlias = Polynomial | Iterable[Polynomial]

Source: TypeAlias = Polynomial | MatrixBase | Iterable[Any] | Record | bytes | os.PathLike[str]
"""Polynomials, vectors or a matrix; a text or a file in any form; or an earlier result."""

Names: TypeAlias = Expr | str | Iterable[Expr | str]

Points: TypeAlias = Iterable[Iterable[Polynomial]] | Record | str | os.PathLike[str]
"""One point in each row; a text or a file with points; or a result of `solve`."""

Sampler: TypeAlias = (
    Callable[[int], Iterable[Iterable[Any]]] | Callable[[int, list[Expr]], Iterable[Iterable[Any]]]
)
"""A function from a count, and perhaps the generators, to that many points on their variety."""


class Progress(NamedTuple):
    """How far a computation has got."""

    stage: str
    step: int
    """A count that grows within the stage, such as a degree, or 0."""
    seconds: float


class Limits(TypedDict, total=False):
    """How a computation runs."""

    timeout: float | str | timedelta | None
    memory_limit: int | str | None
    degree_limit: int | None
    threads: int | None
    seed: int | None
    progress: bool | Callable[[Progress], object] | None


class Common(Limits, total=False):
    """The keywords of every function."""

    certify: bool
    tolerance: float | None
    format: Literal["text", "json", "m2", "latex", "dot"] | None
    output: str | os.PathLike[str] | None


class Whole(Common, total=False):
    """The keywords of a question about all components."""

    variables: Names | None
    parameters: Names | None
    characteristic: int | None
    modulus: int | None
    extension: Polynomials | None
    ideal: str | None


class Local(Whole, total=False):
    """The keywords of a question about one component or one point."""

    prime: Polynomials | None
    dependent: Names | None
    point: Polynomials | Mapping[Any, Polynomial] | None


class Decomposing(Whole, total=False):
    """The keywords of a question for the operators of all components."""

    strategy: str | None
    set: Mapping[str, object] | None


class Method(Local, total=False):
    """The keywords of a question for the operators of one component."""

    sampler: str | Sampler | None
    points: Points | None
    component: int | None
    trust: bool
    kernel: str | None
    set: Mapping[str, object] | None
