import threading
from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest

from engine.analyses.foodweb.model.depletion import Scales, infer, memberships
from engine.analyses.foodweb.model.policy import CONSERVATION, PROFIT
from engine.analyses.foodweb.policy.read import read_choices
from engine.analyses.foodweb.read.web import read_fishery
from engine.declare.check import check_sheet
from engine.declare.context import CancelledError, Context
from engine.declare.problems import InputError
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support import bay
from tests.support.sheets import act, changed


def sheet(**values):
    return bay.sheet(
        "foodweb-policy", **({"frontier_points": 0, "max_effort": 3, "checks": False} | bay.SPECIES | values)
    )


@cache
def traced():
    partial = []
    return run_sheet(
        sheet(frontier_points=6, variants=[{"discount": 0.1}]), Context(on_partial=partial.append)
    ), partial


def policies(result):
    return {row["policy"]: row for row in result.table("policies").rows}


def test_the_papers_worked_example_of_the_depletion_index():
    decline = memberships(np.array(0.84), Scales().decline)
    assert decline == pytest.approx([0, 0, 0, 0.55, 0.45, 0])
    assert infer(np.array([0, 0, 0, 0.5]), decline, Scales()) == pytest.approx(79.5, abs=0.05)


def test_rules_with_one_conclusion_accumulate():
    # Halfway between levels on both scales: "low" fires three times, and "very low" once.
    index = infer(np.array([0.5, 0.5, 0, 0]), np.array([0, 0, 0.5, 0.5, 0, 0]), Scales())
    assert index == pytest.approx((0.5 * 10 + 0.875 * 30) / 1.375)


def test_the_south_china_sea():
    example = with_example(Project(), analysis_named("foodweb-policy"))[1]
    result = run_sheet(changed(example, frontier_points=0, variants=None))
    assert result.summary["npv_status_quo"] == pytest.approx(7.36 * (1 - 1.03**-30) / (1 - 1 / 1.03))
    assert result.summary["npv_best"] == pytest.approx(206.54, abs=0.02)
    efforts = [row["effort"] for row in result.table("efforts").rows if row["policy"] == "Most profit"]
    assert efforts == pytest.approx([0, 0.84, 0, 1.74, 0.28, 1.99], abs=0.02)
    values = [row["landed_value"] for row in example.rows("fleets")]
    assert result.summary["buy_back_best"] == pytest.approx(5 * np.maximum(1 - np.array(efforts), 0) @ values)
    assert result.conclusion.startswith("For the most profit, close “Pair and stern trawl”, “Purse seine”; shrink")
    thrifty = next(row for row in result.tables[0].rows if row["policy"] == "Most after buy-back")
    assert f"leave more after the buy-back: {thrifty['net']:.0f}." in result.conclusion


def test_no_policy_on_a_grid_beats_the_frontier():
    inputs = check_sheet(analysis_named("foodweb-policy"), sheet()).inputs
    choices = read_choices(inputs, read_fishery(inputs), [])
    grid = np.array(
        [choices.judge(np.array(pair), Context()).scores for pair in product(np.linspace(0, 2, 21), repeat=2)]
    )
    result = traced()[0]
    assert result.summary["npv_best"] >= grid[:, PROFIT].max()
    costs = [choices.money.buy_back(np.array(pair), 5).sum() for pair in product(np.linspace(0, 2, 21), repeat=2)]
    assert policies(result)["Most after buy-back"]["net"] >= (grid[:, PROFIT] - costs).max() - 1e-3
    rows = [row for row in result.table("frontier").rows if (row["gain"], row["measure"]) == ("profit", "depletion")]
    assert len(rows) == 6
    for row in rows:
        as_green = grid[grid[:, CONSERVATION] >= 100 - row["depletion"]]
        assert as_green[:, PROFIT].max(initial=-np.inf) < row["profit"] + 0.1


def test_every_frontier_is_free_of_dominated_points():
    rows = traced()[0].table("frontier").rows
    assert len({row["frontier"] for row in rows}) == 6
    for one, other in pairwise(rows):
        if one["frontier"] == other["frontier"]:
            assert other[one["gain"]] < one[one["gain"]]
            assert (other[one["measure"]] > one[one["measure"]]) == (one["measure"] != "depletion")
        assert one["net"] == pytest.approx(one["profit"] - one["buy_back"])


def test_the_best_policy_comes_first_and_a_click_picks_a_point():
    result, partial = traced()
    assert partial[0].summary == result.summary
    assert "frontier" not in [chart.key for chart in partial[0].charts]
    figure = result.charts[0].figures[0]
    picked = figure.gesture.apply(result.sheet, figure.layers[0].x[2], figure.layers[0].y[2])
    assert picked.figure == "Profit and depletion, point 3"
    assert picked.figure in [
        figure.name for chart in result.charts if chart.key == picked.chart for figure in chart.figures
    ]


def test_nature_gains_at_no_less_than_todays_profit():
    today, *_others, greener = policies(traced()[0]).values()
    assert greener["profit"] >= 0.999 * today["profit"]
    assert greener["depletion"] < today["depletion"]


def test_a_variant_is_the_sheet_with_that_assumption():
    assert run_sheet(sheet(variants=[{"discount": 0.1}], buy_back_multiple=0)).table("variants").rows[1][
        "profit"
    ] == pytest.approx(run_sheet(sheet(discount=0.1)).summary["npv_best"])


@pytest.mark.parametrize(
    ("key", "column", "sign"), [("jobs", "jobs", 1), ("conservation", "depletion", -1), ("maturity", "maturity", 1)]
)
def test_a_weight_buys_its_objective_with_profit(key, column, sign):
    rows = policies(run_sheet(sheet(**{f"weight_{key}": 20})))
    assert sign * rows["Your weights"][column] > sign * rows["Most profit"][column]
    assert rows["Your weights"]["profit"] < rows["Most profit"]["profit"]


def test_limits_of_effort_hold():
    result = run_sheet(sheet(fleets=bay.with_efforts(1, 1, least_effort=0.9, most_effort=0.95)))
    assert all(0.9 <= row["effort"] <= 0.95 for row in result.table("fleets").rows)
    assert run_sheet(sheet(max_effort=0, frontier_points=3)).summary["npv_best"] == 0


def test_one_button_leads_to_the_policy_and_another_back():
    made = act(bay.sheet(**bay.SPECIES), "to_policy").sheets[-1]
    result = run_sheet(made := changed(made, frontier_points=0, variants=None, buy_back_multiple=0))
    yearly = run_sheet(act(made, "follow", result=result).sheets[-1]).table("fleets").rows
    present = sum(row["profit"] / 1.03 ** row["year"] for row in yearly if row["year"] < 30)
    assert present == pytest.approx(result.summary["npv_best"], rel=1e-4)


def test_what_an_objective_lacks_is_named():
    for values, words in (
        ({"fleets": [{"fleet": "Trawl"}]}, "landed value"),
        ({"species": None, "weight_conservation": 1}, "list of species"),
        ({"weight_profit": 0}, "Every weight"),
        ({"levels": [{"level": "low", "decline": 0.9}]}, "must rise"),
    ):
        with pytest.raises(InputError, match=words):
            run_sheet(sheet(**values))


def test_cancelling_stops_a_frontier():
    cancelled = threading.Event()
    with pytest.raises(CancelledError):
        run_sheet(sheet(frontier_points=60), Context(on_partial=lambda _result: cancelled.set(), cancelled=cancelled))


def test_a_plan_that_nets_less_than_today_does_not_lead():
    result = run_sheet(sheet(buy_back_multiple=20))
    today, leader, *_others = policies(result).values()
    assert policies(result)["Most profit"]["net"] < today["net"] <= leader["net"] + 1e-6
    assert "nets less" in run_sheet(sheet(buy_back_multiple=20, weight_conservation=20)).headline


def test_a_rise_that_another_vulnerability_turns_into_a_cut_is_in_the_headline():
    _project, example = with_example(Project(), analysis_named("foodweb-policy"))
    result = run_sheet(changed(example, frontier_points=0, variants=[{"vulnerability": 10}]))
    assert "the rise of “Hook and line” becomes a cut" in result.headline
    assert len(run_sheet(sheet(checks=True)).table("variants").rows) == 3


def test_the_three_objectives_show_every_fleet_and_living_group():
    efforts, biomass = next(chart for chart in traced()[0].charts if chart.key == "objectives").figures
    assert (len(efforts.y.names), len(biomass.y.names)) == (2, 7)
    nature, profit, jobs = (sum(bars.values) for bars in efforts.layers[:3])
    assert nature < profit < jobs
