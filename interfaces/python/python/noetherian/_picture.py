"""The Hasse diagram of some primes, drawn without Graphviz."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass

_NODE = re.compile(r'^  P(\d+) \[label="(.*)\\n(dimension (\d+)[^"]*)"(, style=dashed)?\];$', re.M)
_EDGE = re.compile(r"^  P(\d+) -> P(\d+);$", re.M)

# In pixels: the width of a character, the height of a box, and the gaps between boxes.
_CHARACTER, _HEIGHT, _ACROSS, _DOWN = 8, 46, 20, 50


@dataclass(frozen=True)
class Picture:
    """Primes by inclusion, with the largest varieties on top and embedded primes dashed.

    A notebook shows it. `dot` has it in the language of Graphviz.
    """

    dot: str

    def __str__(self) -> str:
        return self.dot

    def svg(self) -> str:
        """The picture as an SVG document, with one row for each dimension."""
        rows: dict[int, list[tuple[str, str, str, bool, int]]] = {}
        for number, name, facts, dimension, dashed in _NODE.findall(self.dot):
            width = _CHARACTER * (max(len(name), len(facts)) + 2)
            rows.setdefault(int(dimension), []).append((number, name, facts, bool(dashed), width))
        lengths = {d: sum(node[-1] + _ACROSS for node in row) for d, row in rows.items()}
        length = max(lengths.values(), default=_ACROSS)
        boxes, tops = [], {}
        for level, dimension in enumerate(sorted(rows, reverse=True)):
            x, y = (length - lengths[dimension] + _ACROSS) // 2, 5 + level * (_HEIGHT + _DOWN)
            for number, name, facts, is_dashed, width in rows[dimension]:
                tops[number] = (x + width // 2, y)
                boxes.append(_box(x, y, width, (name, facts), is_dashed))
                x += width + _ACROSS
        ends = ((tops[smaller], tops[larger]) for smaller, larger in _EDGE.findall(self.dot))
        lines = [f'<path d="M{x} {y + _HEIGHT}L{u} {v}" stroke="gray"/>' for (x, y), (u, v) in ends]
        height = max(len(rows) * (_HEIGHT + _DOWN) - _DOWN, 0) + 10
        head = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{length}" height="{height}" '
            f'viewBox="0 0 {length} {height}" font-family="monospace" font-size="13" '
            'text-anchor="middle">'
        )
        return "\n".join([head, *lines, *boxes, "</svg>"])

    def _repr_svg_(self) -> str:
        return self.svg()


def _box(x: int, y: int, width: int, lines: tuple[str, str], is_dashed: bool) -> str:
    dashes = ' stroke-dasharray="5 3"' if is_dashed else ""
    size = f'x="{x}" y="{y}" width="{width}" height="{_HEIGHT}"'
    texts = (
        f'<text x="{x + width // 2}" y="{y + 19 + 18 * k}">{html.escape(line)}</text>'
        for k, line in enumerate(map(html.unescape, lines))
    )
    return f'<rect {size} fill="white" stroke="black"{dashes}/>' + "".join(texts)
