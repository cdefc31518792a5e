"""The exercises of lessons 0 to 4."""

from ..descent import ascent_direction
from ..distances import semi_distance
from ..dominance import is_approximate, is_pareto, minus_eps_dominates
from ._kinds import Code, Exercise, Letters, Pick, Value

EXERCISES: dict[str, Exercise] = {
    "0a": Pick(
        "no",
        {"yes": "To drop out, a site needs a rival that wins after paying more than before. Is that easier?"},
    ),
    "0b": Value(
        lambda: is_approximate([120, 100, 108, 111, 110], 10).sum(),
        "The limit is the lowest price plus ε.",
        {
            2: "Did you leave out 110? It is exactly ε above the lowest, and that is allowed.",
            1: "That counts only the optimal offer.",
        },
    ),
    "0c": Code(
        is_approximate,
        [
            (([13, 11, 19], 4), "Compare each cost with the lowest plus eps."),
            (([100, 110, 111], 10), "A cost exactly eps above the lowest stays."),
        ],
    ),
    "1a": Pick(
        "no",
        {"yes": "Some point dominated the deleted one. Does it dominate that one's victims too?"},
    ),
    "1b": Letters(
        "BD",
        {
            "A": "It equals u. What does “≠” say about that?",
            "B": "A tie in one objective is allowed if the other is better.",
            "C": "Compare the second objectives: 3 against 2.",
            "D": "u is smaller in both objectives.",
            "E": "Smaller is better, so who dominates whom here?",
        },
    ),
    "1c": Code(
        is_pareto,
        [
            (
                ([[1, 3], [2, 2], [3, 4]],),
                "A row stays if no row dominates it, and a row does not dominate itself.",
            ),
            (([[1, 2], [1, 3]],), "A tie in one objective and a win in the other is dominance."),
            (([[1, 2], [1, 2]],), "Equal rows do not dominate each other."),
            (([[1, 1, 5], [2, 2, 4]],), "There can be more than two objectives."),
        ],
    ),
    "2a": Pick(
        "yes",
        {"no": "That is so for plain dominance. But here u − ε is compared with u, and those two differ."},
    ),
    "2b": Letters(
        "BC",
        {
            "A": "It is exactly u + ε, the apex.",
            "B": "u + ε = (2, 3) ties with it in f₁ and wins in f₂.",
            "C": "u + ε = (2, 3) is smaller in both objectives.",
            "D": "The margin is needed in every objective. Compare 3 with 2.5.",
        },
    ),
    "2c": Code(
        minus_eps_dominates,
        [
            (([0, 0], [3, 3], [1, 1]), "u + eps is smaller in both objectives."),
            (([0, 0], [0.5, 9], [1, 1]), "Add eps to u, and ask for ≤ in every objective."),
            (([0, 0], [1, 2], [1, 1]), "An edge counts: use ≤ for all objectives, and ≠ for any one."),
            (([0, 0], [1, 1], [1, 1]), "The apex does not count: u + eps must differ from v."),
        ],
    ),
    "3a": Pick(
        "shorter",
        {
            "longer": "q is the point of the segment that is nearest to the origin.",
            "average": "The average is in the hull, but is it the shortest vector there?",
            "zero": "The segment from (1, 0) to (3, 0) does not reach the origin.",
        },
    ),
    "3b": Value(
        lambda: ascent_direction([(4, 0), (0, 2)]),
        "Minimise the squared length of α(4, 0) + (1 − α)(0, 2).",
        {
            (2, 1): "That is the midpoint. A point nearer to the shorter gradient is shorter still.",
            (0, 2): "That is the shorter gradient, but the segment passes closer to the origin.",
            (0.2, 0.8): "Those are the weights α. Now form the weighted average.",
            (-0.8, -1.6): "That is −q, the downhill direction.",
        },
    ),
    "3c": Code(
        lambda g, h: ascent_direction([g, h]),
        [
            (([4, 0], [0, 2]), "Find the point of the line through g and h that is nearest to the origin."),
            (([1, 0], [3, 1]), "The nearest point of the line is beyond g here. Keep t between 0 and 1."),
            (([3, 1], [1, 0]), "The nearest point of the line is beyond h here. Keep t between 0 and 1."),
        ],
    ),
    "4a": Pick(
        "no",
        {"yes": "The walks start from B, and each may still end where it did. Did you mean dist(A, B)?"},
    ),
    "4b": Value(
        lambda: (semi_distance([0, 4], [1, 2, 7]), semi_distance([1, 2, 7], [0, 4])),
        "From each point take the nearest point of the other set, and then the longest of these walks.",
        {
            (3, 2): "These are swapped: dist(A, B) starts from the points of A.",
            (1, 1): "Those are the shortest walks. Take the longest.",
        },
    ),
    "4c": Code(
        semi_distance,
        [
            (([0, 10], [1, 2]), "Take the largest, over B, of the distance to the nearest point of A."),
            (([1], [0, 1, 9]), "B lies inside A here, and no distance is negative."),
        ],
    ),
    "4d": Letters(
        "CD",
        {
            "A": "Neighbourhoods hold only points of Q, and there are none to the left of 0.",
            "B": "A small neighbourhood of 1 lies wholly in S.",
            "C": "A boundary point need not belong to S.",
            "D": "Every neighbourhood of 3 holds a point of S, namely 3, and points outside S.",
            "E": "It is an end of Q, but is any point of S near it?",
        },
    ),
}
