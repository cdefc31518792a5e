"""A type checker accepts a user's script, infers useful types in it, and catches wrong calls."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import epsviz

pytestmark = pytest.mark.slow

RIGHT = """
from datetime import timedelta
from typing import assert_type

import numpy as np
import pandas as pd
import polars as pl
from numpy.typing import NDArray

import epsviz as ev

Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]
rows = [(1, 2.5), (2, 1.0)]
columns = {"cost": [1, 2], "time": [timedelta(1), timedelta(2)]}
eps = {"cost": "5%", "time": timedelta(hours=1)}

assert_type(ev.is_approximate(rows, 0.1), Mask)
assert_type(ev.is_approximate(np.array(rows), np.array([1, 2]), [True, False]), Mask)
assert_type(ev.is_approximate(columns, eps, maximize="cost", missing="drop"), Mask)
ev.is_approximate(pd.DataFrame(columns), pd.Series(eps), objectives={"cost": "min"})
ev.is_approximate(pl.DataFrame(columns), ["5%", timedelta(1)], objectives=["cost", "time"])
ev.is_pareto(pl.Series([1, 2]), maximize=True)
assert_type(ev.needed_tolerance(rows), Floats)
assert_type(ev.minus_eps_dominates((0, 0), rows, eps=1), Mask)
assert_type(ev.hausdorff(rows, [(0, 0)]), float)

problem = ev.Problem(lambda x: (x[0] ** 2, x[1]), bounds=[(0, 1), (0, 2.5)])
ev.Problem({"area": lambda a, b: a * b}, {"a": (0, 1), "b": (0, 1)})
assert_type(problem.evaluate(rows), Floats)
assert_type(ev.problems.tanaka(), ev.Problem)
archive = ev.search(problem, ev.ThinnedArchive(0.1, spacing=0.01), generate=ev.generators.sobol)
assert_type(archive, ev.Archive)
archive.update(["a", "b"], rows)
assert_type(archive.F, Floats)
ev.is_pareto(archive)
ev.approximate_set(problem, 0.1)
"""
WRONG = [
    "ev.is_approximate(rows, eps=None)",
    "ev.is_approximate(None, 1)",
    "ev.is_approximate(problem, 1)",
    "ev.is_approximate(rows, 1, missing='skip')",
    "ev.is_pareto(rows, 0.1)",
    "ev.Archive()",
    "ev.Problem(rows, [(0, 1)])",
    "ev.Problem(sum, 1)",
    "ev.search('p', 1)",
    "ev.search(problem, 1, generate='sobol')",
    "ev.pymoo_callback(problem)",
    "ev.serach(problem, 1)",
    "ev.problems.tanakka()",
]


@pytest.fixture(scope="module")
def errors(tmp_path_factory):
    """Run mypy once, and return its message for each line of the script that it objects to."""
    folder = tmp_path_factory.mktemp("typing")
    lines = RIGHT.splitlines() + WRONG
    (folder / "script.py").write_text("\n".join(lines), encoding="utf-8")
    options = ["--strict", "--ignore-missing-imports", "--follow-imports=silent"]
    result = subprocess.run(
        [sys.executable, "-m", "mypy", *options, "script.py"],
        cwd=folder,
        env=os.environ | {"MYPYPATH": str(Path(epsviz.__file__).parents[1])},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 1, result.stdout + result.stderr
    found = re.findall(r"^script\.py:(\d+): error: (.*)", result.stdout, re.MULTILINE)
    return {lines[int(number) - 1]: message for number, message in found}


def test_a_right_script_passes(errors):
    assert {line: message for line, message in errors.items() if line not in WRONG} == {}


@pytest.mark.parametrize("call", WRONG)
def test_a_wrong_call_is_caught(errors, call):
    assert call in errors
