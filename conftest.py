"""Settings for every run of pytest, including one of a single notebook, which loads nothing from tests/."""

import os

import pytest


@pytest.fixture
def capsys(capsys, monkeypatch):
    """Capture what a person at a terminal would see, progress bars included."""
    monkeypatch.setattr("epsviz._utils.progress._bars_are_wanted", lambda: True)
    return capsys


def pytest_collection_finish():
    """Set the environment that the kernels and commands started by the tests will inherit."""
    os.environ["TQDM_DISABLE"] = "1"  # on a busy machine, a bar would appear in the browser tests' cells
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the tests keep all cores busy by themselves


def pytest_configure(config):
    """A bare `pytest` runs the quick tests. A named file or folder has its slow and browser tests run too."""
    if not config.option.markexpr:
        config.option.markexpr = "not book and not deploy"
        if config.args_source != config.ArgsSource.ARGS:
            config.option.markexpr += " and not slow and not browser"
