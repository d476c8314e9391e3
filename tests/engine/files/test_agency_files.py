"""Five real agency tables, read with only the choices that the import window offers."""

import csv
from dataclasses import replace

import pytest

from engine.declare.fields import Number, Table, Text, Year
from engine.files.sources.books import open_book
from engine.files.tables.guess import read_guessed
from engine.files.tables.reader import read_table
from engine.files.tables.recipe import UNFOLDED_YEAR

BY_PREFECTURE = {"都道 府県": "prefecture", UNFOLDED_YEAR: "year"}
MOOSE = {
    "Year": "year",
    "Active Hunters": "hunters",
    "Bull Harvest": "bull",
    "Cow Harvest": "cow",
    "Calf Harvest": "calf",
}
LYNX = {
    "År": "year",
    "FG": "family_groups",
    "Antall belastet kvoten": "removals_on_quota",
    "V.Hunner belastet kvoten": "adult_females_on_quota",
    "V.Hunner Avgang": "adult_females_all_deaths",
}
CHOICES = [
    (
        "japan_bear_captures_cp932.csv",
        None,
        {"columns": BY_PREFECTURE | {"計": "total", "捕殺": "killed", "非捕殺": "not_killed"}},
    ),
    ("japan_bear_sightings_cp932.csv", None, {"columns": BY_PREFECTURE | {"合計": "sightings"}}),
    ("norway_lynx_regions.xlsx", None, {"columns": LYNX, "add_up": True}),
    ("telemark_moose_ssb.xlsx", "Feltedyr", {"columns": {UNFOLDED_YEAR: "year", "[#]": "harvest"}, "add_up": True}),
    ("ontario_moose.csv", None, {"columns": MOOSE | {"Total Harvest": "sum_of_units"}, "add_up": True}),
    ("ontario_moose.csv", None, {"columns": MOOSE | {"Total Harvest": "total_row"}, "keep": {"WMU": ["Total"]}}),
]


def target(keys):
    kinds = {"prefecture": Text("prefecture", "Prefecture"), "year": Year("year", "Year", required=True)}
    columns = tuple(kinds.get(key) or Number(key, key, counts=True) for key in keys)
    return Table("records", "Records", "", columns, unique=tuple(key for key in kinds if key in keys))


@pytest.mark.parametrize(("name", "sheet", "choices"), CHOICES)
def test_the_file_reads_to_its_expected_values(shared, name, sheet, choices):
    path, keys = shared / "data" / "agency-files" / name, list(choices["columns"].values())
    with path.with_suffix(".expected.csv").open(encoding="utf-8") as file:
        lines = [line for line in csv.DictReader(file) if line.get("prefecture") != "計"]
    expected = tuple(
        {key: line[key] if key == "prefecture" else float(line[key]) for key in keys if line[key]} for line in lines
    )
    book, table = open_book(path), target(keys)
    layout = read_guessed(book, table, sheet).recipe  # where the table is, and how it runs, needs no help
    reading = read_table(book, table, replace(layout, **choices)).or_raise()
    assert reading.rows == expected
    assert not [warning for warning in reading.warnings if "total" in warning]
