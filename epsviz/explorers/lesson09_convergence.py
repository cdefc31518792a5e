"""Explorers of lesson 9: the archiver of equation (15), and Theorem 3.10.

In the text that the reader sees, *strays* stands for the semi-distance dist(archive, set) and *holes* for
dist(set, archive). There y *beats* x if it strictly −ε-dominates x, that is if F(y) + ε < F(x).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from .. import _ui as ui
from .. import generators, geometry
from .._utils.aliases import FloatArray, ToleranceLike
from ..archive import Archive
from ..dominance import is_approximate
from ..geometry import IntervalSet, Standing
from ..geometry.neighbourhoods import finite_cover
from ..problem import Problem
from ._scenes import archiver as scenes
from ._scenes import examples
from ._scenes.examples import GRID, ProofExample, Q, cached_sample, example_plotter
from ._scenes.formatting import which_of
from ._scenes.membership import interval_ends
from ._scenes.objective_graphs import GraphPlotter, proof_on_graphs
from ._scenes.shared_controls import sample_size_slider, seed_slider
from ._user import is_user_problem, search_explorers


def archiver(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show Algorithm 1 with the archiver of equation (15), one point at a time.

    The readout says whether the newest point is rejected, and which members it evicts. The problem is
    `problems.two_centres`.

    Parameters
    ----------
    problem
        A problem of one or two variables, to show in place of the lesson's example.
    eps
        The first tolerance for `problem`: one number, or one for each objective. By default it is chosen to
        suit the problem.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the number of the newest point, from 1 to 60.
        - `eps`: the tolerance in both objectives, from 0 to 3 in steps of 0.25.
        - `seed`: the seed of the random points, from 0 to 30.

        For a `problem` they are `step`, `eps1`, `eps2`, … (one for each objective), `seed` and `zoom`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    if is_user_problem(problem, eps):
        return search_explorers.archiver(problem, eps)
    view = example_plotter("centres, all")

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        return scenes.archiver_background(axes, view)

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        X, F = (part[: s.step] for part in cached_sample(view.problem, 60, s.seed))
        return scenes.archiver_scene(axes, view, X, F, np.full(2, s.eps), s.draft, lambda F: F.round(2))

    presets: ui.Presets = {
        "First point": {"step": 1},
        "An eviction": {"step": 12},
        "After 60 points": {"step": 60},
        "No tolerance": {"eps": 0, "step": 60},
    }
    controls: ui.Controls = [
        ui.Slider("step", "point", 12, 1, 60, play=True),
        ui.Slider("eps", "ε", 1, 0, 3, 0.25),
        seed_slider(live=True),
    ]

    def count_discarded_from_the_set(seeds: int) -> int:
        lost = 0
        for seed in range(seeds):
            X, F = cached_sample(view.problem, 60, seed)
            lost += sum(geometry.verdict(view.problem, 1, x).inside for x in X[~is_approximate(F, 1)])
        return lost

    questions = {
        "bad luck": ui.Question(
            "In ten runs of 60 points, about 180 land in the blue set. How many of those are thrown out?",
            lambda _: count_discarded_from_the_set(seeds=10),
            on_reveal=presets["After 60 points"],
        )
    }
    title = "The archiver, step by step"
    return ui.Explorer(title, controls, background, scene, presets, (3, 2.3), questions)


def _minimiser_first(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
    """Generate the minimiser of Example 3.8, and then uniform points."""
    yield np.array([[2.0]])
    yield from generators.uniform(problem, archive, rng)


def _avoid_strip(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
    """Generate uniform points with |x₂| ≥ 0.5 only, which breaks condition (14)."""
    for X in generators.uniform(problem, archive, rng):
        yield X[np.abs(X[:, 1]) >= 0.5]


# For each run: the name of its problem, its ε, and its generator of points.
_RUNS = {
    "two centres, uniform points": ("centres", 1, generators.uniform),
    "two centres, no point with |x₂| < 0.5": ("centres", 1, _avoid_strip),
    "Example 3.8, minimiser first": ("quartic", 27, _minimiser_first),
    "Example 3.8, uniform points": ("quartic", 27, generators.uniform),
}


@cache
def _curves_of_run(case: str) -> FloatArray:
    name, eps, generate = _RUNS[case]
    return scenes.distance_curves(example_plotter(name).problem, eps, generate)


def convergence(problem: Problem | None = None, eps: ToleranceLike | None = None) -> ui.Explorer:
    """Show Theorem 3.10: both semi-distances between the archive and P_{Q,ε} as the search goes on.

    Each run is drawn for five seeds. Only the first meets all the assumptions of the theorem.

    Parameters
    ----------
    problem
        A problem of one or two variables, to show in place of the lesson's example.
    eps
        The first tolerance for `problem`: one number, or one for each objective. By default it is chosen to
        suit the problem.

    Returns
    -------
    Explorer
        Its controls are:

        - `case`: the run, "two centres, uniform points", `"two centres, no point with |x₂| < 0.5"`, "Example
          3.8, minimiser first" or "Example 3.8, uniform points".
        - `n`: the number of points drawn, from 10 to 10,000.
        - `seed`: the seed to highlight, from 0 to 4.

        For a `problem` they are `eps1`, `eps2`, … (one for each objective), `n` and `seed`.

    Raises
    ------
    TypeError
        If `problem` is not a `Problem`, or `eps` is given without it.
    """
    if is_user_problem(problem, eps):
        return search_explorers.convergence(problem, eps)

    def background(axes: ui.Panels, s: ui.State) -> ui.Legend:
        return scenes.convergence_background(axes, _curves_of_run(s.case), str(_RUNS[s.case][1]))

    def scene(axes: ui.Panels, s: ui.State) -> ui.Readout:
        return scenes.convergence_scene(axes, _curves_of_run(s.case), s)

    _, without_strip, minimiser_first, quartic_uniform = _RUNS
    presets: ui.Presets = {
        "Break (14)": {"case": without_strip},
        "Isolated point": {"case": minimiser_first},
        "It flickers": {"case": quartic_uniform},
    }
    run_captions = {name: name.replace("Example 3.8", "a lone point") for name in _RUNS}
    controls: ui.Controls = [
        ui.Choice("case", "run", list(_RUNS), captions=run_captions),
        sample_size_slider(10_000, 10, 10_000, live=True),
        ui.Slider("seed", "seed", 0, 0, scenes.SEEDS - 1),
    ]
    questions = {
        "a blind strip": ui.Question(
            "Now the generator never draws within 0.5 of the line x₂ = 0. Which distance stops falling?",
            lambda _: _stalled_distances(_curves_of_run(without_strip)),
            on_reveal=presets["Break (14)"],
            options=["only strays", "only holes", "both", "neither"],
        )
    }
    captions = {"Break (14)": "A blind strip"}
    return ui.Explorer("Convergence", controls, background, scene, presets, (1, 1), questions, captions)


def _stalled_distances(curves: FloatArray) -> str:
    """Return in words which semi-distances ten times as many points fail to halve, in the median run."""
    medians = np.median(curves, axis=0)
    before, after = medians[scenes.CHECKPOINTS.index(1000)], medians[scenes.CHECKPOINTS.index(10_000)]
    return which_of(("only strays", "only holes"), *(after > before / 2))


_UNIFORM, _BLIND = "two parabolas, uniform draws", "the generator has a blind spot"
_HOLDS_BY_CHANCE = "The conclusion happens to hold for this δ, but not for a smaller one."
_BLIND_CASE = replace(examples.OPEN_ENDS, unsampled=(0, 2))
_DRAWS = 20_000  # so many that a neighbourhood which none of them hits is one that the generator avoids


def _draws(case: ProofExample) -> FloatArray:
    """Return the points that the case's generator draws: uniform in Q, but for the interval it avoids."""
    x = np.random.default_rng(0).uniform(Q[0], Q[1], _DRAWS)
    return x[(x <= case.unsampled[0]) | (x >= case.unsampled[1])]


def _first_hit(case: ProofExample, centre: float, r: float) -> int:
    """Return the number of the first draw within r of the centre, or 0 if there is none."""
    hits = np.abs(_draws(case) - centre) < r
    return int(hits.argmax()) + 1 if hits.any() else 0


def _draw_hits_step(graphs: GraphPlotter, centre: float, r: float, text: str) -> ui.ProofStep:
    """Claim that a draw lands in the neighbourhood V, and show the first that does."""
    number = _first_hit(graphs.case, centre, r)
    draws = _draws(graphs.case)
    graphs.points(draws[: number or 200], "rest", 6)
    if number:
        graphs.points(draws[number - 1], "set", 12, zorder=7)
    return ui.claim(
        text,
        "the generator has no blind spot",
        number,
        f"In this run it is draw number {number}.",
        f"None of {len(draws):,} draws lands in V.",
    )


def _run_until_all_hit(graphs: GraphPlotter, neighbourhoods: FloatArray) -> tuple[int, geometry.Distances]:
    """Run until each neighbourhood (centre, radius) is hit, and show the archive.

    Return the number of draws, or 0 if some neighbourhood is never hit, and the distances to the set.
    """
    case = graphs.case
    hits = [_first_hit(case, centre, r) for centre, r in neighbourhoods]
    number = max(hits) if all(hits) else 0
    seen = _draws(case)[: number or None]
    members = seen[is_approximate(case.values(seen), case.eps)]
    graphs.points(members[:500], "set", 7)
    return number, geometry.distances(members, case.shape)


def _distance_to(shape: IntervalSet, x: FloatArray) -> FloatArray:
    gaps = [np.abs(x - np.clip(x, part.lo, part.hi)) for part in shape.components]
    return np.asarray(np.min(gaps, axis=0))


def _dominance_radii(case: ProofExample, x: float) -> tuple[float, float, float]:
    """Return a y that strictly −ε-dominates x, and radii around x and around y within which that persists."""
    y = case.witness(x)
    midway = (case.values_plus_eps(y) + case.values(x)) / 2
    around_x = case.radius(lambda u: (case.values(u) > midway).all(axis=1), x)
    around_y = case.radius(lambda v: (case.values_plus_eps(v) < midway).all(axis=1), y)
    return y, around_x, around_y


def _delta_slider(value: float) -> ui.Slider:
    return ui.Slider("delta", "δ", value, 0.25, 0.75, 0.125)


def _strays_steps(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
    """Yield the proof that the archive ends up with no member at δ or more from the set."""
    case, x = graphs.case, s.x
    far = GRID[_distance_to(case.shape, GRID) >= s.delta]
    distance = _distance_to(case.shape, x)
    graphs.highlight_points(far, "alert")
    yield ui.premise(
        "Let K hold the designs at least δ from the set, and let x be in K.",
        "nothing yet",
        distance >= s.delta,
        f"x is {distance:.3g} from the set.",
        f"x is {distance:.3g} from the set, which is less than δ. Drag it further out.",
    )

    graphs.clear()
    graphs.witness(case.witness(x))
    yield ui.claim(
        "x is outside the closure, so some y beats it.",
        "(A2): a point that nothing beats is in the closure",
        case.verdict(x).standing == Standing.BEATEN,
        f"y = {case.witness(x):g}: x is above the dotted level in every panel.",
        "Nothing beats x. Its only witness ties with it, and would have to be drawn exactly.",
    )

    y, around_x, around_y = _dominance_radii(case, x)
    graphs.clear()
    graphs.highlight_points(far, "alert")
    graphs.point(y, "witness", "y")
    graphs.graph_plus_eps(y, around_y)
    graphs.hlines((case.values_plus_eps(y) + case.values(x)) / 2, "guide", "c#")
    graphs.neighbourhood(x, around_x, "probe", "U")
    graphs.neighbourhood(y, around_y, "witness", "V")
    yield ui.claim(
        "Every point of a neighbourhood V of y beats every point of one, U, of x.",
        "F is continuous",
        around_x and around_y,
        "Over U the graph stays above c. Over V it stays below c, even when raised by ε (pink).",
        "No radii will do.",
    )

    step = _draw_hits_step(graphs, y, around_y, "Some draw lands in V. From then on U holds no member.")
    if step.holds:
        graphs.points(x + around_x * np.array([-0.8, 0.8]), "alert", 12, zorder=7)
        evidence = f"{step.evidence} Any point of U, such as a cross, now has a witness."
        step = step._replace(evidence=evidence)
    yield step
    yield from _cover_far_points_steps(graphs, far, s.delta)


def _cover_far_points_steps(graphs: GraphPlotter, far: FloatArray, delta: float) -> Iterator[ui.ProofStep]:
    """Yield the compactness argument that extends the claim from one x to all of K, which `far` samples."""
    case = graphs.case
    graphs.clear()
    weak_pareto = far[geometry.formula_sets(case.problem, case.eps).closure.contains(far)]
    graphs.highlight_points(far, "alert")
    graphs.points(weak_pareto, "alert", 14)
    to_cover = np.empty(0) if len(weak_pareto) else far  # no cover is drawn if some point has no U
    cover = finite_cover(to_cover, lambda u: _dominance_radii(case, u)[1])
    for centre, r in cover:
        graphs.neighbourhood(centre, r, "probe")
    yield ui.claim(
        "Every point of K has such a U, and finitely many of them cover K.",
        "K is compact",
        not len(weak_pareto),
        f"{len(cover)} of them do.",
        "The cross is a point of K that nothing beats, so it has no U. Drag x there.",
    )

    radii = (_dominance_radii(case, centre) for centre, _ in cover)
    number, distances = _run_until_all_hit(graphs, np.array([(y, around_y) for y, _, around_y in radii]))
    farthest = distances.to_set
    outcome = f"A member stays {farthest:.2f} from the set." if farthest >= delta else _HOLDS_BY_CHANCE
    yield ui.claim(
        "Once each of their V has had a draw, K holds no member, now or later.",
        "no blind spot, finitely many times",
        number and farthest < delta,
        f"That takes {number} draws here. The farthest member is then {farthest:.2f} from the set.",
        f"Some V is never hit. {outcome}",
    )


def strays_proof() -> ui.Explorer:
    """Step through the half of Theorem 3.10 that says dist(archive, P_{Q,ε}) → 0 almost surely.

    In the end, no member of the archive is far from the set.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 6.
        - `case`: the problem, "two parabolas, uniform draws", "a ghost point: (A2) fails" or "the generator
          has a blind spot".
        - `delta`: the distance δ to get below, from 0.25 to 0.75 in steps of 0.125.
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """
    ghost = "a ghost point: (A2) fails"
    cases = {
        _UNIFORM: (examples.OPEN_ENDS, 2.75),
        ghost: (examples.ISOLATED_WEAK_POINT, -1),
        _BLIND: (_BLIND_CASE, 2.375),
    }
    presets: ui.Presets = {
        "To the end": {"step": 6},
        "A ghost point": {"case": ghost, "step": 2},
        "A blind spot": {"case": _BLIND, "step": 4},
    }
    legend = [("alert", "line", "K"), ("rest", "dot", "draws"), ("set", "dot", "members")]
    steps = ui.ControlGroup(["step", "case", "x"], label="the steps")
    hints = ui.ExportHints([steps, ui.ControlGroup(["delta", "x"], {"step": 3}, "δ and x, at step 3")])
    controls = [_delta_slider(0.375)]
    return proof_on_graphs("Proof: strays go", 6, cases, _strays_steps, presets, legend, controls, hints)


def _inner_neighbourhood(case: ProofExample, x: float, delta: float) -> tuple[float, float]:
    """Return a point z within δ/3 of x, and the radius, up to δ/3, of the largest ball at z in the set."""
    nearby = x + np.array([0, -1, 1]) * delta / 4
    options = [(z, case.radius(case.shape.contains, z, delta / 3)) for z in nearby if z in case.shape]
    return max(options, key=lambda option: option[1], default=(x, 0))


def _holes_steps(graphs: GraphPlotter, s: ui.State) -> Iterator[ui.ProofStep]:
    """Yield the proof that every point of the set ends up within δ of a member of the archive."""
    case, x, closure = graphs.case, s.x, graphs.case.shape.closure()
    if x in closure:
        graphs.neighbourhood(x, s.delta / 3, "probe", "U")
    yield ui.premise(
        "Let x be in the closure of the set, and U the points within δ/3 of it.",
        "nothing yet",
        x in closure,
        f"The closure is {closure}.",
        "x is not in the closure. Drag it onto the blue line.",
    )

    z, r = _inner_neighbourhood(case, x, s.delta)
    if r:
        graphs.clear()
        graphs.neighbourhood(x, s.delta / 3, "probe", "U")
        graphs.neighbourhood(z, r, "set", "V", top=0.85)
        graphs.point(z, "other", "z")
    yield ui.claim(
        "U holds an interior point z. Around z, a small V lies wholly in the set.",
        "no part of the set is thin (lesson 7), and with it (A3)",
        r,
        f"z = {z:.3g}, and V has the radius {r:.2g}, which is at most δ/3.",
        "The only point of the set in U is x itself, and no draw will hit it exactly.",
    )

    yield _draw_hits_step(graphs, z, r, "Some draw lands in V. It stays for ever, within δ of all of U.")
    yield from _cover_closure_steps(graphs, s.delta)


def _cover_closure_steps(graphs: GraphPlotter, delta: float) -> Iterator[ui.ProofStep]:
    """Yield the compactness argument that extends the claim from one x to the whole closure of the set."""
    case, closure = graphs.case, graphs.case.shape.closure()
    graphs.clear()
    to_cover = np.union1d(GRID[closure.contains(GRID)], interval_ends(closure))
    cover = finite_cover(to_cover, lambda _: delta / 3)
    inner = np.array([_inner_neighbourhood(case, centre, delta) for centre, _ in cover])
    for centre, r in cover:
        graphs.neighbourhood(centre, r, "probe")
    graphs.points(cover[inner[:, 1] == 0, 0], "alert", 14)
    yield ui.claim(
        "Finitely many such U cover the closure, each with its own V.",
        "the closure is compact",
        inner[:, 1].all(),
        f"{len(cover)} of them do.",
        "The U of the cross has no V. Drag x there.",
    )

    number, distances = _run_until_all_hit(graphs, inner)
    widest = distances.from_set
    outcome = f"A hole of {widest:.2f} stays." if widest >= delta else _HOLDS_BY_CHANCE
    yield ui.claim(
        "Once each V has had a draw, all of the set is within δ of a member, for good.",
        "no blind spot, finitely many times",
        number and widest < delta,
        f"That takes {number} draws here. The widest hole is then {widest:.2f}.",
        f"Some V is never hit. {outcome}",
    )


def holes_proof() -> ui.Explorer:
    """Step through the half of Theorem 3.10 that says dist(P_{Q,ε}, archive) → 0 almost surely.

    In the end, every point of the set is near a member of the archive.

    Returns
    -------
    Explorer
        Its controls are:

        - `step`: the step shown, from 1 to 5.
        - `case`: the problem, "two parabolas, uniform draws", "a lone point: (A3) fails" or "the generator
          has a blind spot".
        - `delta`: the distance δ to get below, from 0.25 to 0.75 in steps of 0.125.
        - `x`: the point that the proof is about, in Q = [−3, 4].
    """
    floor = "a lone point: (A3) fails"
    cases = {_UNIFORM: (examples.OPEN_ENDS, 2), floor: (examples.LOCAL_MINIMUM, -1), _BLIND: (_BLIND_CASE, 1)}
    presets: ui.Presets = {
        "To the end": {"step": 5},
        "A lone point": {"case": floor, "step": 2},
        "A blind spot": {"case": _BLIND, "step": 3},
    }
    legend = [("rest", "dot", "draws"), ("set", "dot", "a hit; members")]
    hints = ui.ExportHints(ui.control_groups("step case x", "step case delta"))
    controls = [_delta_slider(0.75)]
    return proof_on_graphs("Proof: holes close", 5, cases, _holes_steps, presets, legend, controls, hints)
