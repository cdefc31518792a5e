import pytest
import shapely

from driving import reads
from epsviz import explorers


@reads(explorers.valleys)
def test_valleys(s, r):
    floors = {0: [(-2, -0.9), (-1.2, -0.3)], 0.23: [(1.6, 0.3), (1.6, 1.3)], 0.57: [(0.6, -1.3), (1.6, -1.3)]}
    wet = [
        shapely.LineString(line).buffer((s["eps"] - floor) ** 0.5 + 1e-9)
        for floor, line in floors.items()
        if floor <= s["eps"]
    ]
    union = shapely.union_all(wet).intersection(shapely.box(-3, -2, 3, 2))
    assert r.facts["separate parts"] == len(shapely.get_parts(union))
    assert r.facts["% of the map"] == pytest.approx(union.area / 0.24, rel=0.02, abs=0.1)
