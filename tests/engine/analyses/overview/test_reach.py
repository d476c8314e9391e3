"""An edit to the overview reaches its units' sheets, and only those that it concerns."""

from dataclasses import astuple
from unittest.mock import patch

import pytest

from engine.analyses.overview import findings
from engine.analyses.overview.differences import differences
from engine.analyses.overview.reach import shared_keys
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.files.sources.books import open_book
from engine.files.tables.targets import likeliest_first
from engine.project.catalog import analysis_named
from engine.project.links import renamed
from engine.project.reaching import reached
from engine.project.running import refusals
from tests.support.regions import NAME, edited, new_region, touched, with_row
from tests.support.sheets import act, changed
from tests.support.spreadsheets import csv_file

RECORDS = [
    {"unit": unit, "year": year, "harvest": 100 + year % 7, "index": 20 + year % 3}
    for unit in ("01A", "B")
    for year in range(2012, 2024)
]
NEXT_SEASON = [{"unit": unit, "year": 2024, "harvest": 90, "index": 19} for unit in ("01A", "B")]
GOAL = ("target_unit", "target_low", "target_high", "base_year", "target_year")


@pytest.fixture
def region():
    return new_region(records=RECORDS, timing="before", species="red")


def goal(project, unit):
    return tuple(map(project.sheet(f"Quota for {unit}").values.get, GOAL))


def test_records_make_units_that_hold_their_herds(region):
    assert [sheet.name for sheet in region.sheets] == [NAME, "01A", "Quota for 01A", "B", "Quota for B"]
    assert (len(region.sheet("B").rows("records")), goal(region, "B")) == (12, ("percent", 80, 120, 2024, 2029))
    assert refusals(region.sheet(NAME), region) == ()


def test_a_setting_that_every_unit_lacks_is_asked_for_once():
    region = new_region(records=RECORDS, species="red")
    assert [problem.place for problem in refusals(region.sheet(NAME), region)] == [Place("timing")]


@pytest.mark.parametrize("key", shared_keys())
def test_each_shared_assumption_reaches_every_estimate(key, region):
    value = [{"age": 1}] if key in analysis_named("estimate").tables else 3
    after = edited(region, **{key: value})
    assert after.sheet("01A").values[key] == after.sheet("B").values[key] == after.sheet(NAME).values[key]


def test_a_units_own_aim_stands_over_the_shared_one(region):
    own = with_row(region, "B", target=0.7, most_cull=150)
    assert touched(region, own) == [NAME, "Quota for B"]
    shared = edited(own, aim="grow", within=3, most_cull=400, floor=0.3, female_share=0.6)
    assert (goal(shared, "01A"), goal(shared, "B")[1:]) == (("percent", 104, 156, 2024, 2027), (56, 84, 2024, 2027))
    herds = [shared.sheet(f"Quota for {unit}").values for unit in ("01A", "B")]
    assert [(one["most_cull"], one["floor"], one["female_share"]) for one in herds] == [(400, 30, 0.6), (150, 30, 0.6)]
    implied = analysis_named("overview").tables["units"].implied(shared.sheet(NAME))
    assert [(row["aim"], row["target"]) for row in implied] == [("grow", 1.3), ("reduce", 0.7)]


def test_an_aim_that_goes_against_itself_is_refused_at_its_cell_and_changes_no_unit(region):
    after = with_row(region, "B", aim="reduce", target=1.5)
    assert touched(region, after) == [NAME]
    assert refusals(after.sheet(NAME), after)[0].place == Place("units", 1, "target")


def test_a_density_follows_the_area_and_a_typed_area_stays(region):
    region = edited(with_row(region, "01A", area=40), density=5, shapes=[{"name": n, "area": 60} for n in ("1a", "b")])
    region = edited(region, shapes=[{"name": name, "area": 70} for name in ("1a", "b")])
    assert [region.sheet(f"Quota for {unit}").values["area"] for unit in ("01A", "B")] == [40, 70]
    assert goal(region, "B")[:3] == ("density", 4, 6)


def test_an_update_keeps_the_goal_and_what_was_added_in_the_units_own_sheet(region):
    rows = region.sheet("B").rows("records")
    region = edited(region, "B", records=[{**row, "index2": 5} for row in rows], growth_low=0.05)
    renamed_rows = [{**row, "unit": row["unit"].lstrip("0")} for row in [*RECORDS[1:], *NEXT_SEASON]]
    after = edited(region, records=renamed_rows)
    assert touched(region, after) == [NAME, "01A", "B"]
    assert [after.sheet("01A").rows("records")[at]["year"] for at in (0, -1)] == [2013, 2024]
    assert (after.sheet("B").rows("records")[0]["index2"], after.sheet("B").values["growth_low"]) == (5, 0.05)
    assert goal(with_row(after, "B", floor=0.2, most_cull=99), "B") == goal(region, "B")
    assert goal(with_row(after, "B", target=0.5), "B")[3:] == (2025, 2030)


def test_a_removed_unit_stays_out_until_everything_is_applied_again(region):
    region = edited(edited(region, "01A", growth_low=0.05), "Quota for 01A", target_high=90)
    region = edited(region, units=region.sheet(NAME).rows("units")[:1]).without("B").without("Quota for B")
    region = edited(region, records=RECORDS + NEXT_SEASON)
    assert len(region.sheets) == 3
    region = act(region.sheet(NAME), "apply", project=region)
    assert (len(region.sheets), goal(region, "01A")[2], region.sheet("01A").values.get("growth_low")) == (5, 120, None)


def differences_in(project):
    seen = []
    with patch.object(findings, "differences", lambda inputs: seen.append(differences(inputs)) or seen[0]):
        refusals(project.sheet(NAME), project)
    return [{name: found for name, found in kind.items() if found} for kind in astuple(seen[0])]


@pytest.mark.parametrize(
    ("edit", "conflicts"),
    [
        ({"records": [*RECORDS[:-1], RECORDS[-1] | {"harvest": 7}]}, {"B": ("Records",)}),
        ({"records": [*RECORDS[:-1], RECORDS[-1] | {"index": None}]}, {"B": ("Records",)}),
        ({"records": RECORDS[1:]}, {"01A": ("Records",)}),
        ({"records": RECORDS + NEXT_SEASON[1:]}, {"B": ("Records",)}),
        ({"species": "roe"}, dict.fromkeys(("01A", "B"), ("Species",))),
        ({"aim": "reduce"}, dict.fromkeys(("01A", "B"), ("Aim",))),
        ({"surveys": [{"survey": "Dung"}]}, dict.fromkeys(("01A", "B"), ("Field sheets",))),
    ],
)
def test_an_edit_that_has_not_reached_the_units_is_found_and_applying_it_mends_that(region, edit, conflicts):
    region = region.with_sheet(Sheet("Dung", "survey"))
    assert differences_in(region) == [{}, {}]
    region = region.with_sheet(changed(region.sheet(NAME), **edit))
    assert differences_in(region) == [conflicts, {}]
    assert differences_in(act(region.sheet(NAME), "apply", project=region)) == [{}, {}]


def test_an_area_that_has_not_reached_a_density_is_found(region):
    region = with_row(region, "B", area=40, density=5)
    first, second = region.sheet(NAME).rows("units")
    region = region.with_sheet(changed(region.sheet(NAME), units=[first, {**second, "area": 80}]))
    assert differences_in(region) == [{"B": ("Aim",)}, {}]
    assert act(region.sheet(NAME), "apply", project=region).sheet("Quota for B").values["area"] == 80


def test_one_units_own_assumption_or_survey_is_an_exception_and_version_1_has_no_conflict(region):
    rows = [{**row, "index2": 5} for row in region.sheet("B").rows("records")]
    assert differences_in(edited(region, "B", species="roe", records=rows)) == [{}, {"B": ("Species", "Records")}]
    project, sheet = with_example(Project(), analysis_named("overview"), "three-units")
    assert differences_in(renamed(project, sheet.name, NAME))[0] == {}


def test_a_file_of_aims_costs_no_link_and_no_unit(region):
    after = edited(region, units=[{"unit": "b", "target": 0.5}])
    assert [row["estimate"] for row in after.sheet(NAME).rows("units")] == ["01A", "B"]
    assert touched(region, after) == [NAME, "Quota for B"]


def test_renaming_the_overview_changes_no_unit(region):
    region = edited(region, "Quota for B", target_high=90)
    assert touched(region, reached(region, renamed(region, NAME, "Shire"))) == ["Shire"]


def test_each_unit_takes_its_own_stratum_of_a_survey(region):
    linked = edited(region, surveys=[{"survey": "Dung"}])
    assert linked.sheet("B").rows("surveys") == ({"survey": "Dung", "unit": "B"},)
    assert edited(linked, surveys=None) == region


def test_units_from_version_1_keep_their_own_values_until_a_shared_one_is_given():
    project, sheet = with_example(Project(), analysis_named("overview"), "three-units")
    after = edited(project, sheet.name, growth_high=0.3)
    assert {one.analysis for one in map(after.sheet, touched(project, after))} == {"overview", "estimate"}
    assert after.sheet("North") == changed(project.sheet("North"), growth_high=0.3)
    limited = with_row(project, "North", sheet.name, most_cull=500)
    assert limited.sheet("Quota for North") == changed(project.sheet("Quota for North"), most_cull=500)
    assert goal(edited(limited, sheet.name, aim="keep"), "North")[1:3] == (80, 120)


def test_next_seasons_file_is_offered_to_the_region_whichever_sheet_is_in_view(region, tmp_path):
    book = open_book(csv_file(tmp_path / "a.csv", [list(RECORDS[0]), *(list(row.values()) for row in RECORDS)]))
    for sheet in region.sheets[:3]:
        first = likeliest_first(book, region, sheet)[0]
        assert (first.sheet.name, first.table.key, first.is_new) == (NAME, "records", False)


def test_too_many_units_are_refused_and_none_is_made():
    region = new_region(records=[{"unit": f"U{at}", "year": 2020, "index": 1} for at in range(201)])
    assert len(region.sheets) == 1
    assert "201 units" in str(InputError(refusals(region.sheet(NAME), region)))
