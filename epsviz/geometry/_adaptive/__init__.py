"""The adaptive loop around the solvers: compute a set, check it, and refine the grid.

`cache` keeps the results for each problem, and `refinement` is the loop. `resolution_checks` notices a set
that is too small or too large for its grid, and `refinement_windows` chooses where to make the grid finer.
"""
