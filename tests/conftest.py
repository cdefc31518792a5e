import os

import pytest
from hypothesis import settings

import lab

pytest.register_assert_rewrite("driving", "readouts")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=80)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before pytest selects by marker
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker("browser")
    # Begin with the tests in JupyterLab. They take longest, and would leave other cores idle at the end.
    items.sort(key=lambda item: "server" not in getattr(item, "fixturenames", ()))


@pytest.fixture(scope="module")
def browser():
    if not lab.chromium_path():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Chromium found: install it, or put its path in the CHROMIUM environment variable")
    with lab.chromium() as running:
        yield running
