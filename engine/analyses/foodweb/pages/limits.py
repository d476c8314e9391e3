"""How large a food web may be."""

MOST_GROUPS = 200
MOST_FLEETS = 40
MOST_YEARS = 200
MOST_EFFORT = 100
MOST_VULNERABILITY = 1e12
MOST_AMOUNT = 1e12  # of biomass or catch, in any unit
LEAST_AMOUNT = 1e-15
MOST_MONEY = 1e15
