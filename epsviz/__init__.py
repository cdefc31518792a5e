"""The nearly optimal solutions of a multi-objective problem.

After O. Schütze, C. A. Coello Coello and E.-G. Talbi, "Computing the Set of Approximate Solutions of
an MOP with Stochastic Search Algorithms", INRIA research report, 2007. Numbers of definitions,
lemmas and equations are the paper's.
"""

# Each name is imported on first use, as Scientific Python's SPEC 1 recommends. A new public name goes in
# `__all__`, in `_NAMES_BY_MODULE`, and in the imports that type checkers and editors read.

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import generators, geometry, problems
    from .archive import Archive
    from .descent import ascent_direction
    from .distances import hausdorff, semi_distance
    from .dominance import (
        dominates,
        eps_dominates,
        is_approximate,
        is_classical_approximate,
        is_pareto,
        is_weak_approximate,
        is_weak_pareto,
        minus_eps_dominates,
        needed_tolerance,
    )
    from .explorers._user.explore import explore
    from .geometry import approximate_set
    from .optimisers import pymoo_callback
    from .problem import Problem
    from .search import search
    from .thinned import ThinnedArchive

__version__ = "0.1.0"

__all__ = [
    "Archive",
    "Problem",
    "ThinnedArchive",
    "approximate_set",
    "ascent_direction",
    "dominates",
    "eps_dominates",
    "explore",
    "generators",
    "geometry",
    "hausdorff",
    "is_approximate",
    "is_classical_approximate",
    "is_pareto",
    "is_weak_approximate",
    "is_weak_pareto",
    "minus_eps_dominates",
    "needed_tolerance",
    "problems",
    "pymoo_callback",
    "search",
    "semi_distance",
]

_NAMES_BY_MODULE = {
    "archive": ["Archive"],
    "descent": ["ascent_direction"],
    "distances": ["hausdorff", "semi_distance"],
    "dominance": [
        "dominates",
        "eps_dominates",
        "is_approximate",
        "is_classical_approximate",
        "is_pareto",
        "is_weak_approximate",
        "is_weak_pareto",
        "minus_eps_dominates",
        "needed_tolerance",
    ],
    "exercises": [],
    "explorers": [],
    "explorers._user.explore": ["explore"],
    "figures": [],
    "generators": [],
    "geometry": ["approximate_set"],
    "optimisers": ["pymoo_callback"],
    "plots": [],
    "problem": ["Problem"],
    "problems": [],
    "search": ["search"],
    "thinned": ["ThinnedArchive"],
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names}


class _LazyPackage(ModuleType):
    """The type of this module. A module-level `__getattr__` would not do, since `search` needs a setter."""

    def __getattr__(self, name: str) -> object:
        if name in _MODULE_OF:
            value: object = getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)
            setattr(self, name, value)
            return value
        if name in _NAMES_BY_MODULE:
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __setattr__(self, name: str, value: object) -> None:
        # Importing a submodule binds it here, and the module `search` would hide the function `search`.
        if not (name in _MODULE_OF and isinstance(value, ModuleType)):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return sorted({*vars(self), *_MODULE_OF, *filter(str.isidentifier, _NAMES_BY_MODULE)})

    def __reduce__(self) -> tuple[object, ...]:
        # cloudpickle, which joblib and dask use, pickles a module by name only if its type is ModuleType.
        return import_module, (__name__,)


sys.modules[__name__].__class__ = _LazyPackage
