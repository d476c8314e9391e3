"""Comparing places under different hunting."""
