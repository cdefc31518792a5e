import numpy as np
import pytest
import shapely

from driving import check_all_states, preset_readout, revealed_answer
from epsviz import explorers
from readouts import VALLEY_FLOORS, valley_height

pytestmark = pytest.mark.slow


@check_all_states(explorers.valleys)
def test_valleys(s, r):
    components = [
        shapely.LineString(line).buffer((s["eps"] - floor) ** 0.5 + 1e-9)
        for floor, line in VALLEY_FLOORS.items()
        if floor <= s["eps"]
    ]
    union = shapely.union_all(components).intersection(shapely.box(-3, -2, 3, 2))
    assert r.facts["separate parts"] == len(shapely.get_parts(union))
    assert r.facts["% of the map"] == pytest.approx(union.area / 0.24, rel=0.02, abs=0.1)


@check_all_states(explorers.flood)
def test_flood(s, r):
    height = valley_height(s["x"])
    assert r.facts["the depot needs a tolerance of"] == pytest.approx(height, abs=0.011)
    assert ("dry land" in r.verdict) == (height > s["eps"])
    assert r.facts["lakes"] == 1 + (0.23 < s["eps"] < 1.12) + (0.57 < s["eps"] < 0.8085)


def test_the_optimal_sites_are_in_the_reserve_and_the_depot_is_not():
    assert "lies in the reserve" in preset_readout(explorers.flood, "The optimiser's choice")
    assert "outside the reserve" in explorers.flood().readout.verdict


def test_the_prediction():
    stadium = 2 * 0.02**0.5 + 0.02 * np.pi
    assert revealed_answer(explorers.valleys, "a small tolerance") == round(100 * stadium / 24, 1) == 1.4
