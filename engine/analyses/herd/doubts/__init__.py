"""The warnings that come from what was found."""
