"""Figures 4 to 8: the runs of the paper's Section 4, with its own sample sizes N and tolerances ε."""

import numpy as np
from matplotlib.axes import Axes

from .. import problems
from .._utils.aliases import FloatArray
from ..archive import Archive
from ..plots import marks
from ..plots.problem_plotter import ProblemPlotter
from ..plots.style import text_style
from ..problem import Problem
from . import _runs as runs
from ._figure_data import FigureWithData

_ARCHIVE_LEGEND = [(role, "dot", name) for role, name in runs.ARCHIVE_NAMES.items()]
_RASTERISE_ABOVE = 1500  # points; keeps PDF and SVG files under 2 MB


def _run_and_record(result: FigureWithData, problem: Problem, n: int, seed: int) -> dict[str, Archive]:
    """Run both archivers, add their members to the figure's series, and return the archives by role."""
    archives = runs.run_archivers(problem, n, seed)
    for role, archive in archives.items():
        result.series[f"{runs.ARCHIVE_NAMES[role]} N={n}".replace("ε", "eps")] = archive.X, archive.F
    return archives


def _draw_members(
    ax: Axes, points: FloatArray, role: str, size: float | None = None, alpha: float = 1
) -> None:
    """Draw every member of an archive. By default, the more there are, the smaller the markers."""
    if size is None:
        size = float(np.clip(9.5 - 2.2 * np.log10(len(points)), 1.2, 5.5))
        size += 1 if role == "pareto" else 0  # a triangle looks smaller than a dot
    rasterized = len(points) > _RASTERISE_ABOVE
    # The gid lets code that inspects the figure find the members among the other lines.
    marks.dots(ax, points, role, size, alpha=alpha, rasterized=rasterized, gid=runs.ARCHIVE_NAMES[role])


def _name_and_size(role: str, archive: Archive) -> str:
    return f"{runs.ARCHIVE_NAMES[role]}: {len(archive):,} points"


def _draw_sym_part_pareto_set(ax: Axes, title: str) -> None:
    marks.setup_axes(ax, [(-8, 8), (-6.5, 6.5)], marks.DECISION_LABELS, title, equal=True)
    marks.outline(ax, runs.sym_part_pareto_set().geometry.simplify(1e-3), "rest", 2)


def _draw_sym_part_front(ax: Axes, title: str, archive: Archive) -> None:
    """Draw the front of Example 2, in limits that are wide enough for `archive`."""
    limits = [(-0.08, max(2, 1.05 * archive.F.max()))] * 2
    marks.setup_axes(ax, limits, marks.OBJECTIVE_LABELS, title, equal=True)
    marks.outline(ax, ProblemPlotter(runs.SYM_PART, None, limits).front, "rest", 2)


def _annotate_rank(ax: Axes, quantity: str, ranked: runs.Rank) -> None:
    """Write below the x label how the run compares with the reference runs."""
    count = f"{quantity}: {ranked.value} (median {ranked.median:g})"
    others = f"Fewer in {ranked.fewer} of {len(runs.REFERENCE_SEEDS)} runs, more in {ranked.more}"
    properties = text_style(ha="center", va="top", xycoords=ax.xaxis.label, textcoords="offset points")
    ax.annotate(f"{count}\n{others}", (0.5, 0), xytext=(0, -4), **properties)


def figure_4(seed: int) -> FigureWithData:
    """Draw Example 1, with a row for each sample size and a column for each archiver."""
    result = FigureWithData("Figure 4. Example 1 with ε = (0.1, 0.1); here F(x) = x", 8.8)
    plotter = ProblemPlotter(problems.tanaka(), [(0, 1.25)] * 2)
    rows = result.figure.subplots(2, 2)
    for axes, letters, n in zip(rows, ("ab", "cd"), (runs.SHORT_RUN, runs.LONG_RUN), strict=True):
        archives = _run_and_record(result, plotter.problem, n, seed)
        for ax, letter, (role, archive) in zip(axes, letters, archives.items(), strict=True):
            plotter.draw_decision_space(ax, title=f"({letter}) {_name_and_size(role, archive)}")
            marks.label(ax, (0, 0), f"N = {n:,}")
            if role == "set":
                plotter.draw_set(ax, 0.1, pareto=False, width=1)
            _draw_members(ax, archive.X, role)
    true_set = "set", "area", f"the true {marks.SET_LABEL}"
    return result.finish(*_ARCHIVE_LEGEND, true_set, ("rest", "area", "Q"))


def figure_5(seed: int) -> FigureWithData:
    """Draw the short run of Example 2 in decision space, with an Axes for each archiver."""
    result = FigureWithData("Figure 5. Example 2 in parameter space, N = 10,000, ε = (0.1, 0.1)", 4.8)
    archives = _run_and_record(result, runs.SYM_PART, runs.SHORT_RUN, seed)
    for ax, letter, (role, archive) in zip(result.figure.subplots(1, 2), "ab", archives.items(), strict=True):
        _draw_sym_part_pareto_set(ax, f"({letter}) {_name_and_size(role, archive)}")
        _draw_members(ax, archive.X, role, 4.5)
        _annotate_rank(ax, "Components reached", runs.rank(runs.count_components_reached, role, archive))
    return result.finish(*_ARCHIVE_LEGEND, ("rest", "line", "Pareto set"))


def figure_6(seed: int) -> FigureWithData:
    """Draw the short run of Example 2 in objective space, with an Axes for each archiver."""
    result = FigureWithData("Figure 6. The run of Figure 5 in objective space", 5.4)
    archives = _run_and_record(result, runs.SYM_PART, runs.SHORT_RUN, seed)
    for ax, letter, (role, archive) in zip(result.figure.subplots(1, 2), "ab", archives.items(), strict=True):
        _draw_sym_part_front(ax, f"({letter}) {_name_and_size(role, archive)}", archives["set"])
        _draw_members(ax, archive.F, role)
        _annotate_rank(ax, "Points kept", runs.rank(len, role, archive))
    return result.finish(*_ARCHIVE_LEGEND, ("rest", "line", "front"))


def figure_7(seed: int) -> FigureWithData:
    """Draw the long run of Example 2, with an Axes for each space."""
    result = FigureWithData("Figure 7. Example 2 with N = 100,000, ε = (0.1, 0.1)", 4.5)
    left, right = result.figure.subplots(1, 2, width_ratios=(5, 4))
    archives = _run_and_record(result, runs.SYM_PART, runs.LONG_RUN, seed)
    _draw_sym_part_pareto_set(left, "(a) parameter space")
    _draw_sym_part_front(right, "(b) image space", archives["set"])
    for role, size, alpha in ("set", 3, 0.5), ("pareto", 3.5, 1):
        _draw_members(left, archives[role].X, role, size, alpha)
        _draw_members(right, archives[role].F, role, size + 1, alpha)
    return result.finish(*[(role, "dot", _name_and_size(role, archives[role])) for role in archives])


def figure_8(seed: int) -> FigureWithData:
    """Draw Example 3: two projections of decision space above, and two views of objective space below."""
    result = FigureWithData("Figure 8. Example 3 with N = 1,000,000, ε = (0.1, 0.001)", 8)
    upper, (whole, detail) = result.figure.subplots(2, 2)
    archives = _run_and_record(result, problems.production(), runs.PRODUCTION_RUN, seed)
    for ax, column, label in zip(upper, (1, 2), ("$x_2$", "$x_3$"), strict=True):
        marks.setup_axes(ax, [(0, 40)] * 2, ("$x_1$", label), f"(a) parameter space: $x_1$ and {label}")
        _draw_members(ax, archives["set"].X[:, [0, column]], "set", 1.2, 0.3)
        _draw_members(ax, archives["pareto"].X[:, [0, column]], "pareto", 3.5)
    labels = "cost $f_1$", "failure rate $f_2$"
    marks.setup_axes(whole, [(0, 200), (0, 0.05)], labels, "(b) image space")
    marks.setup_axes(detail, [(110, 130), (0.007, 0.012)], labels, "(b) image space, close up")
    for ax, size in (whole, 2), (detail, 5):
        _draw_members(ax, archives["set"].F, "set", size / 2.5, 0.5)
        _draw_members(ax, archives["pareto"].F, "pareto", size)
    return result.finish(*[(role, "dot", _name_and_size(role, archives[role])) for role in archives])


FIGURES = {4: figure_4, 5: figure_5, 6: figure_6, 7: figure_7, 8: figure_8}
