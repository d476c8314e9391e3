"""The mathematics of the survey sheet."""
