"""The adaptive loop around the solvers: compute a set, check it, and refine the grid."""
