"""The mathematics of two species fished together. It knows no sheet."""
