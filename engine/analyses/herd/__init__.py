"""The herd by sex and age under cull plans.

model/ is the mathematics, which knows nothing of sheets. The files beside it declare the analysis.
"""
