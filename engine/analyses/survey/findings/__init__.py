"""Runs the model that suits the method, and holds what it found."""
