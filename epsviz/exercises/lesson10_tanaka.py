"""The exercises of lesson 10."""

import numpy as np

from .. import problems
from ._kinds import Code, Exercise, Pick, Value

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
}
