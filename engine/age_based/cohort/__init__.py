"""The cohort sheet."""
