"""The four methods, as plain functions of numbers."""
