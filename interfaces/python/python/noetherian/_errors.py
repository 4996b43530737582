"""What a call raises, and what it warns of."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Solutions


class Error(Exception):
    """The base of `InputError` and `GaveUp`."""

    __module__ = "noetherian"


class InputError(Error, ValueError):
    """Bad input or usage, where the command would exit with status 2."""

    __module__ = "noetherian"


class GaveUp(Error, RuntimeError):
    """A computation was given up: for its time, its memory or an unclear rank."""

    __module__ = "noetherian"

    partial: Solutions | None = None
    """The components that an incomplete `solve` did find."""


class Note(UserWarning):
    """Something to know about how the input was read, or about the answer."""

    __module__ = "noetherian"
