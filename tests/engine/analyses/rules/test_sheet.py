import threading

import pytest

from engine.analyses.rules.model.simulate import KERNEL
from engine.declare.charts import Points
from engine.declare.context import CancelledError, Context
from engine.declare.problems import InputError, Place, UserError
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support.sheets import act, changed

RAMP = {"rule": "A", "kind": "ramp", "level": 0.2, "lower": 200, "upper": 800}
SHEET = changed(Sheet("", "rules"), r=0.2, K=1000, floor=300, rules=[RAMP])
ROUGH = changed(SHEET, count_error=0.5, growth_error=1, runs=2000, years=40)


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ({"K": None}, Place("K")),
        ({"rules": [{**RAMP, "level": 20}]}, Place("rules", 0, "level")),
        ({"rules": [{**RAMP, "upper": 200}]}, Place("rules", 0, "upper")),
        ({"rules": [{**RAMP, "lower": None}]}, Place("rules", 0, "lower")),
        ({"count_error": 1.5}, Place("count_error")),
        ({"runs": 1_000_000, "years": 200}, Place("runs")),
        ({"tune": True, "floor": None}, Place("floor")),
        ({"floor_from": 101}, Place("floor_from")),
        ({"start": 1e6}, Place("start")),
    ],
)
def test_a_slip_is_named(values, place):
    with pytest.raises(InputError) as refusal:
        run_sheet(changed(SHEET, **values))
    assert refusal.value.problems[0].place == place


def test_no_rule_is_called_safe_without_a_floor():
    result = run_sheet(changed(SHEET, floor=None))
    assert result.table("comparison").rows[0]["p_below_floor"] is None
    assert "no floor set" in result.conclusion


def test_the_best_rule_is_the_richest_that_is_safe():
    rules = [{"rule": str(level), "kind": "rate", "level": level} for level in (0.05, 0.13, 0.08)]
    result = run_sheet(changed(ROUGH, rules=rules))
    assert [row["rule"] for row in result.table("comparison").rows] == ["0.08", "0.05", "0.13"]
    assert run_sheet(changed(ROUGH, floor=990)).summary["best_rule"] is None


def test_adopting_the_tuned_levels_gives_the_tuned_figures():
    sheet = changed(ROUGH, tune=True, tune_lower=True)
    result = run_sheet(sheet)
    tuned = result.table("tuned").rows[0]
    adopted = run_sheet(act(sheet, "adopt_tuned", result=result)).table("comparison").rows[0]
    assert (adopted["mean_catch"], adopted["p_below_floor"]) == (tuned["mean_catch"], tuned["p_below_floor"])
    with pytest.raises(UserError, match="no tuned levels"):
        act(SHEET, "adopt_tuned", result=run_sheet(SHEET))


def test_a_rule_is_added_with_the_figures_of_its_kind():
    sheet = act(SHEET, "add_rule", kind="reserve", level=0.2, lower=5)
    assert sheet.rows("rules")[1] == {"rule": "Reserve", "kind": "reserve", "level": 0.2, "closed": 0.3, "mixing": 0.1}
    assert [len(group.sliders) for group in analysis_named("rules").sliders(sheet)] == [3, 3]
    with pytest.raises(InputError, match="needs this stock size"):
        act(SHEET, "add_rule", kind="threshold", level=0.2)


def test_the_balances_vanish_when_the_catch_is_dragged_over_the_peak():
    def curve(sheet):
        return run_sheet(sheet).charts[-1].figures[0]

    assert [len(layer.x) for layer in curve(SHEET).layers if isinstance(layer, Points)] == [2, 2]
    dragged = curve(curve(SHEET).gesture.apply(SHEET, 0, 55.04))
    assert not [layer for layer in dragged.layers if isinstance(layer, Points)]
    assert "collapse" in dragged.note


def test_a_result_without_chance_comes_before_the_compiler_is_waited_for(monkeypatch):
    early = []
    monkeypatch.setattr(type(KERNEL), "is_ready", False)
    context = Context(
        on_partial=lambda result: (early.append(result), context.cancelled.set()), cancelled=threading.Event()
    )
    monkeypatch.setattr(KERNEL, "compiled", lambda context: context.check())
    with pytest.raises(CancelledError):
        run_sheet(ROUGH, context)
    assert "Without chance for now" in early[0].basis
    assert early[0].table("comparison").rows[0]["mean_catch"] > 50


def test_with_nothing_left_to_chance_no_figure_is_called_a_risk():
    shown = {figure.label: (figure.value, figure.beside) for figure in run_sheet(SHEET).key_figures}
    assert shown["Falls under the floor"] == ("no", "if nothing goes wrong")
    assert not [label for label in shown if "Risk" in label]
