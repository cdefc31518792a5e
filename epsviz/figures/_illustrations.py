"""Figures 1 to 3, which illustrate the theory. The paper gives no formulas, so the functions are ours."""

import numpy as np
import shapely
from matplotlib.axes import Axes

from .. import geometry, problems
from .._utils.aliases import FloatArray
from ..geometry import IntervalSet, Region
from ..geometry.sets import as_region
from ..plots import marks
from ..plots.problem_plotter import ProblemPlotter
from ..problem import Problem
from ._figure_data import FigureWithData

_F1_LABEL, _F2_LABEL = "$f_1 = (x_1 + 1)^2 + x_2^2$", "$f_2 = (x_1 - 1)^2 + x_2^2$"  # of `two_centres`
_QUARTIC_XLIM, _QUARTIC_YLIM = (-2.2, 3.3), (-47, 15)  # show both minima, with space for the intervals


def _draw_quartic(result: FigureWithData, ax: Axes, eps: float, end_names: list[str], title: str) -> None:
    """Draw the quartic's graph and its set P_{Q,ε}, label the end points, and record both as series."""
    problem = problems.quartic()
    plotter = ProblemPlotter(problem, [_QUARTIC_XLIM, _QUARTIC_YLIM])
    plotter.draw_decision_space(ax, 1, title)
    ax.set_ylabel("$f(x) = 3x^4 - 4x^3 - 12x^2$")
    shape = plotter.draw_set(ax, eps)
    ends = np.unique([interval[:2] for interval in shape.components])[:, None]
    values = problem.evaluate(ends)
    marks.line(ax, np.c_[_QUARTIC_XLIM, [values.max()] * 2], "witness", 2, ":")
    for end, name in zip(ends[:, 0], end_names, strict=True):
        marks.label(ax, (end, plotter.interval_height), name, (0, 7), size=13, style="italic")
    x = np.linspace(*_QUARTIC_XLIM, 221)[:, None]  # in steps of 0.025
    result.series |= {"graph of f": (x, problem.evaluate(x)), "ends of the set": (ends, values)}


def _vertices(problem: Problem, shape: IntervalSet | Region) -> tuple[FloatArray, FloatArray]:
    """Return the vertices of a set of two variables, and their objective values."""
    X = shapely.get_coordinates(as_region(shape).geometry)
    return X, problem.evaluate(X)


def figure_1() -> FigureWithData:
    """Draw the set for one objective, and the image of the set for two."""
    result = FigureWithData("Figure 1. The set for one objective and for two", 4.4)
    left, right = result.figure.subplots(1, 2)
    _draw_quartic(result, left, 30, ["a", "b", "c", "d"], "k = 1, ε = 30: parameter space")

    problem, eps = problems.two_centres(), np.ones(2)
    plotter = ProblemPlotter(problem, None, [(-0.4, 10)] * 2)
    plotter.draw_objective_space(right, "k = 2, ε = (1, 1): image space")
    right.set(xlabel=_F1_LABEL, ylabel=_F2_LABEL)
    plotter.draw_image(right, eps)
    result.series["k = 2, Pareto set"] = _vertices(problem, plotter.pareto)
    result.series["k = 2, outline of the set"] = _vertices(problem, geometry.approximate_set(problem, eps))
    return result.finish(
        ("set", "area", f"{marks.SET_LABEL} or its image"),
        ("rest", "area", "rest of $F(Q)$"),
        ("pareto", "line", "front"),
        ("witness", "dotted", "best values + ε"),
    )


def figure_2() -> FigureWithData:
    """Draw the segment γ from a Pareto point p to a point x that it dominates, and F along the segment."""
    result = FigureWithData(f"Figure 2. The path in the proof of Lemma 3.5\n{_F1_LABEL},  {_F2_LABEL}", 4)
    left, right = result.figure.subplots(1, 2, width_ratios=(3, 2))
    problem, x = problems.two_centres(), np.array([0.5, 1.3])
    p = geometry.verdict(problem, 0, x).witness
    assert p is not None
    lam = np.linspace(0, 1, 51)
    path = p + lam[:, None] * (x - p)
    F = problem.evaluate(path)

    plotter = ProblemPlotter(problem)
    plotter.draw_decision_space(left, title="parameter space, ε = (2, 2)")
    shape = plotter.draw_set(left, 2)
    marks.line(left, path, "probe", 3, marker="D", markevery=[0, -1], zorder=5)
    for point, name, offset in (p, "p", (0, -8)), (x, "x", (9, -3)), (path[20], "γ", (-7, 0)):
        marks.label(left, point, name, offset, size=14, style="italic")

    marks.setup_axes(right, [(-0.05, 1.05), (0, 4.5)], ("λ", "value at γ(λ)"), "inequality (4)")
    for f, name in zip(F.T, ("f₁", "f₂"), strict=True):
        marks.line(right, np.c_[lam, f], "probe", 3, marker="D", markevery=[0, -1])
        marks.line(right, [(0, f[0]), (1, f[-1])], "guide", 2, ":")
        marks.label(right, (0.75, f[37]), name, (6, -4), size=14)
    result.series = {"path from p to x": (path, F), "outline of the set": _vertices(problem, shape)}
    return result.finish(
        ("set", "area", marks.SET_LABEL),
        ("pareto", "line", "Pareto set"),
        ("probe", "line", "the path γ"),
        ("guide", "dotted", "λF(x) + (1 − λ)F(p)"),
    )


def figure_3() -> FigureWithData:
    """Draw the quartic's set for the ε at which its higher local minimum is an isolated point."""
    result = FigureWithData("Figure 3. A set with an isolated point", 4.2)
    title = "k = 1, ε = 27: the closure of the interior is [c, d], without x*"
    _draw_quartic(result, result.figure.add_subplot(), 27, ["x*", "c", "d"], title)
    return result.finish(("set", "line", marks.SET_LABEL), ("witness", "dotted", "lowest value + ε"))


FIGURES = {1: figure_1, 2: figure_2, 3: figure_3}
