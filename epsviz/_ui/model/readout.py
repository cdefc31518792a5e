"""The verdict of an explorer, in words and numbers."""

import numbers
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._utils.escaping import as_html


@dataclass(frozen=True)
class Readout:
    """A sentence, and the facts behind it by name. All of it is plain text, never markup."""

    verdict: str
    facts: dict[str, Any] = field(default_factory=dict)

    def __str__(self) -> str:
        return "\n".join([self.verdict, *(f"{name}: {show(value)}" for name, value in self.facts.items())])

    def html(self) -> str:
        """Write it for the widget."""
        facts = (
            f"<span>{as_html(name)}: <b>{as_html(show(value))}</b></span>"
            for name, value in self.facts.items()
        )
        return f'<div role="status"><p>{as_html(self.verdict)}</p>{" ".join(facts)}</div>'


def show(value: Any) -> str:
    """Write a value briefly: yes or no, a count, a number of about four digits, or a tuple of these."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return f"{value:,}"
    if isinstance(value, float):
        digits = 4 if abs(value) < 100 else 7
        return f"{value + 0.0:.{digits}g}".replace("inf", "∞")
    if isinstance(value, tuple | list | np.ndarray):
        return show(value[0]) if len(value) == 1 else f"({', '.join(map(show, value))})"
    return str(value)
