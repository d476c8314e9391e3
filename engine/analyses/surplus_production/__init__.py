"""Surplus production: a stock's size and sustainable yield from its catches and an index.

model/ is the mathematics, which knows nothing of sheets. The files beside it declare the analysis.
"""
