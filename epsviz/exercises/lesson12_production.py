"""The exercises of lesson 12."""

from ._kinds import Code, Exercise, Pick, Value

EXERCISES: dict[str, Exercise] = {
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
}
