from engine.analyses.overview.reach import shared_keys
from engine.project.catalog import analysis_named

EXAMPLE = "six-glens"
BASE = {"units": [{"unit": "Ardvane", "area": 177, "estimate": "Ardvane", "herd": "Quota for Ardvane"}]}
BASE["holders"] = [
    {"unit": "Ardvane", "holder": name, "area": area, "bag": bag, "weight": weight}
    for name, area, bag, weight in (("Hill", 30, 10, 1), ("Wood", 10, 40, 2))
]


def first_with(**cells):
    return lambda rows: [{**rows[0], **cells}, *rows[1:]]


def row_of(name, **cells):
    return lambda rows: [{**row, **cells} if row["name"] == name else row for row in rows]


AIMS = {"target": 0.6, "density": 5, "within": 3, "most_cull": 50, "floor": 0.9, "female_share": 0.3, "aim": "grow"}
CHANGES = {f"units.{key}": value for key, value in AIMS.items()} | {
    "aim": "grow",
    "base_year": 2022,
    "units.estimate": "West Isle",
    "units.herd": "Quota for West Isle",
    "units.unit": "ARDVANE",
    "holders.area": first_with(area=5),
    "shapes.unit": row_of("West Isle", unit="Ardvane"),
    "shapes.outline": "100;0,0 50,0 0,50",
}
HANDED_ON = "It is handed to each unit's own sheet, as test_reach.py checks; that sheet's probes cover its effect."
OVERVIEW = analysis_named("overview")
EXPLAINED = dict.fromkeys(
    [
        *shared_keys(),
        *(AIMS.keys() - {"aim"}),
        *(
            f"{key}.{column.key}"
            for key, table in OVERVIEW.tables.items()
            for column in table.columns
            if key in ("records", "surveys", *shared_keys())
        ),
    ],
    HANDED_ON,
) | {
    "holders.unit": "Another unit's name is refused, and the same one in other letters changes nothing.",
    "holders.bag": "It counts only when the quota is shared by it, as share_by's probe shows.",
    "holders.weight": "It counts only when the quota is shared by it, as test_sharing.py checks.",
    "shapes.area": "It reaches the unit's area only while the user has typed none, as test_reach.py checks.",
}
