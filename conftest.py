"""Settings for every run of pytest, including one of a single notebook, which loads nothing from tests/."""

import os

import tqdm  # noqa: F401  # it reads the environment on import, and the tests of progress bars need them on


def pytest_collection_finish():
    """Set the environment that the kernels and commands started by the tests will inherit."""
    os.environ["TQDM_DISABLE"] = "1"  # on a busy machine, a lesson would show a bar where none is stored
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the tests keep all cores busy by themselves


def pytest_configure(config):
    """A bare `pytest` runs the quick tests. A named file or folder has its slow and browser tests run too."""
    if not config.option.markexpr:
        config.option.markexpr = "not book and not deploy"
        if config.args_source != config.ArgsSource.ARGS:
            config.option.markexpr += " and not slow and not browser"
