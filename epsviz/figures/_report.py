"""Format report.md, which accompanies the figures."""

import platform
from collections.abc import Sequence
from importlib.metadata import version

from .. import problems
from ._report_rows import ReportRow
from ._runs import ARCHIVE_NAMES, REFERENCE_SEEDS, SHORT_RUN, count_components_reached, rank, run_archivers

_PACKAGES = "epsviz", "numpy", "scipy", "shapely", "moocore", "matplotlib"  # those that affect the results

_CLAIMS_TEMPLATE = """\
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

_RANKING_TEMPLATE = """\
## How typical is the run of Figures 5 and 6?

The figures show seed {seed}. Here it stands among the {reference}.
A component of the Pareto set is reached if it is the nearest one to some member of the archive.

| Count | This run | Median | Runs with fewer | Runs with more |
|---|---|---|---|---|
{rows}
"""


def format_report(rows: Sequence[ReportRow], numbers: Sequence[int], seeds: range) -> str:
    """Return the report on the figures with these numbers, in Markdown. `seeds[0]` is the figures' seed."""
    sections = [_claims_section(rows)]
    if 5 in numbers or 6 in numbers:
        sections.append(_ranking_section(seeds[0]))
    sections.append(_provenance_section(numbers, seeds))
    return "\n".join(sections)


def _claims_section(rows: Sequence[ReportRow]) -> str:
    rules = list(dict.fromkeys(row.rule for row in rows))
    lines = [_table_row(r.statement, r.paper, r.ours, rules.index(r.rule) + 1, r.verdict) for r in rows]
    notes = [f"{number}. {rule}" for number, rule in enumerate(rules, start=1)]
    return _CLAIMS_TEMPLATE.format(rows="\n".join(lines), rules="\n".join(notes))


def _ranking_section(seed: int) -> str:
    archives = run_archivers(problems.sym_part(), SHORT_RUN, seed)
    lines = []
    for quantity, statistic in ("components reached", count_components_reached), ("points kept", len):
        for role, archive in archives.items():
            value, median, fewer, more = rank(statistic, role, archive)
            lines.append(_table_row(f"{ARCHIVE_NAMES[role]}: {quantity}", value, f"{median:g}", fewer, more))
    reference = f"{len(REFERENCE_SEEDS)} runs with seeds {REFERENCE_SEEDS[0]} to {REFERENCE_SEEDS[-1]}"
    return _RANKING_TEMPLATE.format(seed=seed, reference=reference, rows="\n".join(lines))


def _provenance_section(numbers: Sequence[int], seeds: range) -> str:
    packages = ", ".join(f"{name} {version(name)}" for name in _PACKAGES)
    return (
        "## How this was made\n\n"
        f"- Figures: {', '.join(map(str, numbers))}, drawn with seed {seeds[0]}\n"
        f"- Seeds of the runs behind the verdicts: {seeds[0]} to {seeds[-1]}\n"
        f"- Versions: Python {platform.python_version()}, {packages}\n"
    )


def _table_row(*cells: object) -> str:
    return f"| {' | '.join(map(str, cells))} |"
