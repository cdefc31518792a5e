"""The committed notebooks are clean, complete and linked, and their exercises can be solved."""

import itertools
import re
from pathlib import Path

import nbformat
import pytest

import solutions
from epsviz import explorers
from epsviz._course.editions import fingerprint
from epsviz._course.folder import lessons
from epsviz.exercises import EXERCISES

NOTEBOOKS = {path.name: nbformat.read(path, as_version=4) for path in lessons()}
LESSONS = [name for name in NOTEBOOKS if name[0].isdigit()]
each_lesson = pytest.mark.parametrize("name", LESSONS)
each_notebook = pytest.mark.parametrize("name", NOTEBOOKS)
ROOT = Path(__file__).parents[1]


def text(notebook, kind):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == kind)


def faults(notebook):
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    outputs = [output for cell in code for output in cell.outputs]
    found = {
        "not run from top to bottom": [cell.execution_count for cell in code]
        != list(range(1, len(code) + 1)),
        "edited since it was stamped": notebook.metadata.get("epsviz") != {"edition": fingerprint(notebook)},
        "widget state": "widgets" in notebook.metadata,
        "widget view": any("widget" in kind for output in outputs for kind in output.get("data", {})),
        "error": any(output.output_type == "error" or output.get("name") == "stderr" for output in outputs),
    }
    return [fault for fault, present in found.items() if present]


@each_notebook
def test_committed_executed_and_clean(name):
    nbformat.validate(NOTEBOOKS[name])
    assert faults(NOTEBOOKS[name]) == [], f"run: python tools/refresh_notebooks.py notebooks/{name}"


def test_each_fault_would_be_noticed():
    v4 = nbformat.v4
    outputs = [
        v4.new_output("error"),
        v4.new_output("display_data", {"application/vnd.jupyter.widget-view+json": {}}),
    ]
    assert (
        len(faults(v4.new_notebook(cells=[v4.new_code_cell(outputs=outputs)], metadata={"widgets": {}}))) == 5
    )


@each_lesson
def test_has_pictures_numbers_slides_and_working_links(name):
    notebook = NOTEBOOKS[name]
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    live = [output.data for output in outputs if "<Explorer" in output.get("data", {}).get("text/plain", "")]
    assert live
    assert all("image/png" in data for data in live)
    assert "review" in name or any(output.output_type == "stream" for output in outputs)
    assert all("slide_type" in cell.metadata.slideshow for cell in notebook.cells)


@each_notebook
def test_links_work(name):
    assert set() < set(re.findall(r"\]\((.*?)\)", text(NOTEBOOKS[name], "markdown"))) <= set(NOTEBOOKS)


@each_lesson
def test_has_one_home_and_says_where(name):
    module = "lesson" + name.removesuffix(".ipynb").replace("-", "_")
    homes = [f"epsviz/exercises/{module}.py", f"tests/lessons/test_{module}.py"]
    if "review" not in name:  # which has no explorers of its own
        homes.append(f"epsviz/explorers/{module}.py")
    assert all(home in NOTEBOOKS[name].cells[-1].source for home in homes)
    exercises, tests, *_ = ((ROOT / home).read_text(encoding="utf-8") for home in homes)
    code = text(NOTEBOOKS[name], "code")
    for explorer, question in re.findall(r'explorers\.(\w+)\(\)(?:\.ask\((".*?")\))?', code):
        assert getattr(explorers, explorer).__module__ == f"epsviz.explorers.{module}"
        assert f"explorers.{explorer}" in tests, f"test explorers.{explorer} in {homes[1]}"
        assert question in tests, f"test the answer to {question} in {homes[1]}"
    assert all(key in exercises for key in re.findall(r'check\(("\w+")', code))


def shows_explorer(cell):
    return any("<Explorer" in out.get("data", {}).get("text/plain", "") for out in cell.get("outputs", []))


@each_lesson
def test_each_explorer_shares_a_slide_with_its_task_and_the_first_is_tagged(name):
    cells = NOTEBOOKS[name].cells
    for before, cell in itertools.pairwise(cells):
        asks = ".ask(" in cell.source
        assert before.source.startswith("**Predict.**") == asks, (
            "**Predict.** goes before .ask(), and only there"
        )
        if shows_explorer(cell):
            assert re.match(r"\*\*(Predict|Try|Watch)", before.source)
            assert (before.metadata.slideshow.slide_type, cell.metadata.slideshow.slide_type) == ("slide", "")
    tagged = [cell for cell in cells if "opening-explorer" in cell.metadata.get("tags", [])]
    assert tagged == [next(filter(shows_explorer, cells))]


@each_lesson
def test_no_slide_is_a_wall_of_text_and_proofs_come_a_step_at_a_time(name):
    words = 0
    for cell in NOTEBOOKS[name].cells:
        kind = cell.metadata.slideshow.slide_type
        if cell.cell_type == "markdown" and kind != "skip":
            shown = re.sub(
                r'<details>.*?</details>|\$\$.*?\$\$|<span data-book=".*?">', "", cell.source, flags=re.DOTALL
            )
            words = len(re.findall(r"[A-Za-z]\S*", re.sub(r"\$.*?\$", "x", shown))) + words * (
                kind != "slide"
            )
            assert words <= 140, cell.source[:60]
            assert len(re.findall(r"^\*\*\w\.", cell.source, re.MULTILINE)) <= 1, cell.source[:60]
        elif kind == "slide":
            words = 0


@each_lesson
def test_no_heading_is_only_a_number_of_the_paper(name):
    bare = r"^#+ (Definition|Lemma|Theorem|Remark|Example|Formula|Algorithm)s? [\d(]"
    assert not re.search(bare + r"[\d.]*\W*$", text(NOTEBOOKS[name], "markdown"), re.MULTILINE)


@each_lesson
def test_no_proof_leans_on_a_later_lesson(name):
    later = LESSONS[LESSONS.index(name) + 1 :]
    proofs = [cell.source for cell in NOTEBOOKS[name].cells if re.match(r"\*\*\w\.|## Proof", cell.source)]
    cited = {
        number.lower().zfill(2 + number[-1].isalpha())
        for source in proofs
        for number in re.findall(r"[Ll]esson (\d+[A-Z]?)", source)
    }
    assert not [other for other in later if other.partition("-")[0] in cited]


def test_every_explorer_figure_and_exercise_stands_in_a_lesson():
    code = "\n".join(text(notebook, "code") for notebook in NOTEBOOKS.values())
    assert set(re.findall(r"explorers\.(\w+)\(", code)) == {
        name for name in explorers.__all__ if name.islower()
    }
    offered = {
        (name, q)
        for name in explorers.__all__
        if name.islower()
        for q in getattr(explorers, name)().questions
    }
    asked = set(re.findall(r'explorers\.(\w+)\(\)\.ask\("(.*?)"', code))
    assert asked == offered, 'a lesson must ask each question, as explorers.NAME().ask("QUESTION")'
    assert sorted(re.findall(r"figure_(\d)", code)) == list("12345678")
    checked = re.findall(r'check\("(\w+)"', code)
    assert set(checked) == set(EXERCISES), "each exercise needs a check(...) cell in its lesson"
    assert checked == list(EXERCISES), "a lesson has its exercises in the order of its module"


@each_lesson
def test_each_exercise_waits_and_its_folded_solution_is_right(name):
    found = list(solutions.exercises(NOTEBOOKS[name]))
    for key, stub, folded in found:
        assert "is waiting" in solutions.run(stub).message
        assert "<summary>Hint" in folded
        feedback = solutions.run(solutions.code(folded))
        assert feedback.correct, feedback
        assert f"Exercise {key}:" in feedback.message
    assert len(found) >= 3
    assert f'progress("{found[0][0][:-1]}")' in text(NOTEBOOKS[name], "code")


@pytest.mark.parametrize("lesson", ["1", "2", "3", "4", "4T", "5", "5H", "6", "7", "8", "9", "13"])
def test_each_theory_lesson_asks_for_an_example_a_reason_and_a_set(lesson):
    name = next(name for name in LESSONS if name.upper().lstrip("0").startswith(f"{lesson}-"))
    kinds = re.findall(r"\*\*Exercise \w+, (.*?)\.\*\*", text(NOTEBOOKS[name], "markdown"))
    assert {"construct", "reason", "find the set"} <= set(kinds)
