"""The largest herd sheet that is run. Anything past these is refused before any work."""

MOST_YEARS = 100
MOST_PLANS = 12
MOST_RUNS = 1_000_000
MOST_RUN_YEARS = 20_000_000  # runs × years, which sets the memory: 17 bytes each
MOST_EVENTS = 12
