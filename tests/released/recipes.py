"""Recipes for the objects whose pickles every later release must open.

To store a release's pickles, check that release out and run `python tests/released/recipes.py FOLDER`.
The tests follow the same recipes with today's package, and compare.
"""

import colorsys
import datetime as dt
import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.problems import get_problem

import epsviz as ev


def points(batch):
    """Return 40 members and their values, which differ from one batch to the next."""
    X = np.random.default_rng(batch).uniform(-3, 3, size=(40, 2)).round(2)
    return X, ev.problems.two_centres().evaluate(X)


def laptops(batch):
    """Return 30 names and a table whose columns come in another order in each batch."""
    rng = np.random.default_rng(batch)
    columns = {
        "price": rng.integers(500, 2000, 30),
        "battery": rng.integers(4, 20, 30),
        "startup": pd.to_timedelta(rng.integers(5, 60, 30), unit="s"),
        "weight": rng.uniform(1, 3, 30).round(1),
    }
    table = pd.DataFrame(columns)
    return [f"laptop {batch}.{row}" for row in range(30)], table[rng.permutation(table.columns)]


def trials(batch):
    """Return 30 dicts, and a table of dates and ordered categories in which some values are missing."""
    rng = np.random.default_rng(batch)
    grades = ["poor", "fair", "good"]
    columns = {
        "due": [dt.date(2024, 1, 1) + dt.timedelta(days=int(day)) for day in rng.integers(0, 90, 30)],
        "grade": pd.Categorical(rng.choice(grades, 30), grades, ordered=True),
        "loss": np.where(rng.random(30) < 0.2, np.nan, rng.random(30).round(2)),
    }
    return [{"batch": batch, "layers": [row]} for row in range(30)], pd.DataFrame(columns)


def named_points(batch):
    """Return `points` as dicts of columns, those of X in an order that alternates between batches."""
    X, F = points(batch)
    columns = [("u", X[:, 0]), ("v", X[:, 1])]
    return dict(columns[:: (-1) ** batch]), {"left": F[:, 0], "right": F[:, 1]}


def filled(archive, batches):
    """Offer two batches, and read the archive only after the first, so that the second is still pending."""
    archive.update(*batches(0))
    len(archive)
    archive.update(*batches(1))
    return archive


def named_archive():
    eps = {"price": "10%", "battery": 2, "startup": pd.Timedelta(seconds=5)}
    return ev.Archive(eps, maximize=["battery"], objectives=["price", "battery", "startup"])


def trials_archive():
    return ev.Archive([dt.timedelta(days=3), 1, 0.1], maximize="grade", missing="drop")


def named_thinned():
    return ev.ThinnedArchive("20%", spacing={"right": 1, "left": 0.5}, x_spacing={"v": 1, "u": 2})


# Each archive comes with the source of the further batches that it accepts.
ARCHIVES = {
    "archive_empty": (lambda: ev.Archive([0.5, 1]), points),
    "archive_plain": (lambda: filled(ev.Archive(0.5), points), points),
    "archive_history": (lambda: ev.search(ev.problems.two_centres(), 0.5, n=200, record=[50, 100]), points),
    "archive_named": (lambda: filled(named_archive(), laptops), laptops),
    "thinned": (lambda: filled(ev.ThinnedArchive(0.5, spacing=[0.5, 1], x_spacing=1), points), points),
    "archive_trials": (lambda: filled(trials_archive(), trials), trials),
    "thinned_named": (lambda: filled(named_thinned(), named_points), named_points),
    "thinned_empty": (named_thinned, named_points),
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
    # Both functions take (r, g, b), which are matched to the variables by name.
    "named_arguments": lambda: used(
        ev.Problem([colorsys.rgb_to_yiq, colorsys.rgb_to_hsv], {"b": (0, 1), "r": (0, 1), "g": (0, 1)})
    ),
}


def checkpoint():
    """Return two archives, and a pymoo run that has filled both for two of its four generations."""
    archives = ev.Archive(1), ev.Archive(0)
    algorithm = NSGA2(pop_size=6).setup(
        get_problem("bnh"), termination=("n_gen", 4), seed=0, callback=ev.pymoo_callback(archives[0])
    )
    algorithm.next()
    ev.pymoo_callback(archives[1])(algorithm)
    algorithm.next()
    return archives, algorithm


def callback():
    archive = ev.Archive(1)
    return archive, ev.pymoo_callback(archive)


RECIPES = {name: make for name, (make, _) in ARCHIVES.items()} | PROBLEMS
RECIPES |= {"callback": callback, "checkpoint": checkpoint}


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(exist_ok=True)
    for name, make in RECIPES.items():
        (Path(sys.argv[1]) / f"{name}.pickle").write_bytes(pickle.dumps(make()))
