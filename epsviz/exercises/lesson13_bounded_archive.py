"""The exercises of lesson 13."""

import numpy as np

from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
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
}
