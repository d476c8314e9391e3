"""The region in the real window, and its report."""

from io import BytesIO

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.declare.context import Context
from engine.project.running import gather
from engine.report.content import build_report
from gui.reports.rendering import Rendering
from gui.session.document import Document
from tests.support.boundaries import box, geojson
from tests.support.examples import MEMO, example_run
from tests.support.officer import LEFT
from tests.support.regions import edited
from tests.support.sheets import changed

NAME = "Six glens"


@pytest.fixture
def glens(officer):
    project = edited(example_run("overview", "six-glens")[0], NAME, share_by="bag")
    officer.window.runner.memo = MEMO
    officer.window.document.load(project, None)
    officer.window.document.view(NAME)
    officer.settle()
    return officer


def page_texts(report):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(Rendering(report).pdf("A4"))).pages]


def on_screen(view, x, y):
    return view.plot.mapFromScene(view.plot.getViewBox().mapViewToScene(QPointF(x, y)))


def test_the_map_is_painted_true_and_hover_reads_and_a_click_opens(glens):
    view = glens.results.tabs.figure_view
    layer, patch = next(
        (one, patch) for one in view.figure.areas for patch in one.patches if patch.name == "Glen Orrel"
    )
    x, y = patch.corners.mean(axis=0) + 3000
    at, away = on_screen(view, x, y), on_screen(view, x + 9000, y - 9000)
    assert away.x() - at.x() == pytest.approx(away.y() - at.y(), abs=2)
    assert view.plot.viewport().grab().toImage().pixelColor(at) == QColor(layer.colour)
    QTest.mouseMove(view.plot.viewport(), at)
    assert view.readout.text() == f"Glen Orrel\n{patch.reading}"
    no_keys, phase = Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase
    wheel = QWheelEvent(
        QPointF(at), QPointF(at), QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, no_keys, phase, False
    )
    QApplication.sendEvent(view.plot.viewport(), wheel)
    assert on_screen(view, x + 9000, y).x() - at.x() == pytest.approx(1.96 * (away.x() - at.x()), abs=4)
    QTest.mouseClick(view.plot.viewport(), LEFT, pos=at)
    assert glens.sheet.name == "Quota for Glen Orrel"


def test_an_aim_that_is_typed_reaches_the_unit_and_a_click_on_its_row_opens_it(glens):
    before = glens.window.document.project
    glens.click_cell("units", 5, 3)
    glens.type("75\n")
    assert glens.window.document.project.sheet("Quota for West Isle").values["target_high"] == 90
    glens.press("Ctrl+Z")
    assert glens.window.document.project == before
    glens.settle()
    tabs = glens.results.tabs
    tabs.bar.setCurrentIndex(tabs.bar.count() - 2)
    table = tabs.table_view
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(0, 0)).center())
    assert glens.sheet.name == f"Quota for {table.table.rows[0]['unit']}"


def test_a_dropped_boundary_file_goes_to_the_overview_and_says_what_did_not_match(glens, tmp_path):
    (tmp_path / "bad.zip").write_bytes(b"PK nothing")
    glens.will("OK")
    glens.window.take_file(tmp_path / "bad.zip")
    assert "bad.zip is damaged" in glens.told[-1]
    glens.window.document.view("Ardvane")
    glens.will("OK", "OK")
    glens.window.take_file(
        geojson(tmp_path / "a.geojson", {"ARDVANE": [[box(0, 0, 0.1, 0.1)]], "X": [[box(1, 0, 2, 1)]]})
    )
    assert (glens.sheet.name, glens.column("units", "area")[:2]) == (NAME, [123.1, None])
    assert "no shape: Corrie Ban, Glen Orrel" in glens.told[-1]


def test_a_region_opens_on_its_overview_wherever_that_stands(qapp):
    project, document = example_run("overview", "six-glens")[0], Document()
    document.load(project, None)
    assert (project.sheets[0].name, document.sheet.name) == ("Ardvane", NAME)


def test_the_report_has_the_map_and_the_quotas_on_page_one_and_then_a_page_for_each_unit(qapp):
    project, sheet, result = example_run("overview", "six-glens")
    pages = page_texts(build_report(NAME, gather(project, sheet, Context(), MEMO)))
    assert all(words in pages[0] for words in ("per km²", "The quotas", "What this rests on", "Assumed"))
    for row, page in zip(result.table("units").rows, pages[1:], strict=False):
        assert page.startswith(row["unit"])
        assert f"{row['quota']:,} red deer" in page
        assert (
            f"{row['aim'].removesuffix(' by 2031')} {row['females']} {row['males']} {row['young']} {row['quota']:,}"
            in pages[0]
        )
    assert "Ardvane North" in pages[1]


@pytest.mark.parametrize("count", [8, 9, 24, 25])
def test_page_one_stays_one_page_however_many_units_there_are(qapp, count):
    project = example_run("overview", "six-glens")[0]
    rows, units = project.sheet(NAME).rows("units"), [f"5339{at // 8}{at % 8}1" for at in range(count)]
    listed = [{**rows[at % 6], "unit": unit} for at, unit in enumerate(units)]
    sheet = changed(project.sheet(NAME), units=listed, shapes=None, holders=None, records=None)
    report = build_report(NAME, gather(project.with_sheet(sheet), sheet, Context(), MEMO), short=True)
    first, *rest = page_texts(report)
    assert all(words in first for words in ("per km²", "The main risk", "Hunters fill"))
    assert ("The quotas" in first, len(rest)) == (count <= 24, count > 8)
