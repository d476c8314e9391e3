import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from tests.support.officer import LEFT
from tests.support.sheets import changed


def open_example(officer, **values):
    project, sheet = with_example(Project(), analysis_named("predator-prey"))
    officer.window.document.load(project.with_sheet(changed(sheet, **values)), None)
    officer.window.document.view(sheet.name)
    return officer.settle()


def test_a_click_on_the_plane_sets_the_start_and_is_undone(officer):
    before = open_example(officer)
    plot = officer.results.tabs.figure_view.plot
    QTest.mouseClick(plot.viewport(), LEFT, pos=plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(2, 1.5))))
    assert officer.settle().summary["value_pv"] == pytest.approx(1.687, rel=0.03)
    assert (officer.sheet.values["x1"], officer.sheet.values["x2"]) == pytest.approx((2, 1.5), abs=0.02)
    officer.press("Ctrl+Z")
    assert officer.settle().summary == before.summary


def test_the_unfished_state_follows_typing_the_button_and_a_slider_moves_the_value(officer):
    open_example(officer, x1=2, x2=1.5)
    officer.enter("m2", "12")
    officer.settle()
    assert officer.results.tabs.basis.text() == "Unfished: Prey 1, Predator 1.6"

    def answer(dialog):
        officer.enter("prey", "1.1", dialog)
        officer.enter("predators", "1.8", dialog)
        officer.click_button(dialog, "OK")

    officer.will(answer)
    officer.click(officer.find("from_unfished"))
    before = officer.settle().summary["value_pv"]
    assert officer.results.tabs.basis.text() == "Unfished: Prey 1.1, Predator 1.8"
    officer.window.workspace.inputs.sliders.rows[1].setFocus()
    officer.press("PgUp")
    assert officer.settle().summary["value_pv"] > before


def test_ticking_the_box_draws_the_cost_map(officer):
    open_example(officer, x1=2, x2=1.5, cost_map=False, map_cells=2)
    officer.click(officer.find("cost_map"))
    officer.settle()
    officer.results.tabs.bar.setCurrentIndex(3)
    costs = np.array(officer.results.tabs.figure_view.figure.layers[0].z)
    assert (costs.ndim, np.isfinite(costs).all()) == (2, True)
