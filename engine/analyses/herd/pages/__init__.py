"""The herd sheet's inputs, one file for each tab."""
