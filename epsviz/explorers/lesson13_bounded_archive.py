"""Explorers of lesson 13: an archive of bounded size, `ThinnedArchive`.

It divides objective space into cells of width δ. By rule 1, a cell keeps one point. By rule 2, a cell is
discarded if the upper corner of an occupied cell −ε-dominates its lower corner.
"""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import scipy
import shapely
from matplotlib.axes import Axes

from .. import _ui as ui
from .._fronts import is_dominated
from .._utils.aliases import FloatArray, IntArray
from ..dominance import is_approximate, is_pareto, minus_eps_dominates
from ..geometry.images import dominated_region
from ..geometry.measures import components_reached
from ..geometry.sets import as_region, pareto_set
from ..plots import marks
from ..plots.style import ROLES
from ..search import search
from ..thinned import ThinnedArchive, cell_corners
from ._scenes.examples import cached_sample, example_plotter
from ._scenes.graph_paper import GRAPH_PAPER, draggable_points, draw_graph_paper, label_points, positions
from ._scenes.objective_graphs import until_failure
from ._scenes.shared_controls import sample_size_slider

_BY_DISTANCE, _BY_CELLS = "reject what is near a member", "one point for each cell"


def _reject_near_members(F: FloatArray, eps: float, spacing: float) -> list[int]:
    """Return the rows of F that equation (15) keeps, if it also rejects each point that is near a member."""
    kept: list[int] = []
    for i, f in enumerate(F):
        if not any((abs(F[j] - f) < spacing).all() or minus_eps_dominates(F[j], f, eps) for j in kept):
            kept = [j for j in kept if not minus_eps_dominates(f, F[j], eps)] + [i]
    return kept


def thinning_rules() -> ui.Explorer:
    """Show two ways to thin an archive, the open problem of Section 5, on four points.

    Rejecting each point that is near a member can leave a point of the ε-archive with no member nearby.
    Keeping one point in each cell, as `ThinnedArchive` does, cannot.

    Returns
    -------
    Explorer
        Its controls are:

        - `rule`: "reject what is near a member" or "one point for each cell".
        - `A`, `B`, `C`, `D`: the objective vectors in order of arrival, in [0, 10] × [0, 4].
    """
    start = {"A": (4.5, 3.25), "B": (3.75, 3.25), "C": (3.25, 0.5), "D": (8.5, 3.25)}
    names = np.array(list(start))

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        draw_graph_paper(axes[0], title="ε = (1, 1) and spacing 1; the points arrive as A, B, C, D")
        cells = s.rule == _BY_CELLS
        return [
            ("other", "dot", "kept"),
            ("rest", "dot", "not kept"),
            ("alert", "hollow", "lost"),
            ("other", "area", "a kept cell" if cells else "near a kept point"),
            ("witness", "area", "−ε-dominated" + " by an upper corner" * cells),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        F = positions(s, names)
        if s.rule == _BY_DISTANCE:
            kept = _reject_near_members(F, 1, 1)
            low, high, dominating = F[kept] - 1, F[kept] + 1, F
        else:
            archive = ThinnedArchive(1, spacing=1)
            archive.update(range(len(F)), F)
            kept = archive.X.ravel().astype(int).tolist()
            low, high = cell_corners(F[kept], np.ones(2))
            dominating = high
        exact = is_approximate(F, 1)
        to_nearest_kept = np.abs(F[:, None] - F[kept]).max(axis=2).min(axis=1)
        lost = exact & (to_nearest_kept >= 1)
        marks.area(axes[0], dominated_region(dominating, np.ones(2), np.array([11, 5])), "witness", alpha=0.6)
        marks.area(axes[0], shapely.union_all(shapely.box(*low.T, *high.T)), "other", alpha=0.8)
        marks.dots(axes[0], F, "rest", 9)
        marks.dots(axes[0], F[kept], "other", 14)
        marks.dots(axes[0], F[lost], "alert", 26, hollow=True, marker="o", markerfacecolor="none")
        label_points(axes[0], F, names)
        facts = {"ε-archive": " ".join(names[exact]), "kept": " ".join(names[kept])}
        if lost.any():
            lost_names = " or ".join(names[lost])
            return ui.Readout(
                f"Coverage is lost: no kept point is within the spacing of {lost_names}.", facts
            )
        return ui.Readout("Every point of the ε-archive has a kept point within the spacing.", facts)

    controls: ui.Controls = [
        ui.Choice("rule", "rule", [_BY_DISTANCE, _BY_CELLS]),
        *draggable_points(start, 0.25),
    ]
    presets: ui.Presets = {"Use cells": {"rule": _BY_CELLS}, "No eviction": {"C": (6, 0.5)}}
    questions = {
        "another order": ui.Question(
            "Take the same four places, but let the point at (3.75, 3.25) arrive first. Is coverage lost?",
            lambda readout: ui.yes_or_no("lost" in readout.verdict),
            on_reveal={"A": start["B"], "B": start["A"]},
            options=["yes", "no"],
        )
    }
    hints = ui.ExportHints(ui.control_groups("C rule", "B rule"))
    title = "Two ways to thin"
    return ui.Explorer(title, controls, background, scene, presets, [1], questions, export_hints=hints)


def thinning() -> ui.Explorer:
    """Show a `ThinnedArchive` on top of the ε-archive of Example 2, with its guarantees measured.

    Returns
    -------
    Explorer
        Its controls are:

        - `spacing`: the width of a cell in objective space, from 0.02 to 0.5.
        - `n`: the number of points drawn, from 1,000 to 1,000,000.
        - `designs`: whether decision space is divided into cells too, of width 2.
    """
    view, eps = example_plotter("nine"), 0.1

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        view.draw_decision_space(axes[0])
        view.draw_objective_space(axes[1])
        return [
            ("set", "dot", "ε-archive, ε = (0.1, 0.1)"),
            ("other", "dot", "thinned archive"),
            ("witness", "dotted", "no kept point lies beyond"),
        ]

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X, F = cached_sample(view.problem, s.n, 0)
        # Points beyond the guaranteed tolerance can neither stay nor matter, so spare the archive them.
        near = np.flatnonzero(is_approximate(F, eps + 2.01 * s.spacing))
        X, F = X[near], F[near]
        exact = is_approximate(F, eps)
        archive = ThinnedArchive(eps, s.spacing, 2 if s.designs else None)
        archive.update(X, F)
        for ax, all_points, kept in (axes[0], X, archive.X), (axes[1], F, archive.F):
            marks.scatter(ax, all_points[exact], "set", 3, alpha=0.6)
            marks.scatter(ax, kept, "other", 9, markeredgecolor="white", markeredgewidth=0.7)

        front = F[exact][is_pareto(F[exact])]
        limit = dominated_region(front, archive.guaranteed_eps, view.objective_limits[:, 1])
        marks.outline(axes[1], limit.boundary, "witness", 2, ":")
        worst_tolerance = (archive.F[:, None] - front).min(axis=2).max()
        facts = {
            "farthest ε-archive point from a kept one": scipy.spatial.KDTree(archive.F)
            .query(F[exact], p=np.inf)[0]
            .max(),
            "tolerance that the worst kept point needs": worst_tolerance,
            "guaranteed": float(archive.guaranteed_eps),
            "tiles with a kept point": components_reached(archive.X, as_region(pareto_set(view.problem))),
        }
        verdict = f"The ε-archive has {exact.sum():,} points, and the thinned one {len(archive):,}."
        return ui.Readout(verdict, facts)

    controls: ui.Controls = [
        ui.SelectionSlider("spacing", "spacing", 0.1, [0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5]),
        sample_size_slider(100_000, 1000),
        ui.Toggle("designs", "also cells of width 2 in x"),
    ]
    presets: ui.Presets = {
        "N = 1,000,000": {"n": 10**6},
        "Coarse": {"spacing": 0.5},
        "Coarse, all designs": {"spacing": 0.5, "designs": True},
    }
    questions = {
        "ten times as many": ui.Question(
            "Draw ten times as many points. How many members has the thinned archive then?",
            lambda _: len(search(view.problem, ThinnedArchive(eps, spacing=0.1), 10**6, progress=False)),
            on_reveal=presets["N = 1,000,000"],
        )
    }
    return ui.Explorer("A bounded archive", controls, background, scene, presets, questions=questions)


# The proofs run with ε = δ = (0.5, 0.5), on fixed random objective vectors and one more, x, that is dragged.
_EPS = _DELTA = 0.5
_CELL_RULE = "the rule of cells"
_LOWER_CORNER_RULE = "careless: lower corners judge"
_NO_RULE_2 = "rule 2 is left out"


class _Cells:
    """The fixed objective vectors and x, sorted into cells under one version of the rules.

    Attributes
    ----------
    F
        The objective vectors, with x as the last row.
    lower, upper
        For each row, the corners of its cell.
    stays
        For each row, whether its cell survives rule 2.
    kept
        The rows that the archive keeps: in each surviving cell, the one with the least sum of offsets from
        the lower corner.
    """

    def __init__(self, rule: str, x: FloatArray) -> None:
        low, high = np.transpose(GRAPH_PAPER)
        cloud = np.random.default_rng(0).uniform(low, high, (260, 2))
        above_front = (cloud[:, 0] + 0.5) * cloud[:, 1] > 4.5  # a hyperbola
        self.F = np.vstack([cloud[above_front], x])
        self.lower, self.upper = cell_corners(self.F, np.full(2, _DELTA))
        self.stays = np.ones(len(self.F), bool)
        if rule != _NO_RULE_2:
            corners = self.upper if rule == _CELL_RULE else self.lower
            self.stays = ~is_dominated(self.lower, by=corners + _EPS)
        by_offset = np.argsort((self.F - self.lower).sum(axis=1), kind="stable")
        _, first_in_cell = np.unique(self.lower[by_offset], axis=0, return_index=True)
        candidates = by_offset[first_in_cell]
        self.kept = candidates[self.stays[candidates]]

    def shade(self, ax: Axes, rows: int | IntArray, role: str, **options: object) -> None:
        """Shade the cells of these rows. `options` are those of a matplotlib patch."""
        corners = np.unique(np.c_[self.lower, self.upper][rows].reshape(-1, 4), axis=0)
        marks.area(ax, shapely.MultiPolygon(list(shapely.box(*corners.T))), role, **options)

    def draw(self, ax: Axes) -> None:
        """Draw the points, and the cells that stay with their kept points."""
        self.shade(ax, self.kept, "other", alpha=0.7)
        marks.dots(ax, self.F, "rest", 4)
        marks.dots(ax, self.F[self.kept], "other", 8)


def _proof_on_cells(
    title: str,
    length: int,
    starts: dict[str, tuple[float, float]],
    argument: Callable[[Axes, _Cells, ui.State], Iterator[ui.ProofStep]],
    presets: ui.Presets,
    legend: ui.Legend,
    required_values: Sequence[tuple[float, float]] = (),
) -> ui.Proof:
    """Return a proof of `length` steps, drawn on the cells in objective space.

    `starts` maps each version of the rules to the x to start from. `argument` yields the steps, `legend` has
    further entries for the legend, and `required_values` are positions of x that a saved page must offer.
    """

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        marks.setup_axes(axes[0], GRAPH_PAPER, marks.OBJECTIVE_LABELS, equal=True)
        axes[0].set_xticks(np.arange(*GRAPH_PAPER[0], _DELTA), minor=True)
        axes[0].set_yticks(np.arange(*GRAPH_PAPER[1], _DELTA), minor=True)
        axes[0].grid(which="both", color="0.88")
        axes[0].set_axisbelow(True)
        return [("rest", "dot", "seen"), ("other", "dot", "kept, for ε = δ = 0.5"), *legend]

    def steps(axes: ui.Panels, s: ui.State) -> Iterator[ui.ProofStep]:
        cells = _Cells(s.case, s.x)
        cells.draw(axes[0])
        return until_failure(argument(axes[0], cells, s))

    probe = ui.DraggablePoint("x", "x", starts[_CELL_RULE], np.array(GRAPH_PAPER) - [0, 0.125], 0.125)
    hints = ui.ExportHints(required_values={"x": required_values})
    return ui.Proof(title, length, starts, [probe], background, steps, presets, [1], hints)


def size_proof() -> ui.Explorer:
    """Step through the proof that the size of a `ThinnedArchive` has a bound, however many points it sees.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 4.
        - `case`: the version of the rules, "the rule of cells" or "rule 2 is left out".
        - `x`: the objective vector that the proof is about, in [0, 9.875] × [0, 3.875].
    """
    most_steps = 1 + _EPS / _DELTA

    def argument(ax: Axes, cells: _Cells, s: ui.State) -> Iterator[ui.ProofStep]:
        count = len(np.unique(cells.lower[cells.stays], axis=0))
        yield ui.claim(
            "Each cell that stays keeps one point, so it is enough to count cells.",
            "rule 1",
            count == len(cells.kept),
            f"{count} cells stay, and of {len(cells.F)} points seen {len(cells.kept)} are kept.",
            "The counts differ.",
        )

        # Cells lie on one diagonal if the coordinates of their corners have the same difference.
        diagonal_of = cells.lower[:, 0] - cells.lower[:, 1]
        diagonal = np.flatnonzero(diagonal_of == diagonal_of[-1])
        lowest = diagonal[cells.lower[diagonal, 1].argmin()]
        steps_up = (cells.lower[diagonal, 1] - cells.lower[lowest, 1]) / _DELTA
        beyond = diagonal[steps_up > most_steps]
        cells.shade(
            ax, diagonal, "probe", fill=False, edgecolor=ROLES["probe"].color, linewidth=2.5, zorder=3
        )
        apex = cells.upper[lowest] + _EPS
        marks.cone(ax, apex, "witness", alpha=0.5)
        marks.dots(ax, apex, "witness", 9, hollow=True, marker="o", zorder=6)
        marks.arrow(ax, cells.upper[lowest], apex, "witness")
        yield ui.claim(
            "The lowest cell of a diagonal rules out those more than 1 + ε/δ steps up.",
            "its upper corner is one step up, and ε is ε/δ steps more",
            minus_eps_dominates(cells.upper[lowest], cells.lower[beyond], _EPS).all(),
            f"The diagonal of x is framed. Points more than {most_steps:g} steps up: {len(beyond)}.",
            "Some such cell is not in the cone.",
        )

        staying = len(np.intersect1d(diagonal, cells.kept))
        cells.shade(ax, beyond, "alert", zorder=2)
        yield ui.claim(
            "Those cells are given up, so the diagonal keeps at most ε/δ + 2 cells.",
            "rule 2",
            not cells.stays[beyond].any(),
            f"This diagonal keeps {staying}. The bound is {most_steps + 1:g}.",
            f"Nothing gives them up. This diagonal keeps {staying}, and kept points fill the whole area.",
        )

        diagonals = len(np.unique(diagonal_of))
        bound = diagonals * (most_steps + 1)
        for start in np.unique(diagonal_of):
            marks.line(ax, [(start, 0), (start + GRAPH_PAPER[1][1], GRAPH_PAPER[1][1])], "guide", 0.8, ":")
        yield ui.claim(
            "Finitely many diagonals keep at most ε/δ + 2 cells each, whatever N is.",
            "step 3 on every diagonal, and F is bounded on the compact Q",
            len(cells.kept) <= bound,
            f"{diagonals} diagonals allow {bound:g} points. {len(cells.kept)} are kept.",
            "More are kept than these diagonals allow: step 3 fails on another one. Move x.",
        )

    starts = dict.fromkeys((_CELL_RULE, _NO_RULE_2), (6.75, 2.75))
    presets: ui.Presets = {"To the end": {"step": 4}, "Without rule 2": {"case": _NO_RULE_2, "step": 3}}
    legend = [("witness", "area", "a lower corner here is ruled out")]
    return _proof_on_cells("Proof: the size is bounded", 4, starts, argument, presets, legend)


def coverage_proof() -> ui.Explorer:
    """Step through the proof that a `ThinnedArchive` has a member near each point of the ε-archive.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 3.
        - `case`: the version of the rules, "the rule of cells" or "careless: lower corners judge".
        - `x`: the objective vector that the proof is about, in [0, 9.875] × [0, 3.875].
    """

    def argument(ax: Axes, cells: _Cells, s: ui.State) -> Iterator[ui.ProofStep]:
        marks.cone(ax, s.x - _EPS, "witness", sign=-1, alpha=0.6)
        yield ui.premise(
            "Let x be in the ε-archive: no point seen is a witness against it.",
            "nothing yet",
            is_approximate(cells.F, _EPS)[-1],
            "A witness would lie in the pink cone, and that is empty.",
            "The pink cone holds a witness. Move x down or to the left.",
        )

        # Every cell that could discard the cell of x by rule 2 lies below and to the left of this point.
        top = cells.lower[-1] - _EPS + _DELTA * (s.case == _LOWER_CORNER_RULE)
        marks.line(ax, [(0, top[1]), top, (top[0], 0)], "alert", 2.5, "--")
        yield ui.claim(
            "A cell that could rule out the cell of x lies wholly in the cone of witnesses.",
            "rule 2 compares an upper corner with a lower one",
            (top <= s.x - _EPS).all(),
            "Such cells lie under the dashed line, which is inside the cone.",
            f"The dashed line sticks out. The cell of x {'stays by luck' if cells.stays[-1] else 'is lost'}.",
        )

        cells.shade(ax, -1, "probe", zorder=2)
        representative = next(row for row in cells.kept if (cells.lower[row] == cells.lower[-1]).all())
        gap = np.abs(cells.F[representative] - s.x)
        yield ui.claim(
            "So those cells are empty, the cell of x stays, and its point is within δ of x.",
            "step 1, and rule 1",
            (gap < _DELTA).all(),
            f"The kept point differs from x by {ui.fmt(gap.round(2))}.",
            "The kept point is too far away.",
        )

    starts = {_CELL_RULE: (3.75, 1.875), _LOWER_CORNER_RULE: (5.75, 1.25)}
    presets: ui.Presets = {
        "To the end": {"step": 3},
        "A careless rule": {"case": _LOWER_CORNER_RULE, "step": 2},
    }
    legend = [("witness", "area", "witnesses against x"), ("alert", "dashed", "could rule out its cell")]
    return _proof_on_cells("Proof: nothing is lost", 3, starts, argument, presets, legend)


def quality_proof() -> ui.Explorer:
    """Step through the proof that the members of a `ThinnedArchive` are nearly optimal for ε + 2δ.

    Here δ is the width of a cell.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 3.
        - `case`: the version of the rules, "the rule of cells" or "rule 2 is left out".
        - `x`: the objective vector that the proof is about, in [0, 9.875] × [0, 3.875].
    """
    margin = _EPS + 2 * _DELTA

    def argument(ax: Axes, cells: _Cells, s: ui.State) -> Iterator[ui.ProofStep]:
        z = int((s.x - cells.F).min(axis=1).argmax())  # dominates x by the widest margin
        dominated = (cells.F[z] + margin <= s.x).all()
        marks.cone(ax, s.x - margin, "witness", sign=-1, alpha=0.6)
        if dominated:
            marks.dots(ax, cells.F[z], "witness", 9, zorder=5)
            marks.boxed_label(ax, cells.F[z], "z", (-7, -3), size=14, weight="bold")
        yield ui.premise(
            "Suppose that some point z seen has F(z) + ε + 2δ ≤ F(x).",
            "nothing yet",
            dominated,
            f"F(z) = {ui.fmt(cells.F[z].round(2))} and F(x) = {ui.fmt(s.x)}.",
            "No point is that far ahead of x, so the guarantee holds for it. Move x up and to the right.",
        )

        upper, lower = cells.upper[z], cells.lower[-1]
        cells.shade(ax, z, "witness", edgecolor="black", linewidth=1, zorder=2)
        cells.shade(ax, -1, "probe", edgecolor="black", linewidth=1, zorder=2)
        marks.arrow(ax, cells.F[z], upper, "guide")
        marks.arrow(ax, s.x, lower, "guide")
        yield ui.claim(
            "Going to the facing corners of their cells costs at most δ on each side.",
            "the cells have the width δ",
            (upper - cells.F[z] <= _DELTA).all() and (s.x - lower < _DELTA).all(),
            f"The upper corner of z is {ui.fmt(upper)}, and the lower corner of x is {ui.fmt(lower)}.",
            "A corner is further away.",
        )

        marks.arrow(ax, upper, upper + _EPS, "witness")
        yield ui.claim(
            "More than ε is left between the corners, so the cell of x is given up.",
            "rule 2",
            not cells.stays[-1],
            f"The upper corner plus ε is {ui.fmt(upper + _EPS)}. So x is not a kept point.",
            "Nothing gives the cell up, and it keeps a point that is far from optimal.",
        )

    starts = dict.fromkeys((_CELL_RULE, _NO_RULE_2), (5.125, 2.875))
    presets: ui.Presets = {"To the end": {"step": 3}, "Without rule 2": {"case": _NO_RULE_2, "step": 3}}
    legend = [("witness", "area", "ahead of x by ε + 2δ")]
    where_step_1_ends = [(x1, x2) for x1 in (4.75, 4.875, 5, 6, 7) for x2 in (2.5, 2.625, 2.75, 3.5)]
    return _proof_on_cells(
        "Proof: kept points are nearly optimal", 3, starts, argument, presets, legend, where_step_1_ends
    )
