EXAMPLE = "line-transects"
TRIAL = [{"days": days, "present": days * (1 + at % 3) < 200} for at, days in enumerate(range(20, 260, 10))]
BASE = {"dung": True, "dung_per_day": 25, "decay": TRIAL, "key": "half-normal"}


def with_first(**cells):
    return lambda rows: [{**rows[0], **cells}, *rows[1:]]


CHANGES = {
    "method": "blocks",
    "bands": "0 20 40 70 100",
    "dung_per_day_se": 2,
    "counts.year": 2025,
    "counts.stratum": with_first(stratum="Farmland", site="new"),
    "counts.site": with_first(site="new"),
    "counts.visit": with_first(visit="2"),
    "counts.transect": with_first(transect="b"),
    "counts.observer": with_first(observer="B"),
    "counts.count": 3,
    "counts.seen_females": with_first(seen_females=1),
    "counts.seen_males": with_first(seen_males=1),
    "counts.seen_young": with_first(seen_young=1),
    "strata.stratum": lambda rows: [
        {**row, "stratum": other["stratum"]} for row, other in zip(rows, rows[::-1], strict=True)
    ],
    "strata.surveyed": 20,
    "strata.unit": "North",
    "decay.present": with_first(present=False),
}
EXPLAINED = {
    **dict.fromkeys(
        ("width", "seen_share", "seen_share_se", "strata.sites", "row_is"),
        "Line transects do not use it. The survey's own tests change it for the other methods.",
    ),
    **dict.fromkeys(("dung_days", "dung_days_se"), "The decay trial stands in its place here."),
    **dict.fromkeys(("first_month", "strata.year"), "This example has no dates or years."),
}
