from collections.abc import Callable
from typing import Literal, TypeAlias

_Term: TypeAlias = tuple[list[int], float, float]
_Outcome: TypeAlias = tuple[int, str | None, str | None, str | None, list[str]]

VERSION: str

def call(
    command: str,
    arguments: list[str],
    files: list[tuple[str, bytes]],
    sampler: Callable[[int, list[list[_Term]]], list[list[tuple[float, float]]]] | None,
    progress: Callable[[str, int, float], object] | None,
) -> _Outcome: ...
def commands() -> list[str]: ...
def options(command: str) -> list[tuple[str, Literal["flag", "value", "values"]]] | None: ...
def main(line: list[str]) -> int: ...
