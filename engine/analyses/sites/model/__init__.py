"""The mathematics of comparing sites. It knows no sheet."""
