"""The largest sheet of rules that is run. Anything past these is refused before any work."""

MOST_RULES = 12
MOST_YEARS = 500
MOST_RUNS = 1_000_000
MOST_RUN_YEARS = 100_000_000  # runs × years, which sets the time
MOST_AREAS = 20
MOST_STOCK = 1e13
