"""Write the report that goes with the figures."""

import platform
from collections.abc import Sequence
from importlib.metadata import version

from .. import problems
from ._rows import Row
from ._runs import NAMES, SHORT_RUN, run
from ._typical import PEERS, rank, reached

_PACKAGES = "epsviz", "numpy", "scipy", "shapely", "moocore", "matplotlib"  # those that shape the results

_CLAIMS = """\
# The paper's claims, measured

O. Schütze, C. A. Coello Coello, E.-G. Talbi, "Computing the Set of Approximate Solutions of an MOP
with Stochastic Search Algorithms", INRIA research report, 2007, HAL inria-00157741v2.

The figures are reconstructions from the paper's text and captions. They have not been compared
with its images. The paper gives no formulas for Figures 1 to 3, so those use our own functions.

| Statement | Paper | Ours | Rule | Verdict |
|---|---|---|---|---|
{rows}

## The rules

{rules}
"""

_TYPICAL = """\
## How typical is the run of Figures 5 and 6?

The figures show seed {seed}. Here it stands among the {peers} runs with seeds {first} to {last}.
A component of the Pareto set is reached if it is the nearest one to some member of the archive.

| Count | This run | Median | Runs with fewer | Runs with more |
|---|---|---|---|---|
{rows}
"""

_CIRCUMSTANCES = """\
## How this was made

- Figures: {numbers}, drawn with seed {first}
- Seeds of the runs behind the verdicts: {first} to {last}
- Versions: Python {python}, {packages}
"""


def report(rows: Sequence[Row], numbers: Sequence[int], seeds: range) -> str:
    """Lay out the claims and the circumstances of the run, in Markdown."""
    sections = [_claims(rows)]
    if 5 in numbers or 6 in numbers:
        sections.append(_typical(seeds[0]))
    sections.append(_circumstances(numbers, seeds))
    return "\n".join(sections)


def _claims(rows: Sequence[Row]) -> str:
    rules = dict.fromkeys(row.rule for row in rows)
    numbered = {rule: number for number, rule in enumerate(rules, start=1)}
    lines = [_line(row.statement, row.paper, row.ours, numbered[row.rule], row.verdict) for row in rows]
    notes = [f"{number}. {rule}" for rule, number in numbered.items()]
    return _CLAIMS.format(rows="\n".join(lines), rules="\n".join(notes))


def _typical(seed: int) -> str:
    archives = run(problems.sym_part(), SHORT_RUN, seed)
    lines = []
    for what, measure in ("components reached", reached), ("points kept", len):
        for role, archive in archives.items():
            value, median, fewer, more = rank(measure, role, archive)
            lines.append(_line(f"{NAMES[role]}: {what}", value, f"{median:g}", fewer, more))
    return _TYPICAL.format(seed=seed, peers=len(PEERS), first=PEERS[0], last=PEERS[-1], rows="\n".join(lines))


def _circumstances(numbers: Sequence[int], seeds: range) -> str:
    return _CIRCUMSTANCES.format(
        numbers=", ".join(map(str, numbers)),
        first=seeds[0],
        last=seeds[-1],
        python=platform.python_version(),
        packages=", ".join(f"{name} {version(name)}" for name in _PACKAGES),
    )


def _line(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
