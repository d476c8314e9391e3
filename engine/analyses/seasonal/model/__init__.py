"""The mathematics of a year in stages. It knows no sheet."""
