"""Read the lessons' folded solutions, and hold exercises to answers that are found another way."""

import ast
import itertools
import re

import numpy as np

import epsviz as ev
import oracles
from epsviz.exercises import EXERCISES, check
from epsviz.exercises._parsing.interval_notation import parse_set


def exercises(notebook):
    """Yield the id, the code cell and the folded cell of each exercise."""
    for stub, folded in itertools.pairwise(notebook.cells):
        if stub.cell_type == "code" and (found := re.search(r'check\("(\w+)"', stub.source)):
            yield found[1], stub.source, folded.source


def code(folded):
    return re.search(r"<summary>Solution.*```python\n(.*?)```", folded, re.DOTALL)[1]


def run(source):
    """Run a cell, and return the value of its last line."""
    *body, last = ast.parse(source).body
    names = {"np": np, "ev": ev, "check": check}
    exec(compile(ast.Module(body, []), "cell", "exec"), names)
    return eval(ast.unparse(last), names)


def written(key):
    """Give the set that an exercise takes to be right."""
    return parse_set(EXERCISES[key].right)[0]


def is_the_set(key, objectives, bounds, eps):
    """Compare it with the library's set, ends included, and with the definition on a grid."""
    assert check(key, ev.approximate_set(ev.Problem(lambda x: objectives(x[0]), [bounds]), eps))
    fine = np.arange(bounds[0], bounds[1] + 1 / 128, 1 / 128)
    F = np.transpose(objectives(fine))
    assert (written(key).contains(fine[::16]) == ~oracles.all_pairs(F[::16], F + eps)).all()


def accepts_exactly(key, has_property, draw):
    """Try six random constructions with the property, and twelve without."""
    rng = np.random.default_rng(0)
    answers = [draw(rng) for _ in range(200)]
    for wanted, count in (True, 6), (False, 12):
        chosen = list(itertools.islice((a for a in answers if bool(has_property(a)) == wanted), count))
        assert len(chosen) == count
        for answer in chosen:
            feedback = check(key, answer)
            assert feedback.correct is wanted, (answer, feedback)
            assert feedback.figure.axes[0].has_data() or feedback.figure.axes[0].artists
