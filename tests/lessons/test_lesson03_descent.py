import pytest
import shapely

from driving import reads, shows
from epsviz import explorers


@reads(explorers.descent)
def test_descent(s, r):
    q = r.facts["q"]
    assert (r.facts["slopes along −q"] <= -q @ q + 0.02).all()
    if "centres" in s["problem"]:
        hull = shapely.MultiPoint([(-1, 0), (1, 0), (0, 1.5)][: 2 + ("three" in s["problem"])]).convex_hull
        nearest, x = shapely.get_coordinates(shapely.shortest_line(hull, shapely.Point(s["x"])))
        assert q == pytest.approx(2 * (x - nearest) * 0.7 ** s["steps"], abs=1e-3)
    assert ("q ≠ 0" in r.verdict) == q.any()
    assert ("y" in r.facts) == ("valleys" in s["problem"] and not q.any() and r.facts["x"][0] > 0)


def test_presets_show_what_the_lesson_says():
    assert "y dominates x" in shows(explorers.descent, "The wrong valley")
