"""The text under an explorer's picture: a verdict in words, and the numbers behind it."""

import numbers
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._utils.escaping import as_html


@dataclass(frozen=True)
class Readout:
    """What an explorer says about its state. All of it is plain text, never markup.

    Parameters
    ----------
    verdict : str
        A sentence. It is also the picture's alternative text.
    facts : dict, optional
        The values behind the verdict, by name: bools, numbers, vectors or strings.

    Examples
    --------
    >>> print(Readout("x is in the set.", {"F(x)": (1 / 3, 2.0), "feasible": True}))
    x is in the set.
    F(x): (0.3333, 2)
    feasible: yes
    """

    verdict: str
    facts: dict[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        return "\n".join([self.verdict, *(f"{name}: {fmt(value)}" for name, value in self.facts.items())])

    def html(self) -> str:
        """Format the readout as the widget shows it.

        Returns
        -------
        str
            An HTML fragment, in which all text is escaped.
        """
        facts = (
            f"<span>{as_html(name)}: <b>{as_html(fmt(value))}</b></span>"
            for name, value in self.facts.items()
        )
        return f'<div role="status"><p>{as_html(self.verdict)}</p>{" ".join(facts)}</div>'


def fmt(value: object) -> str:
    """Format a value briefly: yes or no, a count, a number of about four digits, or a tuple of these."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return f"{value:,}"
    if isinstance(value, float):
        digits = 4 if abs(value) < 100 else 7
        return f"{value + 0.0:.{digits}g}".replace("inf", "∞")  # adding 0.0 turns −0.0 into 0.0
    if isinstance(value, tuple | list | np.ndarray):
        return fmt(value[0]) if len(value) == 1 else f"({', '.join(map(fmt, value))})"
    return str(value)
