BASE = {"runs": 50, "years": 4, "population_levels": 21, "habitat_levels": 6}
CHANGES = {
    "runs": 60,
    "unit": "thousand",
    "rivals.weight": lambda rows: [{**row, "weight": at + 1} for at, row in enumerate(rows)],
    "rivals.survival_young": 0.7,
    "rivals.curve": "ricker",
    "regulations.only_below": lambda rows: [{**rows[0], "only_below": 3}, *rows[1:]],
    "regulations.only_from": lambda rows: [*rows[:-1], {**rows[-1], "only_from": 10}],
}
EXPLAINED = {}
