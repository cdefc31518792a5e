"""What has been released keeps working, and what the docs point to exists."""

import functools
import importlib
import inspect
import re
from pathlib import Path

import epsviz
from epsviz import explorers
from epsviz.exercises import EXERCISES

TESTS = Path(__file__).parents[1]
MODULES = ["", ".problems", ".generators", ".geometry", ".plots", ".explorers", ".figures", ".exercises"]
MADE_BY_THE_LIBRARY = {"Explorer", "RowsExplorer"}


def arguments(name, function):
    yield name
    for place, p in enumerate(inspect.signature(function).parameters.values()):
        default = "" if p.default is p.empty else f"={getattr(p.default, '__name__', p.default)}"
        yield f"{name} {'keyword' if p.kind >= p.KEYWORD_ONLY else place}:{p.name}{default}"


def surface():
    """Yield one line for each thing that a program or an edited notebook can rely on."""
    for module in (importlib.import_module(f"epsviz{suffix}") for suffix in MODULES):
        for short in module.__all__:
            name, thing = f"{module.__name__}.{short}", getattr(module, short)
            if inspect.isclass(thing):
                fixed = (
                    short in MADE_BY_THE_LIBRARY
                    or hasattr(thing, "__members__")
                    or issubclass(thing, Warning)
                )
                yield from [name] if fixed else arguments(name, thing)
                for key, member in vars(thing).items():
                    if not key.startswith("_"):
                        yield from (
                            arguments(f"{name}.{key}", member)
                            if inspect.isfunction(member)
                            else [f"{name}.{key}"]
                        )
            elif callable(thing):
                yield from arguments(name, thing)
                if module is explorers:
                    explorer = thing()
                    yield from (f"{name} control:{control}" for control in explorer.state)
                    yield from (f"{name} preset:{preset}" for preset in explorer.presets)
                    yield from (f"{name} question:{question}" for question in explorer.questions)
    yield from (f"exercise {key}" for key in EXERCISES)


def test_the_public_surface_is_the_listed_one():
    found, listed = set(surface()), set((TESTS / "public.txt").read_text(encoding="utf-8").splitlines())
    assert not listed - found, "\n".join(
        ["These have been released, and must stay:", *sorted(listed - found)]
    )
    assert not found - listed, "\n".join(["Add these lines to tests/public.txt:", *sorted(found - listed)])


def test_the_map_of_the_paper_names_real_functions_and_tests():
    importlib.import_module("epsviz.figures")
    tests = "".join(file.read_text(encoding="utf-8") for file in TESTS.rglob("test_*.py"))
    rows = (TESTS.parent / "docs/paper.md").read_text(encoding="utf-8").partition("|---|\n")[2]
    for name in re.findall(r"`(.*?)`", rows):
        assert f"def {name}(" in tests or callable(functools.reduce(getattr, name.split("."), epsviz))
