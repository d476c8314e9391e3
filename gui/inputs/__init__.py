"""The editors of a sheet's inputs, built from its declaration."""
