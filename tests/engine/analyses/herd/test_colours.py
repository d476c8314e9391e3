"""A plan keeps its colour, whatever is done to the plans around it."""

import random

from engine import api
from engine.analyses.herd.read.colours import colours_in
from engine.declare.charts import Line
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.reaching import with_edit
from engine.project.running import run_sheet
from tests.support.sheets import changed


def plan(name, year=2026):
    return {"plan": name, "year": year, "females": 10, "males": 10}


def herd_with(*names):
    _project, example = with_example(Project(), analysis_named("herd"))
    return changed(example, plans=[plan(name) for name in names], plan_options=None, runs=200, checks=False)


def edited(sheet, rows):
    return with_edit(Project((sheet,)), changed(sheet, plans=rows))[1]


def drawn(sheet):
    layers = run_sheet(sheet).charts[0].figures[0].layers
    return {layer.label: layer.series for layer in layers if isinstance(layer, Line)}


def test_deleting_a_plan_leaves_the_others_as_drawn_and_that_is_saved(tmp_path):
    sheet = herd_with("A", "B", "C")
    before, sheet = drawn(sheet), edited(sheet, sheet.rows("plans")[1:])
    assert drawn(sheet) == {"B": before["B"], "C": before["C"]}
    for name in ("herd.wildyield", "herd.xlsx"):
        api.save(run_sheet(sheet), tmp_path / name)
        assert drawn(api.open_project(tmp_path / name).sheets[0]) == drawn(sheet)


def test_a_renamed_plan_keeps_its_colour_and_a_cleared_row_is_blank():
    sheet = herd_with("A", "B", "C")
    second, third = edited(sheet, sheet.rows("plans")[1:]).rows("plans")
    sheet = changed(sheet, plans=[second, third])
    assert colours_in(edited(sheet, [second, third | {"plan": "D"}]).rows("plans")) == {"B": 1, "D": 2}
    assert edited(sheet, [second, {"colour_number": 2}]).rows("plans") == (second,)


def test_no_run_of_edits_moves_a_colour_or_gives_two_plans_the_same():
    dice, sheet = random.Random(1), herd_with("A", "B")
    for _ in range(500):
        rows, name = list(sheet.rows("plans")), dice.choice("ABCDEF")
        at = dice.randrange(len(rows) + 1)
        renamed = [row | {"plan": name} for row in rows[at : at + 1]]
        rows[at : at + 1] = dice.choice([[], renamed, [plan(name), *rows[at : at + 1]]])
        before, sheet = colours_in(sheet.rows("plans")), edited(sheet, rows)
        after = colours_in(sheet.rows("plans"))
        assert all(after[name] == before[name] for name in after.keys() & before.keys())
        assert len(set(after.values())) == len(after)
