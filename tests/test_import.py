"""`import epsviz` is lazy: each name loads what it needs on first use. Each case needs a new interpreter."""

import pickle
import subprocess
import sys

import pytest

import epsviz as ev

OPTIONAL = {"ipywidgets", "matplotlib", "pandas", "pymoo"}


def run(code):
    return subprocess.check_output([sys.executable, "-c", code], text=True).split()


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import epsviz; dir(epsviz)", {"numpy", "scipy", "shapely"}),
        ("import epsviz._course.server", {"numpy", "scipy", "shapely"}),
        (
            "import epsviz as ev; ev.is_approximate([1, 2], 1); ev.Archive(1).update([0], [(1, 2)]); "
            "ev.search(ev.problems.tanaka(), 0.1, 1000)",
            {"scipy", "shapely"},
        ),
        ("import epsviz as ev; [getattr(ev, name) for name in ev.__all__ if name != 'explore']", set()),
    ],
)
def test_only_what_is_needed_is_loaded(code, unwanted):
    assert not (unwanted | OPTIONAL) & set(run(f"{code}; import sys; print(*sys.modules)"))


@pytest.mark.parametrize(
    "first", ["import epsviz.search", "from epsviz.search import sample", "from epsviz import search"]
)
def test_search_is_the_function_whatever_is_imported_first(first):
    assert run(f"{first}; import epsviz; print(type(epsviz.search).__name__)") == ["function"]


def test_modules_are_attributes_after_a_bare_import():
    names = ["archive", "dominance", "generators", "optimisers", "problem", "problems", "thinned"]
    code = f"import epsviz; print(*(getattr(epsviz, name).__name__ for name in {names}))"
    assert run(code) == [f"epsviz.{name}" for name in names]


def test_every_public_name_is_listed_before_it_is_loaded():
    assert set(ev.__all__) <= set(run("import epsviz; print(*dir(epsviz))"))


def test_a_star_import_brings_every_public_name():
    namespace = {}
    exec("from epsviz import *", namespace)
    assert set(namespace) - {"__builtins__"} == set(ev.__all__)


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="module 'epsviz' has no attribute 'serach'"):
        _ = ev.serach


def test_the_package_pickles_by_name():
    """joblib and dask pickle the modules that a function in a notebook refers to."""
    assert pickle.loads(pickle.dumps(ev)) is ev
