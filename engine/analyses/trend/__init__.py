"""Adjusting the take to the counts, and testing them for density dependence."""
