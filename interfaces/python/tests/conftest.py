"""The examples in docstrings and in the manual run with these names."""

from typing import Any

import pytest
import sympy

import noetherian


@pytest.fixture
def names() -> dict[str, Any]:
    public = {name: getattr(noetherian, name) for name in noetherian.__all__}
    symbols = {name: sympy.Symbol(name) for name in "xyt"}
    return {**public, **symbols, "f": sympy.Function("f"), "Eq": sympy.Eq}
