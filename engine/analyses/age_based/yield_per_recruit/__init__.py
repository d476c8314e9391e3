"""The yield-per-recruit sheet."""
