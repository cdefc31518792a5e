"""The nearly optimal solutions of a multi-objective problem.

After O. Schütze, C. A. Coello Coello and E.-G. Talbi, "Computing the Set of Approximate Solutions of
an MOP with Stochastic Search Algorithms", INRIA research report, 2007. Numbers of definitions,
lemmas and equations are the paper's.
"""

# Each name is imported on first use, as Scientific Python's SPEC 1 recommends. A new public name goes in
# `_NAMES_BY_MODULE`, and in the imports that type checkers and editors read.

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

__version__ = "0.1.0"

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
    "explorers._user.explore": ["explore"],
    "generators": [],
    "geometry": ["approximate_set"],
    "optimisers": ["pymoo_callback"],
    "problem": ["Problem"],
    "problems": [],
    "search": ["search"],
    "thinned": ["ThinnedArchive"],
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names}

if TYPE_CHECKING:  # "x as x" tells a type checker that x is exported
    from . import generators as generators
    from . import geometry as geometry
    from . import problems as problems
    from .archive import Archive as Archive
    from .descent import ascent_direction as ascent_direction
    from .distances import hausdorff as hausdorff
    from .distances import semi_distance as semi_distance
    from .dominance import dominates as dominates
    from .dominance import eps_dominates as eps_dominates
    from .dominance import is_approximate as is_approximate
    from .dominance import is_classical_approximate as is_classical_approximate
    from .dominance import is_pareto as is_pareto
    from .dominance import is_weak_approximate as is_weak_approximate
    from .dominance import is_weak_pareto as is_weak_pareto
    from .dominance import minus_eps_dominates as minus_eps_dominates
    from .dominance import needed_tolerance as needed_tolerance
    from .explorers._user.explore import explore as explore
    from .geometry import approximate_set as approximate_set
    from .optimisers import pymoo_callback as pymoo_callback
    from .problem import Problem as Problem
    from .search import search as search
    from .thinned import ThinnedArchive as ThinnedArchive
else:
    __all__ = sorted([*_MODULE_OF, "generators", "geometry", "problems"])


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
