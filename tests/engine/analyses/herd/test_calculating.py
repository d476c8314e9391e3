"""The workbook of live formulas equals the engine."""

import re

import openpyxl
import pytest

from engine.analyses.herd.actions.calculating import plan
from engine.declare.problems import Place, UserError
from engine.project.running import run_sheet
from tests.support.goyozan import CLASSES, plain_sheet
from tests.support.sheets import act, changed
from tests.support.spreadsheets import needs_libreoffice, through_libreoffice

PLANS = [
    {"plan": "Fixed", "year": 2026, "females": 400, "males": 400},
    {"plan": "Fixed", "year": 2031, "females": 95, "males": 95},
    {"plan": "=Too many", "year": 2028, "females": 1500, "males": 900},
    {"plan": "Rule", "year": 2025, "above": 3000, "female_rate": 0.3, "male_rate": 0.2},
    {"plan": "Rule", "year": 2025, "above": 1500.5, "females": 50, "male_rate": 0.1},
]
UNEVEN = [{**row, "selectivity": f, "litter": 1.2} for row, f in zip(CLASSES, (0, 3, 0.2, 1, 1), strict=True)]
PLAIN = plain_sheet(plans=PLANS, years=12)
EVERYTHING = changed(
    PLAIN,
    classes=UNEVEN,
    plans=[*PLANS, {"plan": "Fixed", "year": 2026, "females": 30, "males": 900, "age": 0}],
    plan_options=[{"plan": "=Too many", "ceiling": 1800}],
    female_births=0.45,
    monitoring_bias=-0.1,
    monitoring_spread=0,
    cull_achieved=0.9,
    cull_spread=0,
    unreported=0.15,
    capacity=9000,
    crowding_shape=2,
    die_off_above=4200,
    die_off_share=0.1,
    immigration=40,
    females_per_male=2,
)
SHEETS = [PLAIN, EVERYTHING, changed(EVERYTHING, crowding_lowers="young", immigration=-25)]


def saved(sheet, path):
    act(sheet, "formulas", result=run_sheet(sheet), path=path)
    return path


def in_workbook(path):
    book = openpyxl.load_workbook(path, data_only=True)
    rows = [row for sheet in book.worksheets[1:] for row in sheet.iter_rows(min_row=4, max_col=6, values_only=True)]
    return [figure for row in rows for figure in (row[0], row[2], row[3], (row[4] or 0) + (row[5] or 0))]


def in_engine(sheet):
    rows = run_sheet(sheet).table("projection").rows
    return [row[key] or 0 for row in rows for key in ("year", "females", "males", "culled")]


@pytest.mark.parametrize("sheet", SHEETS)
def test_its_saved_values_equal_the_engine(tmp_path, sheet):
    assert in_workbook(saved(sheet, tmp_path / "a.xlsx")) == pytest.approx(in_engine(sheet), abs=1e-6)


def test_it_has_a_chart_and_says_what_it_leaves_out(tmp_path):
    front = openpyxl.load_workbook(saved(PLAIN, tmp_path / "a.xlsx")).worksheets[0]
    assert len(front._charts[0].series) == 3
    assert "leaves out all chance" in front["A2"].value


def test_one_too_large_is_refused_with_the_years_that_would_fit(tmp_path, monkeypatch):
    monkeypatch.setattr(plan, "MOST_FORMULAS", 1000)
    with pytest.raises(UserError, match="the limit is 1,000") as refusal:
        saved(PLAIN, tmp_path / "a.xlsx")
    years = int(re.findall(r"at most (\d+) years", str(refusal.value))[0])
    with pytest.raises(UserError):
        saved(changed(PLAIN, years=years + 1), tmp_path / "a.xlsx")
    assert saved(changed(PLAIN, years=years), tmp_path / "a.xlsx").exists()


@needs_libreoffice
def test_recalculated_after_an_edit_it_equals_the_engine(tmp_path):
    paths = [saved(sheet, tmp_path / f"{index}.xlsx") for index, sheet in enumerate(SHEETS)]
    for path in paths:
        book = openpyxl.load_workbook(path)
        front = book.worksheets[0]
        front["D5"] = 520
        next(row for row in front.iter_rows() if row[0].value == "Female survival")[2].value = 0.8
        book.save(path)
    for sheet, path in zip(SHEETS, through_libreoffice(paths, "xlsx", tmp_path), strict=True):
        edited = sheet.with_cells({Place("plans", 0, "females"): 520.0, Place("classes", 1, "survival_female"): 0.8})
        assert in_workbook(path) == pytest.approx(in_engine(edited), abs=1e-6)
        assert in_workbook(path) != pytest.approx(in_engine(sheet), abs=1)
