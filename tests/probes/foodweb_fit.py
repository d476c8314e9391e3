from tests.probes import foodweb
from tests.support import bay

COD = [100, 98, 103, 84, 75, 70]
BASE = foodweb.WEB | {
    "series": [
        *({"group": "Cod", "kind": "biomass", "year": 2000 + n, "value": value} for n, value in enumerate(COD)),
        {"group": "Herring", "kind": "absolute_biomass", "year": 2003, "value": 6.5},
    ],
    "effort_by_year": bay.HISTORY[:2],
    "fitted_groups": [{"group": "Cod"}],
}
CHANGES = foodweb.WEB_CHANGES | {
    "series.group": foodweb.first_becomes("group", "Seals"),
    "series.kind": foodweb.first_becomes("kind", "catch"),
    "series.name": "Survey",
    "series.weight": foodweb.first_becomes("weight", 3),
    "fitted_groups.group": "Herring",
    "fleets.fleet": lambda rows: [{**rows[1], "effort": 1.2}, rows[0]],
}
PASSED_ON = "It is kept only to be handed on to the other two sheets."
EXPLAINED = foodweb.WEB_EXPLAINED | {
    "most_fitted": "The groups are listed here; test_fit.py lets them be chosen.",
    **dict.fromkeys(
        ("money_unit", "prices.group", "fleets.landed_value", "fleets.cost", "fleets.jobs_per_value"), PASSED_ON
    ),
}
