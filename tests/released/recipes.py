"""Recipes for the objects whose pickles every later release must open.

To store a release's pickles, check that release out and run `python tests/released/recipes.py FOLDER`.
The tests follow the same recipes with today's package, and compare.
"""

import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from pymoo.problems import get_problem

import epsviz as ev


def points(batch):
    """Give 40 members and their values, which differ from one batch to the next."""
    X = np.random.default_rng(batch).uniform(-3, 3, size=(40, 2)).round(2)
    return X, ev.problems.two_centres().evaluate(X)


def laptops(batch):
    """Give 30 names and a table whose columns come in another order in each batch."""
    rng = np.random.default_rng(batch)
    columns = {
        "price": rng.integers(500, 2000, 30),
        "battery": rng.integers(4, 20, 30),
        "startup": pd.to_timedelta(rng.integers(5, 60, 30), unit="s"),
        "weight": rng.uniform(1, 3, 30).round(1),
    }
    table = pd.DataFrame(columns)
    return [f"laptop {batch}.{row}" for row in range(30)], table[rng.permutation(table.columns)]


def filled(archive, batches):
    """Offer two batches, and look only after the first, so that the second still waits to be compared."""
    archive.update(*batches(0))
    len(archive)
    archive.update(*batches(1))
    return archive


def named_archive():
    eps = {"price": "10%", "battery": 2, "startup": pd.Timedelta(seconds=5)}
    return ev.Archive(eps, maximize=["battery"], objectives=["price", "battery", "startup"])


# Each archive comes with the source of the further batches that it accepts.
ARCHIVES = {
    "archive_empty": (lambda: ev.Archive([0.5, 1]), points),
    "archive_plain": (lambda: filled(ev.Archive(0.5), points), points),
    "archive_history": (lambda: ev.search(ev.problems.two_centres(), 0.5, n=200, record=[50, 100]), points),
    "archive_named": (lambda: filled(named_archive(), laptops), laptops),
    "thinned": (lambda: filled(ev.ThinnedArchive(0.5, spacing=[0.5, 1], x_spacing=1), points), points),
}


def used(problem):
    """Evaluate once, since a problem remembers whether its functions take whole columns."""
    problem.evaluate(problem.bounds.mean(axis=1))
    return problem


PROBLEMS = {name: getattr(ev.problems, name) for name in ev.problems.__all__} | {
    "pymoo": lambda: used(ev.Problem.from_pymoo(get_problem("bnh"))),
    "probed": lambda: used(
        ev.Problem({"a": np.linalg.norm, "b": np.max}, {"u": (-1, 1), "v": (0, 2)}, np.min, name="mine")
    ),
}


if __name__ == "__main__":
    recipes = {name: make for name, (make, _) in ARCHIVES.items()} | PROBLEMS
    recipes["callback"] = lambda: (archive := ev.Archive(1), ev.pymoo_callback(archive))
    for name, make in recipes.items():
        (Path(sys.argv[1]) / f"{name}.pickle").write_bytes(pickle.dumps(make()))
