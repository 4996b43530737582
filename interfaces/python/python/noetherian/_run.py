"""One call: the question goes to the command, and its answer, notes and errors come back."""

from __future__ import annotations

import inspect
import json
import os
import re
import shutil
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import sympy

from . import _native
from ._errors import GaveUp, InputError, Note
from ._options import Progress
from ._question import Question, arguments, ask
from ._record import Reply, Result
from ._results import Solutions
from ._ring import Ring
from ._survey import items

R = TypeVar("R", bound=Result)

_REFUSED, _GAVE_UP = 2, 3

_QUIET = 1.0
"""Work that ends within this many seconds shows no progress."""

_DRAWN = ("decompose", "primes", "primary")
"""The results of these commands keep their input, for a picture."""


class _Outcome(NamedTuple):
    status: int
    json: str | None
    text: str | None
    notes: list[str]


def run(kind: type[R], command: str, source: object, options: dict[str, Any]) -> R:
    """The answer of a command. A public function calls this directly, for the sake of warnings."""
    progress, output = options.pop("progress", None), options.pop("output", None)
    form, roots = options.pop("format", None), options.pop("roots", None)
    limits = {key: options.get(key) for key in ("timeout", "memory_limit", "threads", "seed")}
    _check_folder(output)

    def ring_of(question: Question) -> Ring:
        line = (*arguments("show", {**limits, "format": "json"}), *question.reading)
        answer = _call("show", replace(question, arguments=line)).json
        return question.ring.of_answer(json.loads(answer or "{}"))

    question, sampler = ask(command, source, options, ring_of), options.get("sampler")
    relay = _relay(sampler, cache(lambda: ring_of(question))) if callable(sampler) else None

    def written(**how: object) -> _Outcome:
        line = (*arguments(command, how), *question.arguments)
        return _call(command, replace(question, arguments=line), relay, progress)

    how = {"format": form, "roots": roots} if roots else {"format": form or "json"}
    status, answer, text, notes = written(**how)
    # A graph or a list of roots is a text alone.
    answer = answer or written(format="json").json
    notes = [*question.notes, *map(_in_keywords, notes)]
    kept = replace(question, files=question.files[:1] if command in _DRAWN else ())
    result = kind(Reply(kept, answer or "{}", answer if form == "json" else text, tuple(notes)))
    if status == _GAVE_UP and isinstance(result, Solutions):
        failure = GaveUp(f"the solutions are incomplete: {'; '.join(result.missing)}")
        failure.partial = result
        raise failure
    for note in notes:
        warnings.warn(note, Note, stacklevel=3)
    if output is not None:
        _replace(Path(output), result._reply.text or written(format="text").text or "")
    return result


def graph(question: Question, limits: dict[str, Any]) -> str:
    """The associated primes of a question's subject, in the language of Graphviz."""
    progress = limits.pop("progress", None)
    minimal = "--minimal" in question.arguments
    line = (
        *arguments("primes", {**limits, "format": "dot", "minimal": minimal}),
        *question.reading,
    )
    return _call("primes", replace(question, arguments=line), None, progress).text or ""


def verbatim(command: str, argument: str) -> str:
    """The answer of a command that has only a text."""
    return _call(command, Question(("--", argument))).text or ""


def _call(
    command: str, question: Question, sampler: Any = None, progress: object = None
) -> _Outcome:
    line, files = list(question.arguments), list(question.files)
    with _observer(progress) as observer:
        status, answer, text, error, notes = _native.call(command, line, files, sampler, observer)
    if error is None:
        return _Outcome(status, answer, text, notes)
    if question.is_written:
        error = re.sub(r"^line \d+, column \d+: ", "", error)
    error = re.sub(r" \(line \d+, column \d+\)$", "", error)
    if files and not question.is_written and _is_file_name(files[0][1]):
        error += "; a string is the input itself, so give a file as a `pathlib.Path`"
    raise (InputError if status == _REFUSED else GaveUp)(_in_keywords(error))


def _is_file_name(text: bytes) -> bool:
    return re.fullmatch(rb"[\w./\\:~-]{1,250}\.[a-z]\w{0,4}", text) is not None


def _in_keywords(message: str) -> str:
    """A message with `degree_limit=` for the option `--degree-limit`."""
    return re.sub(
        r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: <[A-Z=.a-z]+>|=| (?=[^\s`]+`))?",
        lambda option: option[1].replace("-", "_") + "=",
        message,
    )


@contextmanager
def _observer(progress: object) -> Iterator[Callable[[str, int, float], object] | None]:
    if callable(progress):
        yield lambda *state: progress(Progress(*state))
        return
    shown = ""

    def show(stage: str, step: int, seconds: float) -> None:
        nonlocal shown
        line = f"{int(seconds)} s: {stage}" + (f" (step {step})" if step else "")
        if seconds > _QUIET and line != shown:
            print("\r" + line.ljust(len(shown)), end="", file=sys.stderr, flush=True)
            shown = line

    try:
        yield show if progress else None
    finally:
        if shown:
            print("\r" + " " * len(shown), end="\r", file=sys.stderr, flush=True)


def _relay(sampler: Callable[..., Any], ring: Callable[[], Ring]) -> Callable[..., Any]:
    """The caller's sampler, as the compiled part calls it."""
    try:
        inspect.signature(sampler).bind(1)
        takes_ideal = False
    except (TypeError, ValueError):
        takes_ideal = True

    def polynomial(terms: list[tuple[list[int], float, float]]) -> sympy.Expr:
        return sympy.Add(
            *(
                sympy.Mul(real + imaginary * sympy.I, *map(sympy.Pow, ring().symbols, exponents))
                for exponents, real, imaginary in terms
            )
        )

    def sample(count: int, generators: list[Any]) -> list[list[tuple[float, float]]]:
        found = sampler(count, [*map(polynomial, generators)]) if takes_ideal else sampler(count)
        rows = [items(row) for row in items(found)]
        try:
            return [[(z.real, z.imag) for z in map(complex, row)] for row in rows]
        except (TypeError, ValueError):
            raise InputError("the sampler must return points, each a list of numbers") from None

    return sample


def _check_folder(output: str | os.PathLike[str] | None) -> None:
    """Refuses a path that cannot be written before any work is spent on the answer."""
    if output is not None and (Path(output).is_dir() or not Path(output).parent.is_dir()):
        raise InputError(f"cannot write `{os.fspath(output)}`: it is a folder, or lies in none")


def _replace(path: Path, text: str) -> None:
    """Writes a file whole or not at all."""
    try:
        if path.exists() and not path.is_file():
            path.write_text(text, encoding="utf-8")
            return
        path = path.resolve()
        with tempfile.TemporaryDirectory(prefix=".noetherian-", dir=path.parent) as folder:
            draft = Path(folder, path.name)
            draft.write_text(text, encoding="utf-8")
            if path.exists():
                shutil.copymode(path, draft)
            draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write `{path}`: {error.strerror}") from None
