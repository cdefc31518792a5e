"""Copies and pickles of subclasses, and pickles of a later format. tests/released has the stored ones."""

import copy
import pickle

import pytest

import epsviz as ev

CLONES = {"copy": copy.copy, "deepcopy": copy.deepcopy} | {
    f"protocol {protocol}": lambda thing, protocol=protocol: pickle.loads(pickle.dumps(thing, protocol))
    for protocol in (0, 2, pickle.HIGHEST_PROTOCOL)
}


@pytest.fixture(params=CLONES)
def clone(request):
    return CLONES[request.param]


class Labelled(ev.ThinnedArchive):
    def __init__(self, label):
        super().__init__(eps=1, spacing=0.1)
        self.label = label


class OwnSetState(Labelled):
    def __setstate__(self, state):
        self.__dict__.update(state)


class OwnGetState(Labelled):
    def __getstate__(self):
        return copy.deepcopy(self.__dict__)


class Beam(ev.Problem):
    """A problem whose function refers back to the problem."""

    def __init__(self, load):
        super().__init__(self.stress, [(1, 2)])
        self.load = load

    def stress(self, x):
        return self.load / x[0]


@pytest.mark.parametrize("subclass", [Labelled, OwnSetState, OwnGetState])
def test_a_subclass_of_an_archive_keeps_its_type_and_attributes(clone, subclass):
    archive = subclass("first run")
    archive.update(["a"], [(5, 5)])
    copied = clone(clone(archive))
    copied.update(["b"], [(4.5, 4.5)])
    assert (type(copied), copied.label) == (subclass, "first run")
    assert (archive.X.tolist(), clone(copied).X.tolist()) == (["a"], ["a", "b"])


def test_a_subclass_of_a_problem_keeps_its_type_and_attributes(clone):
    copied = clone(Beam(load=6))
    assert (type(copied), copied.load) == (Beam, 6)
    assert copied.evaluate([2]).tolist() == [[3]]


@pytest.mark.filterwarnings("error")
def test_an_archive_may_hold_its_own_callback():
    archive = ev.Archive(1)
    archive.callback = ev.pymoo_callback(archive)
    assert callable(pickle.loads(pickle.dumps(archive)).callback)
    assert callable(pickle.loads(pickle.dumps(archive.callback)))


@pytest.mark.parametrize(
    "thing", [ev.Archive(1), ev.ThinnedArchive(1, 1), ev.problems.tanaka(), ev.pymoo_callback(ev.Archive(1))]
)
def test_a_pickle_of_a_later_format_gets_a_clear_error(thing, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("epsviz._pickling.FORMAT", 99)
        data = pickle.dumps(thing)
    with pytest.raises(pickle.UnpicklingError, match=r"format 99.*upgrade epsviz"):
        pickle.loads(data)
