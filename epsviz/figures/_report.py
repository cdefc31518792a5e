"""Write the report that goes with the figures."""

import platform
from collections.abc import Sequence
from importlib.metadata import version

from ._claims import Claim

_TEXT = """\
# The paper's claims, measured

O. Schütze, C. A. Coello Coello, E.-G. Talbi, "Computing the Set of Approximate Solutions of an MOP
with Stochastic Search Algorithms", INRIA research report, 2007, HAL inria-00157741v2.

The figures are reconstructions from the paper's text and captions. They have not been compared
with its images. The paper gives no formulas for Figures 1 to 3, so those use our own functions.

| Claim | Paper | Ours | Verdict |
|---|---|---|---|
{rows}

A spread is the mean ± the standard deviation over the seeds. The paper's count agrees if it lies
within three deviations of our mean, and "almost 5 %" if our mean is from 4.5 up to 5. A comparison
agrees if a one-sided sign test over the seeds passes at the 1 % level. Lengths and images agree
within 0.01.

- Figures: {numbers}, drawn with seed {first}
- Seeds for the spreads: {first} to {last}
- Versions: {versions}
"""


def report(claims: Sequence[Claim], numbers: Sequence[int], seeds: range) -> str:
    """Lay out the claims and the circumstances of the run, in Markdown."""
    packages = ", ".join(
        f"{name} {version(name)}" for name in ("epsviz", "numpy", "scipy", "shapely", "moocore", "matplotlib")
    )
    rows = [
        f"| {c.statement} | {c.paper} | {c.ours} | {'agrees' if c.agrees else 'differs'} |" for c in claims
    ]
    return _TEXT.format(
        rows="\n".join(rows),
        numbers=", ".join(map(str, numbers)),
        first=seeds[0],
        last=seeds[-1],
        versions=f"Python {platform.python_version()}, {packages}",
    )
