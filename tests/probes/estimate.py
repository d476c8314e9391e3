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
}
CHANGES = {
    "start_median": 3000,
    "start_log_sd": 0.5,
    "growth_mean": 0.1,
    "growth_sd": 0.1,
    "detection_median": 0.02,
    "detection_log_sd": 0.1,
    "methods.index": "Survey",
}
EXPLAINED = dict.fromkeys(
    (f"records.harvest_{part}" for part in ("females", "males", "young", "unsexed")),
    "beside a total, it only splits the herd that is handed over",
)
