"""The files that describe the project agree with it."""

import re
from pathlib import Path

import epsviz

ROOT = Path(__file__).parents[1]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_citation_has_the_version_and_a_date():
    assert f"version: {epsviz.__version__}" in read("CITATION.cff").splitlines()
    assert re.search(r"^date-released: \d{4}-\d\d-\d\d$", read("CITATION.cff"), re.MULTILINE)


def test_the_workflow_runs_the_readmes_test_command_on_the_newest_python_that_is_claimed():
    workflow = read(".github/workflows/ci.yml")
    command = re.search(r"run: (pip install .*)", workflow)[1]
    newest = re.findall(r"Python :: (3\.\d+)", read("pyproject.toml"))[-1]
    assert command in read("README.md").splitlines()
    assert f'python-version: "{newest}"' in workflow
