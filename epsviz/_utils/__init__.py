"""General helpers: validation of input, decimal arithmetic, type aliases and progress bars."""
