import numpy as np
import pytest

from engine.commands.assemble import assemble
from engine.declare.analysis import Request
from engine.declare.problems import UserError
from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support import bay
from tests.support.sheets import act, changed

XML = """<?xml version="1.0"?><EwEModel>
<Table Name="EcopathGroup" Columns="GroupName:S,GroupID:I,Sequence:I,Type:F,Area:F,Biomass:F,ProdBiom:F,ConsBiom:F,\
EcoEfficiency:F,Unassim:F,ImpVar:F,Immigration:F" Num="36">
<Row>Mud,1,3,2,1,-9999,-9999,-9999,0,0,0,0</Row>
<Row>"Cod, old &amp; young",7,1,0,0.5,4,0.5,3,-9999,0.2,0.25,1</Row>
<Row>Algae,5,2,1,1,-9999,50,-9999,0.5,0,0,0</Row></Table>
<Table Name="EcopathDietComp" Columns="PredID:I,PreyID:I,Diet:F,DetritusFate:F">
<Row>7,5,0.75,0</Row><Row>7,1,0,1</Row><Row>5,1,0,1</Row></Table>
<Table Name="EcopathFleet" Columns="FleetID:I,FleetName:S,Sequence:I,SailingCost:F,VariableCost:F">
<Row>2,Line,1,30,20</Row></Table>
<Table Name="EcopathCatch" Columns="GroupID:I,FleetID:I,Landing:F,Discards:F,DiscardMortality:F,Price:F">
<Row>7,2,0.2,0.1,0.5,30</Row></Table>
<Table Name="EcospaceScenario" Columns="ScenarioID:I"><Row>1</Row></Table></EwEModel>"""


def brought(path, sheet=None):
    sheet = sheet or Sheet("", "foodweb")
    return analysis_named(sheet.analysis).actions["import_model"].carry_out(Request(Project(), sheet, {}, path=path))


def written(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def column(sheet, key):
    return [row[key] for row in run_sheet(sheet).table("balance").rows]


def test_ewes_xml(tmp_path):
    done = brought(written(tmp_path, "m.eiixml", XML), bay.sheet(years=7, **bay.SPECIES))
    assert column(done.change, "group") == ["Cod, old & young", "Algae", "Mud"]
    assert column(done.change, "biomass")[:2] == pytest.approx([4, 4 * 3 * 0.75 / 25])  # whatever the habitat area
    assert column(done.change, "ee")[0] == pytest.approx(0.125)
    assert done.change.rows("fleets") == ({"fleet": "Line", "effort": 1, "landed_value": 6, "cost": 3},)
    assert done.change.values["years"] == 7
    assert "• migration of Cod, old & young\n• Ecospace" in done.message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (XML.replace("<EwEModel>", '<!DOCTYPE m [<!ENTITY a "b">]><EwEModel>'), "entities"),
        (XML.replace("<EwEModel>", '<!DOCTYPE m SYSTEM "m.dtd"><EwEModel>'), "outside references"),
        (XML[:400], "damaged"),
        (XML.replace("Mud,1,", "Mud,"), "damaged"),
        ("<other/>", "not a model"),
        ("\0\1\0\0Standard Jet DB\0" + "x" * 5000, "damaged"),
    ],
    ids=range(6),
)
def test_a_bad_model_file_is_refused(tmp_path, text, words):
    with pytest.raises(UserError, match=words):
        brought(written(tmp_path, "m.eiixml", text))


def test_export_and_import_give_the_same_web(tmp_path):
    sheet = bay.sheet(groups=bay.GROUPS[::-1])
    act(sheet, "export_rpath", path=tmp_path / "bay.csv")
    assert (
        (tmp_path / "bay.csv")
        .read_text()
        .splitlines()[0]
        .endswith("DetInput,Detritus,Trawl,Seine,Trawl.disc,Seine.disc")
    )
    for name in ("bay.csv", "bay_diet.csv"):
        back = brought(tmp_path / name).change
        for key in ("biomass", "ee", "trophic_level"):
            assert sorted(column(back, key)) == pytest.approx(sorted(column(sheet, key)))
    (tmp_path / "bay.csv").unlink()
    with pytest.raises(UserError, match="overwrite"):
        act(sheet, "export_rpath", path=tmp_path / "bay.csv")


BASIC = """,Group name,Hab area (proportion),Biomass in habitat area (t/km²),Production / biomass (/year),\
Consumption / biomass (/year),Ecotrophic Efficiency,Other mortality,Unassim. consumption
1,Cod,0.5,4,0.5,3,,,0.2
2,Krill,1,,5,20,0.9,,0.2
3,Algae,1,10,50,,,,
4,Mud,1,,,,,,
"""
DIET = """,Prey \\ predator,1,2
1,Cod,0.1,
2,Krill,0.9,
3,Algae,,0.7
4,Mud,,0.3
5,Import,0,0
6,Sum,1,1
7,(1 - Sum),0,0
"""


def test_ewes_grids_one_by_one(tmp_path):
    sheet = None
    landings = ",Group name,Line,Total\n1,Cod,0.2,0.2\n2,Krill,,0\n3,Algae,,0\n4,Mud,,0\n5,Sum,0.2,0.2\n"
    for name, text in (("m-Basic input.csv", BASIC), ("m-Diet.csv", DIET), ("m-Landings.csv", landings)):
        sheet = brought(written(tmp_path, name, text), sheet).change
    assert column(sheet, "biomass")[:2] == pytest.approx([2, 1.2])
    assert column(sheet, "ee")[0] == pytest.approx(0.8)
    assert [row["fleet"] for row in sheet.rows("fleets")] == ["Line"]


def test_ewes_diet_is_also_read_as_an_ordinary_table(tmp_path):
    sheet = brought(written(tmp_path, "basic.csv", BASIC)).change
    table = assemble(analysis_named("foodweb"), None, None, [f"diet={written(tmp_path, 'd.csv', DIET)}"], []).sheet
    assert column(changed(sheet, diet=table.rows("diet")), "biomass")[:2] == pytest.approx([2, 1.2])


def test_ewes_time_series(tmp_path):
    text = "Name,Survey,Boats,Landed,F,Lost\nWeight,2,1,1,1,1\nPool code,2,1,4,2,99\nType,0,3,6,4,0\n"
    path = written(tmp_path, "t.csv", text + "2000,5,1,7,0.1,1\n2001,,1.5,8,0.2,1\n")
    done = brought(path, bay.sheet("foodweb-fit"))
    assert [(row["group"], row["kind"], row["value"], row["weight"]) for row in done.change.rows("series")] == [
        ("Cod", "biomass", 5, 2),
        ("Herring", "catch", 7, 1),
        ("Herring", "catch", 8, 1),
    ]
    assert done.change.rows("effort_by_year") == ({"year": 2000, "Trawl": 1}, {"year": 2001, "Trawl": 1.5})
    assert all(name in done.message for name in ("“F”", "“Lost”"))
    assert "Series, which the fitting sheet takes" in brought(path, bay.sheet()).message


@pytest.mark.parametrize(("name", "groups", "fleets"), [("Tampa_Bay.EwEmdb", 52, 7), ("aclim_nbs.eiixml", 87, 9)])
def test_published_models_balance_and_their_stages_come_out_as_ewes(shared, name, groups, fleets):
    sheet = brought(shared / "data/foodwebs/formats" / name).change
    result = run_sheet(sheet)
    assert (len(sheet.rows("groups")), len(sheet.rows("fleets"))) == (groups, fleets)
    assert result.converged
    assert max(abs(row["relative"] - 1) for row in result.table("trajectory").rows) < 1e-6
    young = {row["juvenile"] for row in sheet.rows("stanzas")}
    cleared = [row | {"biomass": None, "qb": None} if row["group"] in young else row for row in sheet.rows("groups")]
    for key in ("biomass", "qb"):
        ours, theirs = (np.array(column(each, key), float) for each in (changed(sheet, groups=cleared), sheet))
        assert ours == pytest.approx(theirs, rel=0.005, nan_ok=True)


def test_rpaths_own_pair_is_the_bering_sea(shared):
    folder = shared / "data/foodwebs"
    tables = [
        f"{key}={folder / 'bering-sea' / key}.csv"
        for key in ("groups", "diet", "landings", "discards", "detritus_fate")
    ]
    theirs = assemble(analysis_named("foodweb"), None, None, tables, []).sheet
    assert column(brought(folder / "formats/Ecosense_EBS_base.csv").change, "ee") == pytest.approx(column(theirs, "ee"))


def test_a_published_time_series_is_read_whole(shared):
    folder = shared / "data/foodwebs/formats"
    web = brought(folder / "aclim_nbs.eiixml", Sheet("", "foodweb-fit")).change  # it has enough groups for the codes
    done = brought(folder / "WGOA_full_time_series_v5.csv", web)
    assert len({row["name"] for row in done.change.rows("series")}) == 79
    assert "Nothing was left out" in done.message


def test_tampa_bays_ladyfish_are_steadied_by_the_files_feeding_times(shared):
    sheet = brought(shared / "data/foodwebs/formats/Tampa_Bay.EwEmdb").change
    sheet = changed(
        sheet, fleets=[row | {"effort": 0.48 if "Rec" in row["fleet"] else 1} for row in sheet.rows("fleets")]
    )
    result, fixed = run_sheet(sheet), run_sheet(changed(sheet, feeding=None))
    young = [row["relative"] for row in result.table("trajectory").rows if row["group"] == "Ladyfish 0-10"]
    assert 0.97 < min(young) < max(young) < 1.03
    assert "booms and busts" in fixed.warnings[0].text
    assert "−100%" not in fixed.conclusion


def test_rpaths_stanza_files_are_read_or_named_as_left_out(tmp_path):
    act(bay.sheet(), "export_rpath", path=tmp_path / "bay.csv")
    stages = "StGroupNum,StanzaNum,GroupNum,Group,First,Last,Z,Leading\n"
    stages += "1,2,2,Cod,24,400,0.7,TRUE\n1,1,3,Young cod,0,23,1.6,FALSE\n"
    written(tmp_path, "stanzas.csv", stages)
    assert "• the stanzas of stanzas.csv" in brought(tmp_path / "bay.csv").message
    written(
        tmp_path,
        "stanza_groups.csv",
        "StGroupNum,StanzaGroup,nstanzas,VBGF_Ksp,VBGF_d,Wmat,BAB,RecPower\n1,Cod,2,0.3,0.66667,0.15,0,1\n",
    )
    for name in ("bay.csv", "bay_diet.csv"):
        done = brought(tmp_path / name)
        assert done.change.rows("stanzas") == (bay.STANZAS[0] | {"recruitment_power": 1},)
        assert "Nothing was left out" in done.message
    assert run_sheet(done.change).converged
