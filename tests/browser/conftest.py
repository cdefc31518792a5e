import shutil

import pytest

import lab


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    with lab.server(tmp_path_factory.mktemp("home")) as running:
        yield running


@pytest.fixture
def tab(browser, server):
    """A tab of a projector's size."""
    shutil.rmtree(server.settings / "@deathbeds", ignore_errors=True)  # or it could open on slides
    opened = lab.Lab(browser, server, width=1280, height=720)
    yield opened
    opened.close()
