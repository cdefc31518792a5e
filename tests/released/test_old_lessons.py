"""Each release's lessons, which learners keep once they have changed them, run against today's package.

`lessons.zip`, in the folder named after a release's commit, holds their cells without the outputs.
Explorers are made but not drawn: the tests of today's lessons draw them.
"""

import ast
import zipfile
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import pytest

import solutions
from epsviz.exercises import Feedback

pytestmark = pytest.mark.slow

LESSONS = {
    f"{edition.parent.name}-{lesson.name}": lesson
    for edition in sorted(Path(__file__).parent.glob("*/lessons.zip"))
    for lesson in zipfile.Path(edition).iterdir()
    if lesson.name != "notation.ipynb"  # it has no code
}
EXERCISES_A_LESSON = 3  # at least: finding fewer means that the cells were misread


def run(source, names):
    """Run a cell among a lesson's names, and give what it would show."""
    cell = ast.parse(source)
    last = cell.body.pop() if isinstance(cell.body[-1], ast.Expr) else None
    exec(compile(cell, "cell", "exec"), names)
    return eval(ast.unparse(last), names) if last else None


@pytest.fixture
def names():
    yield {}
    plt.close("all")


@pytest.mark.parametrize("lesson", LESSONS)
def test_its_cells_run_and_its_solutions_are_right(lesson, names):
    notebook = nbformat.reads(LESSONS[lesson].read_text(encoding="utf-8"), as_version=4)
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    for source in code:
        shown = run(source, names)
        if isinstance(shown, Feedback) and "check(" in source:
            assert "is waiting" in shown.message

    exercises = list(solutions.exercises(notebook))
    assert len(exercises) >= EXERCISES_A_LESSON
    for key, _, folded in exercises:
        feedback = run(solutions.code(folded), names)
        assert feedback.message.startswith(f"✓ Exercise {key}:")
