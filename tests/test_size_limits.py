"""Up to each limit a call fits a Binder session, and beyond it comes a ValueError that names the limit."""

import os
import subprocess
import sys

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's rlimits")]

CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
import numpy as np
import epsviz as ev
from epsviz.generators import mutation, sobol
from epsviz.problems import production
random = np.random.default_rng(0).random
"""

REFUSED = {
    "ev.is_pareto(random((2, 20_000)))": "1,000",
    "ev.is_pareto(random((2, 10**7)), objectives=[0, 1])": "100,000",
    "ev.needed_tolerance({i: [0, 1] for i in range(200_000)})": "100,000",
    "ev.Archive(0).update([0], random((1, 1001)))": "1,000",
    "ev.explore(random((5, 101)))": "100",
    "ev.dominates(random((10**5, 1, 2)), random((10**5, 2)))": "500,000,000",
    "production(10**9)": "10,000",
    "production(10**5000)": "10,000",
    "ev.Problem(sum, [(0, 1)] * 10_001)": "10,000",
    "ev.search(production(), 1, 10**9, record=range(1, 10**9))": "10,000",
    "mutation(size=1e12)": "10,000,000",
    "ev.search(production(1000), 1, generate=mutation(size=10**6))": "10,000",
    "ev.explore(production(), n=10**9)": "1,000,000",
    "ev.explore(production(10_000), n=1000)": "999",
}

ACCEPTED = [
    "ev.is_approximate(random((500, 1000)), 0.1)",
    "ev.needed_tolerance(random((200, 1000)) + 2 * random((200, 1)))",
    "ev.is_pareto(random((2, 100_000)), objectives=list(range(1000)))",
    "ev.explore(random((200, 100))).readout",
    "ev.dominates(random((5000, 1, 20)), random((5000, 20)))",
    "ev.search(production(10_000), 1, 3000)",
    "ev.search(production(10_000), 1, 1024, generate=sobol)",
    "ev.search(production(), 0, 4 * 10**6, generate=mutation(size=2 * 10**6))",
    "ev.search(ev.problems.tanaka(), 0.1, 10_000, record=range(1, 10_001))",
    "production(10_000).gradients(np.ones(10_000))",
    "ev.explore(production(10_000)).readout",
]


def run_capped(code):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves memory
    result = subprocess.run(
        [sys.executable, "-c", CAPPED + code], capture_output=True, text=True, env=environment
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


def test_beyond_a_limit_the_error_names_it():
    code = "".join(f"try: {call}; print()\nexcept ValueError as error: print(error)\n" for call in REFUSED)
    for (call, limit), message in zip(REFUSED.items(), run_capped(code).splitlines(), strict=True):
        assert f"limit is {limit};" in message or f"at most {limit}:" in message, call


@pytest.mark.parametrize("call", ACCEPTED)
def test_at_a_limit_the_call_fits(call):
    run_capped(call)
