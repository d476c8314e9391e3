from engine.analyses.common.species import RATE_COLUMNS, known_species
from engine.analyses.estimate.pages.animal import QUESTIONS
from engine.analyses.estimate.pages.samples import AGED, COLLARS, PREGNANCY, RATIOS, SEEN

RECORDS = zip(range(2019, 2026), (100, 300, 500, 400, 100, 50, 200), (20, 22, 19, 15, 12, 14, 17), strict=True)
BASE = {
    "records": [
        {"year": year, "harvest": cull, "index": seen, "index_se": 1, "index2": seen + year % 2}
        | {"harvest_females": cull / 4, "harvest_males": cull / 4, "effort": 40 + year % 3}
        for year, cull, seen in RECORDS
    ],
    "methods": [{"index": "index2", "changed": 2023}],
    "detection_low": 0.005,
    "detection_high": 0.02,
    "capacity_low": 20_000,
    "capacity_high": 60_000,
    "unreported": 0.1,
    "per_effort": "cull",
    "checks": False,
}


def by_sex_and_age(columns, **settings):
    rows = [{key: row[key] for key in ("year", "harvest", "index")} | columns for row in BASE["records"][:5]]
    return {"model": "sex-age", "species": "sika", "records": rows, "methods": [{"index": "index"}]} | settings


def columns(*keys):
    return [f"records.{key}" for key in keys]


PARTS = {"harvest": None, "harvest_females": 100, "harvest_males": 90, "harvest_young": 40, "harvest_unsexed": 5}
SAMPLES = dict.fromkeys((*SEEN, *AGED), 20) | dict(zip(PREGNANCY + COLLARS, (20, 9) * 3 + (20, 3, 2) * 3, strict=True))
RATES = [row | {"survival_female": 0.9} for row in known_species()["sika"].rows(4)]
RANGES = {"male_deaths_low": 1, "male_deaths_high": 2, "unreported_low": 0.1, "unreported_high": 0.3}
FURTHER = [
    ({"checks": True}, ["checks"]),
    (
        by_sex_and_age(PARTS | SAMPLES | {"other_deaths": 5}, **RANGES),
        [*columns(*PARTS.keys() - {"harvest"}, *SAMPLES, "other_deaths", "note"), *RANGES, "model", "seen_timing"],
    ),
    (
        by_sex_and_age(dict.fromkeys(RATIOS, 0.5) | {"collared_females": 20, "collared_females_died": 4},
                       collar_deaths="all"),
        [*columns(*RATIOS), "yearling_males_unseen", "collar_deaths", "methods.covers", "methods.timing"],
    ),
    (by_sex_and_age({"harvest_antlerless": 50}), columns("harvest_antlerless")),
    (by_sex_and_age({}, classes=RATES), [f"classes.{key}" for key in ("age", *RATE_COLUMNS)]),
    (by_sex_and_age({}, species="other", **dict(zip(QUESTIONS, (2, 1.5, 1.3, 0.7, 0.9), strict=True))), QUESTIONS),
    (
        {"methods": [{"index": "index2", "share_low": 0.005, "share_high": 0.02}]},
        ["methods.share_low", "methods.share_high"],
    ),
]  # fmt: skip
CHANGES = {
    "start_median": 3000,
    "start_log_sd": 0.5,
    "growth_mean": 0.1,
    "growth_sd": 0.1,
    "detection_median": 0.02,
    "detection_log_sd": 0.1,
    "methods.index": "Survey",
    "model": "total",
    "seen_timing": "spring",
    "methods.covers": "females",
    "methods.timing": "after",
    "records.note": "Deep snow",
    "classes.age": lambda rows: [row | {"age": (0, 1, 3, 2)[at]} for at, row in enumerate(rows)],
}
EXPLAINED = dict.fromkeys(("surveys.survey", "surveys.unit"), "they need another sheet: see test_linked_surveys.py")
