"""Sets of two variables, as polygons with lines and points where they have no width.

All work is done on the unit `square`, where points are called U; X is a point in the problem's own
coordinates. Once for each problem:

1. F is evaluated on a `lattice`. `domain` looks for parts of Q that lie between its nodes.
2. `extremes` walks from the lattice's pits to the minima of each objective.
3. `skeleton` locates the curves that can hold Pareto points, on cells that split near the front.
4. `optimum` keeps their nondominated parts, and samples them densely, with `threads` to
   follow Q where it is thin. The sample is the `front`. Whatever
   some point of Q −ε-dominates, a Pareto point does too, so this sample is all the rivals that are needed.

Then for each ε, in `sets`:

5. `outline` splits the cells that the outline may cross, and runs marching squares on the finest.
6. `shapes` adds what is thinner than those cells, and `paths` joins two pieces only along points that have
   been tested.
7. `checks` tests the outcome at points that had no part in it.

`bars` builds the barcode from the same front, and `survey` keeps it all together.

The *margin* of x is how far the best point of the front gets below F(x) − ε, in the objective in which
it gets least far, as a share of that objective's scale. It is positive outside P_{Q,ε} and negative inside.
The *need* of x is its margin for ε = 0.
"""
