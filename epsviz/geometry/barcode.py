"""How the components of P_{Q,ε} appear and merge as ε grows."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._utils import progress
from .._utils.aliases import FloatArray, ToleranceLike
from .._utils.validation import as_eps
from ..problem import Problem
from ._adaptive.cache import TIE_TOLERANCE, SolutionCache, get_cache
from ._adaptive.refinement import Solution
from ._adaptive.refinement_windows import bounding_boxes
from ._adaptive.resolution_checks import Solver
from ._base.diagnostics import Diagnostic, Severity, warn_unsure

# The levels at which a barcode is compared with the set.
_MAX_LEVELS = 8  # each costs a whole set
# Tolerances that people tend to choose, relative to the objectives' scale.
_USUAL_LEVELS = np.array([0.03, 0.2])
# The lowest level, relative to the objectives' scale: below it, the gaps in a sampled front begin to show.
_MIN_LEVEL = 1e-3
# The least distance from a level t to the end of a bar, relative to t: ends are known to about that much.
_CLEARANCE = 0.005


class Bar(NamedTuple):
    """A component that appears at t = birth and joins an older one at t = death, which may be ∞.

    Parameters
    ----------
    birth
        The t at which it appears.
    death
        The t at which it joins an older component.
    place : numpy.ndarray
        The point at which it appears.
    """

    birth: float
    death: float
    place: FloatArray


@dataclass(frozen=True, repr=False)
class Barcode:
    """The components of P_{Q,ε} for ε = t·direction and all t ≥ 0, oldest and longest first.

    Parameters
    ----------
    direction
        The direction of ε, with one value for each objective.
    bars
        One bar for each component that ever appears.
    """

    direction: FloatArray
    bars: tuple[Bar, ...]

    def count(self, t: float) -> int:
        """Count the components at t. Exactly at a birth or a death, ask `approximate_set` instead.

        Parameters
        ----------
        t
            The multiple of `direction` that ε is.

        Returns
        -------
        int
            The number of bars with birth ≤ t < death.
        """
        return sum(bar.birth <= t < bar.death for bar in self.bars)

    def __repr__(self) -> str:
        return "<Barcode " + " ".join(f"[{bar.birth:.4g}, {bar.death:.4g})" for bar in self.bars) + ">"


def barcode(
    problem: Problem,
    direction: ToleranceLike = 1,
    *,
    resolution: int | None = None,
    tolerance: float = TIE_TOLERANCE,
) -> Barcode:
    """Find the values of t at which components of P_{Q,ε} are born and merge, for ε = t·direction.

    A point x needs the tolerance g(x) = max over Pareto points p of minᵢ (fᵢ(x) − fᵢ(p)) / directionᵢ.
    The set lies between {g < t} and {g ≤ t}, so components are born at the local minima of g and merge at
    its saddles.

    Parameters
    ----------
    problem
        A problem of one or two variables.
    direction
        One number > 0 for all objectives, or one for each, in order or by name.
    resolution, tolerance
        The cells along each side of the first grid, and the tie tolerance (not ε), as in `approximate_set`.

    Returns
    -------
    Barcode
        A bar [birth, death) for each component.

    Raises
    ------
    ValueError
        If a value of `direction` is not positive, or `resolution` is above its limit.

    Warns
    -----
    UnsureWarning
        If the bars disagree with the set itself at one of the few values of t at which they are compared.

    Examples
    --------
    >>> from epsviz.problems import quartic
    >>> barcode(quartic())
    <Barcode [0, inf) [27, 32)>
    """
    if not as_eps(direction, name="direction").all():
        raise ValueError(f"direction is {direction!r}; give values > 0")
    cache, zero = get_cache(problem, 0, resolution, tolerance)
    direction = as_eps(direction, len(zero), "direction", problem.objective_names)
    with progress.progress_bar("Finding the barcode"):
        solver = cache.solve(zero).solver
        code = _barcode_from(solver, direction)
        mismatch = _first_mismatch(code, cache)
        if mismatch and mismatch.solver is not solver:  # the set has needed a finer grid, so the bars use it
            code = _barcode_from(mismatch.solver, direction)
            mismatch = _first_mismatch(code, cache)
    if mismatch:
        warn_unsure("the barcode", mismatch.diagnostics, mismatch.finer_resolution)
    return code


def _barcode_from(solver: Solver, direction: FloatArray) -> Barcode:
    bars = [Bar(float(birth), float(death), place) for birth, death, place in solver.bars(direction)]
    return Barcode(direction, tuple(sorted(bars, key=lambda bar: (bar.birth, -bar.death))))


def _first_mismatch(code: Barcode, cache: SolutionCache) -> Solution | None:
    """Return the first solution, at some levels t, that fails a check or has another number of components."""
    for t in _levels(code, (cache.scale / code.direction).min()):
        solution = cache.solve(t * code.direction)
        if solution.diagnostics:
            return solution
        shape = solution.solver.compute_set(t * code.direction, density=solution.density)
        if (count := len(shape.components)) != code.count(t):
            reason = f"at t = {t:.4g} it has {code.count(t)} bars for the set's {count} pieces"
            place = bounding_boxes(shape).mean(axis=2)[:1]
            return solution._replace(diagnostics=[Diagnostic(Severity.WRONG_DISCRETIZATION, reason, place)])
    return None


def _levels(code: Barcode, unit: float) -> FloatArray:
    """Choose values of t between the ends of the bars, and some more in case a bar is missing altogether."""
    ends = np.unique([0, *(t for bar in code.bars for t in bar[:2] if t < np.inf)])
    levels = np.r_[(ends[1:] + ends[:-1]) / 2, unit * _USUAL_LEVELS]
    clearance = np.abs(levels[:, None] - ends).min(axis=1) / levels
    safe: FloatArray = np.sort(levels[(clearance > _CLEARANCE) & (levels > _MIN_LEVEL * unit)])
    return safe.take(np.linspace(0, len(safe) - 1, min(len(safe), _MAX_LEVELS)).round().astype(int))
