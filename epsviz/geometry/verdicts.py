"""Whether a single point is in P_{Q,ε}, and the witness that decides it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

from .._utils.aliases import FloatArray


class Standing(IntEnum):
    """The best that any y in Q achieves when F(y) + ε is compared with F(x).

    P_{Q,ε} consists of the CLEAR and the EQUAL points.

    - ``CLEAR``: No y has F(y) + ε ≤ F(x).
    - ``EQUAL``: Some y has F(y) + ε = F(x) and none does better: x is in the set B of (A3).
    - ``TIED``: Some y −ε-dominates x, but none in all objectives strictly: x is still −ε weak Pareto.
    - ``BEATEN``: Some y strictly −ε-dominates x: F(y) + ε < F(x) in every objective.
    - ``INFEASIBLE``: x is not in Q.
    """

    CLEAR = 0
    EQUAL = 1
    TIED = 2
    BEATEN = 3
    INFEASIBLE = 4


INSIDE = Standing.CLEAR, Standing.EQUAL
"""The standings of the points of P_{Q,ε}."""


@dataclass(frozen=True)
class Verdict:
    """The verdict of Definition 3.3 on a point x. For an infeasible x, all but `x` and `standing` is None.

    Parameters
    ----------
    x
        The point.
    standing
        How F(x) compares with the best F(y) + ε.
    value
        F(x).
    witness
        The y that −ε-dominates x or, if there is none, comes closest to doing so.
    witness_value
        F(y).
    """

    x: FloatArray
    standing: Standing
    value: FloatArray | None = None
    witness: FloatArray | None = None
    witness_value: FloatArray | None = None

    @property
    def inside(self) -> bool:
        """Whether x is in P_{Q,ε}."""
        return self.standing <= Standing.EQUAL
