"""An explorer that steps through a proof.

A proof is written as a generator. It draws what its next claim is about, tests that claim on the
problem and the point at hand, and yields the result as a `Step`. It returns early when the argument
cannot go on. Nothing is staged: a step breaks because its test fails.
"""

import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import Enum
from itertools import islice
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from ..plots.style import ROLES, lettering
from .explorer import Controls, Explorer, Presets
from .model import layout
from .model.controls import Choice, State, Stepper
from .model.export_hints import ExportHints, control_groups
from .model.painter import Background
from .model.readout import Readout

# Inches: from the picture's top and sides to the heading, and from one of its lines to the next.
_TOP, _SIDE, _LINE = 0.06, 0.115, {False: 0.287, True: 0.22}
_STACKED_LETTERS = 40  # of bold type, to a line of a stack


class Outcome(Enum):
    """How a claim fares, with its sign and colour."""

    HOLDS = "✓", "pareto"
    BREAKS = "✗", "alert"
    IDLE = "–", "guide"
    """The point is not of the kind that the claim is about."""


class Step(NamedTuple):
    """One claim of a proof, as it fares on one problem at one point."""

    claim: str
    uses: str
    outcome: Outcome
    evidence: str

    @property
    def holds(self) -> bool:
        """Whether the proof can build on it."""
        return self.outcome is Outcome.HOLDS


def claim(text: str, uses: str, test: Any, yes: str, no: str) -> Step:
    """Make a step that breaks if its test fails. `yes` and `no` say what was found in each case."""
    return Step(text, uses, Outcome.HOLDS, yes) if test else Step(text, uses, Outcome.BREAKS, no)


def premise(text: str, uses: str, test: Any, yes: str, no: str) -> Step:
    """Make a step that says which points the proof is about. No proof is at fault if its test fails."""
    return Step(text, uses, Outcome.HOLDS, yes) if test else Step(text, uses, Outcome.IDLE, no)


Argument = Callable[[Sequence[Axes], State], Iterator[Step]]


class Proof(Explorer):
    """Show one claim at a time. `cases` maps the name of each problem to the x at which it is best seen."""

    _headed = True

    def __init__(
        self,
        title: str,
        length: int,
        cases: Mapping[str, Any],
        controls: Controls,
        background: Background,
        argument: Argument,
        presets: Presets,
        panels: Sequence[float] = (1, 1),
        export_hints: ExportHints | None = None,
    ) -> None:
        self._cases = cases

        def scene(axes: Sequence[Axes], s: State) -> Readout:
            steps = list(islice(argument(axes, s), s.step))
            _draw_heading(axes[0], steps)
            return _explain(steps, s.step)

        # A preset that names a case goes to that case's point, unless it names one of its own.
        presets = {name: self._implied(values) for name, values in presets.items()}
        controls = [Stepper("step", "step", 1, 1, length), Choice("case", "problem", list(cases)), *controls]
        export_hints = export_hints or ExportHints()
        export_hints = export_hints._replace(moves=export_hints.moves or control_groups("step case x"))
        super().__init__(title, controls, background, scene, presets, panels, export_hints=export_hints)

    def _implied(self, values: Mapping[str, Any]) -> Mapping[str, Any]:
        case = values.get("case")
        return {"x": self._cases[case], **values} if isinstance(case, str) and case in self._cases else values


def _draw_heading(ax: Axes, steps: list[Step]) -> None:
    """Write the claim, what it uses and how the steps so far have fared, above the panels."""
    last, figure = steps[-1], ax.get_figure(root=True)
    assert figure is not None
    width, height = figure.get_size_inches()
    stacked, ink = bool(width == layout.NARROW), ROLES[last.outcome.value[1]].ink
    style = lettering(size=13, color=ink, va="top", transform=figure.dpi_scale_trans, parse_math=False)

    def write(text: str, row: int, x: float = _SIDE, **options: Any) -> None:
        ax.text(x, height - _TOP - row * _LINE[stacked], text, gid=layout.HEADING, **(style | options))

    claimed, used = (
        textwrap.wrap(text, _STACKED_LETTERS) if stacked else [text]
        for text in (f"{len(steps)}. {last.claim}", f"Uses: {last.uses}")
    )
    for row, line in enumerate(claimed + used):
        write(line, row, weight="bold" if row < len(claimed) else "normal")
    tally = " ".join(step.outcome.value[0] for step in steps)
    write(tally, len(claimed + used) if stacked else 1, width - _SIDE, ha="right")


def _explain(steps: list[Step], wanted: int) -> Readout:
    last, number = steps[-1], len(steps)
    opening = {
        Outcome.HOLDS: f"Step {number} holds" + ", and ends the proof for this x" * (number < wanted),
        Outcome.BREAKS: f"The argument breaks at step {number}",
        Outcome.IDLE: f"Step {number} does not apply to this x",
    }
    return Readout(f"{opening[last.outcome]}. {last.evidence}", {"claim": last.claim})
