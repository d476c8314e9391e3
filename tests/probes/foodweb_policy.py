from tests.probes import foodweb
from tests.support import bay

BASE = (
    foodweb.WEB
    | foodweb.SPECIES
    | {
        "years": 3,
        "frontier_points": 0,
        "max_effort": 0.8,
        "fleets": bay.with_efforts(1, 1),
        "variants": [{"discount": 0.1, "vulnerability": 5}],
    }
)
CHANGES = (
    foodweb.WEB_CHANGES
    | foodweb.SPECIES_CHANGES
    | {
        "frontier_points": 1,
        "fleets.jobs_per_value": foodweb.first_becomes("jobs_per_value", 9),
        "fleets.least_effort": lambda rows: [{**row, "least_effort": 4, "most_effort": 5} for row in rows],
        "fleets.most_effort": 0.1,
    }
)
EXPLAINED = (
    foodweb.WEB_EXPLAINED
    | foodweb.SPECIES_EXPLAINED
    | {
        "seed": "Every start finds the same best policy in so small a web.",
        "weight_profit": "Only the weights' proportions matter, and here it is the only one.",
    }
)
