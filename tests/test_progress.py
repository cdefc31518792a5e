"""Progress bars show to a person, and stay out of logs and of notebooks that a program runs."""

import contextlib
import io
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat import v4

import epsviz as ev
import kernels
from epsviz._utils import progress

SEARCH = """import epsviz as ev, epsviz._utils.progress
epsviz._utils.progress.DELAY = 0
archive = ev.search(ev.problems.tanaka(), 0.1)
"""


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def bars_at_once(monkeypatch):
    monkeypatch.delenv("TQDM_DISABLE", raising=False)
    monkeypatch.setattr(progress, "DELAY", 0)


@pytest.mark.parametrize(
    "work",
    [
        lambda: ev.search(ev.problems.tanaka(), 0.1),
        lambda: ev.approximate_set(ev.Problem(lambda x: x**2, (-2, 2)), 1),
        lambda: list(progress.track("abc", "Reading", "letters")),
    ],
)
@pytest.mark.parametrize(
    ("stream", "disable", "shown"),
    [(Terminal, "", True), (Terminal, "0", True), (Terminal, "1", False), (io.StringIO, "", False)],
)
def test_a_bar_needs_a_terminal_and_obeys_tqdm_disable(work, stream, disable, shown, monkeypatch):
    monkeypatch.setenv("TQDM_DISABLE", disable)
    with contextlib.redirect_stderr(stream()) as stderr:
        work()
    assert bool(stderr.getvalue()) == shown


def test_a_program_without_stderr_can_search():
    with contextlib.redirect_stderr(None):
        assert len(ev.search(ev.problems.tanaka(), 0.1))


def test_one_module_makes_all_the_bars():
    files = Path(ev.__file__).parent.rglob("*.py")
    assert [file.name for file in files if "tqdm" in file.read_text(encoding="utf-8")] == ["progress.py"]


@pytest.mark.slow
def test_a_kernel_shows_a_bar_only_in_an_interactive_run():
    with kernels.kernel() as client:
        assert "Searching" in kernels.run(client, SEARCH)
        assert not kernels.run(client, SEARCH, interactive=False)
        assert not kernels.run(client, f"%%capture log\n{SEARCH}")
        assert kernels.run(client, "print(repr(log.stderr))") == "''\n"


@pytest.mark.slow
def test_nbval_sees_no_bar_in_a_folder_with_no_settings(tmp_path):
    cell = v4.new_code_cell(SEARCH, execution_count=1)
    nbformat.write(v4.new_notebook(cells=[cell]), tmp_path / "a.ipynb")
    subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"], cwd=tmp_path, check=True
    )
