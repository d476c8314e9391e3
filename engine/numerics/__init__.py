"""Kernels and their cache, random numbers, sampling and its diagnostics, and rounding."""
