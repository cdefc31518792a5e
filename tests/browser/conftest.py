import shutil

import pytest

import lab

PROJECTOR = {"width": 1280, "height": 720}


@pytest.fixture(scope="module")
def server(browser, tmp_path_factory):
    with lab.server(tmp_path_factory.mktemp("home")) as running:
        yield running


@pytest.fixture
def own_tab(browser, server):
    """A tab for a test that needs a new page, or leaves it unfit for others."""
    opened = new_tab(browser, server)
    yield opened
    opened.close()


@pytest.fixture(scope="module")
def spare_tabs(server):
    spare = []
    yield spare
    for opened in spare:
        opened.close()


@pytest.fixture
def tab(browser, server, spare_tabs, request):
    """A tab that passes from one test to the next, unless the test fails."""
    opened = spare_tabs.pop() if spare_tabs else new_tab(browser, server)
    opened.errors.clear()
    failures = request.session.testsfailed
    yield opened
    if request.session.testsfailed > failures:
        opened.close()
    else:
        opened.page.evaluate(lab.CLOSE_NOTEBOOKS)
        spare_tabs.append(opened)


def new_tab(browser, server):
    shutil.rmtree(server.settings / "@deathbeds", ignore_errors=True)  # or it could open on slides
    return lab.Lab(browser, server, **PROJECTOR)
