"""What the solvers for one and for two variables share."""
