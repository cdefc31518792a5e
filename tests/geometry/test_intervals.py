import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from epsviz.geometry import Interval, IntervalSet

ends = st.lists(st.integers(0, 6), min_size=2, max_size=2).map(sorted)
intervals = st.lists(
    st.builds(lambda e, a, b: Interval(*e, a, b), ends, st.booleans(), st.booleans()), max_size=5
)


@given(intervals)
def test_topology_against_neighbourhoods(parts):
    def member(x):
        return any((lo < x or (a and lo == x)) and (x < hi or (b and x == hi)) for lo, hi, a, b in parts)

    s = IntervalSet(parts, domain=[Interval(0, 6)])
    for x in np.arange(0, 6.5, 0.5):
        near = [member(y) for y in (x - 0.25, x, x + 0.25) if 0 <= y <= 6]
        assert (x in s) == member(x)
        assert (x in s.closure()) == any(near)
        assert (x in s.interior()) == all(near)
        assert (x in s.boundary()) == (any(near) and not all(near))
    line = [member(x) for x in np.arange(-0.5, 7, 0.5)]
    assert len(s.components) == np.count_nonzero(np.diff(line)) // 2


def test_printing():
    s = IntervalSet([Interval(0.61257, 2.72076, True, False), Interval(-1, -1)])
    assert repr(s) == "{-1} ∪ [0.6126, 2.7208)"
    assert s._repr_latex_() == r"$\{-1\} \cup [0.6126, 2.7208)$"
    assert repr(IntervalSet()) == "∅"
    assert repr(IntervalSet([Interval(0.00061257, 0.00272076)])) == "[0.000613, 0.002721]"
    assert repr(IntervalSet([Interval(1000, 1000.00002)])) == "[1000, 1000.00002]"


def test_reversed_ends():
    with pytest.raises(ValueError, match="lo ≤ hi"):
        IntervalSet([Interval(1, 0)])
