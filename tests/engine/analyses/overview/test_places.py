"""Shapes are matched to units, and give their areas."""

import csv
import json

import pytest

import main
from engine.analyses.overview.maps import round_breaks
from engine.analyses.overview.matching import Names
from engine.analyses.overview.places import places_of
from engine.declare.sheet import Sheet
from tests.support.boundaries import box, geojson
from tests.support.sheets import act, changed, stored


@pytest.mark.parametrize(
    ("units", "owners"),
    [
        (["01A", "North Glen", "７"], {"1a": "01A", "NORTH-GLEN": "North Glen", "007": "７", "70": None}),
        (["53", "5", "69A"], {"53A": "53", "53B": "53", "5": "5", "5A": None, "69A-1": "69A", "69B": None}),
        (["1", "1A"], {"1A-2": "1A", "1B": "1", "10": None, "1 North": None}),
        (["WMU 13", "Glen"], {"13": "WMU 13", "Upper Glen": None, "Glen Roy": None}),
        (["大阪市北区", "能勢町", "西区"], {"大阪市 北区": "大阪市北区", "豊能郡 能勢町": "能勢町", "堺市 北区": None}),
        (["西区"], {"大阪市 西区": None, "堺市 西区": None}),
        (["1A", "01A"], {"1a": None, "01A": "01A"}),
    ],
)
def test_names_are_forgiven_but_never_guessed_between(units, owners):
    assert Names(units).owners(owners) == {shape: unit for shape, unit in owners.items() if unit}


def test_mesh_codes_need_no_file_and_a_unit_may_own_several():
    cells = stored([{"name": code, "unit": "west"} for code in ("5339231", "5339232")])
    places = places_of(["West", "6441421", "Elsewhere"], cells)
    assert [places.area(unit) for unit in ("West", "6441421")] == pytest.approx([2 * 26.208, 23.582], abs=0.01)
    assert [len(places.rings(unit)) for unit in ("West", "6441421", "Elsewhere")] == [2, 1, 0]


def test_what_did_not_match_is_settled_and_stays_so_when_the_file_is_read_again(tmp_path):
    file = geojson(tmp_path / "a.geojson", {"north": [[box(0, 1, 1, 2)]], "S": [[box(0, 0, 1, 1)]]})
    sheet = act(changed(Sheet("", "overview"), units=[{"unit": "North"}, {"unit": "South"}]), "boundaries", path=file)
    sheet = act(act(sheet, "match", shape0="S"), "boundaries", path=file)
    assert [shape.unit for shape in places_of(["North", "South"], sheet.rows("shapes")).shapes] == ["North", "South"]


def test_the_classes_are_round_and_hold_still_when_the_figures_move_a_little():
    assert round_breaks([4, 9, 14, 30, None], 1e-4) == round_breaks([5, 10, 15, 33], 1e-4) == [5, 10, 20, 50]
    assert round_breaks([0, 1, 2], 1) == [1, 2, 5, 10]


@pytest.mark.parametrize(
    ("file", "choices", "areas"),
    [
        ("ontario_wmu.geojson", ["name=WMU"], {"3": 12491.98, "1A": 84774.25}),
        ("osaka_municipalities_cp932.zip", ["name=N03_003", "name2=N03_004"], {"豊能郡 能勢町": 98.751}),
        ("vasterbotten_hunting_areas.kml", [], {"U7": 116.54, "VA20": 208.807}),
        ("flanders_fauna_zones.geojson", [], {"1": 2180.81, "3": 1601.1}),
        ("north_carolina_counties.gpkg", [], {"Ashe": 1137.39, "Wake": 2194.6}),
    ],
)
def test_real_files_give_their_published_areas(file, choices, areas, shared, capsys):
    options = [word for choice in choices for word in ("--read", f"shapes.{choice}")]
    assert main.main(["read", "overview", "--json", "--table", f"shapes={shared}/data/maps/{file}", *options]) == 0
    found = {row["name"]: row["area"] for row in json.loads(capsys.readouterr().out)["tables"]["shapes"]}
    assert {name: found[name] for name in areas} == pytest.approx(areas, rel=0.005)


@pytest.mark.parametrize("table", ["agency-files/ontario_moose.csv", "maps/ontario_whitetail_harvest.csv"])
def test_every_unit_of_ontario_finds_its_shapes(table, shared):
    _heading, *rows = csv.reader((shared / "data" / table).read_text(encoding="utf-8-sig").splitlines())
    units = [name for name in dict.fromkeys(row[0] for row in rows) if name != "Total"]
    sheet = changed(Sheet("", "overview"), units=[{"unit": unit} for unit in units])
    places = places_of(units, act(sheet, "boundaries", path=shared / "data/maps/ontario_wmu.geojson").rows("shapes"))
    assert [unit for unit in units if not places.of(unit)] == []
    assert sorted(shape.name for shape in places.of("63")) == ["63A", "63B"] or "63" not in units
