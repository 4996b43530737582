"""The second pass over the arguments of a call, which writes them in the native form."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

import sympy
from sympy import Expr

from . import _numbers
from ._errors import InputError
from ._names import fresh, label, spelling, spelling_in_text, symbols_by_label, usual_order
from ._operator import Operator
from ._ring import Ring
from ._survey import Entry, Survey, root_and_power

DIGITS = 40
"""The digits of an irrational number in floating point: enough to tell a root's multiplicity."""


class Writer:
    """Writes polynomials in one ring."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.meanings = dict(ring.meanings)
        self.texts = {meaning: name for name, meaning in ring.meanings.items()}
        self.tower = _numbers.Tower()
        for name, polynomial in ring.algebraic:
            self.tower.inherit(name, polynomial, ring.meaning(name))
        self.spell: Callable[[str], str] = spelling_in_text

    def name(self, symbol: Entry) -> str:
        """The name of a symbol. One that is not known yet stands for the name that it has."""
        if isinstance(symbol, str):
            return next((n for n, m in self.meanings.items() if label(m) == symbol), symbol)
        if symbol not in self.texts:
            name = self.name(label(symbol))
            self.texts[symbol] = name if name in self.meanings else self.spell(name)
            self.meanings.setdefault(self.texts[symbol], symbol)
        return self.texts[symbol]

    def names(self, symbols: Iterable[Entry]) -> str:
        return ",".join(map(self.name, symbols))

    def finished(self) -> Ring:
        """The ring, with the meanings of all that was written."""
        return replace(self.ring, meanings=self.meanings)

    def polynomial(self, f: Entry) -> str:
        if isinstance(f, str):
            return f
        if f.is_Rational:
            return _numbers.rational(f.p, f.q)
        if f in self.texts:
            return self.texts[f]
        if f.is_Add:
            return "+".join(map(self._factor_or_product, f.args))
        if f.is_Mul:
            return "*".join(map(self._factor, f.args))
        if f.is_Pow and f.exp.is_Integer:
            return _power(self._factor(f.base), f.exp.p)
        if f.is_Float:
            return _numbers.real(f)
        if isinstance(f, sympy.AlgebraicNumber):
            return self.polynomial(f.as_expr())
        return self._number(f) if f.is_number else self.name(f)

    def polynomials(self, entries: Iterable[Entry]) -> str:
        return ", ".join(map(self.polynomial, entries))

    def vector(self, entries: list[Entry]) -> str:
        return (
            self.polynomial(entries[0]) if len(entries) == 1 else f"{{{self.polynomials(entries)}}}"
        )

    def operator(self, operator: Operator) -> str:
        partners = dict(zip(self.ring.variables, self.ring.partners("d"), strict=True))
        theirs, ours = operator._ring.characteristic, self.ring.characteristic
        if theirs not in (0, ours):
            raise InputError(f"an operator has the characteristic {theirs}, and the input {ours}")
        power = "*{}^({})" if operator.divided_powers else "*{}^{}"
        rows: list[list[str]] = [[] for _ in range(operator.rank)]
        for derivative, coefficient, row in operator.terms:
            text = f"({self.polynomial(coefficient)})"
            for variable, order in zip(operator.variables, derivative, strict=True):
                if order and self.name(variable) not in partners:
                    raise InputError(f"an operator differentiates in `{variable}`, not a variable")
                text += power.format(partners[self.name(variable)], order) if order else ""
            rows[row].append(text)
        return self.vector(["+".join(terms) or "0" for terms in rows])

    def _factor_or_product(self, f: Expr) -> str:
        return self.polynomial(f) if f.is_Mul else self._factor(f)

    def _factor(self, f: Expr) -> str:
        text = self.polynomial(f)
        is_bare = f.is_Symbol or (f.is_Integer and f.p >= 0)
        return text if is_bare else f"({text})"

    def _number(self, z: Expr) -> str:
        root, exponent = root_and_power(z)
        if root not in self.texts and (text := self.tower.find(root)):
            self.texts[root] = text
        if root in self.texts:
            return _power(f"({self.texts[root]})", exponent)
        digits = max(DIGITS, 2 * (self.ring.digits or 0) + 10)
        return "ii" if z is sympy.I else _numbers.rounded(z, digits)


def _power(base: str, exponent: int) -> str:
    digits = _numbers.integer(abs(exponent))
    return f"{base}^{digits}" if exponent >= 0 else f"1/{base}^{digits}"


class RingWriter(Writer):
    """A writer that also chooses the ring, as the least one that holds what a survey found."""

    def __init__(
        self,
        survey: Survey,
        variables: list[Entry] | None,
        parameters: list[Entry],
        digits: int | None,
    ) -> None:
        earlier = survey.earlier or Ring()
        super().__init__(replace(earlier, digits=digits))
        self.spell = spelling
        self._inherited = {label(meaning): name for name, meaning in earlier.meanings.items()}
        symbols = [*survey.generators, *survey.parameters, *survey.symbols]
        listed = [v for v in [*(variables or []), *parameters] if not isinstance(v, str)]
        known = symbols_by_label([*listed, *symbols])

        def resolved(entries: Iterable[Entry]) -> list[Expr]:
            """The symbols of this call, for names and for their namesakes in an earlier result."""
            found = (sympy.Symbol(v) if isinstance(v, str) else v for v in entries)
            return [v if v.is_Dummy else known.get(label(v), v) for v in found]

        stated = resolved([*map(earlier.meaning, earlier.parameters), *parameters])
        ordered = [v for v in resolved(earlier.symbols or survey.generators) if v not in stated]
        variables = resolved(variables) if variables is not None else ordered or None
        others = [*symbols, *(resolved(survey.words) if variables is None else [])]
        labels = {*map(label, [*others, *(variables or [])])}
        no_symbols = {name for name, _ in earlier.algebraic} | survey.partners(labels)
        others = [v for v in dict.fromkeys(others) if label(v) not in no_symbols]
        others.sort(key=lambda symbol: usual_order(label(symbol)))
        if variables is None:
            variables = [v for v in others if v not in stated]
        if not variables:
            raise InputError("the input has no variables: name them with `variables=`")
        rest = dict.fromkeys([*stated, *(v for v in others if v not in variables)])
        self.ring = replace(
            self.ring,
            variables=tuple(map(self._declare, variables)),
            parameters=tuple(map(self._declare, rest)),
            characteristic=next(iter(survey.characteristics), 0),
        )
        for name, count in Counter(self.ring.names).items():
            if count > 1:
                raise InputError(f"`{self.meanings[name]}` is listed twice")

    def _declare(self, symbol: Expr) -> str:
        if symbol not in self.texts:
            name = None if symbol.is_Dummy else self._inherited.get(label(symbol))
            name = name or fresh(spelling(label(symbol)), self.meanings)
            self.texts[symbol] = name
            self.meanings[name] = symbol
        return self.texts[symbol]

    def adjoin(self, numbers: Iterable[Expr]) -> None:
        """Extends the field by these numbers, if all are algebraic. Otherwise they are rounded."""
        minimal = {z: _numbers.minimal_polynomial(z) for z in numbers if z not in self.texts}
        if minimal and self.ring.characteristic:
            raise InputError(
                f"`{next(iter(minimal))}` has no meaning in positive characteristic: declare "
                "the field in a text, as in `R = toField(ZZ/3[i]/(i^2 + 1))[x, y]`"
            )
        algebraic = {z: f for z, f in minimal.items() if f is not None}
        if len(algebraic) < len(minimal):
            return
        for z in sorted(
            algebraic, key=lambda z: (-algebraic[z].degree(), sympy.default_sort_key(z))
        ):
            self.texts[z] = self.tower.adjoin(z, algebraic[z], {*self.meanings, *self.ring.names})
            self.meanings.update(self.tower.numbers)
        self.ring = replace(self.ring, algebraic=tuple(self.tower.polynomials))
