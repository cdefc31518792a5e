"""Open the pickles of format 2, which release a5780a5 wrote. No other module knows that format.

Those pickles name private classes and functions. Each module that they refer to sets
`__getattr__ = resolve_old_names(__name__)`, which supplies the successor of such a name or a stand-in that
only holds its data. The `upgrade_*` functions then convert that data to the format of `_pickling`.
"""

import sys
from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import Self

from ._pickling import State
from ._utils.aliases import UserInput


class _Attributes:
    """A stand-in for an instance of an ordinary class."""


class _Fields(tuple[object, ...]):
    """A stand-in for a named tuple."""

    def __new__(cls, *fields: object) -> Self:
        return super().__new__(cls, fields)


class _EvaluatorCallbacks(list[Callable[..., None]]):
    """A stand-in for the list of callbacks on the evaluator of a pymoo run."""

    def __call__(self, population: object) -> None:
        for callback in self:
            callback(population)

    def __reduce__(self) -> tuple[object, ...]:
        return partial, (upgrade_evaluator_callback(self),)


# For each module and old name: a stand-in, or the path of the successor within that module.
_OLD_NAMES: dict[str, dict[str, type | str]] = {
    "epsviz._calling": {"PointFunction": _Attributes},
    "epsviz._forms": {"_pymoo_values": "evaluate_pymoo"},
    "epsviz._fronts": {"Sieve": _Attributes},
    "epsviz._tables.batches": {"Intake": _Attributes},
    "epsviz._tables.columns": {"Scale": _Fields},
    "epsviz.optimisers": {"_Feeder": "_ArchiveCallback", "_Listeners": _EvaluatorCallbacks},
    "epsviz.problems": {
        "_centres": "_formulas.two_centres",
        "_cost_and_failures": "_formulas.production",
        "_identity": "_formulas.tanaka",
        "_parabolas": "_formulas.two_parabolas",
        "_quartic": "_formulas.quartic",
        "_tanaka_constraints": "_formulas.tanaka_constraints",
        "_tiles": "_formulas.sym_part",
        "_valleys": "_formulas.valleys",
    },
}


def resolve_old_names(module: str) -> Callable[[str], object]:
    """Return a `__getattr__` for a module, which finds the names that old pickles look for in it."""

    def resolve(name: str) -> object:
        target = _OLD_NAMES[module].get(name)
        if target is None:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return attrgetter(target)(sys.modules[module]) if isinstance(target, str) else target

    return resolve


def upgrade_archive(state: State) -> State:
    """Convert the state of an archive, if it is of format 2."""
    if "_intake" not in state:
        return state
    reader = _renamed(dict(vars(state["_intake"])), no_members="empty_X")
    state = _renamed(state, _intake="_plain_reader", _waiting="_n_pending", _given="_spacing_arguments")
    del state["_sieve"]  # only a cache
    return state | {"_plain_reader": reader}


def upgrade_function(function: State | _Attributes) -> State:
    """Convert the state of one of a problem's functions, if it is of format 2."""
    if isinstance(function, dict):
        return function
    return _renamed(
        vars(function),
        _function="function",
        _name="role",
        _box="bounds",
        _vectorized="vectorized",
        _named="argument_order",
        _spread="unpacks",
        _probe="n_checked",
        _usual="typical_size",
        width="n_values",
    )


def upgrade_evaluator_callback(callback: UserInput) -> UserInput:
    """Convert a list of callbacks to the chain that `optimisers` builds. Return anything else unchanged."""
    if not isinstance(callback, _EvaluatorCallbacks):
        return callback
    chain = None
    for link in callback:
        is_ours = getattr(link, "__module__", None) == "epsviz.optimisers"
        chain = partial(link, previous=chain) if is_ours else link  # only the first can be the user's
    return chain


def _renamed(state: State, **new_keys: str) -> State:
    return {new_keys.get(key, key): value for key, value in state.items()}
