"""Figures 4 to 8: the runs of Section 4, at the paper's own N and ε."""

import numpy as np
from matplotlib.axes import Axes

from .. import problems
from .._utils.aliases import FloatArray
from ..archive import Archive
from ..plots import marks
from ..plots.marks import SET
from ..plots.spaces import Spaces
from ..plots.style import lettering
from ..problem import Problem
from ._plate import Plate, new_plate
from ._runs import LONG_RUN, NAMES, PRODUCTION_RUN, SHORT_RUN, nine_segments, run
from ._typical import PEERS, Rank, rank, reached

_KEYS: list[marks.Key] = [(role, "dot", name) for role, name in NAMES.items()]


def _recorded_run(plate: Plate, problem: Problem, n: int, seed: int) -> dict[str, Archive]:
    archives = run(problem, n, seed)
    plate.series |= {f"{NAMES[role]} N={n}".replace("ε", "eps"): (a.X, a.F) for role, a in archives.items()}
    return archives


def _members(ax: Axes, points: FloatArray, role: str, size: float | None = None, alpha: float = 1) -> None:
    size = size or float(np.clip(9.5 - 2.2 * np.log10(len(points)), 1.2, 5.5)) + (role == "pareto")
    # The id lets a reader of the Figure, such as a test, find the data among the other lines.
    marks.dots(ax, points, role, size, alpha=alpha, rasterized=len(points) > 1500, gid=NAMES[role])


def _caption(letter: str, role: str, archive: Archive) -> str:
    return f"({letter}) {NAMES[role]}: {len(archive):,} points"


def figure_4(seed: int) -> Plate:
    plate, axes = new_plate("Figure 4. Example 1 with ε = (0.1, 0.1); here F(x) = x", 2, 2, 8.8)
    view = Spaces(problems.tanaka(), [(0, 1.25)] * 2)
    letters = iter("abcd")
    for row, n in zip(axes, (SHORT_RUN, LONG_RUN), strict=True):
        for ax, (role, archive) in zip(row, _recorded_run(plate, view.problem, n, seed).items(), strict=True):
            view.decision_space(ax, title=_caption(next(letters), role, archive))
            marks.label(ax, (0, 0), f"N = {n:,}")
            if role == "set":
                view.draw_set(ax, 0.1, pareto=False, width=1)
            _members(ax, archive.X, role)
    return plate.finish([*_KEYS, ("set", "area", f"the true {SET}"), ("rest", "area", "Q")])


def _nine_decisions(ax: Axes, title: str) -> None:
    marks.frame(ax, [(-8, 8), (-6.5, 6.5)], marks.DECISION, title, equal=True)
    marks.outline(ax, nine_segments().geometry.simplify(1e-3), "rest", 2)


def _nine_images(ax: Axes, title: str, archive: Archive) -> None:
    view = Spaces(problems.sym_part(), None, [(-0.08, max(2, 1.05 * archive.F.max()))] * 2)
    marks.frame(ax, view.objective, marks.OBJECTIVE, title, equal=True)
    marks.outline(ax, view.front, "rest", 2)


def _how_typical(ax: Axes, finding: str, place: Rank) -> None:
    """Say under a panel where its run stands among the runs of other seeds."""
    others = f"Fewer in {place.fewer} of {len(PEERS)} runs, more in {place.more}"
    text = f"{finding} (median {place.median:g})\n{others}"
    below_label = {
        "xy": (0.5, 0),
        "xycoords": ax.xaxis.label,
        "xytext": (0, -4),
        "textcoords": "offset points",
    }
    ax.annotate(text, **lettering(ha="center", va="top", **below_label))


def figure_5(seed: int) -> Plate:
    plate, axes = new_plate("Figure 5. Example 2 in parameter space, N = 10,000, ε = (0.1, 0.1)", 1, 2, 4.8)
    for ax, letter, (role, archive) in zip(
        axes, "ab", _recorded_run(plate, problems.sym_part(), SHORT_RUN, seed).items(), strict=True
    ):
        _nine_decisions(ax, _caption(letter, role, archive))
        _members(ax, archive.X, role, 4.5)
        place = rank(reached, role, archive)
        _how_typical(ax, f"Components reached: {place.value}", place)
    return plate.finish([*_KEYS, ("rest", "line", "Pareto set")])


def figure_6(seed: int) -> Plate:
    plate, axes = new_plate("Figure 6. The run of Figure 5 in objective space", 1, 2, 5.4)
    archives = _recorded_run(plate, problems.sym_part(), SHORT_RUN, seed)
    for ax, letter, (role, archive) in zip(axes, "ab", archives.items(), strict=True):
        _nine_images(ax, _caption(letter, role, archive), archives["set"])
        _members(ax, archive.F, role)
        place = rank(len, role, archive)
        _how_typical(ax, f"Points kept: {place.value}", place)
    return plate.finish([*_KEYS, ("rest", "line", "front")])


def figure_7(seed: int) -> Plate:
    plate, (left, right) = new_plate(
        "Figure 7. Example 2 with N = 100,000, ε = (0.1, 0.1)", 1, 2, 4.5, width_ratios=(5, 4)
    )
    archives = _recorded_run(plate, problems.sym_part(), LONG_RUN, seed)
    _nine_decisions(left, "(a) parameter space")
    _nine_images(right, "(b) image space", archives["set"])
    for role, size, alpha in ("set", 3, 0.5), ("pareto", 3.5, 1):
        _members(left, archives[role].X, role, size, alpha)
        _members(right, archives[role].F, role, size + 1, alpha)
    return plate.finish([(role, "dot", f"{NAMES[role]}: {len(a):,} points") for role, a in archives.items()])


def figure_8(seed: int) -> Plate:
    plate, axes = new_plate("Figure 8. Example 3 with N = 1,000,000, ε = (0.1, 0.001)", 2, 2, 8)
    archives = _recorded_run(plate, problems.production(), PRODUCTION_RUN, seed)
    for ax, (i, j) in zip(axes[0], [(0, 1), (0, 2)], strict=True):
        marks.frame(
            ax,
            [(0, 40)] * 2,
            (f"$x_{i + 1}$", f"$x_{j + 1}$"),
            f"(a) parameter space: $x_{i + 1}$ and $x_{j + 1}$",
        )
        _members(ax, archives["set"].X[:, [i, j]], "set", 1.2, 0.3)
        _members(ax, archives["pareto"].X[:, [i, j]], "pareto", 3.5)
    views: dict[str, list[tuple[float, float]]] = {
        "(b) image space": [(0, 200), (0, 0.05)],
        "(b) image space, close up": [(110, 130), (0.007, 0.012)],
    }
    for ax, (title, box), size in zip(axes[1], views.items(), (2, 5), strict=True):
        marks.frame(ax, box, ("cost $f_1$", "failure rate $f_2$"), title)
        _members(ax, archives["set"].F, "set", size / 2.5, 0.5)
        _members(ax, archives["pareto"].F, "pareto", size)
    return plate.finish([(role, "dot", f"{NAMES[role]}: {len(a):,} points") for role, a in archives.items()])
