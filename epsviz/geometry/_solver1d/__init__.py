"""Sets of one variable, with each end known to be open or closed.

Once for each problem:

1. `domain` finds the closed intervals and lone points that make up Q.
2. `pieces` cuts them at the jumps of F, and again wherever an objective turns. On each piece F is continuous
   and every objective is monotone.
3. `witnesses` prepares the pieces as rivals. Monotony leaves few candidates for the y that does best against
   a given x, so one point can be judged exactly, up to rounding.

Then for each ε:

4. `partition` judges the nodes of a grid, looks into every valley and peak of the margin between them, and
   bisects wherever the verdict changes. The verdict at the root itself says whether the end is open.
5. `checks` tests the outcome at points that had no part in it.

`survey` keeps the first three stages and serves the others.

Tolerances in x are shares of the *span*: the width of the box or, where the grid is crowded, the width that
an even grid with such cells would cover. The *margin* of x is how far the best y gets below F(x) − ε, in
the objective in which it gets least far. It is positive outside P_{Q,ε} and negative inside.
"""
