"""Sets of two variables, as polygons, with lines and points where they have no width.

All work is done on the `unit_square`, whose points are called U; X is a point in the problem's own
coordinates. `solver.Solver2D` runs these steps. Once for each grid, in `discretization`:

1. F is evaluated on a `lattice`. `domain` looks for parts of Q that lie between its nodes.
2. `extrema` polishes the lattice's local minima of each objective.
3. `candidate_curves` locates the curves that can hold Pareto points, on cells that split near the front.
4. `pareto_approximation` keeps their nondominated parts and samples them densely, using `continuation` where
   Q is thin. That sample is the `front`. If any point of Q −ε-dominates x then some Pareto point does, so
   every later comparison is with the front alone.

Then for each ε, in `tracing`:

5. `contour` splits the cells that the set's boundary may cross, and runs marching squares on the finest.
6. `assembly` adds what is thinner than those cells. It joins two pieces only along a path whose points
   `connectivity` has tested.
7. `boundary` decides which parts of the contour are open and which are closed, and makes the `Region`.

`verification` then tests the result at random points, and at the `probes` where it is likeliest to be wrong.
`merge_tree` builds the barcode from the same front.

The *margin* of x is the greatest value, over the points p of the front, of minᵢ (fᵢ(x) − εᵢ − pᵢ) / scaleᵢ.
It is positive outside P_{Q,ε} and negative inside. For ε = 0 it is called g, the tolerance that x needs.
A point whose margin is 0 is inside if its standing is EQUAL, and outside if it is TIED.
"""
