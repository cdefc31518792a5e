"""Helpers that know no mathematics: validation of input, decimal arithmetic, type aliases and progress bars."""
