"""`resolution` is refused at once past its limit, and fits in Binder's memory up to it."""

import os
import subprocess
import sys
from functools import partial

import numpy as np
import pytest

import epsviz as ev
from epsviz import geometry
from epsviz.geometry._base.diagnostics import Diagnostic, Severity, warn_unsure

CALLS = [
    partial(geometry.approximate_set, eps=0.1),
    partial(geometry.classical_set, eps=0.1),
    partial(geometry.formula_sets, eps=0.1),
    partial(geometry.set_b, eps=0.1),
    partial(geometry.verdict, eps=0.1, x=1),
    geometry.pareto_set,
    geometry.barcode,
]
UNDER_A_CAP = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))
import epsviz as ev
problem = {problem}
for eps in 0.1, 0.5:
    assert ev.approximate_set(problem, eps, resolution={resolution})
assert ev.geometry.barcode(problem, resolution={resolution}).bars
"""


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize(("make", "limit"), [(ev.problems.quartic, 2**20), (ev.problems.tanaka, 1024)])
def test_a_resolution_past_the_limit_is_refused(call, make, limit):
    for resolution in limit + 1, 10**400:
        with pytest.raises(ValueError, match=f"resolution is above the limit of {limit} "):
            call(make(), resolution=resolution)


def test_many_objectives_lower_the_limit():
    problem = ev.Problem(lambda x, y: [(x - i) ** 2 + y**2 for i in range(8)], (0, 1))
    with pytest.raises(ValueError, match="limit of 512 "):
        ev.approximate_set(problem, 0.1, resolution=1024)


def test_a_warning_at_the_limit_recommends_no_resolution():
    with pytest.warns(geometry.UnsureWarning, match=r"or try another ε\.$"):
        warn_unsure("the set", [Diagnostic(Severity.HINT, "it is small", np.zeros((1, 2)))], None)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize(
    ("problem", "resolution"),
    [
        ("ev.problems.two_parabolas()", 2**20),
        ("ev.problems.tanaka()", 1024),
        ("ev.Problem(lambda x, y: ((x + 1) ** 2 + y**2, (x - 1) ** 2 + y**2), (-1e4, 1e4))", 1024),
    ],
    ids=["line", "plane", "plane with refinement"],
)
def test_the_limit_fits_in_a_gigabyte(problem, resolution):
    script = UNDER_A_CAP.format(problem=problem, resolution=resolution)
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves memory that it never uses
    subprocess.run([sys.executable, "-c", script], check=True, env=one_thread)
