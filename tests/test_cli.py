import json

import pytest
from jupyterlab.labapp import LabApp

from epsviz import cli
from epsviz.course import lessons


@pytest.fixture
def launches(monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(LabApp, "launch_instance", calls.append)
    monkeypatch.chdir(tmp_path)
    return calls


@pytest.mark.parametrize(("words", "folder"), [([], "epsviz-course"), (["my cours é"], "my cours é")])
def test_lab_copies_the_lessons_and_passes_options_on(launches, tmp_path, words, folder):
    assert cli.main(["lab", *words, "--port", "9000", "--no-browser"]) == 0
    assert sorted(path.name for path in (tmp_path / folder).iterdir()) == [
        lesson.name for lesson in lessons()
    ]
    ours = [f"--ServerApp.root_dir={tmp_path / folder}", "--LabApp.default_url=/lab/tree/00-start-here.ipynb"]
    assert launches == [[*ours, "--port", "9000", "--no-browser"]]


def test_no_file_is_ever_overwritten(launches, tmp_path, capsys):
    cli.main(["lab", "c"])
    edited, damaged, rerun, deleted = sorted((tmp_path / "c").iterdir())[:4]
    edited.write_bytes(edited.read_bytes().replace(b"depot", b"castle"))
    damaged.write_bytes(b"\xff{")
    rerun.write_text(json.dumps(json.loads(rerun.read_bytes()) | {"metadata": {}}))
    deleted.unlink()
    before = {file: file.read_bytes() for file in (edited, damaged, rerun)}
    cli.main(["lab", "c"])
    assert {file: file.read_bytes() for file in before} == before
    assert deleted.read_bytes() == lessons()[3].read_bytes()
    printed = capsys.readouterr().out
    assert [file.name in printed for file in (edited, damaged, rerun)] == [True, True, False]


def test_a_folder_that_cannot_be_made(launches, tmp_path, capsys):
    (tmp_path / "file").touch()
    assert cli.main(["lab", "file"]) == 1
    assert "cannot write to" in capsys.readouterr().err
    assert not launches
