"""Explorers of lesson 9: the archiver of equation (15), and Theorem 3.10."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .. import generators, geometry
from .._ui import (
    Choice,
    ControlGroup,
    Controls,
    Explorer,
    ExportHints,
    Presets,
    Question,
    Questions,
    Readout,
    Slider,
    State,
    Step,
    claim,
    control_groups,
    premise,
)
from .._utils.aliases import FloatArray
from ..archive import Archive
from ..dominance import is_approximate
from ..geometry import IntervalSet, Standing
from ..geometry.neighbourhoods import finite_cover
from ..problem import Problem
from . import _user
from ._scenes.archiver import (
    ARCHIVER_KEYS,
    BEATEN_KEY,
    SEEDS,
    STOPS,
    archiver_scene,
    convergence_background,
    convergence_scene,
    distance_curves,
)
from ._scenes.common import Keys, Panels, count_slider, points, seed_slider, spaces
from ._scenes.objective_graphs import GHOST, GRID, OPEN_ENDS, VALLEY_FLOOR, Case, Graphs, Q, proof_on_graphs


def archiver(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """Algorithm 1 one point at a time: who is rejected or evicted, and by whom.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.archiver(problem, eps)
    view = spaces("centres, all")

    def background(axes: Panels, s: State) -> Keys:
        view.decision_space(axes[0])
        view.objective_space(axes[1])
        return [*ARCHIVER_KEYS, BEATEN_KEY]

    def scene(axes: Panels, s: State) -> Readout:
        X, F = (part[: s.step] for part in points(view.problem, 60, s.seed))
        return archiver_scene(axes, view, X, F, np.full(2, s.eps), s.draft, lambda F: F.round(2))

    presets: Presets = {
        "First point": {"step": 1},
        "An eviction": {"step": 12},
        "After 60 points": {"step": 60},
        "No tolerance": {"eps": 0, "step": 60},
    }
    controls: Controls = [
        Slider("step", "point", 12, 1, 60, play=True),
        Slider("eps", "ε", 1, 0, 3, 0.25),
        seed_slider(live=True),
    ]

    def lost_from_the_set(seeds: int) -> int:
        lost = 0
        for seed in range(seeds):
            X, F = points(view.problem, 60, seed)
            lost += sum(geometry.verdict(view.problem, 1, x).inside for x in X[~is_approximate(F, 1)])
        return lost

    questions: Questions = {
        "bad luck": Question(
            "In ten runs of 60 points, about 180 land in the blue set. How many of those are thrown out?",
            lambda _: lost_from_the_set(seeds=10),
            then=presets["After 60 points"],
        )
    }
    return Explorer("The archiver, step by step", controls, background, scene, presets, (3, 2.3), questions)


def _minimiser_first(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
    yield np.array([[2.0]])
    yield from generators.uniform(problem, archive, rng)


def _avoid_strip(problem: Problem, archive: Archive, rng: np.random.Generator) -> Iterator[FloatArray]:
    for X in generators.uniform(problem, archive, rng):
        yield X[np.abs(X[:, 1]) >= 0.5]


_RUNS = {
    "two centres, uniform points": ("centres", 1, generators.uniform),
    "two centres, no point with |x₂| < 0.5": ("centres", 1, _avoid_strip),
    "Example 3.8, minimiser first": ("quartic", 27, _minimiser_first),
    "Example 3.8, uniform points": ("quartic", 27, generators.uniform),
}


@cache
def _curves(case: str) -> FloatArray:
    name, eps, generate = _RUNS[case]
    return distance_curves(spaces(name).problem, eps, generate)


def convergence(problem: Problem | None = None, eps: ArrayLike | None = None) -> Explorer:
    """Both semi-distances between archive and set as the search goes on, for five seeds.

    Give a `problem` of one or two variables, and perhaps `eps`, to see your own.
    """
    if _user.is_given(problem, eps):
        return _user.convergence(problem, eps)

    def background(axes: Panels, s: State) -> Keys:
        return convergence_background(axes, _curves(s.case), str(_RUNS[s.case][1]))

    def scene(axes: Panels, s: State) -> Readout:
        return convergence_scene(axes, _curves(s.case), s)

    names = list(_RUNS)
    presets: Presets = {
        "Break (14)": {"case": names[1]},
        "Isolated point": {"case": names[2]},
        "It flickers": {"case": names[3]},
    }
    controls: Controls = [
        Choice(
            "case",
            "run",
            names,
            captions={name: name.replace("Example 3.8", "a lone point") for name in names},
        ),
        count_slider(10_000, 10, 10_000, live=True),
        Slider("seed", "seed", 0, 0, SEEDS - 1),
    ]
    questions: Questions = {
        "a blind strip": Question(
            "Now the generator never draws within 0.5 of the line x₂ = 0. Which distance stops falling?",
            lambda _: _stalled(_curves(names[1])),
            then=presets["Break (14)"],
            options=list(_STALLED.values()),
        )
    }
    captions = {"Break (14)": "A blind strip"}
    return Explorer("Convergence", controls, background, scene, presets, (1, 1), questions, captions)


_STALLED = {
    (True, False): "only strays",
    (False, True): "only holes",
    (True, True): "both",
    (False, False): "neither",
}


def _stalled(curves: FloatArray) -> str:
    """Name the distances that ten times as many points fail to halve, in the median of the seeds."""
    before, after = np.median(curves[:, [STOPS.index(1000), STOPS.index(10_000)]], axis=0)
    strays, holes = (after > before / 2).tolist()
    return _STALLED[strays, holes]


_SMOOTH, _BLIND = "two parabolas, uniform draws", "the generator has a blind spot"
_LUCK = "The conclusion happens to hold for this δ, but not for a smaller one."
_BLIND_CASE = replace(OPEN_ENDS, blind=(0, 2))
_DRAWS = 20_000  # so many that a neighbourhood which none of them hits is one that the generator avoids


def _draws(case: Case) -> FloatArray:
    x = np.random.default_rng(0).uniform(Q[0], Q[1], _DRAWS)
    return x[(x <= case.blind[0]) | (x >= case.blind[1])]


def _first_hit(case: Case, centre: float, r: float) -> int:
    """Give the number of the first draw within r of the centre, or 0 if there is none."""
    hits = np.abs(_draws(case) - centre) < r
    return int(hits.argmax()) + 1 if hits.any() else 0


def _draw_lands(pen: Graphs, centre: float, r: float, text: str) -> Step:
    """Claim that a draw lands in the neighbourhood V, and show the first that does."""
    number = _first_hit(pen.case, centre, r)
    pen.points(_draws(pen.case)[: number or 200], "rest", 6)
    if number:
        pen.points(_draws(pen.case)[number - 1], "set", 12, zorder=7)
    return claim(
        text,
        "the generator has no blind spot",
        number,
        f"In this run it is draw number {number}.",
        f"None of {len(_draws(pen.case)):,} draws lands in V.",
    )


def _archive_after(pen: Graphs, neighbourhoods: FloatArray) -> tuple[int, geometry.Distances]:
    """Run until each neighbourhood (centre, radius) is hit, and show the archive.

    Give the number of draws, or 0 if some neighbourhood is never hit, and the distances to the set.
    """
    case = pen.case
    hits = [_first_hit(case, centre, r) for centre, r in neighbourhoods]
    number = max(hits) if all(hits) else 0
    seen = _draws(case)[: number or None]
    members = seen[is_approximate(case.values(seen), case.eps)]
    pen.points(members[:500], "set", 7)
    return number, geometry.distances(members, case.shape)


def _distance_to(shape: IntervalSet, x: FloatArray) -> FloatArray:
    return np.min([np.abs(x - np.clip(x, part.lo, part.hi)) for part in shape.components], axis=0)


def _beating_radii(case: Case, x: float) -> tuple[float, float, float]:
    """Give a y that beats x, and radii around x and y within which each point near y beats each near x."""
    y = case.rival(x)
    midway = (case.lifted(y) + case.values(x)) / 2
    around_x = case.radius(lambda u: (case.values(u) > midway).all(axis=1), x)
    around_y = case.radius(lambda v: (case.lifted(v) < midway).all(axis=1), y)
    return y, around_x, around_y


def _delta_slider(value: float) -> Slider:
    return Slider("delta", "δ", value, 0.25, 0.75, 0.125)


def strays_proof() -> Explorer:
    """The first half of Theorem 3.10: in the end no member is far from the set."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x = pen.case, s.x
        far = GRID[_distance_to(case.shape, GRID) >= s.delta]
        distance = _distance_to(case.shape, x)
        pen.on_rail(far, "alert")
        yield premise(
            "Let K hold the designs at least δ from the set, and let x be in K.",
            "nothing yet",
            distance >= s.delta,
            f"x is {distance:.3g} from the set.",
            f"x is {distance:.3g} from the set, which is less than δ. Drag it further out.",
        )
        if distance < s.delta:
            return

        pen.wipe()
        pen.rival(case.rival(x))
        beaten = case.verdict(x).standing == Standing.BEATEN
        yield claim(
            "x is outside the closure, so some y beats it.",
            "(A2): a point that nothing beats is in the closure",
            beaten,
            f"y = {case.rival(x):g}: x is above the dotted level in every panel.",
            "Nothing beats x. Its only witness ties with it, and would have to be drawn exactly.",
        )
        if not beaten:
            return

        y, around_x, around_y = _beating_radii(case, x)
        pen.wipe()
        pen.on_rail(far, "alert")
        pen.point(y, "witness", "y")
        pen.lifted_graph(y, around_y)
        pen.levels((case.lifted(y) + case.values(x)) / 2, "guide", "c#")
        pen.neighbourhood(x, around_x, "probe", "U")
        pen.neighbourhood(y, around_y, "witness", "V")
        yield claim(
            "Every point of a neighbourhood V of y beats every point of one, U, of x.",
            "F is continuous",
            around_x and around_y,
            "Over U the graph stays above c. Over V it stays below c, even when raised by ε (pink).",
            "No radii will do.",
        )

        step = _draw_lands(pen, y, around_y, "Some draw lands in V. From then on U holds no member.")
        if step.holds:
            pen.points(x + around_x * np.array([-0.8, 0.8]), "alert", 12, zorder=7)
            step = step._replace(
                evidence=f"{step.evidence} Any point of U, such as a cross, now has a witness."
            )
        yield step
        if not step.holds:
            return

        pen.wipe()
        unbeaten = far[geometry.formula_sets(case.problem, case.eps).closure.contains(far)]
        pen.on_rail(far, "alert")
        pen.points(unbeaten, "alert", 14)
        cover = finite_cover(far[:0] if len(unbeaten) else far, lambda u: _beating_radii(case, u)[1])
        for centre, r in cover:
            pen.neighbourhood(centre, r, "probe")
        yield claim(
            "Every point of K has such a U, and finitely many of them cover K.",
            "K is compact",
            not len(unbeaten),
            f"{len(cover)} of them do.",
            "The cross is a point of K that nothing beats, so it has no U. Drag x there.",
        )
        if len(unbeaten):
            return

        number, apart = _archive_after(pen, np.array([_beating_radii(case, u)[::2] for u in cover[:, 0]]))
        yield claim(
            "Once each of their V has had a draw, K holds no member, now or later.",
            "no blind spot, finitely many times",
            number and apart.to_set < s.delta,
            f"That takes {number} draws here. The farthest member is then {apart.to_set:.2f} from the set.",
            "Some V is never hit. "
            + (f"A member stays {apart.to_set:.2f} from the set." if apart.to_set >= s.delta else _LUCK),
        )

    ghost = "a ghost point: (A2) fails"
    cases = {_SMOOTH: (OPEN_ENDS, 2.75), ghost: (GHOST, -1), _BLIND: (_BLIND_CASE, 2.375)}
    presets: Presets = {
        "To the end": {"step": 6},
        "A ghost point": {"case": ghost, "step": 2},
        "A blind spot": {"case": _BLIND, "step": 4},
    }
    keys = [("alert", "line", "K"), ("rest", "dot", "draws"), ("set", "dot", "members")]
    export_hints = ExportHints(
        [
            ControlGroup(["step", "case", "x"], label="the steps"),
            ControlGroup(["delta", "x"], {"step": 3}, "δ and x, at step 3"),
        ]
    )
    return proof_on_graphs(
        "Proof: strays go",
        6,
        cases,
        argument,
        presets,
        keys,
        [_delta_slider(0.375)],
        export_hints=export_hints,
    )


def _inner_neighbourhood(case: Case, x: float, delta: float) -> tuple[float, float]:
    """Give a point z within δ/3 of x and the largest radius, up to δ/3, around z that lies in the set."""
    nearby = x + np.array([0, -1, 1]) * delta / 4
    options = [(z, case.radius(case.shape.contains, z, delta / 3)) for z in nearby if z in case.shape]
    return max(options, key=lambda option: option[1], default=(x, 0))


def holes_proof() -> Explorer:
    """The second half of Theorem 3.10: in the end every point of the set is near a member."""

    def argument(pen: Graphs, s: State) -> Iterator[Step]:
        case, x, closure = pen.case, s.x, pen.case.shape.closure()
        if x in closure:
            pen.neighbourhood(x, s.delta / 3, "probe", "U")
        yield premise(
            "Let x be in the closure of the set, and U the points within δ/3 of it.",
            "nothing yet",
            x in closure,
            f"The closure is {closure}.",
            "x is not in the closure. Drag it onto the blue line.",
        )
        if x not in closure:
            return

        z, r = _inner_neighbourhood(case, x, s.delta)
        if r:
            pen.wipe()
            pen.neighbourhood(x, s.delta / 3, "probe", "U")
            pen.neighbourhood(z, r, "set", "V", top=0.85)
            pen.point(z, "other", "z")
        yield claim(
            "U holds an interior point z. Around z, a small V lies wholly in the set.",
            "no part of the set is thin (lesson 7), and with it (A3)",
            r,
            f"z = {z:.3g}, and V has the radius {r:.2g}, which is at most δ/3.",
            "The only point of the set in U is x itself, and no draw will hit it exactly.",
        )
        if not r:
            return

        yield (
            step := _draw_lands(pen, z, r, "Some draw lands in V. It stays for ever, within δ of all of U.")
        )
        if not step.holds:
            return

        pen.wipe()
        ends = [end for part in closure.components for end in part[:2]]
        cover = finite_cover(np.union1d(GRID[closure.contains(GRID)], ends), lambda _: s.delta / 3)
        inner = np.array([_inner_neighbourhood(case, centre, s.delta) for centre in cover[:, 0]])
        for centre, r in cover:
            pen.neighbourhood(centre, r, "probe")
        pen.points(cover[inner[:, 1] == 0, 0], "alert", 14)
        yield claim(
            "Finitely many such U cover the closure, each with its own V.",
            "the closure is compact",
            inner[:, 1].all(),
            f"{len(cover)} of them do.",
            "The U of the cross has no V. Drag x there.",
        )
        if not inner[:, 1].all():
            return

        number, apart = _archive_after(pen, inner)
        yield claim(
            "Once each V has had a draw, all of the set is within δ of a member, for good.",
            "no blind spot, finitely many times",
            number and apart.from_set < s.delta,
            f"That takes {number} draws here. The widest hole is then {apart.from_set:.2f}.",
            "Some V is never hit. "
            + (f"A hole of {apart.from_set:.2f} stays." if apart.from_set >= s.delta else _LUCK),
        )

    floor = "a lone point: (A3) fails"
    cases = {_SMOOTH: (OPEN_ENDS, 2), floor: (VALLEY_FLOOR, -1), _BLIND: (_BLIND_CASE, 1)}
    presets: Presets = {
        "To the end": {"step": 5},
        "A lone point": {"case": floor, "step": 2},
        "A blind spot": {"case": _BLIND, "step": 3},
    }
    keys = [("rest", "dot", "draws"), ("set", "dot", "a hit; members")]
    export_hints = ExportHints(control_groups("step case x", "step case delta"))
    return proof_on_graphs(
        "Proof: holes close",
        5,
        cases,
        argument,
        presets,
        keys,
        [_delta_slider(0.75)],
        export_hints=export_hints,
    )
