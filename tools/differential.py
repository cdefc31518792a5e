"""Compare `approximate_set` with a dense oracle on published problems, and count the outcomes.

Usage: python tools/differential.py [PROBLEM ...]   (needs the test extra, and about ten minutes)
"""

import sys
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "support"))
import dense
from published import CASES

if __name__ == "__main__":
    names, counts = sys.argv[1:] or list(CASES), Counter()
    for name in names:
        for eps, outcome, reasons in dense.outcomes(CASES[name]):
            counts[outcome] += 1
            print(f"{outcome}: {name}, ε = {eps}", *reasons, sep="\n    ", flush=True)
    print(f"{len(names)} problems, {counts.total()} answers:", dict(counts))
    sys.exit(counts["wrong"] > 0)
