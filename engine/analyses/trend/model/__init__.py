"""The mathematics of a run of counts. It knows no sheet."""
