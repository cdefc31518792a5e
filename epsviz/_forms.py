"""Normalise the arguments of `Problem`: functions, bounds and names in any form, or a pymoo problem."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

import numpy as np

from ._old_pickles import resolve_old_names
from ._utils.aliases import FloatArray, UserInput
from ._utils.sizes import MAX_VARIABLES, check_size
from ._utils.validation import as_table

__getattr__ = resolve_old_names(__name__)

Function = Callable[..., object]


def required_arguments(function: Function) -> list[str]:
    """Return the names of the positional arguments without a default, or ["x"] if there is no signature."""
    if isinstance(function, np.ufunc):
        return ["x"] * function.nin
    try:
        listed = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return ["x"]
    positional = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD
    return [p.name for p in listed if p.kind in positional and p.default is p.empty]


def as_functions(given: UserInput) -> list[Function]:
    """Read one function, a list of them, or a dict of them by name."""
    if isinstance(given, Mapping) and all(map(callable, given.values())):
        return list(given.values())
    return list(given) if isinstance(given, list | tuple) else [given]


def as_bounds(bounds: UserInput, n_arguments: int) -> FloatArray:
    """Read a (low, high) pair for each variable. A lone pair serves all of a function's arguments."""
    if isinstance(bounds, Mapping):
        pairs = list(bounds.values())
    elif hasattr(bounds, "lb"):  # scipy.optimize.Bounds
        pairs = np.column_stack([bounds.lb, bounds.ub]).tolist()
        pairs *= n_arguments if len(pairs) == 1 else 1
    elif np.iterable(bounds) and len(ends := list(bounds)) == 2 and not any(map(np.iterable, ends)):
        pairs = [ends] * n_arguments
    else:
        pairs = bounds
    if isinstance(pairs, list | tuple) and any(map(_is_open_ended, pairs)):
        raise ValueError(f"bounds is {bounds!r}; Q must be bounded, so give a finite number for every end")
    box = as_table(pairs, "bounds", finite=True).copy()
    if box.shape[1] != 2 or not len(box):
        raise ValueError(f"bounds is {bounds!r}; give a list with one (low, high) pair for each variable")
    check_size(len(box), MAX_VARIABLES, "bounds has {} variables", "fix some of them, or group them")
    for row, (low, high) in enumerate(box):
        if low >= high:
            raise ValueError(f"bounds, row {row} is ({low:g}, {high:g}); give (low, high) with low < high")
    box.flags.writeable = False
    return box


def as_names(
    names: Iterable[object] | None, argument: str, count: int | None = None
) -> tuple[str, ...] | None:
    """Read a list of names, or one name."""
    if names is None:
        return None
    listed = tuple(map(str, names)) if np.iterable(names) and not isinstance(names, str) else (str(names),)
    if count not in (None, len(listed)):
        raise ValueError(f"{argument} has {len(listed)} names, {list(listed)}; give {count}")
    return listed


def implied_variable_names(bounds: object, arguments: list[str], n_var: int) -> list[str] | None:
    """Return the keys of a dict of bounds, or argument names as in `lambda radius, height:`, or None."""
    if isinstance(bounds, Mapping):
        return list(map(str, bounds))
    # The pictures use x and y for whole points. Names that sympy generates begin with _ or Dummy.
    are_descriptive = not any(
        name.lower() in ("x", "y") or name.startswith(("_", "Dummy")) for name in arguments
    )
    return arguments if len(arguments) == n_var and are_descriptive else None


def match_arguments(function: Function, names: Sequence[str] | None) -> list[int] | None:
    """Return the index of the variable that each argument is named after, or None to go by position."""
    arguments = required_arguments(function)
    if not names or len(names) == 1 or arguments in ([], ["x"]):  # a lone x is the whole point
        return None
    if set(arguments) <= set(names):
        return [names.index(argument) for argument in arguments]
    for place, argument in enumerate(arguments):
        if argument in names and names.index(argument) != place:
            raise ValueError(
                f"a function takes ({', '.join(arguments)}), and {argument} is in another place among the "
                f"variables ({', '.join(names)}); name every argument after its variable"
            )
    return None


def pymoo_parts(source: UserInput) -> tuple[Function, UserInput, Function | None]:
    """Return the objectives, bounds and constraints of a pymoo problem. The functions are vectorised."""
    if not all(hasattr(source, name) for name in ("evaluate", "xl", "xu", "n_ieq_constr")):
        raise TypeError(f"pymoo_problem is {source!r}; give an instance, such as get_problem('tnk')")
    if source.n_eq_constr:
        raise ValueError(
            "pymoo_problem has equality constraints, which no random point meets; "
            "write each h(x) = 0 as |h(x)| − tolerance ≤ 0"
        )
    variables = getattr(source, "vars", None) or {}
    kinds = [variable.vtype for variable in variables.values()] or [source.vtype or float]
    if not all(np.issubdtype(kind, np.floating) for kind in kinds):
        raise ValueError("pymoo_problem has integer or mixed variables; run it with pymoo_callback(archive)")
    if source.xl is None or source.xu is None:
        raise ValueError("pymoo_problem has no bounds; set its xl and xu")

    objectives, constraints = (partial(evaluate_pymoo, source, list(variables), key) for key in "FG")
    named_bounds = {name: variable.bounds for name, variable in variables.items()}
    bounds = named_bounds or np.column_stack([source.xl, source.xu])
    return objectives, bounds, constraints if source.n_ieq_constr else None


def evaluate_pymoo(source: UserInput, names: list[str], key: str, x: FloatArray) -> FloatArray:
    """Return pymoo's objectives (`key` "F") or constraints ("G") at the columns of x.

    If the problem's variables have `names`, pymoo takes each point as a dict.
    """
    points = np.array([dict(zip(names, row, strict=True)) for row in x.T]) if names else x.T
    return np.asarray(source.evaluate(points, return_values_of=[key])).T


def _is_open_ended(pair: object) -> bool:
    return isinstance(pair, list | tuple) and any(end is None for end in pair)
