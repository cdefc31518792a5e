"""Sets of one variable: cut Q into monotone pieces, then compare points with the pieces."""
