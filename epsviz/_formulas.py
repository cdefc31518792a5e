"""The objectives and constraints of the built-in `problems`.

x[i] is variable i, as one value or as a column of many. Pickles refer to these functions by name.
"""

import numpy as np

from ._utils.aliases import FloatArray

_Pair = tuple[FloatArray, FloatArray]


def two_parabolas(x: FloatArray) -> _Pair:
    """Example 3.4(b)."""
    return (x[0] - 1) ** 2, (x[0] + 1) ** 2


def quartic(x: FloatArray) -> FloatArray:
    """3x⁴ − 4x³ − 12x², by Horner's rule."""
    return np.asarray(((3 * x[0] - 4) * x[0] - 12) * x[0] ** 2)


def two_centres(x: FloatArray) -> _Pair:
    """The squared distances to (−1, 0) and to (1, 0)."""
    return (x[0] + 1) ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2


def valleys(x: FloatArray) -> _Pair:
    """The least of three paraboloids, in each objective."""
    # Each valley's centre, the offset from there to each objective's minimiser, and its height.
    shapes = [((-1.6, -0.6), (0.4, 0.3), 0), ((1.6, 0.8), (0, 0.5), 0.23), ((1.1, -1.3), (0.5, 0), 0.57)]
    f1 = [(x[0] - a + u) ** 2 + (x[1] - b + v) ** 2 + height for (a, b), (u, v), height in shapes]
    f2 = [(x[0] - a - u) ** 2 + (x[1] - b - v) ** 2 + height for (a, b), (u, v), height in shapes]
    return np.min(f1, axis=0), np.min(f2, axis=0)


def tanaka(x: FloatArray) -> _Pair:
    """The objectives of equation (18)."""
    return x[0], x[1]


def tanaka_constraints(x: FloatArray) -> _Pair:
    """The constraints of equation (18), in the form ≤ 0."""
    angle = np.arctan2(x[0], x[1])  # arctan(x₁/x₂), and defined at x₂ = 0 too
    c1 = x[0] ** 2 + x[1] ** 2 - 1 - 0.1 * np.cos(16 * angle)
    c2 = (x[0] - 0.5) ** 2 + (x[1] - 0.5) ** 2
    return -c1, c2 - 0.5


def sym_part(x: FloatArray) -> _Pair:
    """Equation (19). (t₁, t₂) is the tile that x lies in, and (u, v) its position from that tile's centre."""
    a, b, c = 0.5, 5, 5
    t1 = np.sign(x[0]) * np.minimum(np.ceil((abs(x[0]) - a - c / 2) / (2 * a + c)), 1)
    t2 = np.sign(x[1]) * np.minimum(np.ceil((abs(x[1]) - b / 2) / b), 1)
    u, v = x[0] - t1 * (c + 2 * a), x[1] - t2 * b
    return (u + a) ** 2 + v**2, (u - a) ** 2 + v**2


def production(x: FloatArray) -> _Pair:
    """Equation (20): the total cost, and the probability that an item fails. w holds that of each item."""
    w = 0.01 * np.exp(np.concatenate([-((x[:2] / 20) ** 2.5), -x[2:] / 15]))
    return x.sum(axis=0), 1 - (1 - w).prod(axis=0)
