"""Forms and exports."""

import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import VERSION
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Project, Sheet
from engine.files.opening import open_project
from engine.files.project_file import read_project
from engine.files.sources.books import open_book
from engine.files.tables.guess import read_guessed
from engine.files.workbook.export import template_bytes, workbook_bytes
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support.goyozan import CELLS, CLASSES, example
from tests.support.spreadsheets import needs_libreoffice, through_libreoffice

SAMPLES = Path(__file__).parents[2] / "samples"
HERD = analysis_named("herd")


def exported(path, project, results=None):
    path.write_bytes(workbook_bytes(project, results or {}))
    return path


def value_cell(worksheet, key):
    return next(row[2] for row in worksheet.iter_rows() if row[1].value == key)


def test_format_1_opens_whole():
    assert open_project(SAMPLES / "format-1.xlsx") == read_project(SAMPLES / "format-1.wildyield")


def test_a_form_has_help_validation_and_a_print_set_up_and_is_read_once_filled_in(tmp_path):
    (path := tmp_path / "form.xlsx").write_bytes(template_bytes(HERD))
    form = openpyxl.load_workbook(path)
    ages, choices = form["Herd by age"], form["Settings"]
    assert (ages["D5"].value, ages.page_setup.paperSize, ages.page_setup.fitToHeight) == ("Female survival", 9, 0)
    assert "collared animals" in ages["D3"].value
    assert [(rule.type, rule.formula2) for rule in ages.data_validations.dataValidation if "D6" in rule] == [
        ("decimal", "1")
    ]
    assert '"births,first-year survival"' in [rule.formula1 for rule in choices.data_validations.dataValidation]
    for row, cells in enumerate(CELLS, start=6):
        for column, cell in enumerate(cells, start=1):
            ages.cell(row, column, cell)
    value_cell(choices, "first_year").value = "2026/27"
    form.save(path)
    assert open_project(path).sheets[0].values == {"classes": CLASSES, "first_year": 2026}
    assert read_guessed(open_book(path), HERD.tables["classes"]).or_raise().rows == CLASSES


def test_an_export_has_the_result_native_charts_the_version_and_the_seed(tmp_path):
    result = run_sheet(sheet := example())
    path = exported(tmp_path / "a.xlsx", Project((sheet,)), {sheet.name: result})
    first = openpyxl.load_workbook(path)["Result"]
    assert first["A2"].value == result.conclusion
    assert VERSION in first["A3"].value
    assert "seed 1" in first["A3"].value
    assert first["D8"].value == result.table("risk").rows[1]["p_target"]
    assert len(first._charts) == sum(figure.reported for chart in result.charts for figure in chart.figures)


NAMES = st.sampled_from(
    ["=1+1", "{=A1}", "<r>x</r>", "_x0041_", "http://a.b", "'a", "007", "#REF!", "TRUE", "a!A1"]
) | st.text(max_size=9)


@settings(max_examples=25)
@given(name=NAMES, number=st.floats(-1e9, 1e9) | NAMES, row=st.integers(0, 6))
def test_any_project_comes_back_identical_with_no_formula_in_it(tmp_path_factory, name, number, row):
    plans = HERD.tables["plans"]
    cells = {
        Place("plans", row, key): plans.column(key).keep(raw)
        for key, raw in (("plan", name), ("males", number), ("male_rate", number))
    }
    sheet = example().with_cells(cells).with_value("floor", HERD.settings["floor"].keep(number))
    project = Project((sheet, Sheet(name + "!", "herd", {"crowding_lowers": "young", "weather": False})))
    path = exported(tmp_path_factory.mktemp("book") / "a.xlsx", project)
    assert open_project(path) == project
    with zipfile.ZipFile(path) as archive:
        assert not any(
            b"<f>" in archive.read(part) or b"hyperlink" in archive.read(part) for part in archive.namelist()
        )


@needs_libreoffice
@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_an_export_survives_editing_and_saving_in_another_program(tmp_path, kind):
    project = read_project(SAMPLES / "format-1.wildyield")
    first = project.sheets[0].with_value("weather_young", 0.123456789012345)
    project = project.with_sheet(first)
    untouched, path = (
        exported(tmp_path / name, project, {first.name: run_sheet(first)}) for name in ("a.xlsx", "b.xlsx")
    )
    book = openpyxl.load_workbook(path)
    plans = next(sheet for sheet in book if "Cull plans" in sheet.title)
    plans.title = "Our plans"
    plans["C7"] = "=400+50"
    plans.unmerge_cells("A2:H2")
    plans.insert_rows(1, 2)
    plans.insert_cols(2)
    value_cell(next(sheet for sheet in book if "Settings" in sheet.title), "floor").value = "６００頭"
    book.save(path)
    same, edited = map(open_project, through_libreoffice([untouched, path], kind, tmp_path))
    assert same == project
    assert edited == project.with_sheet(first.with_cells({Place("plans", 1, "females"): 450.0, Place("floor"): 600.0}))


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda book: book.remove(book["Cull plans"]), "lost the worksheet “Cull plans”"),
        (lambda book: book.copy_worksheet(book["Cull plans"]), "is a copy"),
        (lambda book: book.remove(book["WildYield"]), "not written by WildYield"),
        (lambda book: book["WildYield"].cell(2, 1, "{"), "hidden cells"),
        (lambda book: book["Cull plans"].cell(7, 3, "#REF!"), "sheet “Cull plans”, cell C7.*#REF!"),
    ],
)
def test_a_damaged_export_says_what_is_missing(tmp_path, damage, words):
    book = openpyxl.load_workbook(path := exported(tmp_path / "a.xlsx", Project((example(),))))
    damage(book)
    book.save(path)
    with pytest.raises(UserError, match=words):
        open_project(path)
