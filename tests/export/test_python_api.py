import subprocess
import sys

import nbformat
import pytest
from nbclient import NotebookClient

import acviz
from tests.support import ROOT

PROBLEM = acviz.parse("A, B, C in 1..3; A < B; A != B; A + B = C")


def test_importing_loads_nothing_heavy():
    code = "import sys, acviz; print({'streamlit', 'plotly', 'networkx', 'numpy'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_the_constraint_graph_keeps_parallel_and_wide_constraints():
    graph = acviz.to_networkx(PROBLEM)
    assert graph.number_of_edges("A", "B") == 2
    assert sorted(graph[2]) == ["A", "B", "C"]


def test_the_value_graph_follows_the_run():
    trace = acviz.trace(PROBLEM)
    before, after = trace.to_networkx("values", step=0), trace.to_networkx("values")
    assert (before.has_edge(("A", 2), ("B", 3)), before.has_edge(("A", 2), ("B", 2))) == (True, False)
    assert set(after) == {("A", 1), ("B", 2), ("C", 3), (2, (1, 2, 3))}


@pytest.mark.parametrize(
    ("scope", "test"), [(["A", "Z"], max), (["A", "A"], max), ([], max), (["A"], "A > 1")]
)
def test_a_bad_callable_constraint_is_refused(scope, test):
    with pytest.raises(acviz.InputError):
        acviz.constrain(PROBLEM, scope, test)


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum(data.get("text/html", "").startswith("<iframe") for data in shown) == 3


def test_the_manual_covers_the_api():
    manual = (ROOT / "docs/python-api.md").read_text(encoding="utf-8")
    assert [name for name in acviz.__all__ if f"`{name}" not in manual] == []
