"""The survey sheet's warnings."""
