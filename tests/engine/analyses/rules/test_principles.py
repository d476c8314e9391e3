"""Each example of docs/methods/principles.md shows what the page says of it."""

import re
from pathlib import Path

import numpy as np
import pytest

from tests.support.examples import example_run

DOCS = Path(__file__).parents[4] / "docs"


def links(page):
    sections = (DOCS / page).read_text(encoding="utf-8").split("\n## ")[1:]
    return [re.search(r"\]\(example:([\w-]+)/([\w-]+)\)", section).groups() for section in sections]


def shown(principle):
    return example_run(*links("methods/principles.md")[principle - 1])[2]


def column(principle, key):
    """In the order of the sheet's rules."""
    result = shown(principle)
    rows = {row["rule"]: row for row in result.table("comparison").rows}
    return [rows[rule["rule"]][key] for rule in result.sheet.rows("rules")]


def figure(principle, chart, name):
    return next(f for each in shown(principle).charts if each.label == chart for f in each.figures if f.name == name)


def test_both_languages_open_the_same_ten_examples():
    assert len(links("methods/principles.md")) == 10
    assert links("ja/methods/principles.md") == links("methods/principles.md")


def test_1_the_increase_can_be_taken_and_no_more():
    assert column(1, "first_catch") == pytest.approx([0, 52.5, 1.2 * 52.5])
    assert column(1, "final_stock") == pytest.approx([1000, 500, 0], rel=0.03)


def test_2_a_full_stock_spares_nothing():
    curve = figure(2, "Yield curve", "Catch").layers[0]
    assert (curve.x[-1], curve.y[-1]) == (1000, 0)
    assert curve.x[np.argmax(curve.y)] == pytest.approx(540, abs=3)


def test_3_twenty_years_leave_the_yield_unknown():
    msy = shown(3).table("status").rows[0]
    assert len(shown(3).table("history").rows) == 20
    assert msy["q05"] < 10
    assert msy["q95"] == pytest.approx(200, rel=0.03)
    assert np.ptp(figure(3, "Fit", "Growth against size").layers[0].y) > 1


def test_4_a_lasting_harvest_lowers_the_stock():
    assert column(4, "final_stock") == pytest.approx([1000, 780, 530], abs=5)
    assert all(abs(line.y[-1] - line.y[-20]) < 1 for line in figure(4, "Stock", "All rules").layers[:3])


def test_5_only_the_growth_at_the_size_kept_is_a_guide():
    assert column(5, "mean_catch")[:2] == pytest.approx([10, 56], abs=0.5)
    assert column(5, "final_stock")[2] < 20


def test_6_profit_yield_and_open_access_are_different_fisheries():
    profit, most, free = rows = shown(6).table("economics").rows
    assert [row["effort"] for row in rows] == pytest.approx([1700, 2200, 3400], abs=50)
    assert free["catch"] < profit["catch"] < most["catch"]
    assert free["profit"] == 0 < most["profit"] < profit["profit"]
    assert figure(6, "Yield curve", "Money")


def test_7_catch_per_effort_hides_the_decline():
    assert column(7, "p_below_floor") == pytest.approx([0, 1], abs=0.01)


def test_8_a_quota_collapses_what_a_rate_sustains():
    (quota, rate), catches = column(8, "p_below_floor"), column(8, "mean_catch")
    assert column(8, "first_catch") == pytest.approx([50, 50], abs=1)
    assert quota > 0.5
    assert rate < 0.005
    assert catches[1] > catches[0]


def test_9_slow_cuts_lose_the_stock_and_half_the_catch():
    risks, catches = column(9, "p_below_floor"), column(9, "mean_catch")
    assert (risks[0], risks[2]) == pytest.approx((0, 1), abs=0.01)
    assert catches[2] / catches[0] == pytest.approx(0.5, abs=0.05)


def test_10_a_margin_saves_the_stock_and_pays():
    risks, catches = column(10, "p_below_floor"), column(10, "mean_catch")
    assert column(10, "first_catch")[0] < shown(10).summary["msy"]
    assert risks[0] == pytest.approx(0.8, abs=0.03)
    assert risks[2] == pytest.approx(0.01, abs=0.006)
    assert catches[2] > catches[0]
