"""Read the lessons' folded solutions, and compare exercises with answers that are found independently."""

import ast
import itertools
import re

import numpy as np

import epsviz as ev
import oracles
from epsviz.exercises import EXERCISES, check
from epsviz.exercises._parsing.interval_notation import parse_set


def exercises(notebook):
    """Yield each exercise's id, the source of its code cell, and that of the next cell, with its solution."""
    for stub, folded in itertools.pairwise(notebook.cells):
        if stub.cell_type == "code" and (found := re.search(r'check\("(\w+)"', stub.source)):
            yield found[1], stub.source, folded.source


def code(folded):
    """Return the Python block of a folded solution."""
    return re.search(r"<summary>Solution.*```python\n(.*?)```", folded, re.DOTALL)[1]


def run(source):
    """Run a cell, and return the value of its last line."""
    *body, last = ast.parse(source).body
    names = {"np": np, "ev": ev, "check": check}
    exec(compile(ast.Module(body, []), "cell", "exec"), names)
    return eval(ast.unparse(last), names)


def expected_set(key):
    """Return the set that an `IntervalEntry` exercise expects, as an `IntervalSet`."""
    return parse_set(EXERCISES[key].right)[0]


def assert_expects_approximate_set(key, objectives, bounds, eps):
    """Assert that an exercise expects the set P_{Q,ε} of this problem with one variable.

    Compare with the library's set, ends included, and with the definition on a grid.
    """
    assert check(key, ev.approximate_set(ev.Problem(lambda x: objectives(x[0]), [bounds]), eps))
    fine = np.arange(bounds[0], bounds[1] + 1 / 128, 1 / 128)
    F = np.transpose(objectives(fine))
    assert (expected_set(key).contains(fine[::16]) == ~oracles.all_pairs(F[::16], F + eps)).all()


def assert_accepts_exactly(key, has_property, draw):
    """Assert that a `GiveExample` exercise accepts six random answers with the property, and rejects twelve.

    `draw(rng)` returns a random answer, and `has_property(answer)` decides independently whether it is right.
    """
    rng = np.random.default_rng(0)
    answers = [draw(rng) for _ in range(200)]
    for expected, count in (True, 6), (False, 12):
        chosen = list(itertools.islice((a for a in answers if bool(has_property(a)) == expected), count))
        assert len(chosen) == count
        for answer in chosen:
            feedback = check(key, answer)
            assert feedback.correct is expected, (answer, feedback)
            assert feedback.figure.axes[0].has_data() or feedback.figure.axes[0].artists
