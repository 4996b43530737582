"""Noetherian operators, dual spaces, primary decomposition and linear PDE, for SymPy.

Each command of `noetherian` is a function, each option a keyword, and each key of its JSON an
attribute. Polynomials go in as SymPy expressions or text, and come out as SymPy expressions.

>>> answer = operators([x**2, y**2 - x*t], variables=[x, y, t], strategy="macaulay")
>>> answer.multiplicity, answer.prime, answer.operators[1](y**2)
(4, [y, x], 2*y)

Bad input raises `InputError`, and a computation that is given up raises `GaveUp`.
"""

import importlib
from typing import TYPE_CHECKING

from ._errors import Error as Error
from ._errors import GaveUp as GaveUp
from ._errors import InputError as InputError
from ._errors import Note as Note
from ._native import VERSION as _VERSION

__version__ = _VERSION

if TYPE_CHECKING:
    from ._api import *  # noqa: F403
else:
    # The command starts from this package too, and must not wait for SymPy to load.

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            api = importlib.import_module("._api", __name__)
            public = {key: getattr(api, key) for key in api.__all__}
            globals().update(public, __all__=[*public, "Error", "GaveUp", "InputError", "Note"])
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
