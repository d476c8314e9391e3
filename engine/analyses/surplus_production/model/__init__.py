"""The production curve, its fit to the records, and what follows from it."""
