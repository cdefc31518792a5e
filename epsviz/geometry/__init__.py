"""The sets themselves, for problems of one or two variables: intervals, regions and their components."""

from ._base.diagnostics import UnsureWarning
from .assumptions import Assumptions, assumptions
from .barcode import Bar, Barcode, barcode
from .images import image
from .intervals import Interval, IntervalSet
from .measures import Distances, distances
from .regions import Region
from .sets import Formulas, SetB, approximate_set, classical_set, formula_sets, pareto_set, set_b, verdict
from .verdicts import Standing, Verdict

__all__ = [
    "Assumptions",
    "Bar",
    "Barcode",
    "Distances",
    "Formulas",
    "Interval",
    "IntervalSet",
    "Region",
    "SetB",
    "Standing",
    "UnsureWarning",
    "Verdict",
    "approximate_set",
    "assumptions",
    "barcode",
    "classical_set",
    "distances",
    "formula_sets",
    "image",
    "pareto_set",
    "set_b",
    "verdict",
]
