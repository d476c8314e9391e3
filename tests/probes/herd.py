BASE = {
    "find_quota": True,
    "success_females": 0.5,
    "success_males": 0.5,
    "target_unit": "density",
    "area": 1.2,
    "seasons": [{"year": 2026, "count": 4100, "females": 30, "males": 30}],
    "forecasts": [
        {
            "number": 1,
            "adopted": "2026-04-01",
            "plan": "Fixed",
            "year": 2026,
            "q05": 3000,
            "median": 4000,
            "q95": 5000,
            "females": 9,
            "males": 9,
        }
    ],
    "runs": 200,
    "rate_doubt": True,
    "monitoring": True,
    "cull_misses": True,
    "capacity": 20_000,
    "die_off_above": 5000,
    "immigration": 10,
    "females_per_male": 0.7,
    "events": [{"event": "Winter", "chance": 0.3, "from_age": 1, "to_age": 2, "survival": 0.7, "births": 0.9}],
    "plans": [
        {"plan": "Fixed", "year": 2027, "females": 300, "males": 300},
        {"plan": "Fixed", "year": 2027, "females": 30, "males": 30, "age": 2},
        {"plan": "Rule", "year": 2026, "above": 3000, "female_rate": 0.2, "male_rate": 0.2},
    ],
    "plan_options": [{"plan": "Fixed", "ceiling": 500, "cost": 10}],
}
FURTHER = [({"target_unit": "percent", "target_low": 30, "target_high": 60, "floor": 10}, ["base_year"])]
CHANGES = {
    "base_year": 2026,
    "female_share": 0.6,
    "most_cull": 500,
    "classes.age": lambda rows: [{**row, "age": 4 - row["age"]} for row in rows],
    "floor_risk": 0.9,
    "plan_options.plan": "Rule",
}
EXPLAINED = dict.fromkeys(("estimate", "split"), "needs an estimate sheet, which test_from_estimate.py gives it")
EXPLAINED |= dict.fromkeys(
    (
        *("most_change", "males_per_female", "plan_options.revised"),
        *("forecasts.survey", "forecasts.survey_q05", "forecasts.survey_q95"),
    ),
    "needs an estimate sheet, which test_advice.py and test_from_estimate.py give it",
)
EXPLAINED["forecasts.revised"] = "acts only from a plan's second season, which test_advice.py reaches"
EXPLAINED["plans.colour_number"] = "changes no figure; test_colours.py has it"
EXPLAINED["forecasts.number"] = "only tells the rows of one forecast from those of another"
