"""The ring of a question: its names as the command knows them, and what they mean in SymPy."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy
from sympy import Expr

from ._parse import parse

RING = "R''"
"""The name of the ring in a script. No variable is spelt with two primes."""


@dataclass(frozen=True)
class Ring:
    """K[variables], where K is Q or F_p with parameters and then algebraic numbers adjoined."""

    variables: tuple[str, ...] = ()
    characteristic: int = 0
    parameters: tuple[str, ...] = ()
    algebraic: tuple[tuple[str, str], ...] = ()
    """Each name with its minimal polynomial."""
    rank: int = 1
    """The rank of the free module that operators act on."""
    meanings: Mapping[str, Expr] = field(default_factory=dict, compare=False)
    """The caller's own symbols and numbers. Any other name is a plain `Symbol`."""
    digits: int | None = field(default=None, compare=False)
    """The digits that were asked of points."""

    def of_answer(self, data: Mapping[str, Any]) -> Ring:
        """The ring that a JSON answer states, with these meanings."""
        over = data.get("field", {})
        return Ring(
            tuple(data.get("variables", ())),
            over.get("characteristic", 0),
            tuple(over.get("parameters", ())),
            tuple((z["name"], z["polynomial"]) for z in over.get("algebraic", ())),
            data.get("rank", len(data.get("unknowns", ())) or 1),
            {**_constants_of_equations(data), **self.meanings},
            self.digits,
        )

    def header(self) -> dict[str, Any]:
        """The keys with which a JSON answer states this ring."""
        keys: dict[str, Any] = {"version": 1, "variables": self.variables, "rank": self.rank}
        if self.characteristic or self.parameters or self.algebraic:
            keys["version"] = 2
            keys["field"] = {
                "characteristic": self.characteristic,
                "parameters": self.parameters,
                "algebraic": [{"name": z, "polynomial": f} for z, f in self.algebraic],
            }
        if self.characteristic:
            keys["divided_powers"] = True
        return keys

    def declaration(self) -> str:
        """The line of a script that declares this ring."""
        over = f"ZZ/{self.characteristic}" if self.characteristic else "QQ"
        if self.parameters:
            over = f"frac({over}[{', '.join(self.parameters)}])"
        for name, polynomial in self.algebraic:
            over = f"toField({over}[{name}]/({polynomial}))"
        return f"{RING} = {over}[{', '.join(self.variables)}]"

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.variables, *self.parameters, *(name for name, _ in self.algebraic))

    @property
    def symbols(self) -> list[Expr]:
        return [self.meaning(name) for name in self.variables]

    def partners(self, letter: str) -> list[str]:
        """The names of the derivatives, for `d`. The letter is repeated until they are new."""
        names, prefix = set(self.names), letter
        while any(prefix + name in names for name in names):
            prefix += letter
        return [prefix + name for name in self.variables]

    def meaning(self, name: str) -> Expr:
        if name in self.meanings:
            return self.meanings[name]
        if name in _CONSTANTS and name not in self.names:
            return _CONSTANTS[name]
        return sympy.Symbol(name)

    def parse(self, text: str) -> Expr:
        return parse(text, self.meaning)


_CONSTANTS = {"ii": sympy.I, "pi": sympy.pi}


def _constants_of_equations(data: Mapping[str, Any]) -> dict[str, Expr]:
    """The numbers in differential equations, which `pde` adjoins to its field under a name."""
    if "unknowns" not in data:
        return {}
    over = data.get("field", {})
    names = [*over.get("parameters", ()), *(z["name"] for z in over.get("algebraic", ()))]
    known = dict(_CONSTANTS)
    for z in over.get("algebraic", ()):
        if root := re.fullmatch(r"sqrt(\d+)\^2-\1", z["polynomial"]):
            known[z["name"]] = sympy.sqrt(int(root[1]))
    return {name: known[name] for name in names if name in known and name not in data["parameters"]}
