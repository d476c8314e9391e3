"""Finding the quota."""

from dataclasses import replace

import numpy as np
import pytest

from engine.declare.problems import InputError
from engine.project.running import run_sheet
from tests.support import plain_herd
from tests.support.goyozan import HERD, example, plain_sheet
from tests.support.sheets import changed

HALVE = plain_sheet(find_quota=True, female_share=0.6, target_high=2000, floor=500)


def quota_of(sheet):
    summary = run_sheet(sheet).summary
    return summary["quota_females"], summary["quota_males"]


def by_trying_each(herd, is_wanted, years=10):
    return next(n for n in range(2000) if is_wanted(plain_herd.project(herd, [[0.6 * n, 0.4 * n]] * years)[:, 0]))


def test_it_is_the_smallest_whole_cull_that_meets_the_target():
    total = by_trying_each(HERD, lambda totals: totals[-1] <= 2000)
    assert quota_of(HALVE) == (np.ceil(0.6 * total), np.ceil(0.4 * total)) == (296, 197)


def test_the_target_may_be_a_share_or_a_density():
    assert quota_of(changed(HALVE, target_unit="percent", target_high=50, floor=10)) == (296, 197)
    assert quota_of(changed(HALVE, target_unit="density", area=400, target_high=5, floor=1)) == (296, 197)


def test_with_a_doubtful_count_it_is_the_quota_of_that_quantile():
    high = 4000 * 1.5 ** (0.841621 / 1.644854)
    total = by_trying_each(replace(HERD, numbers=HERD.numbers * high / 4000), lambda totals: totals[-1] <= 2000)
    assert sum(quota_of(changed(HALVE, count_low=3500, count_high=6000))) == pytest.approx(total, rel=0.01)


def test_the_plan_ends_in_a_cull_that_holds_the_herd():
    rows = [
        row
        for row in run_sheet(changed(HALVE, years=20, target_year=2036)).table("projection").rows
        if row["plan"] == "Fixed quota"
    ]
    assert rows[20]["mean"] == pytest.approx(rows[10]["mean"], rel=0.01)
    assert [row["mean"] for row in rows[10:]] == pytest.approx([rows[10]["mean"]] * 11, rel=0.1)  # as the ages settle
    assert rows[10]["culled"] < 0.6 * rows[9]["culled"]


def test_when_no_fixed_quota_is_safe_it_says_what_a_rule_or_a_better_count_would_buy():
    result = run_sheet(changed(example(), find_quota=True, monitoring=True))
    revised, fixed, surer = result.tables[0].rows  # the advised plan first
    assert "No fixed quota is safe" in result.conclusion
    assert result.summary["best_plan"] == "Revised yearly"
    assert min(fixed["p_at_most"], revised["p_at_most"], surer["p_at_most"]) >= 0.8
    assert revised["p_below_floor"] < 0.05 < surer["p_below_floor"] < fixed["p_below_floor"]
    reducing = max(result.handover.quota.revised.plan.culls, key=lambda cull: cull.above)
    assert f"takes {100 * reducing.female_rate:.3g}% of females" in result.tables[0].note
    assert f"a herd of {reducing.above:,} or more" in result.tables[0].note
    first, *later = result.table("schedule").rows
    assert (round(first["females"]), len(later)) == (revised["females"], result.handover.study.goal.year - 1)
    assert not [warning for warning in result.warnings if "Fixed quota" in warning.text]


def test_a_rule_has_one_first_quota_in_every_run_and_table():
    result = run_sheet(changed(example(), find_quota=True, monitoring=True, runs=2000, checks=False))
    best, total = result.handover.quota.revised, result.summary["quota_total"]
    first = next(row for row in result.table("projection").rows if row["plan"] == best.plan.name)
    assert first["quota"] == total == result.table("issued").rows[-1]["quota"]
    assert best.outcome.culled_quantiles[0].tolist() == [total] * 5


def test_a_herd_that_is_dead_or_has_lost_a_sex_is_not_in_the_target():
    culls = {"All": (5000, 5000), "Hinds": (1500, 6), "Stags": (300, 1500), "Even": (480, 400)}
    plans = [{"plan": name, "year": 2026, "females": f, "males": m} for name, (f, m) in culls.items()]
    rows = run_sheet(plain_sheet(plans=plans, years=5, target_high=3000)).table("risk").rows
    assert [row["p_above_target"] for row in rows] == [0] * 4
    assert [(row["p_target"], row["p_success"]) for row in rows] == [(0, 0), (0, 0), (0, 0), (1, 1)]


def test_a_plan_that_was_found_takes_a_ceiling_and_a_cost():
    result = run_sheet(changed(HALVE, plan_options=[{"plan": "Fixed quota", "ceiling": 600, "cost": 10}]))
    row = next(row for row in result.table("risk").rows if row["plan"] == "Fixed quota")
    assert row["total_cost"] == pytest.approx(10 * row["total_culled"])
    assert not [warning for warning in result.warnings if "no plan named" in warning.text]
    assert "hunters' limit" in run_sheet(changed(HALVE, most_cull=300)).conclusion


def test_for_a_herd_to_grow_it_is_the_largest_cull_that_lets_it():
    total = by_trying_each(HERD, lambda totals: totals[-1] < 6000) - 1
    assert quota_of(changed(HALVE, aim="grow", target_low=6000, target_high=None)) == (
        int(0.6 * total),
        int(0.4 * total),
    )


def test_a_cull_of_males_alone_cannot_do_it():
    result = run_sheet(changed(HALVE, female_share=0))
    assert (result.summary["quota_females"], result.summary["quota_males"]) == (None, None)
    assert "No cull with this share of females" in result.warnings[0].text


def test_a_herd_that_is_low_enough_needs_none():
    assert quota_of(changed(HALVE, target_high=99_000)) == (0, 0)


def test_for_a_herd_to_be_kept_it_is_the_largest_safe_cull():
    total = by_trying_each(HERD, lambda totals: totals.min() < 3000) - 1
    assert quota_of(changed(HALVE, aim="keep", floor=3000, target_high=None)) == (int(0.6 * total), int(0.4 * total))
    assert quota_of(changed(HALVE, aim="keep", floor=5000)) == (None, None)


@pytest.mark.parametrize("values", [{"target_high": None}, {"aim": "keep", "floor": None}, {"target_year": 2026}])
def test_a_search_with_nothing_to_aim_at_is_refused(values):
    with pytest.raises(InputError):
        run_sheet(changed(HALVE, **values))


def test_permits_follow_the_quota_by_sex_and_age_and_the_hunters_success():
    rows = run_sheet(changed(HALVE, success_females=0.4, success_males=0.8)).table("permits").rows
    assert [sum(row["animals"] for row in rows[start : start + 3]) for start in (0, 3)] == [296, 197]
    assert rows[0]["animals"] == round(296 * 0.6 * 508 / (2104 - 0.4 * 508))
    assert [row["permits"] for row in rows] == [np.ceil(row["animals"] / row["success"]) for row in rows]


def test_a_plan_made_from_the_map_has_the_chances_that_the_map_shows():
    sheet = changed(example(), find_quota=True, runs=2000, years=5)
    figure = run_sheet(sheet).charts[-1].figures[0]
    success, risk = figure.layers[:2]
    row = run_sheet(figure.gesture.apply(sheet, success.x[9], success.y[7])).table("risk").rows[2]
    assert (row["plan"], row["p_success"], row["p_below_floor"]) == ("From the map", success.z[7, 9], risk.z[7, 9])
    assert success.z[0, -1] == 0  # that cull leaves only males
