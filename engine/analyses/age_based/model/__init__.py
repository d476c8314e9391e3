"""The mathematics of the three sheets: arrays in, arrays out."""
