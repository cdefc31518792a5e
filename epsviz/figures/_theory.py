"""Figures 1 to 3. The paper gives no formulas for them, so the functions are ours."""

import numpy as np
import shapely
from matplotlib.axes import Axes

from .. import geometry, problems
from ..geometry.sets import in_plane
from ..plots import marks
from ..plots.marks import SET
from ..plots.spaces import Spaces
from ._plate import Plate, new_plate

_CENTRES = "$f_1 = (x_1 + 1)^2 + x_2^2$", "$f_2 = (x_1 - 1)^2 + x_2^2$"


def _sublevel_set(plate: Plate, ax: Axes, eps: float, names: list[str], title: str) -> None:
    """Draw the quartic with its set, and name the ends of the components."""
    view = Spaces(problems.quartic(), [(-2.2, 3.3), (-47, 15)])
    shape, x = geometry.approximate_set(view.problem, eps), np.linspace(-2.2, 3.3, 221)[:, None]
    ends = np.unique([part[:2] for part in shape.components])[:, None]
    values = view.problem.evaluate(ends)
    view.decision_space(ax, 1, title)
    view.draw_set(ax, eps)
    ax.set_ylabel("$f(x) = 3x^4 - 4x^3 - 12x^2$")
    marks.line(ax, np.c_[view.decision[0], [values.max()] * 2], "witness", 2, ":")
    for end, name in zip(ends[:, 0], names, strict=True):
        marks.label(ax, (end, view.strip), name, (0, 7), size=13, style="italic")
    plate.series |= {"graph of f": (x, view.problem.evaluate(x)), "ends of the set": (ends, values)}


def figure_1() -> Plate:
    plate, (left, right) = new_plate("Figure 1. The set for one objective and for two", 1, 2, 4.4)
    _sublevel_set(plate, left, 30, ["a", "b", "c", "d"], "k = 1, ε = 30: parameter space")
    view, eps = Spaces(problems.two_centres(), None, [(-0.4, 10)] * 2), np.ones(2)
    view.objective_space(right, "k = 2, ε = (1, 1): image space")
    right.set(xlabel=_CENTRES[0], ylabel=_CENTRES[1])
    view.draw_image(right, eps)
    shape = in_plane(geometry.approximate_set(view.problem, eps))
    for name, part in (
        ("Pareto set", in_plane(geometry.pareto_set(view.problem))),
        ("outline of the set", shape),
    ):
        X = shapely.get_coordinates(part.geometry)
        plate.series[f"k = 2, {name}"] = X, view.problem.evaluate(X)
    return plate.finish(
        [
            ("set", "area", f"{SET} or its image"),
            ("rest", "area", "rest of $F(Q)$"),
            ("pareto", "line", "front"),
            ("witness", "dotted", "best values + ε"),
        ]
    )


def figure_2() -> Plate:
    plate, (left, right) = new_plate(
        f"Figure 2. The path in the proof of Lemma 3.5\n{_CENTRES[0]},  {_CENTRES[1]}",
        1,
        2,
        4,
        width_ratios=(3, 2),
    )
    view, x, lam = Spaces(problems.two_centres()), np.array([0.5, 1.3]), np.linspace(0, 1, 51)
    p = geometry.verdict(view.problem, 0, x).witness
    assert p is not None
    path = p + lam[:, None] * (x - p)
    F, shape = view.problem.evaluate(path), in_plane(geometry.approximate_set(view.problem, 2))
    view.decision_space(left, title="parameter space, ε = (2, 2)")
    view.draw_set(left, 2)
    marks.line(left, path, "probe", 3, marker="D", markevery=[0, -1], zorder=5)
    for at, name, offset in (p, "p", (0, -8)), (x, "x", (9, -3)), (path[20], "γ", (-7, 0)):
        marks.label(left, at, name, offset, size=14, style="italic")
    marks.frame(right, [(-0.05, 1.05), (0, 4.5)], ("λ", "value at γ(λ)"), "inequality (4)")
    for f, name in zip(F.T, ("f₁", "f₂"), strict=True):
        marks.line(right, np.c_[lam, f], "probe", 3, marker="D", markevery=[0, -1])
        marks.line(right, [(0, f[0]), (1, f[-1])], "guide", 2, ":")
        marks.label(right, (0.75, f[37]), name, (6, -4), size=14)
    X = shapely.get_coordinates(shape.geometry)
    plate.series = {"path from p to x": (path, F), "outline of the set": (X, view.problem.evaluate(X))}
    return plate.finish(
        [
            ("set", "area", SET),
            ("pareto", "line", "Pareto set"),
            ("probe", "line", "the path γ"),
            ("guide", "dotted", "λF(x) + (1 − λ)F(p)"),
        ]
    )


def figure_3() -> Plate:
    plate, ax = new_plate("Figure 3. A set with an isolated point", 1, 1, 4.2)
    _sublevel_set(
        plate, ax, 27, ["x*", "c", "d"], "k = 1, ε = 27: the closure of the interior is [c, d], without x*"
    )
    return plate.finish([("set", "line", SET), ("witness", "dotted", "lowest value + ε")])
