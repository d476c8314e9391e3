BASE = {
    "ages": [
        {"age": age, "weight": age, "selectivity": min(age / 3, 1), "maturity": min(age / 5, 1), "value": age**2}
        | ({"mortality": 0.5} if age == 1 else {})
        for age in range(1, 9)
    ],
    "first_capture": 2,
    "growth_curve": True,
    "weight_limit": 7,
    "growth_k": 0.25,
}
CHANGES = {}
EXPLAINED = {
    "ages.weight": "The growth curve replaces it here. test_per_recruit.py works from weights.",
    "cohort": "It needs a second sheet, which tests/engine/analyses/age_based/test_links.py gives it.",
}
