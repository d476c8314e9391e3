"""The three sheets feeding one another."""

import numpy as np
import pytest

from engine.declare.problems import InputError, Place
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support.examples import example_run
from tests.support.sheets import act, changed


def joined(**values):
    project, sheet, _result = example_run("stock-recruit", "groundfish-total-yield")
    return run_sheet(changed(sheet, **values), project=project)


def projected(life, recruits_from, f, years=1500):
    """The last year's breeding stock and yield, by stepping a population forwards."""
    numbers, total = np.full(life.ages.size, 1000.0), f * life.selectivity + life.mortality
    for _year in range(years):
        stock, left = numbers @ life.spawning, numbers * np.exp(-total)
        numbers = np.concatenate([[recruits_from(stock)], left[:-2], [left[-2:].sum()]])
    return stock, numbers * f * life.selectivity / total * (1 - np.exp(-total)) @ life.value


@pytest.mark.parametrize("model", ["ricker", "beverton-holt", "hockey-stick"])
def test_total_yield_and_collapse_agree_with_a_projection(model):
    project = example_run("stock-recruit", "groundfish-total-yield")[0]
    life, found = run_sheet(project.sheets[1], project=project).handover.life, joined(model=model).summary
    a, b = found["a"], found["b"]
    curve = {
        "ricker": lambda s: a * s * np.exp(-b * s),
        "beverton-holt": lambda s: a * s / (1 + b * s),
        "hockey-stick": lambda s: a * min(s, b),
    }[model]
    assert projected(life, curve, found["f_msy"]) == pytest.approx((found["stock_msy"], found["msy"]), rel=1e-6)
    assert max(projected(life, curve, found["f_msy"] * near)[1] for near in (0.97, 1.03)) < found["msy"]
    assert projected(life, curve, 0.95 * found["f_collapse"])[0] > 100
    assert projected(life, curve, 1.05 * found["f_collapse"])[0] < 1
    assert found["msy_with_margin"] == pytest.approx(0.75 * found["msy"])


@pytest.mark.parametrize("factor", [0.001, 1000])
def test_units_that_do_not_match_are_pointed_out(factor):
    assert Place("unit_factor") in [warning.place for warning in joined(unit_factor=factor).warnings]


def test_recruits_are_paired_with_the_stock_of_their_birth_and_guessed_years_are_left_out():
    totals = {row["year"]: row for row in example_run("cohort", "groundfish-catches")[2].table("totals").rows}
    pairs = joined().table("pairs").rows
    assert [(p["stock"], p["recruits"]) for p in pairs] == [
        (totals[p["year"]]["spawners"], totals[p["year"] + 1]["recruits"]) for p in pairs
    ]
    assert 2015 < pairs[-1]["year"] < 2022


@pytest.mark.parametrize("recruits_first", [False, True])
def test_the_buttons_build_the_whole_chain_in_either_order(recruits_first):
    project, cohort = with_example(Project(), analysis_named("cohort"))
    if recruits_first:
        project = act(cohort, "make_stock_recruit", project=project)
    project = act(cohort, "make_yield_per_recruit", project=project)
    per_recruit = project.sheets[-1]
    assert per_recruit.lender(Place("ages", 0, "weight")) == cohort.lender(Place("ages", 0, "weight")) is not None
    project = act(per_recruit if recruits_first else cohort, "make_stock_recruit", project=project)
    (last,) = (sheet for sheet in project.sheets if sheet.analysis == "stock-recruit")
    assert run_sheet(last, project=project).summary == joined().summary


def test_yield_per_recruit_takes_the_recent_f_of_each_age():
    project, cohort = with_example(Project(), analysis_named("cohort"))
    project = act(cohort, "make_yield_per_recruit", project=project)
    given = run_sheet(project.sheets[-1], project=project).handover
    recent = [row["f"] for row in run_sheet(cohort).table("selectivity").rows]
    assert given.current_f * given.life.selectivity == pytest.approx(recent)
    assert given.life.selectivity[:4] == pytest.approx([0.1, 0.45, 0.85, 1], abs=0.06)  # as it was simulated


def test_a_cohort_without_maturity_cannot_give_a_breeding_stock():
    cohort = changed(with_example(Project(), analysis_named("cohort"))[1], ages=None)
    with pytest.raises(InputError, match="maturity"):
        run_sheet(Sheet("Recruits", "stock-recruit", {"cohort": cohort.name}), project=Project((cohort,)))
