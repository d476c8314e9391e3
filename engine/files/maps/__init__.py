"""Boundary files and mesh codes, as named outlines with their areas."""
