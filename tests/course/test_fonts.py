"""Two front ends on one server each get their own static files, though the names are the same."""

import contextlib
import sys
from http import HTTPStatus
from http.client import HTTPConnection

import pytest

import lab

# Notebook 7 is no dependency of ours. The server's own static folder, which is served alike, stands for it.
FILES = {"first/font.woff2": b"first", "second/font.woff2": b"second", "first/only.woff2": b"only"}


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    for name, content in FILES.items():
        (home / name).parent.mkdir(exist_ok=True)
        (home / name).write_bytes(content)
    folders = [f"--LabApp.static_dir={home / 'first'}", f"--ServerApp.extra_static_paths={home / 'second'}"]
    with lab.server(home, [sys.executable, "-m", "epsviz", "lab", *folders]) as server:
        yield server


def fetch(running, path):
    """Give a file's content, or the status with which it is refused."""
    with contextlib.closing(HTTPConnection("127.0.0.1", running.port)) as connection:
        connection.request("GET", path)
        response = connection.getresponse()
        return response.read() if response.status == HTTPStatus.OK else response.status


def test_each_gets_its_own_file(running):
    for _ in range(2):
        assert fetch(running, "/static/lab/font.woff2") == b"first"
        assert fetch(running, "/static/font.woff2") == b"second"


def test_neither_gets_a_file_that_only_the_other_has(running):
    assert fetch(running, "/static/lab/only.woff2") == b"only"
    assert fetch(running, "/static/only.woff2") == HTTPStatus.NOT_FOUND
