"""The steps of a proof, and the scene that shows them one at a time.

A proof is written as a generator, its *argument*. It draws what its next claim is about, tests that claim
on the chosen problem at the chosen point, and yields the result as a step. It returns early when it cannot
go on. No outcome is scripted: a step breaks because its test fails.
"""

import textwrap
from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from itertools import islice
from typing import NamedTuple, TypeAlias

from matplotlib.axes import Axes
from matplotlib.text import Text

from ...plots.style import ROLES, text_style
from . import layout
from .readout import Readout
from .state import State

# The heading, in inches.
_TOP_MARGIN, _SIDE_MARGIN = 0.06, 0.115
_WIDE_LINE_HEIGHT, _STACKED_LINE_HEIGHT = 0.287, 0.22
_STACKED_LINE_LENGTH = 40  # characters in bold


class Outcome(Enum):
    """The result of testing a claim. Its value is its symbol, and the role that gives its colour."""

    HOLDS = "✓", "pareto"
    BREAKS = "✗", "alert"
    NOT_APPLICABLE = "–", "guide"
    """The point is not of the kind that the proof is about."""


class ProofStep(NamedTuple):
    """One claim of a proof, tested on one problem at one point."""

    claim: str
    uses: str
    """The assumptions and earlier results on which the claim rests."""
    outcome: Outcome
    evidence: str
    """What the test found, as a sentence for the readout."""

    @property
    def holds(self) -> bool:
        """Whether the proof can build on this step."""
        return self.outcome is Outcome.HOLDS


Argument: TypeAlias = Callable[[Sequence[Axes], State], Iterator[ProofStep]]
"""A generator that draws each step of a proof into the panels, and then yields it."""


def claim(text: str, uses: str, test: object, yes: str, no: str) -> ProofStep:
    """Return a step that holds, with the evidence `yes`, if `test` is true, and else breaks, with `no`."""
    return ProofStep(text, uses, Outcome.HOLDS, yes) if test else ProofStep(text, uses, Outcome.BREAKS, no)


def premise(text: str, uses: str, test: object, yes: str, no: str) -> ProofStep:
    """Return a step that says which points the proof is about, such as "Let x be an interior point".

    It has the evidence `yes` if `test` is true. Otherwise it has `no`, and the proof does not apply.
    """
    step = claim(text, uses, test, yes, no)
    return step if step.holds else step._replace(outcome=Outcome.NOT_APPLICABLE)


def proof_scene(argument: Argument, axes: Sequence[Axes], state: State) -> Readout:
    """Run an argument up to the step that the control "step" asks for, and report on the last one reached."""
    steps = list(islice(argument(axes, state), state.step))
    _draw_heading(axes[0], steps)
    last, number = steps[-1], len(steps)
    ending = ", and ends the proof for this x" if number < state.step else ""
    summaries = {
        Outcome.HOLDS: f"Step {number} holds{ending}",
        Outcome.BREAKS: f"The argument breaks at step {number}",
        Outcome.NOT_APPLICABLE: f"Step {number} does not apply to this x",
    }
    return Readout(f"{summaries[last.outcome]}. {last.evidence}", {"claim": last.claim})


def _draw_heading(ax: Axes, steps: list[ProofStep]) -> None:
    """Write the last claim, what it uses, and a symbol for each outcome so far, above the panels."""
    last, figure = steps[-1], ax.get_figure(root=True)
    assert figure is not None
    width, height = figure.get_size_inches()
    stacked = width == layout.STACKED_WIDTH
    line_height = _STACKED_LINE_HEIGHT if stacked else _WIDE_LINE_HEIGHT
    _, role = last.outcome.value
    colour = ROLES[role].color
    style = text_style(size=13, color=colour, va="top", transform=figure.dpi_scale_trans, parse_math=False)

    def write(text: str, row: int, x: float = _SIDE_MARGIN) -> Text:
        y = height - _TOP_MARGIN - row * line_height
        return ax.text(x, y, text, gid=layout.HEADING_GID, **style)

    claim_lines, uses_lines = (
        textwrap.wrap(text, _STACKED_LINE_LENGTH) if stacked else [text]
        for text in (f"{len(steps)}. {last.claim}", f"Uses: {last.uses}")
    )
    lines = claim_lines + uses_lines
    for row, line in enumerate(lines):
        write(line, row).set_fontweight("bold" if row < len(claim_lines) else "normal")
    symbols = " ".join(step.outcome.value[0] for step in steps)
    write(symbols, len(lines) if stacked else 1, width - _SIDE_MARGIN).set_horizontalalignment("right")
