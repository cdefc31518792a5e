"""A direction that improves every objective at once: Theorem 2.3."""

from __future__ import annotations

import numpy as np
import scipy  # which loads its submodules on first use
from numpy.typing import ArrayLike

from ._utils.aliases import FloatArray
from ._utils.validation import as_table


def ascent_direction(gradients: ArrayLike) -> FloatArray:
    """Theorem 2.3: return q, the shortest vector in the convex hull of the gradients.

    Parameters
    ----------
    gradients
        A (k, n) array with the gradient of one objective in each row. A flat list holds the k derivatives of
        a problem in one variable.

    Returns
    -------
    numpy.ndarray
        q, of length n. Either q = 0, up to rounding, or every objective falls along −q.

    Examples
    --------
    >>> ascent_direction([(2, 0), (0, 2)]).round(12)
    array([1., 1.])
    """
    gradients = as_table(gradients, "gradients", finite=True)
    if not len(gradients):
        raise ValueError("gradients has no rows; give one gradient for each objective")
    return hull_weights(gradients) @ gradients


def hull_weights(gradients: FloatArray) -> FloatArray:
    """Return the α ≥ 0 with Σ αᵢ = 1 that minimises |Σ αᵢ ∇fᵢ|, by non-negative least squares."""
    lengths = np.hypot.reduce(np.abs(gradients), axis=1)
    if not lengths.all():
        return np.eye(1, len(lengths), int(lengths.argmin())).ravel()
    # The least of |Σ βᵢ ∇fᵢ|² + (Σ βᵢ − 1)² over β ≥ 0 is reached at a multiple of α. Solving for
    # βᵢ |∇fᵢ| keeps the columns of one size when the objectives have very different units.
    scale = lengths.min() / lengths
    matrix = np.vstack([gradients.T / lengths, scale])
    beta: FloatArray = scale * scipy.optimize.nnls(matrix, np.r_[np.zeros(gradients.shape[1]), 1.0])[0]
    return beta / float(beta.sum())
