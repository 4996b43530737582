"""The docstrings, the manual, the notebook and the survey all run."""

import doctest
import importlib
import re
from pathlib import Path
from typing import Any

import nbclient
import nbformat
import psutil
import pytest
from sympy import symbols

import noetherian

FOLDER = Path(__file__).parent.parent


@pytest.mark.parametrize("name", ["noetherian", "noetherian._commands"])
def test_docstrings(name: str, names: dict[str, Any]) -> None:
    failed, attempted = doctest.testmod(importlib.import_module(name), globs=names)
    assert failed == 0 < attempted


@pytest.mark.parametrize("page", ["README.md", "../../docs/python.md"])
def test_pages(page: str) -> None:
    if not (FOLDER / page).exists():
        pytest.skip("a source distribution has no manual")
    blocks = re.findall(r"```pycon\n(.*?)```", (FOLDER / page).read_text("utf-8"), re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < attempted


def test_notebook() -> None:
    notebook = nbformat.read(FOLDER / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"text/latex", "image/svg+xml"} <= {kind for o in outputs for kind in o.get("data", {})}
    assert not any(output.get("name") == "stderr" for output in outputs)


def test_survey_on_a_local_cluster(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.syspath_prepend(FOLDER / "examples")
    example = importlib.import_module("survey")
    x, y, z = symbols("x y z")
    family = {k: [x**k, x * y] for k in range(2, 6)}
    with example.local_client() as client:
        processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = [s for process in processes for s in process.net_connections()]
        assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
        endless = example.survey(client, {0: [x**1000, y**1000, z**1000]}, timeout=0.1)
        found = example.survey(client, family, timeout=60)
    assert isinstance(endless[0], noetherian.GaveUp)
    assert [found[k].arithmetic_multiplicity for k in family] == list(family)
    assert found[3].components[1].prime == [y, x]
