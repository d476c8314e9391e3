BASE = {
    "runs": 100,
    "years": 20,
    "floor": 550,
    "first_year": 2026,
    "recovery": 600,
    "trial_catch": 40,
    "max_cut": 0.3,
    "tune": True,
    "rules": [
        {"rule": "Ramp", "kind": "ramp", "level": 0.2, "lower": 200, "upper": 800, "margin": 0.1, "max_cut": 0.5},
        {"rule": "Trend", "kind": "trend", "level": 50, "signal": "counts", "window": 4, "response": 1},
        {"rule": "Rotation", "kind": "rotation", "level": 0.3, "areas": 3, "mixing": 0.1},
        {"rule": "Reserve", "kind": "reserve", "level": 0.2, "closed": 0.3},
    ],
    "creep": 0.01,
}
CHANGES = {
    "unit": "kg",
    "floor_from": 20,
    "risk": 0.5,
    "rules.kind": "quota",
    "rules.signal": "cpue",
    "tune_lower": True,
}
EXPLAINED = dict.fromkeys(
    ("fitted", "made_for", "floor_share"),
    "It needs a second sheet, and tests/engine/analyses/rules/test_fitted.py gives it one.",
)
