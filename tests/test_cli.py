import io
import json
import os
import sys

import pytest
from jupyterlab.labapp import LabApp

from epsviz import cli
from epsviz._course.folder import lessons


@pytest.fixture
def launches(monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(LabApp, "launch_instance", calls.append)
    monkeypatch.setattr(os, "geteuid", lambda: 1000, raising=False)
    monkeypatch.setattr(os, "environ", os.environ.copy())  # the command sets a variable
    monkeypatch.chdir(tmp_path)
    return calls


@pytest.fixture
def as_root(launches, monkeypatch, tmp_path):
    """Be root, with no Jupyter settings but those in the present folder."""
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setattr("jupyter_core.paths.jupyter_config_path", lambda: [str(tmp_path)])


@pytest.mark.parametrize(("words", "folder"), [([], "epsviz-course"), (["my cours é"], "my cours é")])
def test_lab_copies_the_lessons_and_passes_options_on(launches, tmp_path, words, folder):
    assert cli.main(["lab", *words, "--port", "9000", "--no-browser"]) == 0
    assert sorted(path.name for path in (tmp_path / folder).iterdir()) == [
        lesson.name for lesson in lessons()
    ]
    ours = [f"--ServerApp.root_dir={tmp_path / folder}", "--LabApp.default_url=/lab/tree/00-start-here.ipynb"]
    assert launches == [[*ours, "--port", "9000", "--no-browser"]]


def test_lab_opens_on_the_notice_of_a_new_edition_once(launches, tmp_path, capsys):
    (tmp_path / "c").mkdir()
    (tmp_path / "c" / lessons()[1].name).write_text(json.dumps({"cells": []}))
    for _ in range(2):
        cli.main(["lab", "c"])
    assert [launch[1].rpartition("/")[2] for launch in launches] == [
        "New%20editions.ipynb",
        lessons()[0].name,
    ]
    assert capsys.readouterr().out.count("01-dominance (new edition).ipynb") == 1


def test_a_folder_that_cannot_be_made(launches, tmp_path, capsys):
    (tmp_path / "file").touch()
    assert cli.main(["lab", "file"]) == 1
    assert "cannot write to" in capsys.readouterr().err
    assert not launches


@pytest.mark.parametrize("words", [["lab"], ["figures", "3", "--out"]], ids=["lab", "figures"])
def test_a_folder_whose_name_the_output_cannot_encode(launches, tmp_path, monkeypatch, words):
    output = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", output)
    assert cli.main([*words, "Łódź"]) == 0
    assert any((tmp_path / "Łódź").iterdir())
    assert "\\u0141ód\\u017a" in output.buffer.getvalue().decode("cp1252")


@pytest.mark.usefixtures("as_root")
def test_root_is_told_the_remedy_in_one_line_before_anything_is_written(launches, tmp_path, capsys):
    (tmp_path / "jupyter_server_config.py").write_text("c.ServerApp.allow_root = False")
    assert cli.main(["lab", "--no-browser"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "--allow-root" in line
    assert not launches
    assert not (tmp_path / "epsviz-course").exists()


@pytest.mark.usefixtures("as_root")
@pytest.mark.parametrize(
    "option", ["--allow-root", "--ServerApp.allow_root=True", "--config=a.py", "--version"]
)
def test_root_may_be_allowed_by_an_option(launches, option):
    assert cli.main(["lab", option]) == 0
    assert launches[0][-1] == option


@pytest.mark.usefixtures("as_root")
@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("jupyter_lab_config.py", "c.ServerApp.allow_root = True"),
        ("jupyter_server_config.json", '{"ServerApp": {"allow_root": true}}'),
        ("jupyter_notebook_config.py", "c.NotebookApp.allow_root = True"),
    ],
)
def test_root_may_be_allowed_by_jupyters_settings(launches, tmp_path, name, content):
    (tmp_path / name).write_text(content)
    assert cli.main(["lab"]) == 0
    assert launches
