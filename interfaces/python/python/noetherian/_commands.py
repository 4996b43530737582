"""One function for each command."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal

from sympy import Expr, Poly

from . import _results as results
from ._errors import InputError
from ._question import sources
from ._run import run, verbatim

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._options import (
        Common,
        Decomposing,
        Local,
        Method,
        Names,
        Points,
        Polynomials,
        Source,
        Whole,
    )


def operators(
    source: Source, *, strategy: str | None = None, **options: Unpack[Method]
) -> results.Operators:
    """Noetherian operators of a primary ideal or module, or of its component at `prime`.

    >>> operators([x**2, y**2 - x*t]).operators
    [1, dy, t*dy^2 + 2*dx, t*dy^3 + 6*dx*dy]
    """
    return run(results.Operators, "operators", source, dict(options, strategy=strategy))


def hilbert_point(
    source: Source, *, trust: bool = False, **options: Unpack[Local]
) -> results.HilbertPoint:
    """The point of the punctual Hilbert scheme, with a coordinate `hx` for each dependent `x`.

    >>> hilbert_point([x**2, y - x*t]).multiplicity
    2
    """
    return run(results.HilbertPoint, "hilbert-point", source, dict(options, trust=trust))


def specialize(source: Source, **options: Unpack[Local]) -> results.DualSpace:
    """The Noetherian operators of a component, evaluated at a general `point` of it.

    >>> specialize([x**2, y - x*t], point={x: 0, y: 0, t: 3}).dimension
    2
    """
    return run(results.DualSpace, "specialize", source, dict(options))


def ideal(
    source: Source | None = None,
    *,
    operators: Source | None = None,
    minimal: bool = False,
    with_operators: bool = False,
    trust: bool = False,
    hilbert_point: Polynomials | None = None,
    symbolic_power: int | None = None,
    join: Polynomials | None = None,
    intersect: Sequence[Source] | Source | None = None,
    substitute: Polynomials | None = None,
    **options: Unpack[Local],
) -> results.Ideal:
    """The ideal or module of an earlier result, or of `operators` at `prime`.

    The constructions `hilbert_point`, `symbolic_power` and `join` start from `prime` instead.

    >>> ideal(operators=["1", "t*dx + dy"], prime=[x, y], minimal=True).generators
    [t*y - x, y**2]
    """
    keywords = dict(
        options,
        operators=operators,
        minimal=minimal,
        with_operators=with_operators,
        trust=trust,
        hilbert_point=hilbert_point,
        symbolic_power=symbolic_power,
        join=join,
        intersect=intersect,
        substitute=substitute,
    )
    return run(results.Ideal, "ideal", source, keywords)


def verify(
    source: Source,
    operators: Source | None = None,
    *,
    trust: bool = False,
    **options: Unpack[Local],
) -> results.Verdict:
    """Proves or refutes that these are Noetherian operators of the ideal at `prime`.

    >>> verify([x**2, y - x*t], ["1", "dx + t*dy"]).verified
    True
    """
    return run(results.Verdict, "verify", source, dict(options, operators=operators, trust=trust))


def apply(
    source: Source | None = None,
    to: Polynomials | None = None,
    *,
    operators: Source | None = None,
    **options: Unpack[Local],
) -> results.Values:
    """The values on a polynomial of `operators`, or else of those that the input has.

    >>> apply([x**2, y], to=x**3 + x*y).values
    [x**3 + x*y, 3*x**2 + y]
    """
    return run(results.Values, "apply", source, dict(options, to=to, operators=operators))


def merge(
    source: Source,
    *others: Source,
    with_: Sequence[Source] | Source | None = None,
    trust: bool = False,
    **options: Unpack[Local],
) -> results.Merged:
    """One list of operators for all components of the inputs, none of which may be embedded.

    >>> merge(x**2 * (y - 1)).operators
    [1, (y-1)*dx]
    """
    parts = [[part] if isinstance(part, Expr | Poly) else part for part in others]
    more = [*parts, *sources(with_)]
    return run(results.Merged, "merge", source, dict(options, with_=more, trust=trust))


def compare(source: Source, **options: Unpack[Method]) -> results.Comparison:
    """Every strategy on one input: time, size and agreement.

    >>> compare([x**2, y - x*t]).agree
    True
    """
    return run(results.Comparison, "compare", source, dict(options))


def dual(
    source: Source,
    *,
    degree: int | None = None,
    eliminate: Names | None = None,
    colon: Polynomials | None = None,
    whole: bool = False,
    points: Points | None = None,
    **options: Unpack[Local],
) -> results.DualSpace:
    """The dual space at `point`, or its part up to `degree`, and the local Hilbert function.

    >>> dual([x**2, y**2], point={x: 0, y: 0}).hilbert_function
    [1, 2, 1]
    """
    keywords = dict(
        options, degree=degree, eliminate=eliminate, colon=colon, whole=whole, points=points
    )
    return run(results.DualSpace, "dual", source, keywords)


def corners(
    source: Source,
    *,
    standard_basis: bool = False,
    points: Points | None = None,
    **options: Unpack[Local],
) -> results.Corners:
    """The local initial ideal at `point`, with the Hilbert polynomial and the regularity.

    >>> corners([x**2 - y**3], point={x: 0, y: 0}).corners
    [[2, 0]]
    """
    keywords = dict(options, standard_basis=standard_basis, points=points)
    return run(results.Corners, "corners", source, keywords)


def embedded(
    source: Source,
    *,
    method: Literal["corners", "curve"] | None = None,
    points: Points | None = None,
    **options: Unpack[Local],
) -> results.Embedding:
    """Whether `point` is an embedded component.

    >>> embedded([x**2, x*y], point={x: 0, y: 0}).embedded
    True
    """
    return run(results.Embedding, "embedded", source, dict(options, method=method, points=points))


def decompose(
    source: Source, *, primes: bool = False, **options: Unpack[Decomposing]
) -> results.Decomposition:
    """Every associated prime with a minimal set of operators; with `primes`, without them.

    >>> [(c.prime, c.operators) for c in decompose([x**2, x*y]).components]
    [([x], [1]), ([y, x], [dx])]
    """
    return run(results.Decomposition, "decompose", source, dict(options, primes=primes))


def primes(
    source: Source, *, minimal: bool = False, basis: bool = False, **options: Unpack[Whole]
) -> results.Decomposition:
    """The associated primes with their multiplicities, or the `minimal` primes.

    >>> [c.prime for c in primes([x**2, x*y], minimal=True).components]
    [[x]]
    """
    return run(results.Decomposition, "primes", source, dict(options, minimal=minimal, basis=basis))


def primary(
    source: Source, *, basis: bool = False, **options: Unpack[Whole]
) -> results.Decomposition:
    """A minimal primary decomposition, by generators.

    >>> [c.embedded for c in primary([x**2, x*y]).components]
    [False, True]
    """
    return run(results.Decomposition, "primary", source, dict(options, basis=basis))


def radical(source: Source, *, basis: bool = False, **options: Unpack[Whole]) -> results.Ideal:
    """The radical of an ideal, or of the annihilator of a module's quotient.

    >>> radical([x**2, x*y]).generators
    [x]
    """
    return run(results.Ideal, "radical", source, dict(options, basis=basis))


def solve(
    source: Source,
    *,
    digits: int | None = None,
    real: bool = False,
    operators: bool = False,
    roots: Literal["csv", "bertini", "phcpack"] | None = None,
    method: Literal["exact", "homotopy"] | None = None,
    path_limit: int | None = None,
    **options: Unpack[Whole],
) -> results.Solutions:
    """Every root and component over C, with its multiplicity, and the embedded ones.

    An incomplete answer raises `GaveUp`, which has it as `partial`.

    >>> [(c.multiplicity, c.points) for c in solve([(x - 1)**2, y - x]).components]
    [(2, [[(1+0j), (1+0j)]])]
    """
    keywords = dict(
        options,
        digits=digits,
        real=real,
        operators=operators,
        roots=roots,
        method=method,
        path_limit=path_limit,
    )
    return run(results.Solutions, "solve", source, keywords)


def pde(
    source: Source,
    *,
    unknowns: Names | None = None,
    ics: Mapping[Any, Any] | None = None,
    polynomial_solutions: int | None = None,
    potential: bool = False,
    **options: Unpack[Decomposing],
) -> results.GeneralSolution:
    """The general solution of linear differential equations with constant coefficients.

    `ics` has initial values, as for SymPy's `dsolve`. In polynomials or a matrix, each variable
    stands for the derivative by it.

    >>> pde([Eq(f(t).diff(t, 2), -4*f(t))]).basis
    [[cos(2*t)], [sin(2*t)]]
    """
    keywords = dict(
        options,
        unknowns=unknowns,
        ics=ics,
        polynomial_solutions=polynomial_solutions,
        potential=potential,
    )
    return run(results.GeneralSolution, "pde", source, keywords)


def member(source: Source, polynomial: Polynomials, **options: Unpack[Whole]) -> results.Membership:
    """Whether a polynomial or vector is a member; if not, the operator that shows it.

    >>> member([x**2, y**2 - x*t], x*y).member
    False
    """
    if polynomial is None:
        raise InputError("the polynomial to test is `None`")
    return run(results.Membership, "member", source, dict(options, polynomial=polynomial))


def show(source: Source, **options: Unpack[Local]) -> results.Shown:
    """The input as it was understood.

    >>> show([x**2, y*(y - 1)])
    R = QQ[x, y]
    I = ideal(x^2, y^2-y)
    """
    return run(results.Shown, "show", source, dict(options))


def strategies(**options: Unpack[Common]) -> results.Plugins:
    """The registered algorithms for Noetherian operators.

    >>> [plugin.name for plugin in strategies()]
    ['hilbert', 'hybrid', 'macaulay', 'numerical']
    """
    return run(results.Plugins, "strategies", None, dict(options))


def samplers(**options: Unpack[Common]) -> results.Plugins:
    """The registered sources of points on a variety. A Python function can be one too.

    >>> "homotopy" in [plugin.name for plugin in samplers()]
    True
    """
    return run(results.Plugins, "samplers", None, dict(options))


def completions(shell: Literal["bash", "zsh", "fish", "elvish", "powershell"]) -> str:
    """A script that completes the commands and options of `noetherian` in a shell.

    >>> "decompose" in completions("bash")
    True
    """
    return verbatim("completions", shell)
