"""The mathematics of adaptive management. It knows no sheet."""
