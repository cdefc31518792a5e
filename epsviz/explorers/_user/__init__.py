"""Explorers for a user's own problem or table.

A lesson's explorer has controls and axis limits that were chosen for its example. Here they are derived
from the data. For a problem of one or two variables `ProblemSetup` does that, and a lesson's explorer
that is given a problem calls its counterpart in this package. A table has a `RowsExplorer`.
"""

from typing import TypeGuard

from ...problem import Problem, as_problem


def is_user_problem(problem: object, eps: object = None) -> TypeGuard[Problem]:
    """Tell whether a lesson's explorer was called with a user's problem.

    Raise a TypeError if `problem` is neither None nor a `Problem`, or if `eps` comes without one.
    """
    if problem is None and eps is not None:
        raise TypeError("eps is given without a problem; give one, or use set(...) on the lesson's example")
    return problem is not None and as_problem(problem) is problem
