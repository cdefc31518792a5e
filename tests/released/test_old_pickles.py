"""Pickles that a release wrote open whole with today's package, and can be used further."""

import io
import pickle
from pathlib import Path

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import epsviz as ev
from released.recipes import ARCHIVES, PROBLEMS, RECIPES, checkpoint

HERE = Path(__file__).parent
PUBLIC = {
    "epsviz.archive.Archive",
    "epsviz.archive.Snapshot",
    "epsviz.optimisers.pymoo_callback",
    "epsviz.problem.Problem",
    "epsviz.thinned.ThinnedArchive",
}


def stored(names):
    """Run a test on each release's pickle of each name."""
    paths = [path for path in sorted(HERE.glob("*/*.pickle")) if path.stem in names]
    assert {path.stem for path in paths} == set(names)
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parent.name}-{path.stem}")


def epsviz_names(data):
    """Return the names that opening a pickle looks up in the package."""
    names = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            if module.partition(".")[0] == "epsviz":
                names.add(f"{module}.{name}")
            return super().find_class(module, name)

    Recorder(io.BytesIO(data)).load()
    return names


def assert_same_archive(opened, made):
    assert type(opened) is type(made)
    assert opened.eps.tolist() == made.eps.tolist()
    assert opened.X.tolist() == made.X.tolist()
    assert opened.F.tolist() == made.F.tolist()
    for old, new in zip(opened.history, made.history, strict=True):
        assert (old.n, old.X.tolist(), old.F.tolist()) == (new.n, new.X.tolist(), new.F.tolist())


@stored(ARCHIVES)
def test_an_archive_opens_whole_and_can_be_updated(path):
    make, batches = ARCHIVES[path.stem]
    opened, made = pickle.loads(path.read_bytes()), make()
    assert_same_archive(opened, made)

    before = made.X.tolist()
    for archive in opened, made:
        archive.update(*batches(2))
    assert made.X.tolist() != before
    assert_same_archive(opened, made)
    assert_same_archive(pickle.loads(pickle.dumps(opened)), made)


@stored(PROBLEMS)
def test_a_problem_opens_whole_and_can_be_searched(path):
    opened, made = pickle.loads(path.read_bytes()), PROBLEMS[path.stem]()
    for attribute in "name", "variable_names", "objective_names":
        assert getattr(opened, attribute) == getattr(made, attribute)
    assert opened.bounds.tolist() == made.bounds.tolist()
    assert not opened.bounds.flags.writeable

    X = np.random.default_rng(0).uniform(*made.bounds.T, size=(50, made.n_var))
    assert opened.evaluate(X).tolist() == made.evaluate(X).tolist()
    assert opened.is_feasible(X).tolist() == made.is_feasible(X).tolist()
    assert_same_archive(
        ev.search(pickle.loads(pickle.dumps(opened)), 0.1, n=200), ev.search(made, 0.1, n=200)
    )


@stored(["callback"])
def test_a_callback_still_feeds_the_archive_that_it_was_stored_with(path):
    archive, callback = pickle.loads(path.read_bytes())
    result = minimize(get_problem("bnh"), NSGA2(pop_size=10), ("n_gen", 2), callback=callback, seed=0)
    assert set(map(tuple, result.X)) <= set(map(tuple, archive.X))


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("saved_again", [False, True])
@stored(["checkpoint"])
def test_a_checkpoint_goes_on_filling_its_archives(path, saved_again):
    opened = pickle.loads(path.read_bytes())
    runs = pickle.loads(pickle.dumps(opened)) if saved_again else opened, checkpoint()
    before = [archive.X.tolist() for archive in opened[0]]
    for _, algorithm in runs:
        algorithm.run()
    for resumed, made, old_members in zip(runs[0][0], runs[1][0], before, strict=True):
        assert resumed.X.tolist() != old_members
        assert_same_archive(resumed, made)


@pytest.mark.parametrize("name", RECIPES)
def test_a_new_pickle_names_only_public_things(name):
    assert set() < epsviz_names(pickle.dumps(RECIPES[name]())) <= PUBLIC


@stored(RECIPES)
def test_an_old_pickle_that_is_saved_again_names_only_public_things(path):
    assert set() < epsviz_names(pickle.dumps(pickle.loads(path.read_bytes()))) <= PUBLIC
