"""What is asked of a computed set, whether it has one variable or two."""

import numpy as np
import shapely

from .._utils.aliases import FloatArray
from .intervals import IntervalSet
from .regions import Region

Shape = IntervalSet | Region
"""An `IntervalSet` for a problem of one variable, a `Region` for two."""


def sample_points(shape: Shape, per_interval: int) -> FloatArray:
    """Return, one a row, a region's vertices or evenly spaced points of each interval with its ends."""
    if isinstance(shape, Region):
        return np.asarray(shapely.get_coordinates(shape.geometry))
    lo, hi = np.reshape([part[:2] for part in shape.components], (-1, 2)).T
    return np.linspace(lo, hi, per_interval).reshape(-1, 1)


def measure(shape: Shape) -> float:
    """Return the area of a set, or its length if it has no area."""
    return shape.length if isinstance(shape, IntervalSet) else shape.area or float(shape.geometry.length)
