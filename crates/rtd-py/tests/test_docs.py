"""The examples of the docs, and the notebook."""

import doctest

import nbclient
import nbformat
import pytest
import rtd


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "crates/rtd-py/README.md"])
def test_the_examples_of_a_page_are_true(page, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (root / page).read_text().replace("```", "")
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    )
    assert results.attempted > 0 and results.failed == 0


def test_the_modules_own_example_is_true():
    assert doctest.testmod(rtd) == (0, 3)


def test_the_notebook_runs_and_shows_formulas_and_pictures(root, tmp_path):
    notebook = nbformat.read(root / "docs/examples.ipynb", as_version=4)
    nbclient.NotebookClient(
        notebook, timeout=120, resources={"metadata": {"path": tmp_path}}
    ).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [kind for output in outputs for kind in output.get("data", {})]
    assert shown.count("image/svg+xml") == 3 and shown.count("text/latex") >= 5
    assert all(output.get("name") != "stderr" for output in outputs)
