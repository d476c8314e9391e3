"""Workarounds for Qt itself."""
