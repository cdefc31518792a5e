import os

import pytest
import tqdm  # noqa: F401  # it reads the environment once, when it is imported
from hypothesis import settings

import lab

pytest.register_assert_rewrite("driving", "readouts")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=80)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Begin with the tests in JupyterLab. They take longest, and would leave other cores idle at the end."""
    items.sort(key=lambda item: "server" not in getattr(item, "fixturenames", ()))


def pytest_collection_finish():
    """Settle what the kernels and commands that the tests start will inherit."""
    os.environ["TQDM_DISABLE"] = "1"  # on a busy machine, a lesson would show a counter where none is stored
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the tests keep all cores busy by themselves


@pytest.fixture(scope="module")
def browser():
    if not lab.chromium_path():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Chromium found: install it, or put its path in the CHROMIUM environment variable")
    with lab.chromium() as running:
        yield running
