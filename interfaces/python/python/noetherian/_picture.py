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
        nodes = {number: facts for number, *facts in _NODE.findall(self.dot)}
        dimensions = sorted({int(facts[2]) for facts in nodes.values()}, reverse=True)
        # Each row has the widths of its boxes, and a gap for each line that passes it.
        rows: list[dict[object, int]] = [{} for _ in dimensions]
        levels = {number: dimensions.index(int(facts[2])) for number, facts in nodes.items()}
        for number, (name, facts, _, _) in nodes.items():
            rows[levels[number]][number] = _CHARACTER * (max(len(name), len(facts)) + 2)
        edges = _EDGE.findall(self.dot)
        for edge in edges:
            for row in rows[levels[edge[0]] + 1 : levels[edge[1]]]:
                row[edge] = 0
        lengths = [sum(row.values()) + _ACROSS * len(row) for row in rows]
        length, boxes, tops = max(lengths, default=_ACROSS), [], {}
        for level, row in enumerate(rows):
            x, y = (length - lengths[level] + _ACROSS) // 2, 5 + level * (_HEIGHT + _DOWN)
            for key, width in row.items():
                tops[key, level] = (x + width // 2, y)
                if key in nodes:
                    name, facts, _, dashed = nodes[key]
                    boxes.append(_box(x, y, width, (name, facts), bool(dashed)))
                x += width + _ACROSS
        lines = []
        for edge in edges:
            first, last = levels[edge[0]], levels[edge[1]]
            gaps = [tops[edge, level] for level in range(first + 1, last)]
            stops = [tops[edge[0], first], *gaps, tops[edge[1], last]]
            points = [f"{x},{y + down}" for x, y in stops for down in (0, _HEIGHT)][1:-1]
            lines.append(f'<polyline points="{" ".join(points)}" fill="none" stroke="gray"/>')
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
