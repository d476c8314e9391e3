# From these stocks the first guess reaches the ceiling of value, which keeps each run short.
BASE = {"x1": 2, "x2": 1.5, "cost_map": False, "map_cells": 2, "map_x1": 2.5, "map_x2": 2.2}
CHANGES = {
    "least_x1": 0.9,
    "least_x2": 0.9,
    "prey_name": "Herring",
    "predator_name": "Cod",
    "prey_unit": "t",
    "predator_unit": "t",
    "money_unit": "USD",
}
EXPLAINED = {
    "map_cells": "The map is off here for speed; tests/engine/analyses/predator_prey/test_sheet.py varies its cells."
}
