"""The mathematics of the food web. Arrays in, arrays out."""
