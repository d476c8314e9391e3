import json
import threading
from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.predator_prey import findings
from engine.analyses.predator_prey.model.policies import Found
from engine.declare.context import CancelledError, Context
from engine.declare.problems import InputError
from engine.project.running import run_sheet
from tests.support.sheets import act, changed
from tests.support.two_species import PAPER, never_falls, sheet_of, values_of


def figure_of(result, chart):
    return next(found for found in result.charts if found.key == chart).figures[0]


def test_the_reference_cases_hold(shared):
    cases = [json.loads(file.read_text()) for file in (shared / "cases" / "predator-prey").glob("*.json")]
    assert cases
    for case in cases:
        summary = run_sheet(sheet_of(**case["settings"])).summary
        for key, wanted in case["expect"].items():
            if "value" in wanted:
                assert summary[key] == pytest.approx(wanted["value"], rel=wanted["rel"])
            else:
                assert wanted["min"] <= summary[key] <= wanted["max"]


def test_the_table_of_the_path_gives_back_the_value():
    result = run_sheet(sheet_of(x1=1, x2=1))
    rows = result.table("path_sustainable").rows
    values = values_of(PAPER, (1, 1), [(row["z1"], row["z2"]) for row in rows])
    assert [row["year"] for row in rows] == list(range(121))
    assert values[0] == pytest.approx(result.summary["value_sustainable"], rel=1e-9)
    assert never_falls(values)
    assert "sustainability costs 28%" in result.conclusion
    assert result.basis == "Unfished: Prey 0.917, Predator 1.96"
    assert not result.warnings


def test_units_change_nothing():
    prey, predator, money, effort = 4e5, 2e3, 1e8, 3e4
    f = replace(
        PAPER,
        r=PAPER.r * prey,
        alpha=PAPER.alpha / predator,
        phi=PAPER.phi * predator / prey,
        p1=PAPER.p1 * money / prey,
        p2=PAPER.p2 * money / predator,
        **{key: getattr(PAPER, key) / effort for key in ("q1", "q2")},
        **{key: getattr(PAPER, key) * money / effort for key in ("c1", "c2")},
    )
    plain, scaled = run_sheet(sheet_of(x1=2, x2=0.2)), run_sheet(sheet_of(f, x1=2 * prey, x2=0.2 * predator))
    units = {"value_pv": money, "value_sustainable": money, "value_alone": money, "steady_x2": predator}
    for key, unit in units.items():
        assert scaled.summary[key] == pytest.approx(plain.summary[key] * unit, rel=1e-5)
    assert [warning.place.key for warning in scaled.warnings] == ["least_x2"]


@pytest.mark.parametrize(
    ("values", "key", "words"),
    [
        ({"m1": 0}, "m1", "without bound"),
        ({"m2": 0}, "m2", "without bound"),
        ({"r": 0}, "r", "dies out"),
        ({"c1": 0}, "c1", "no end"),
        ({"c1": 1e-9}, "c1", "almost nothing"),
        ({"c2": 1e12}, "c2", "too high"),
        ({"x2": 0}, "x2", "both species"),
        ({"alpha": 0.6}, "alpha", "negative"),
        ({"x1": 2, "x2": 9}, "x2", "at most 2.6"),
        ({"x1": 60, "x2": 1}, "x1", "negative"),
        ({"x1": 5000}, "x1", "same units"),
        ({"phi": 0.1}, "x2", "present stock"),
    ],
)
def test_impossible_stocks_are_named_before_solving(values, key, words):
    with pytest.raises(InputError, match=words) as refusal:
        run_sheet(sheet_of(**values))
    assert refusal.value.problems[0].place.key == key


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"x1": 0.9, "x2": 0.62}, "costs nothing"),
        ({"p1": 0.1, "p2": 0.1}, "No harvest of either species pays"),
        ({"p1": 0, "p2": 0}, "No harvest of either species pays"),
        ({"x1": 2.5, "x2": 2, "p1": 0.5, "p2": 0.5}, "No sustainable path earns anything"),
    ],
)
def test_the_conclusion_fits_the_case(values, words):
    result = run_sheet(sheet_of(**values))
    assert words in result.conclusion
    assert result.summary["value_sustainable"] == (result.summary["value_pv"] if "nothing" in words else 0)


def test_a_search_that_finds_nothing_says_so_and_gives_no_figure(monkeypatch):
    def only_closure(_fishery, _start, _generation, best, _context, **_least):
        return Found(replace(best.path, all_values=np.zeros(200)), converged=False)

    monkeypatch.setattr(findings, "best_sustainable", only_closure)
    result = run_sheet(sheet_of(x1=1, x2=1))
    assert "No sustainable path that earns anything was found" in result.conclusion
    assert (result.converged, result.summary["value_sustainable"]) == (False, None)
    assert result.table("path_sustainable").rows == ()


def test_a_predator_that_cannot_last_is_solved_and_named():
    result = run_sheet(sheet_of(phi=0.2, x1=1, x2=1))
    assert result.summary["steady_x2"] == result.summary["unfished_x2"] == 0
    assert 0 < result.summary["value_sustainable"] <= result.summary["value_pv"]
    assert [warning.place.key for warning in result.warnings if "dies out" in warning.text] == ["phi"]


def test_the_map_comes_after_the_answer_outlasts_a_cancel_and_is_kept_for_a_new_start():
    sheet = sheet_of(x1=2, x2=1.5, map_cells=3, map_x1=1.8, map_x2=3.72)
    early, steps, stop = [], [], threading.Event()

    def note(done, doing):
        if "Mapping" in doing:
            steps.append(done)
        if len(steps) == 4:
            stop.set()

    with pytest.raises(CancelledError):
        run_sheet(sheet, Context(note, early.append, stop))
    assert early[0].summary["value_sustainable"] is None
    assert early[1].summary["value_sustainable"] > 0
    assert np.isnan(figure_of(early[1], "cost").layers[0].z).all()
    whole = run_sheet(sheet, Context(note))
    assert len(steps) < 10
    assert steps[-1] == 1
    steps.clear()
    cost = figure_of(whole, "cost").layers[0]
    moved = run_sheet(changed(sheet, x1=cost.x[2], x2=cost.y[0]), Context(note))
    assert not steps
    assert cost.z[0, 2] == pytest.approx(moved.summary["cost_of_sustainability"], abs=0.002)
    assert cost.z[0, 1] == 0
    assert len(figure_of(whole, "cost").layers[2].x) == (cost.z == 0).sum()
    assert len(run_sheet(changed(sheet, map_cells=2)).table("cost_map").rows) == 4


def test_a_click_on_the_edge_gives_a_start_that_runs_on_the_same_plane():
    sheet = sheet_of(x1=2, x2=1.5)
    before = figure_of(run_sheet(sheet), "plane")
    after = figure_of(run_sheet(before.gesture.apply(sheet, 0, 2.2)), "plane")
    assert (after.layers[0].y == before.layers[0].y).all()
    assert (after.layers[-1].x, after.layers[-1].y) == ([0.0125], [2.18])


def test_predation_is_worked_out_from_the_unfished_stocks():
    summary = run_sheet(act(sheet_of(), "from_unfished", prey=1.2, predators=3)).summary
    assert (summary["unfished_x1"], summary["unfished_x2"]) == pytest.approx((1.2, 3), rel=1e-4)
    with pytest.raises(InputError, match=r"only 1\.67"):
        act(sheet_of(), "from_unfished", prey=4, predators=2)


@pytest.mark.parametrize("start", [(2, 0.2), (1.5, 0.05), (1, 1)])
def test_a_least_stock_is_reached_and_kept_at_a_cost(start):
    free, kept = (run_sheet(sheet_of(x1=start[0], x2=start[1], least_x2=least)) for least in (None, 0.55))
    left = (
        np.array([row["x2"] - row["h2"] for row in kept.table("path_sustainable").rows]) / kept.summary["unfished_x2"]
    )
    reached = int(np.argmax(left >= 0.5499))
    assert 0 < reached < 80
    assert left[reached:].min() >= 0.5499
    assert 0 < kept.summary["value_sustainable"] < free.summary["value_sustainable"]
    assert ("But this policy" in free.headline, "But" in kept.headline) == (start[1] < 1, False)
