"""A survey of a family of ideals on a Dask cluster, with a time limit for each.

Run it as `python survey.py`. It needs `dask[distributed]`.
"""

from collections.abc import Mapping
from typing import TypeVar

from dask.distributed import Client
from sympy import Expr, symbols

import noetherian

Name = TypeVar("Name")
Outcome = noetherian.Decomposition | noetherian.Error


def examine(generators: list[Expr], timeout: float) -> Outcome:
    """The decomposition, or why there is none. Both can be pickled, and so cross the cluster."""
    try:
        # The cluster runs one ideal on each core, so each takes one thread.
        return noetherian.decompose(generators, timeout=timeout, memory_limit="1G", threads=1)
    except noetherian.Error as error:
        return error


def survey(
    client: Client, family: Mapping[Name, list[Expr]], timeout: float
) -> dict[Name, Outcome]:
    """The outcome for each ideal of the family."""
    futures = client.map(examine, list(family.values()), timeout=timeout)
    return dict(zip(family, client.gather(futures), strict=True))


def local_client() -> Client:
    """Two workers on this machine, which listen on loopback alone."""
    return Client(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


def main() -> None:
    x, y, z = symbols("x y z")
    family = {
        (a, b): [x**a * y, x**a * z, x * y**b, x * y * z**b] for a in range(1, 5) for b in (1, 2, 3)
    }
    with local_client() as client:
        for name, outcome in survey(client, family, timeout=10).items():
            if isinstance(outcome, noetherian.Error):
                print(name, outcome)
            else:
                print(name, len(outcome.components), "primes,", outcome.arithmetic_multiplicity)


if __name__ == "__main__":
    main()
