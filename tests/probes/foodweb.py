from tests.support import bay


def reversed_in(column):
    return lambda rows: [{**row, column: other[column]} for row, other in zip(rows, reversed(rows), strict=True)]


def first_becomes(column, value):
    return lambda rows: [{**rows[0], column: value}, *rows[1:]]


def swapping(column, one, other):
    return lambda rows: [{**row, column: {one: other, other: one}.get(row[column], row[column])} for row in rows]


# The three sheets share these.
WEB = bay.WEB | {
    "groups": [*bay.GROUPS[:-1], {**bay.GROUPS[-1], "inflow": 300}],
    "detritus_fate": [{"source": row["group"], "Detritus": 0.5 + n / 20} for n, row in enumerate(bay.GROUPS[:-1])],
    "vulnerabilities": [{"predator": "Seals", "prey": "Herring", "vulnerability": 4}],
    "forcing": [{"year": 2002, "Algae": 1.2}],
    "first_year": 2000,
    "feeding": [
        {"group": "Herring", "adjustment": 0.5, "longest": 1.001, "risky": 0.5},
        {"group": "Seals", "adjustment": 0.5, "longest": 1.001, "risky": 0.5},
    ],
    "prices": [{"group": "Cod", "Trawl": 12}],
    "stanzas": bay.STANZAS,
    "link_stanzas": True,
}
WEB_CHANGES = {
    "diet.prey": swapping("prey", "Algae", "Detritus"),
    "detritus_fate.source": reversed_in("source"),
    "fleets.fleet": reversed_in("fleet"),
    "landings.group": first_becomes("group", "Plankton"),
    "discards.group": "Herring",
    "prices.group": "Shrimp",
    "feeding.group": first_becomes("group", "Shrimp"),
    "vulnerabilities.predator": "Cod",
    "vulnerabilities.prey": "Cod",
    "stanzas.recruitment_power": 0.5,
    "groups.accumulation": lambda rows: [{**rows[0], "accumulation": 0.001}, *rows[1:]],
}
WEB_EXPLAINED = {
    "groups.group": "Other tables name the groups, so a change of name alone is refused.",
    "groups.type": "A consumer has a diet and the others have none, so a change of type alone is refused.",
    "stanzas.juvenile": "The bay has only one species of two stages; test_stanzas.py links others.",
    "stanzas.adult": "The bay has only one species of two stages; test_stanzas.py links others.",
}
SPECIES_CHANGES = {
    "species.group": reversed_in("group"),
    "baseline.group": reversed_in("group"),
    "levels.level": lambda rows: [{"level": "moderate", "decline": rows[0]["decline"]}],
    "rules.vulnerability": "very_high",
    "rules.decline": "low",
}
SPECIES_EXPLAINED = {"species.species": "The name only tells one row from another."}
SPECIES = bay.SPECIES | {
    "levels": [{"level": "high", "decline": 0.7, "vulnerability": 62, "centres": 70}],
    "rules": [{"vulnerability": "high", "decline": "high", "depletion": "very_high"}],
}

BASE = WEB | SPECIES | {"years": 4, "fleets": bay.with_efforts(1.5, 1), "effort_by_year": [{"year": 2002, "Seine": 2}]}
CHANGES = WEB_CHANGES | SPECIES_CHANGES
EXPLAINED = WEB_EXPLAINED | SPECIES_EXPLAINED
