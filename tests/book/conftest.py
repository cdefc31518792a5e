from pathlib import Path

import pytest

BOOK = Path(__file__).parents[2] / "build" / "book"


@pytest.fixture(scope="session")
def book():
    assert (BOOK / "index.html").exists(), "first build the book: sphinx-build -W -c docs . build/book"
    return BOOK
