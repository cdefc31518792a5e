"""Explorers for a user's own problem or table."""
