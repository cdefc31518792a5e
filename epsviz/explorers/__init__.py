"""The live pictures of the course. Each function returns an `Explorer`, to stand last in a cell."""

from ._frame import Explorer, Readout
from .lesson00_start_here import valleys
from .lesson01_dominance import dominance, pareto_cloud, two_spaces
from .lesson02_tolerances import chains, three_cones
from .lesson03_descent import descent
from .lesson04_distances_and_pieces import neighbourhoods, separation, set_distances
from .lesson05_the_set import parabolas_set, plane_set, quartic_set
from .lesson06_connectedness import bend, convex_path, local_search, tanaka_barcode
from .lesson07_the_boundary import line_formulas, plane_formulas
from .lesson08_counterexamples import assumptions, isolated_point
from .lesson09_convergence import archiver, convergence
from .lesson10_tanaka import tanaka
from .lesson11_nine_components import lead, nine_components
from .lesson12_production import production
from .lesson13_bounded_archive import thinning, thinning_rules
from .own.rows import RowsExplorer

__all__ = [
    "Explorer",
    "Readout",
    "RowsExplorer",
    "archiver",
    "assumptions",
    "bend",
    "chains",
    "convergence",
    "convex_path",
    "descent",
    "dominance",
    "isolated_point",
    "lead",
    "line_formulas",
    "local_search",
    "neighbourhoods",
    "nine_components",
    "parabolas_set",
    "pareto_cloud",
    "plane_formulas",
    "plane_set",
    "production",
    "quartic_set",
    "separation",
    "set_distances",
    "tanaka",
    "tanaka_barcode",
    "thinning",
    "thinning_rules",
    "three_cones",
    "two_spaces",
    "valleys",
]
