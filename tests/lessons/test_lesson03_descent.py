import numpy as np
import pytest
import shapely

from driving import check_all_states, preset_readout, revealed_answer
from epsviz import explorers
from solutions import assert_accepts_exactly, expected_set

pytestmark = pytest.mark.slow


@check_all_states(explorers.descent)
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
    assert "y dominates x" in preset_readout(explorers.descent, "The wrong valley")


def test_the_predictions():
    assert revealed_answer(explorers.descent, "on the Pareto set") == "they point opposite ways"
    assert revealed_answer(explorers.descent, "the end of a walk") == pytest.approx((1.6, 1.3))


@pytest.mark.parametrize("x", [(0.5, 1.5), (3, 2), (0.5, 0), (1, 0.125)])
def test_the_gradients_fill_their_panel(x):
    explorer = explorers.descent()
    explorer.set(x=x)
    ax = explorer.figure.axes[1]
    drawn = np.vstack([line.get_xydata() for line in ax.lines])
    assert 0.6 < np.nanmax(np.nanmax(drawn, axis=0) - np.nanmin(drawn, axis=0)) / np.ptp(ax.get_xlim()) < 1


def test_the_set_by_hand():
    for x in np.arange(-4, 5.1, 0.25):
        assert (x in expected_set("3f")) == (3 * (x**2 - 1) * 2 * (x - 3) > 0)


def test_any_direction_that_lowers_both_passes():
    def lowers_both(d):
        return 6 * d[0] + d[1] < 0 and d[1] - 2 * d[0] < 0

    assert_accepts_exactly(
        "3d", lowers_both, lambda rng: [int(rng.integers(-1, 2)), int(rng.integers(-8, 2))]
    )
