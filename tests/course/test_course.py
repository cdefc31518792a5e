"""A learner's folder gets each new edition, and loses nothing."""

import json
import shutil
import zipfile
from pathlib import Path

import nbformat
import pytest

from epsviz._course import editions
from epsviz._course import folder as course

FIRST, SECOND = (lesson.name for lesson in course.lessons()[:2])
BESIDE = FIRST.replace(".ipynb", " (new edition).ipynb")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def change(path, alter):
    notebook = nbformat.read(path, as_version=4)
    alter(notebook)
    nbformat.write(notebook, path)


def answer(notebook):
    notebook.cells[1].source += "\n# mine"


def run_and_save(notebook):
    notebook.cells[1].outputs = [nbformat.v4.new_output("stream", text="hello")]
    notebook.cells[1].metadata |= {"trusted": True, "editable": True, "tags": []}
    notebook.cells.append(nbformat.v4.new_code_cell())
    notebook.metadata.language_info = {"name": "python", "version": "3.99"}


@pytest.fixture
def folder(tmp_path):
    """A folder of the first release."""
    with zipfile.ZipFile(Path(__file__).parents[1] / "released/535353a/lessons.zip") as archive:
        archive.extractall(tmp_path / "course")
    return tmp_path / "course"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Give a function that releases a further edition of the first lesson."""
    shipped = [Path(shutil.copy(lesson, tmp_path)) for lesson in course.lessons()[:2]]
    monkeypatch.setattr(course, "lessons", lambda: shipped)

    def correct(notebook):
        notebook.cells[0].source += " Corrected."
        editions.stamp(notebook)

    return lambda: change(shipped[0], correct) or shipped[0].read_bytes()


def test_the_first_release_is_brought_up_to_date_even_if_it_was_run(folder):
    change(folder / FIRST, run_and_save)
    changes = course.copy_lessons(folder)
    assert contents(folder) == {lesson.name: lesson.read_bytes() for lesson in course.lessons()}
    assert (len(changes.updated), changes.offered, changes.notice) == (15, {}, None)


@pytest.mark.parametrize(
    "alter",
    [
        lambda path: change(path, answer),
        lambda path: change(path, lambda notebook: notebook.cells.pop()),
        lambda path: change(
            path, lambda notebook: notebook.cells[0].metadata.slideshow.update(slide_type="skip")
        ),
        lambda path: path.write_bytes(b"\xff{"),
        lambda path: path.write_text("[]"),
        lambda path: path.symlink_to(path.rename(path.with_name("elsewhere"))),
    ],
)
def test_a_changed_lesson_stays_and_its_new_edition_is_offered_once(folder, alter):
    alter(folder / FIRST)
    mine = (folder / FIRST).read_bytes()
    changes = course.copy_lessons(folder)
    assert (folder / FIRST).read_bytes() == mine
    assert (folder / BESIDE).read_bytes() == course.lessons()[0].read_bytes()
    notice = nbformat.read(folder / changes.notice, as_version=4)
    nbformat.validate(notice)
    assert BESIDE in notice.cells[0].source

    (folder / BESIDE).unlink()
    before = contents(folder)
    assert course.copy_lessons(folder) == ([], {}, None)
    assert contents(folder) == before


def test_work_in_the_present_edition_is_left_in_peace(tmp_path):
    course.copy_lessons(tmp_path)
    change(tmp_path / FIRST, answer)
    change(tmp_path / SECOND, run_and_save)
    before = contents(tmp_path)
    course.copy_lessons(tmp_path)
    assert contents(tmp_path) == before


def test_later_editions_follow_and_work_in_an_offered_one_is_kept_too(folder, release):
    course.copy_lessons(folder)
    release()
    assert course.copy_lessons(folder).updated == [FIRST]
    change(folder / FIRST, answer)
    for _ in range(2):
        newest = release()
        assert course.copy_lessons(folder).offered == {FIRST: BESIDE}
        assert (folder / BESIDE).read_bytes() == newest
    change(folder / BESIDE, answer)
    mine, newest = (folder / BESIDE).read_bytes(), release()
    further = course.copy_lessons(folder).offered[FIRST]
    assert [(folder / name).read_bytes() for name in (BESIDE, further)] == [mine, newest]


@pytest.mark.parametrize("writes", range(4))
def test_an_interruption_at_any_write_loses_nothing(folder, release, monkeypatch, tmp_path, writes):
    change(folder / FIRST, answer)
    undisturbed = Path(shutil.copytree(folder, tmp_path / "undisturbed"))
    course.copy_lessons(undisturbed)
    allowed = iter(range(writes))

    def interrupt(descriptor):
        if next(allowed, None) is None:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(course.os, "fsync", interrupt)
        with pytest.raises(KeyboardInterrupt):
            course.copy_lessons(folder)
    assert all(json.loads(content)["cells"] for content in contents(folder).values())
    assert course.copy_lessons(folder).notice
    assert contents(folder) == contents(undisturbed)


def test_lessons_are_made_in_their_own_folder_and_so_get_its_permissions(tmp_path, monkeypatch):
    made_in, replace = set(), Path.replace
    monkeypatch.setattr(Path, "replace", lambda old, new: made_in.add(old.parent) or replace(old, new))
    course.copy_lessons(tmp_path)
    (tmp_path / "ordinary").touch()
    assert made_in == {tmp_path}
    assert len({path.stat().st_mode for path in tmp_path.iterdir()}) == 1
