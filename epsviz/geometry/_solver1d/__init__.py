"""Sets of one variable, with each end known to be open or closed.

`solver.Solver1D` runs these steps. Once for each grid:

1. `domain` finds the closed intervals and isolated points that make up Q.
2. `monotone_pieces` cuts them at the jumps of F and at the turning points of each objective. On each piece F
   is continuous and every objective is monotone.
3. `margin` tabulates the pieces. Monotonicity leaves few candidates for the y that does best against a given
   x, so a point can be classified exactly, up to rounding.

Then for each ε:

4. `partition` classifies the nodes of the grid and the local extrema of the margin between them, and bisects
   wherever the standing changes. The standing at the root itself says whether the end is open.
5. `verification` tests the result at random points.

The *margin* of x is the greatest value, over y in Q, of minᵢ (fᵢ(x) − εᵢ − fᵢ(y)) / scaleᵢ, with the local
scale of `TieTolerance`. It is positive outside P_{Q,ε} and negative inside. Tolerances in x are relative to
`GridMap.local_width`, which is the width of the box unless the grid has been refined.
A point whose margin is 0 is inside if its standing is EQUAL, and outside if it is TIED.
"""
