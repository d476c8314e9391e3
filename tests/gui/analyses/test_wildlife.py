"""The gestures, slider and button of the trend, seasonal and adaptive sheets, in the real window."""

import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest

from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from tests.support.officer import LEFT


def open_example(officer, key):
    project, sheet = with_example(Project(), analysis_named(key))
    officer.window.document.load(project, None)
    officer.window.document.view(sheet.name)
    return officer.settle()


def click_chart(officer, x, y):
    officer.qtbot.wait(30)
    plot = officer.results.tabs.figure_view.plot
    QTest.mouseClick(plot.viewport(), LEFT, pos=plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(x, y))))
    return officer.settle()


def test_a_click_on_the_counts_starts_the_recent_trend(officer):
    open_example(officer, "trend")
    assert "Since 2012" in click_chart(officer, 2012, 100).conclusion
    assert officer.steps == 1


def test_the_share_shot_follows_a_click_and_the_slider(officer):
    assert open_example(officer, "seasonal").summary["stock"] == 0
    assert click_chart(officer, 0.1, 20).summary["stock"] == pytest.approx(7.4, abs=0.1)
    slider = officer.window.workspace.inputs.sliders.rows[0]
    grip = QPoint(round(8 + (slider.width() - 16) * slider.value() / slider.maximum()), slider.height() // 2)
    QTest.mousePress(slider, LEFT, pos=grip)
    QTest.mouseMove(slider, grip + QPoint(80, 0))
    QTest.mouseRelease(slider, LEFT, pos=grip + QPoint(80, 0))
    assert officer.settle().summary["stock"] == 0


def test_three_figures_give_rivals_for_another_species(officer):
    def answer(dialog):
        for key, text in (("survival", "60%"), ("young", "1.5"), ("capacity", "10")):
            officer.enter(key, text, dialog)
        officer.click_button(dialog, "OK")

    open_example(officer, "adaptive")
    officer.find("rivals")
    officer.will(answer, "OK")
    officer.click_button(officer.window.workspace.inputs, "Rivals for another species…")
    officer.qtbot.waitUntil(lambda: not officer.expected)
    assert officer.settle().tables[0].rows[0]["model"] == "Additive, weak"
    officer.press("Ctrl+Z")
    assert officer.column("rivals", "model")[0] == "additive_weak"
