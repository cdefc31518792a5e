"""The live pictures of the course. Each function returns an `Explorer`, to stand last in a cell."""

from ._frame import Explorer, Readout
from .boundary import assumptions, line_formulas, plane_formulas
from .connectedness import bend, convex_path, local_search, tanaka_barcode
from .convergence import archiver, convergence, isolated_point
from .descent import descent
from .dominance import dominance, pareto_cloud, two_spaces
from .experiments import lead, nine_components, production, tanaka
from .rows import RowsExplorer
from .sets import parabolas_set, plane_set, quartic_set, valleys
from .thinning import thinning, thinning_rules
from .tolerances import chains, three_cones
from .topology import neighbourhoods, separation, set_distances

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
