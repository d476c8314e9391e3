"""Harvest rules under uncertainty, for a stock that is known only as one number.

model/ is the mathematics, which knows nothing of sheets. The files beside it declare the analysis.
"""
