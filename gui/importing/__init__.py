"""Bringing a table in from a file: the import window, and "Update from file"."""
