"""The manual's console examples and the notebooks. Python examples run as doctests."""

import json
import re
import shlex
import sys
import textwrap
from contextlib import suppress

import pytest
from helpers import ROOT

import qkostant_sage as qk
from qkostant_sage.cli.main import main

MANUAL = "\n".join(path.read_text() for path in sorted(ROOT.glob("docs/*.rst")))
KERNELS = {"python": "ipykernel_launcher", "sagemath": "sage.repl.ipython_kernel"}


@pytest.mark.parametrize(
    ("command", "expected"), re.findall(r"^    \$ qkostant (.*)\n((?:    [^$].*\n)+)", MANUAL, re.M)
)
def test_console_examples(command, expected, capsys):
    with suppress(SystemExit):
        main(shlex.split(command))
    assert capsys.readouterr().out == textwrap.dedent(expected)


def test_every_public_name_is_in_the_manual():
    assert set(re.findall(r"^\.\. auto\w+:: (\w+)(?:\(\))?$", MANUAL, re.M)) == set(qk.__all__)


@pytest.mark.slow
@pytest.mark.parametrize("kernel", KERNELS)
@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_notebooks_print_what_they_store(path, kernel, tmp_path, monkeypatch):
    import nbclient
    import nbformat

    def printed(notebook):
        cells = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
        return ["".join(out.text for out in outs if out.get("name") == "stdout") for outs in cells]

    folder = tmp_path / "kernels" / "tested"
    folder.mkdir(parents=True)
    command = [sys.executable, "-m", KERNELS[kernel], "-f", "{connection_file}"]
    (folder / "kernel.json").write_text(json.dumps({"argv": command, "display_name": kernel}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    notebook = nbformat.read(path, as_version=4)
    stored = printed(notebook)
    nbclient.NotebookClient(notebook, kernel_name="tested", timeout=600).execute()
    assert any(stored)
    assert printed(notebook) == stored
