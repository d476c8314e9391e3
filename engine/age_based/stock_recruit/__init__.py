"""The stock-recruit sheet."""
