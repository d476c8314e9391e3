"""The age-based sheets in the real window."""

import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest

from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from tests.support.officer import LEFT


def open_sheet(officer, project, sheet):
    officer.window.document.load(project, None)
    officer.window.document.view(sheet.name)
    return officer.settle()


def open_example(officer, key):
    return open_sheet(officer, *with_example(Project(), analysis_named(key)))


def press_button(officer, tab, key):
    inputs = officer.window.workspace.inputs
    inputs.tabs.setCurrentIndex(tab)
    officer.click(officer.find(key, inputs))
    return officer.settle()


def click_chart(officer, tab, x, y):
    officer.results.tabs.bar.setCurrentIndex(tab)
    officer.qtbot.wait(20)
    plot = officer.results.tabs.figure_view.plot
    QTest.mouseClick(plot.viewport(), LEFT, pos=plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(x, y))))
    return officer.settle()


def test_two_buttons_lead_from_catches_to_the_f_of_collapse(officer):
    open_example(officer, "cohort")
    assert press_button(officer, 0, "make_yield_per_recruit").summary["f_max"] > 0
    result = press_button(officer, 2, "make_stock_recruit")
    assert 0 < result.summary["f_msy"] < result.summary["f_collapse"]
    assert officer.steps == 2


def test_clicks_on_the_charts_try_another_f_and_age(officer):
    before = open_example(officer, "yield-per-recruit")
    assert click_chart(officer, 0, 0.2, 0.5).summary["current_f"] == pytest.approx(0.2, abs=0.011)
    after = click_chart(officer, 2, 0.4, 4)
    assert officer.sheet.values["first_capture"] == 4
    assert after.summary["f_max"] > before.summary["f_max"]


def test_dragging_the_last_f_up_lowers_the_latest_stock(officer):
    before = open_example(officer, "cohort").summary["final_number"]
    slider = officer.window.workspace.inputs.sliders.rows[0]
    grip = QPoint(round(8 + (slider.width() - 16) * slider.value() / slider.maximum()), slider.height() // 2)
    QTest.mousePress(slider, LEFT, pos=grip)
    QTest.mouseMove(slider, grip + QPoint(40, 0))
    QTest.mouseRelease(slider, LEFT, pos=grip + QPoint(40, 0))
    assert officer.settle().summary["final_number"] < before


def test_a_catch_table_is_pasted_with_its_years_into_a_blank_sheet(officer):
    sheet = Sheet("Deer", "cohort", {"natural_mortality": 0.1, "terminal_f": 0.3})
    open_sheet(officer, Project((sheet,)), sheet)
    officer.click_cell("catch", 0, 0)
    officer.paste("Age\t2022/23\t2021/22\n0\t50\t40\n1\t30\t35\n2+\t20\t25\n")
    assert officer.sheet.rows("catch")[2] == {"age": 2, "2021": 25, "2022": 20}
    assert len(officer.settle().table("stock").rows) == 6
    press_button(officer, 2, "match_selectivity")
    assert officer.column("ages", "age") == [0, 1, 2]
