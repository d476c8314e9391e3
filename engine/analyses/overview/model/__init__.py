"""The mathematics of a region."""
