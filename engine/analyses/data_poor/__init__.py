"""Limits on a take when almost nothing is known."""
