"""Runs the model, and holds what it found."""
