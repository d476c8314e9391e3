"""The sheets of rules and of surplus production, in the real window."""

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest

from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from tests.support.fisheries import simulated
from tests.support.officer import LEFT


def open_example(officer, key, example):
    project, sheet = with_example(Project(), analysis_named(key), example)
    officer.window.document.load(project, None)
    officer.window.document.view(sheet.name)
    return officer.settle()


def row_of(result, rule):
    return next(row for row in result.table("comparison").rows if row["rule"] == rule)


def test_the_catch_is_dragged_across_the_yield_curve_in_one_step(officer):
    open_example(officer, "rules", "room-to-grow")
    tabs = officer.results.tabs
    tabs.bar.setCurrentIndex(4)
    plot = tabs.figure_view.plot
    officer.qtbot.wait(50)
    low, high = (plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(500, y))) for y in (30, 60))
    QTest.mousePress(plot.viewport(), LEFT, pos=low)
    officer.settle()
    assert "settles at" in tabs.figure_view.figure.note
    QTest.mouseRelease(plot.viewport(), LEFT, pos=high)
    officer.settle()
    assert "ends in collapse" in tabs.figure_view.figure.note
    assert (officer.sheet.values["trial_catch"], officer.steps) == (pytest.approx(60, abs=1), 1)


def test_a_slider_moves_the_risk_and_tuning_makes_the_quota_safe(officer):
    before = row_of(open_example(officer, "rules", "quota-or-rate"), "Fixed quota")["p_below_floor"]
    officer.window.workspace.inputs.sliders.rows[0].setFocus()
    officer.press("PgUp")
    assert row_of(officer.settle(), "Fixed quota")["p_below_floor"] > before
    officer.click(officer.find("tune"))
    assert "Once tuned" in officer.settle().conclusion
    officer.click(officer.find("adopt_tuned"))
    assert 0.04 < row_of(officer.settle(), "Fixed quota")["p_below_floor"] <= 0.05


def test_a_rule_is_added_by_its_button(officer):
    def answer(dialog):
        officer.enter("level", "30", dialog)
        officer.click_button(dialog, "OK")

    open_example(officer, "rules", "room-to-grow")
    officer.will(answer)
    officer.click(officer.find("add_rule"))
    assert row_of(officer.settle(), "Fixed quota")["mean_catch"] == pytest.approx(30)


def test_from_twenty_years_of_catch_and_effort_to_a_safe_rule(officer):
    open_example(officer, "surplus-production", "lake")
    records = simulated(noise=0.1, capacity=90_000)
    lines = (
        f"{2004 + i}\t{c:.0f}\t{100 * c / u:.0f}"
        for i, (c, u) in enumerate(zip(records.catch, records.index, strict=True))
    )
    officer.click_cell("records", 0, 0)
    officer.paste("\n".join(lines))
    assert officer.settle().summary["msy"] == pytest.approx(0.45 * 90_000 / 4, rel=0.1)
    officer.click(officer.find("send_to_rules"))
    result = officer.settle()
    assert officer.sheet.name == "Rules for Lake fishery"
    assert "gives the greatest catch that is safe" in result.conclusion
    assert result.table("projection").rows[0]["year"] == 2024
