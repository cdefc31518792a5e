"""Check that a set and its values are neither too small nor too large for the grid that they came from."""

import numpy as np

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Diagnostic, Severity, failed_checks
from .._base.values import HUGE, ROUNDING, values_in_q
from .._shapes import Shape, measure, sample_points
from .._solver1d.solver import Solver1D
from .._solver2d.solver import Solver2D
from .refinement_windows import bounding_boxes

Solver = Solver1D | Solver2D
"""A problem on one grid. Both classes have the same attributes and methods."""

_FEW_CELLS = 8  # a set that spans no more has had few nodes in it
_POINTS_PER_INTERVAL = 8  # enough for the order of magnitude of the values on it
# The fraction of the scale that counts as tiny: among smaller differences, the tie tolerance would begin to
# show.
_TINY_VALUES = 1e-4
# The rounding error, relative to ε, that counts as coarse: a flat stretch can gather several such errors, and
# move an end visibly.
_COARSE_ROUNDING = 1e-3

# The search around a set of one point.
_DISTANCES = np.geomspace(1e-18, 1e-2, 33)  # relative to the box, two for each decade
_ANGLES = np.linspace(0, 2 * np.pi, 32, endpoint=False)
# The least step that counts, relative to x itself: rounding roughens the minimum of a fourth power over a
# tenth of this.
_MIN_STEP = 1e-3
_ERROR_FACTOR = 1e3  # times the error of x: beyond the narrowest valley around a common minimum
_MIN_GAIN = 1e-6  # the least gain that counts, relative to the value: far more than its rounding


def check_too_small(solver: Solver, eps: FloatArray, shape: Shape) -> list[Diagnostic]:
    """Report a set that spans few cells, or whose values vary little beside the objectives' scale."""
    if not shape:
        return []
    boxes = bounding_boxes(shape)
    unit_spans = [np.ptp(axis.to_unit(boxes[:, i])) for i, axis in enumerate(solver.grid_maps)]
    cells = solver.resolution * np.array(unit_spans)
    too_small = cells.max() < _FEW_CELLS or (eps.all() and cells.min() < 1)
    are_minima = len(eps) == 1 and not eps.any()  # whose values are equal by nature
    if not too_small and not are_minima and (eps < _TINY_VALUES * solver.scale).any():
        spread = (value_range(solver.problem, shape)[0] + eps) / solver.scale
        too_small = ((spread > 0) & (spread < _TINY_VALUES)).any()
    centres = boxes.mean(axis=2)
    found = [Diagnostic(Severity.HINT, "it is too small for the grid", centres)] if too_small else []
    if len(shape.components) == 1 and not measure(shape):
        found += _check_ideal_point(solver.problem, boxes[0, :, 0])
    return found


def check_too_large(solver: Solver, eps: FloatArray, shape: Shape) -> list[Diagnostic]:
    """Report a set that holds values which the solver could not tell apart.

    They are finite values beyond `HUGE`, and values that differ from node to node by no more than a rounding
    error that matters beside ε.
    """
    coarse_from = np.where(eps > 0, _COARSE_ROUNDING * eps / ROUNDING, HUGE).clip(max=HUGE)
    if np.abs(solver.F).max() < coarse_from.min():
        return []
    X = solver.X[(np.abs(solver.F) >= coarse_from).any(axis=1)]
    X = X[shape.contains(X).ravel()]
    if not len(X):
        return []
    F = solver.problem.evaluate(X)
    width = np.column_stack([axis.local_width(x) for axis, x in zip(solver.grid_maps, X.T, strict=True)])
    neighbours = X + width / solver.resolution * np.eye(X.shape[1])[:, None]
    with np.errstate(invalid="ignore"):  # ∞ − ∞
        step = np.max([np.abs(values_in_q(solver.problem, beside) - F) for beside in neighbours], axis=0)
    size = np.where(np.isfinite(F), np.abs(F), 0)
    is_blurred = (size >= coarse_from) & (step > 0) & (step <= ROUNDING * size)
    errors = {
        f"F is too large to work with (over {HUGE:g})": X[(size >= HUGE).any(axis=1)],
        "F is so large that its rounding blurs ε": X[is_blurred.any(axis=1)],
    }
    return failed_checks(Severity.WRONG_DISCRETIZATION, errors)


def value_range(problem: Problem, shape: Shape) -> tuple[FloatArray, FloatArray]:
    """Return the range of each objective on a sample of a set, and its largest absolute value there."""
    F = values_in_q(problem, sample_points(shape, _POINTS_PER_INTERVAL))
    F = F[np.isfinite(F).all(axis=1)]
    return (np.ptp(F, axis=0), np.abs(F).max(axis=0)) if len(F) else (np.zeros(1), np.zeros(1))


def _check_ideal_point(problem: Problem, x: FloatArray) -> list[Diagnostic]:
    """Check a set that is the one point x, which must then be the best in every objective.

    In a vast box the whole front can be smaller than the tie tolerance. The values around x still show a
    trade-off, if they are compared with each other and not with the scale of the box.
    """
    directions = np.c_[np.cos(_ANGLES), np.sin(_ANGLES)] if len(x) == 2 else np.array([[-1.0], [1.0]])
    steps = (_DISTANCES[:, None, None] * directions).reshape(-1, len(x)) * np.ptp(problem.bounds, axis=1)
    F = values_in_q(problem, np.vstack([x, x + steps]))
    gains = (F[1:] < F[0] - _MIN_GAIN * np.abs(F[0])).any(axis=1)
    no_loss = (F[1:] <= F[0] + ROUNDING * np.abs(F[0])).all(axis=1)
    distance = _DISTANCES.repeat(len(directions))
    error = distance[gains & no_loss].max(initial=0)  # x is only near a Pareto point
    apart = (np.abs(steps) > _MIN_STEP * np.abs(x)).any(axis=1) & (distance > _ERROR_FACTOR * error)
    return failed_checks(Severity.WRONG_DISCRETIZATION, {"it lacks a Pareto point": x + steps[gains & apart]})
