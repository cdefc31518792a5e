"""The exercises of lessons 10 to 14."""

import numpy as np

from .. import problems
from ..dominance import is_approximate
from ._kinds import Code, Exercise, Letters, Pick, Value

EXERCISES: dict[str, Exercise] = {
    "10a": Pick(
        "10",
        {
            "1": "Points of the true set are never evicted, and new ones keep coming.",
            "3": "That is the nondominated archive, which follows a curve. This one fills an area.",
        },
    ),
    "10b": Value(
        lambda: 10_000 * 0.183 / np.pi**2,
        "The share of points in the set is its area over the area of the box.",
        {
            1830: "The box has area π², not 1.",
            582.5: "The box has area π², not π.",
            3645: "The points are drawn in the whole box, not only in Q.",
        },
        within=1.5,
    ),
    "10c": Code(
        lambda x1, x2: problems.tanaka().is_feasible([x1, x2])[0],
        [
            ((0.9, 0.9), "This point meets both constraints."),
            ((0.5, 0.5), "This point is inside the wavy circle."),
            ((1.2, 1.2), "This point is outside the disc."),
            ((0.72, 0.72), "This point is outside the unit circle, but a wave reaches over it."),
            ((0.793, 0.53), "This point is inside the unit circle, but in a trough of the wave."),
            ((1.0, 0.0), "x2 can be 0, so use np.arctan2."),
        ],
    ),
    "11a": Pick(
        "later",
        {
            "earlier": "The lead ends when the black curve passes √ε. Is that level now higher or lower?",
            "same": "The blue curve levels off at √ε, so the crossing moves with ε.",
        },
    ),
    "11b": Value(
        lambda: 1 + np.pi / 4,
        "Add a rectangle of length 1 and height 2√ε to a disc of radius √ε.",
        {
            0.5 + np.pi / 16: "The objectives are squared distances, so the radius is √ε, not ε.",
            0.5 + np.pi / 4: "The rectangle has length 2a = 1 and height 2√ε = 1.",
            1: "Add the two round caps.",
        },
    ),
    "11c": Code(
        lambda X: len(np.unique(np.round(X / (6, 5)), axis=0)),
        [
            (([[6.7, 5.1], [5.3, 4.9], [-0.3, 0.2]],), "The first two points are near the same centre."),
            (([[6, 0], [0, 5], [6, 5], [-6, 5]],), "Count different pairs, not different numbers."),
        ],
    ),
    "12a": Pick(
        "eps2", {"eps1": "0.1 is the larger number, but it is in units of cost, which runs up to 200."}
    ),
    "12b": Value(
        lambda: 0.001 / 0.00017,
        "Divide the tolerance by the slope.",
        {0.17: "That is the slope over the tolerance. Turn it round."},
        within=0.13,
    ),
    "12c": Code(
        lambda F, limit: F[F[:, 1] <= limit, 0].min(),
        [
            (
                ([[50, 0.03], [120, 0.01], [90, 0.015]], 0.02),
                "Among the rows within the limit, take the lowest cost.",
            ),
            (([[50, 0.03], [120, 0.01]], 0.03), "A rate equal to the limit qualifies."),
        ],
    ),
    "13a": Pick(
        "no", {"yes": "It can under the obvious rule. But a cell keeps its best point, not its first."}
    ),
    "13b": Value(
        lambda: (0.8 - 0.5) / 2,
        "Solve ε + 2δ = 0.8.",
        {0.3: "The spacing counts twice: once for the rival's cell and once for the kept point's."},
    ),
    "13c": Code(
        lambda F, spacing: len(np.unique(np.floor(F / spacing), axis=0)),
        [
            (([[0.1, 0.1], [0.9, 0.9], [1.1, 0.1]], 1), "Round down: 0.1 and 0.9 are in the same cell."),
            (([[0.1, 0.1], [0.9, 0.9]], 0.5), "Divide by the spacing first."),
            (([[0, 0], [0, 1], [1, 0]], 1), "Count different rows, not different numbers."),
            (([[-0.5, 0], [0.5, 0]], 1), "Negative values round down too, away from 0."),
        ],
    ),
    "14a": Pick(
        "fewer",
        {
            "more": "30 now means 30 cents. Is that a wider margin than 30 euros?",
            "same": "Only the Pareto rows ignore units. ε is an amount in the column's own unit.",
        },
    ),
    "14b": Letters(
        "ACD",
        {
            "A": "It is both the cheapest and the longest-lived.",
            "B": "A, made worse by ε, is (330, 7.5): still cheaper and still longer-lived.",
            "C": "Its life is short, but is any pump 30 € cheaper?",
            "D": "It is dear, but does any pump last half a year longer?",
        },
    ),
    "14c": Code(
        lambda T: is_approximate(T, (30, 0.5, 2), [False, True, False]),
        [
            (([[300, 8, 40], [400, 5, 50]],), "A long life is good, so maximise the second column only."),
            (
                ([[300, 8, 40], [320, 5, 50], [400, 7.75, 50], [400, 5, 41]],),
                "Each of the last three rows is saved by one tolerance.",
            ),
        ],
    ),
}
