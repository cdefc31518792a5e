"""Compute a set, check it, and refine until nothing speaks against it or the effort is spent.

A set is accepted at once if it meets no doubt. Hints are overruled when the next finer look gives the same
set; contradictions never are. Each round takes the cheapest step that can help:

1. crowd the grid around the set and the doubts, if they fill little of it;
2. in two variables, trace the outline with more cells;
3. survey again on a finer grid.
"""

from collections import OrderedDict
from typing import NamedTuple

import numpy as np
import shapely

from ..._utils.aliases import FloatArray
from ...problem import Problem
from .._base.diagnostics import Doubt, Weight, arisen
from .._base.grid_map import Ruler, Spot
from .._base.ideal_point import trade_offs
from .._base.isolated_points import lone_places
from .._base.values import HUGE, LONG_ROUNDING, values_in_q
from .._solver1d.solver import LineSurvey
from .._solver2d.solver import PlaneSurvey
from ..intervals import IntervalSet
from ..regions import Region
from ..verdicts import INSIDE
from .refinement_windows import cells_spanned, extents, focused

Survey = LineSurvey | PlaneSurvey

_MOST_ROUNDS = 7
_MOST_PIECES = 1000  # a finer look at more would take minutes, and find more still
_MOST_VERTICES = 100_000  # the same: such an outline has taken several seconds already
_KEPT_SURVEYS = 4  # beside the first: as many as one hard ε takes, so that the next can use them again
_FINEST = {1: 2**16, 2: 512}  # cells a side, by the number of variables: a few seconds and 100 MB
_FINER = {1: 4, 2: 2}  # the step up, which is four times the nodes
_MORE_EFFORT = 4  # times the cells on an outline. Four times that again can take a minute.
_FEW_CELLS = 8  # a set that spans no more has had few nodes in it
_TINY_VALUES = 1e-4  # of the scale: among smaller differences, the tolerance for ties would begin to show
_SAME_SIZE = 0.01  # the relative change of area or length that still counts as stable
_MOST_PLACES = 200  # of the doubts, that the next survey is told of


class Plan(NamedTuple):
    """How to look: the spots of each ruler, the cells a side, and the effort for an outline."""

    spots: tuple[tuple[Spot, ...], ...]
    resolution: int
    effort: int = 1


class Answer(NamedTuple):
    """The survey and the effort that a set was settled with, and what still speaks against it."""

    survey: Survey
    effort: int
    doubts: list[Doubt]


class Refiner:
    """The surveys of one problem."""

    def __init__(self, problem: Problem, resolution: int, tolerance: float) -> None:
        self._problem, self._tolerance = problem, tolerance
        self._pins = lone_places(problem)
        self._first_plan = Plan(((),) * problem.n_var, resolution)
        self.first = self._make(self._first_plan, np.empty((0, problem.n_var)))
        self._kept: OrderedDict[Plan, Survey] = OrderedDict()

    def settle(self, eps: FloatArray) -> Answer:
        """Find a survey whose P_{Q,ε} passes every check, or else give the last with its doubts."""
        plan, survey = self._first_plan, self.first
        before: tuple[Answer, IntervalSet | Region] | None = None
        for _ in range(_MOST_ROUNDS):
            shape = survey.select(eps, INSIDE, effort=plan.effort)
            doubts = survey.doubts(eps, plan.effort) + _smallness(survey, eps, shape)
            if len(shape.components) == 1 and not _size(shape):
                doubts += trade_offs(self._problem, extents(shape)[0, :, 0])
            worst = max((doubt.weight for doubt in doubts), default=None)
            if huge := _too_large(survey, shape):
                return Answer(survey, plan.effort, huge)
            if before and not worst and _same_points(self._problem, eps, before[1], shape):
                return before[0]._replace(doubts=[])
            if worst is None or (worst == Weight.HINT and before and _agree(before[1], shape)):
                return Answer(survey, plan.effort, [])
            before = Answer(survey, plan.effort, doubts), shape
            finer = self._next(plan, survey, eps, shape, doubts)
            if finer is None or (finer.spots == plan.spots and _is_intricate(shape)):
                break
            if finer[:2] != plan[:2]:
                survey = self._survey(finer, survey, doubts)
            plan = finer
        assert before
        return before[0]

    def _next(
        self, plan: Plan, survey: Survey, eps: FloatArray, shape: IntervalSet | Region, doubts: list[Doubt]
    ) -> Plan | None:
        places = np.vstack([doubt.places for doubt in doubts])
        boxes = np.vstack([extents(shape), places[..., None].repeat(2, axis=2)])
        rulers = [focused(ruler, plan.resolution, boxes[:, i]) for i, ruler in enumerate(survey.rulers)]
        spots, n_var = tuple(ruler.spots for ruler in rulers), len(rulers)
        if spots != plan.spots:
            return plan._replace(spots=spots)
        survey_suffices = n_var == 2 and eps.any() and all(d.weight < Weight.WRONG_SURVEY for d in doubts)
        if survey_suffices and plan.effort == 1:
            return plan._replace(effort=_MORE_EFFORT)
        can_be_finer = plan.resolution * _FINER[n_var] <= _FINEST[n_var]
        return plan._replace(resolution=plan.resolution * _FINER[n_var]) if can_be_finer else None

    def _survey(self, plan: Plan, coarser: Survey, doubts: list[Doubt]) -> Survey:
        key = plan._replace(effort=1)
        if key not in self._kept:
            known = [doubt.places[:_MOST_PLACES] for doubt in doubts if doubt.weight > Weight.HINT]
            known += [coarser.good_points] if isinstance(coarser, PlaneSurvey) else []
            self._kept[key] = self._make(plan, np.vstack([coarser.X[:0], *known]))
        self._kept.move_to_end(key)
        if len(self._kept) > _KEPT_SURVEYS:
            self._kept.popitem(last=False)
        return self._kept[key]

    def _make(self, plan: Plan, known: FloatArray) -> Survey:
        bounds = self._problem.bounds.tolist()
        rulers = [Ruler(low, high, spots) for (low, high), spots in zip(bounds, plan.spots, strict=True)]
        for ruler, pins in zip(rulers, self._pins, strict=True):
            ruler.pin(pins, plan.resolution)
        if len(rulers) == 1:
            return LineSurvey(self._problem, rulers, plan.resolution, self._tolerance)
        return PlaneSurvey(self._problem, rulers, plan.resolution, self._tolerance, known)


def _smallness(survey: Survey, eps: FloatArray, shape: IntervalSet | Region) -> list[Doubt]:
    """Doubt a set that is small beside the cells, or whose values are beside the survey's scale."""
    if not shape:
        return []
    boxes = extents(shape)
    cells = cells_spanned(boxes, survey.rulers, survey.resolution)
    few_cells = cells.max() < _FEW_CELLS or (eps.all() and cells.min() < 1)
    tiny_values = False
    are_minima = len(eps) == 1 and not eps.any()  # whose values are equal by nature
    if not are_minima and (few_cells or (eps < _TINY_VALUES * survey.scale).any()):
        spread = (_spread(survey.problem, shape)[0] + eps) / survey.scale
        tiny_values = bool(((spread > 0) & (spread < _TINY_VALUES)).any())
    if not (few_cells or tiny_values):
        return []
    return [Doubt(Weight.HINT, "it is too small for the grid", boxes.mean(axis=2))]


def _too_large(survey: Survey, shape: IntervalSet | Region) -> list[Doubt]:
    """Doubt a set that holds finite values beyond `HUGE`, which the survey could not tell apart."""
    X = survey.X[(np.abs(survey.F) >= HUGE).any(axis=1)]
    if not len(X):
        return []
    X = X[shape.contains(X).ravel()]
    size = np.abs(survey.problem.evaluate(X))
    places = X[((size >= HUGE) & (size < np.inf)).any(axis=1)]
    return arisen(Doubt(Weight.WRONG_SURVEY, f"F is too large to work with (over {HUGE:g})", places))


def _is_intricate(shape: IntervalSet | Region) -> bool:
    vertices = shapely.get_num_coordinates(shape.geometry) if isinstance(shape, Region) else 0
    return len(shape.components) > _MOST_PIECES or vertices > _MOST_VERTICES


def _spread(problem: Problem, shape: IntervalSet | Region) -> tuple[FloatArray, FloatArray]:
    """Give the range of each objective on a set's outline, and the size of its values there."""
    if isinstance(shape, IntervalSet):
        lo, hi = extents(shape)[:, 0].T
        X = np.linspace(lo, hi, _FEW_CELLS).reshape(-1, 1)
    else:
        X = shapely.get_coordinates(shape.geometry)
    F = values_in_q(problem, X)
    F = F[np.isfinite(F).all(axis=1)]
    return (np.ptp(F, axis=0), np.abs(F).max(axis=0)) if len(F) else (np.zeros(1), np.zeros(1))


def _size(shape: IntervalSet | Region) -> float:
    return shape.length if isinstance(shape, IntervalSet) else shape.area or shape.geometry.length


def _agree(coarse: IntervalSet | Region, fine: IntervalSet | Region) -> bool:
    same_size = abs(_size(coarse) - _size(fine)) <= _SAME_SIZE * _size(fine)
    return same_size and len(coarse.components) == len(fine.components)


def _same_points(
    problem: Problem, eps: FloatArray, coarse: IntervalSet | Region, fine: IntervalSet | Region
) -> bool:
    """Tell whether magnifying a lone Pareto point shows only itself, or a plateau of rounding."""
    if eps.any() or _size(coarse) or len(coarse.components) != 1 or not fine:
        return False
    if _agree(coarse, fine):
        return True
    spread, size = _spread(problem, fine)
    return bool((spread <= LONG_ROUNDING * size).all() and (size > 0).any())
