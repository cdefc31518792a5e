"""The interactive pictures of the lessons.

Each function returns an `Explorer`. Make it the last line of a notebook's cell to show it, or drive it from
code: `set` changes the controls that the function's docstring names, and `readout` gives the result. Numbers
of definitions, lemmas, equations and figures are the paper's.

Examples
--------
>>> from epsviz import explorers
>>> explorer = explorers.dominance()
>>> explorer.set(u=(1, 1), v=(2, 3))
>>> explorer.readout.verdict
'u dominates v: it is nowhere worse, and not equal.'
"""

from .._ui import Explorer, Readout
from ._user.table_explorer import RowsExplorer
from .lesson00_start_here import flood, valleys
from .lesson01_dominance import dominance, pareto_cloud, two_spaces
from .lesson02_tolerances import chains, three_cones
from .lesson03_descent import descent
from .lesson04_distances_and_pieces import (
    edge_and_boundary,
    infimum,
    neighbourhoods,
    separation,
    set_distances,
)
from .lesson04t_compactness_and_chance import chance, subcover, subsequence
from .lesson05_the_set import classical_proof, clear_point_proof, parabolas_set, plane_set, quartic_set
from .lesson05h_by_hand import challenger_discs, challenger_intervals
from .lesson06_connectedness import (
    barcode,
    bend,
    connectedness_proof,
    convex_path,
    landscape,
    local_search,
    sliding_minimum,
    tanaka_barcode,
)
from .lesson07_the_boundary import (
    boundary_proof,
    closure_proof,
    interior_proof,
    line_formulas,
    plane_formulas,
    thickness_proof,
)
from .lesson08_counterexamples import assumptions, isolated_point
from .lesson09_convergence import archiver, convergence, holes_proof, strays_proof
from .lesson10_tanaka import tanaka
from .lesson11_nine_components import lead, nine_components
from .lesson12_production import production
from .lesson13_bounded_archive import coverage_proof, quality_proof, size_proof, thinning, thinning_rules
from .lesson14_your_own_problem import long_tails

__all__ = [
    "Explorer",
    "Readout",
    "RowsExplorer",
    "archiver",
    "assumptions",
    "barcode",
    "bend",
    "boundary_proof",
    "chains",
    "challenger_discs",
    "challenger_intervals",
    "chance",
    "classical_proof",
    "clear_point_proof",
    "closure_proof",
    "connectedness_proof",
    "convergence",
    "convex_path",
    "coverage_proof",
    "descent",
    "dominance",
    "edge_and_boundary",
    "flood",
    "holes_proof",
    "infimum",
    "interior_proof",
    "isolated_point",
    "landscape",
    "lead",
    "line_formulas",
    "local_search",
    "long_tails",
    "neighbourhoods",
    "nine_components",
    "parabolas_set",
    "pareto_cloud",
    "plane_formulas",
    "plane_set",
    "production",
    "quality_proof",
    "quartic_set",
    "separation",
    "set_distances",
    "size_proof",
    "sliding_minimum",
    "strays_proof",
    "subcover",
    "subsequence",
    "tanaka",
    "tanaka_barcode",
    "thickness_proof",
    "thinning",
    "thinning_rules",
    "three_cones",
    "two_spaces",
    "valleys",
]
