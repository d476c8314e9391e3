"""A small invented bay, whose food web is quick to run."""

import numpy as np

from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.sheets import changed

GROUPS = [
    {"group": "Seals", "type": "consumer", "biomass": 0.02, "pb": 0.12, "qb": 14},
    {"group": "Cod", "type": "consumer", "biomass": 1.5, "pb": 0.7, "qb": 3},
    {"group": "Young cod", "type": "consumer", "biomass": 0.35, "pb": 1.6, "qb": 7},
    {"group": "Herring", "type": "consumer", "biomass": 6, "pb": 1.1, "qb": 6},
    {"group": "Shrimp", "type": "consumer", "pb": 2.5, "ee": 0.9, "pq": 0.22},
    {"group": "Plankton", "type": "consumer", "biomass": 9, "pb": 20, "qb": 70},
    {"group": "Algae", "type": "producer", "biomass": 12, "pb": 110},
    {"group": "Detritus", "type": "detritus", "biomass": 40},
]
DIET = [
    {"prey": "Cod", "Seals": 0.3},
    {"prey": "Young cod", "Seals": 0.1, "Cod": 0.04},
    {"prey": "Herring", "Seals": 0.5, "Cod": 0.56, "Young cod": 0.1},
    {"prey": "Shrimp", "Cod": 0.4, "Young cod": 0.4, "Herring": 0.05},
    {"prey": "Plankton", "Young cod": 0.5, "Herring": 0.95, "Shrimp": 0.4},
    {"prey": "Algae", "Plankton": 0.85},
    {"prey": "Detritus", "Shrimp": 0.6, "Plankton": 0.15},
    {"prey": "Import", "Seals": 0.1},
]
WEB = {
    "groups": GROUPS,
    "diet": DIET,
    "fleets": [
        {"fleet": "Trawl", "landed_value": 10, "cost": 9.5, "jobs_per_value": 2},
        {"fleet": "Seine", "landed_value": 4, "cost": 2.5, "jobs_per_value": 3},
    ],
    "landings": [{"group": "Cod", "Trawl": 0.6}, {"group": "Herring", "Seine": 2}, {"group": "Shrimp", "Trawl": 0.4}],
    "discards": [{"group": "Young cod", "Trawl": 0.1}],
}
STANZAS = [{"juvenile": "Young cod", "adult": "Cod", "adult_from_month": 24, "k": 0.3, "maturity_weight": 0.15}]
SPECIES = {
    "species": [
        {"species": "Cod", "group": "Cod", "intrinsic_vulnerability": 65},
        {"species": "Herring", "group": "Herring", "intrinsic_vulnerability": 35},
    ],
    "baseline": [{"group": "Cod", "biomass": 6}, {"group": "Herring", "biomass": 10}],
}
HISTORY = [
    {"year": 2000, "Trawl": 1, "Seine": 1},
    {"year": 2002, "Trawl": 1.5},
    {"year": 2005, "Trawl": 2, "Seine": 1.8},
    {"year": 2010, "Trawl": 1.2, "Seine": 2.2},
    {"year": 2014, "Trawl": 0.4},
    {"year": 2018, "Seine": 0.6},
]
TRUTH = [{"predator": "Cod", "vulnerability": 6}, {"predator": "Herring", "vulnerability": 1.3}]


def sheet(analysis="foodweb", **values):
    return changed(Sheet("Bay", analysis), **(WEB | values))


def with_efforts(*efforts, **columns):
    return [{**row, "effort": effort, **columns} for row, effort in zip(WEB["fleets"], efforts, strict=True)]


def series(truth=TRUTH, error=0.0, seed=1, years=24):
    """Indices of biomass, and catches, from a run with known vulnerabilities."""
    random = np.random.default_rng(seed)
    result = run_sheet(sheet(effort_by_year=HISTORY, vulnerabilities=truth, years=years))
    seen = [("Cod", "biomass", 80), ("Herring", "biomass", 20), ("Shrimp", "biomass", 5), ("Seals", "biomass", 9000)]
    seen += [("Cod", "catch", 1000), ("Herring", "catch", 1000)]
    return [
        {
            "group": group,
            "kind": kind,
            "year": 2000 + row["year"],
            "value": float(f"{row[kind] * scale * np.exp(error * random.normal()):.{3 if error else 8}g}"),
        }
        for group, kind, scale in seen
        for row in result.table("trajectory").rows
        if row["group"] == group
    ]
