"""Sets of two variables: find the front, then trace outlines on a lattice that refines itself."""
