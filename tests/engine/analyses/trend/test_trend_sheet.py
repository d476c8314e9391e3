"""The trend sheet as a whole."""

import csv

import numpy as np
import pytest

from engine.declare.problems import InputError
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.results import said
from tests.support.sheets import changed

NOISE = np.random.default_rng(1).normal(0, 0.01, 20)


def run(rows, **settings):
    return run_sheet(changed(Sheet("", "trend"), counts=rows, **{"runs": 500, "bootstraps": 100, **settings}))


def counts(growth, **columns):
    values = 1000 * (1 + growth) ** np.arange(20) * np.exp(NOISE)
    return [
        {"year": 2000 + at, "count": values[at], **{key: cells[at] for key, cells in columns.items()}}
        for at in range(20)
    ]


def stock(shared, name):
    with (shared / "data" / "stocks" / f"{name}.csv").open() as file:
        return [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(file)]


def test_the_rule_follows_the_recent_trend_within_its_limits():
    rows = counts(-0.05, take=[100] * 20)
    summary = run(rows).summary
    assert summary["growth"] == pytest.approx(-0.05, abs=0.002)
    assert summary["next_take"] == pytest.approx(100 * (1 + 2 * summary["recent_growth"]))
    assert summary["next_take_with_margin"] == pytest.approx(0.75 * summary["next_take"])
    assert run(rows, most_cut=0.04).summary["next_take"] == pytest.approx(96)
    assert run(rows, wanted_growth=-0.3, last_take=50).summary["next_take"] == pytest.approx(60)


def test_a_take_from_long_ago_is_named():
    assert "take of 2009" in said(run(counts(0.02, take=[10] * 10 + [None] * 10)))


def test_a_new_method_is_not_taken_for_growth():
    rows = [{**row, "count": row["count"] * (2 if row["year"] >= 2010 else 1)} for row in counts(0)]
    assert run(rows).summary["growth"] > 0.03
    rows[10]["method"] = "Drone"
    result = run(rows)
    assert result.summary["growth"] == pytest.approx(0, abs=0.003)
    assert result.table("effects").rows[0]["change"] == pytest.approx(-0.5, abs=0.02)


@pytest.mark.parametrize("acts", ["growth", "count"])
def test_the_weather_effect_is_recovered(acts):
    snow = np.random.default_rng(2).normal(50, 10, 20)
    effect = -0.01 * (snow - snow[1:].mean())
    rows = counts(0.02, weather=snow)
    for row, factor in zip(rows, np.exp(np.cumsum(effect) if acts == "growth" else effect), strict=True):
        row["count"] *= factor
    summary = run(rows, weather_acts=acts).summary
    assert (summary["weather_effect"], summary["growth"]) == pytest.approx((-0.01, 0.02), abs=0.0015)


def test_level_success_is_named_only_while_the_counts_fall():
    level, falling = [50] * 20, 50 * 0.95 ** np.arange(20)
    assert "holding up" in said(run(counts(-0.05, take=level, effort=[100] * 20)))
    assert "holding up" not in said(run(counts(-0.05, catch_per_effort=falling)))
    assert "holding up" not in said(run(counts(0.05, catch_per_effort=level)))


def test_order_and_unit_change_nothing():
    rows = counts(0.02)
    scaled = run([{**row, "count": 1e6 * row["count"]} for row in reversed(rows)]).summary
    summary = {key: value for key, value in run(rows).summary.items() if value is not None}
    assert {key: scaled[key] * (1e6 if key == "density_slope" else 1) for key in summary} == pytest.approx(
        summary, rel=1e-3
    )


def test_gaps_and_zeros_are_named_and_make_no_pairs():
    rows = counts(0.02)
    rows[4]["count"], rows[9]["count"] = 0, None
    del rows[14]
    result = run(rows)
    assert "left out: 2004" in said(result)
    assert "no count for 2009, 2014" in said(result)
    pairs = np.array(
        [
            (a["count"], b["count"])
            for a in rows
            for b in rows
            if b["year"] == a["year"] + 1 and a["count"] and b["count"]
        ]
    )
    assert result.summary["density_slope"] == pytest.approx(
        np.polyfit(pairs[:, 0], np.log(pairs[:, 1] / pairs[:, 0]), 1)[0]
    )


def test_no_take_follows_a_last_count_of_zero():
    result = run([*counts(0.1, take=[10] * 20), {"year": 2020, "count": 0}])
    assert result.summary["next_take"] is None
    assert "latest count is zero" in result.conclusion


def test_too_few_counts_give_no_figure():
    result = run(counts(0.02)[:3])
    assert not result.converged
    assert set(result.summary.values()) == {None}
    assert "at least 4 counts" in said(result)


def test_counts_that_never_vary_give_no_test():
    result = run([{"year": 2000 + at, "count": 50} for at in range(20)])
    assert [result.summary[key] for key in ("density_slope", "density_p", "gompertz_c")] == [None] * 3
    assert "counts that vary" in said(result)


def test_a_mistyped_year_is_refused():
    with pytest.raises(InputError, match="mistyped"):
        run([*counts(0), {"year": 202, "count": 5}])


def test_the_redstart_has_the_published_fit_and_not_the_second_peak(shared):
    summary = run(stock(shared, "redstart")).summary
    fitted = [summary[key] for key in ("gompertz_c", "process_variance", "observation_variance")]
    assert fitted == pytest.approx([0.7934, 0.09725, 0.2315], rel=0.001)


def test_the_grizzly_shows_no_density_dependence(shared):
    result = run(stock(shared, "grizzly"), runs=20_000)
    assert result.summary["density_slope"] == pytest.approx(-0.002215643)
    assert result.summary["density_p"] == pytest.approx(0.7226, abs=0.01)
    c = result.table("density").rows[3]
    assert c["low"] < c["estimate"] < c["high"]


@pytest.mark.parametrize("name", ["bobcat", "elk"])
def test_a_variance_at_its_bound_gives_no_gompertz_figure(shared, name):
    result = run(stock(shared, name))
    assert result.summary["gompertz_c"] is None
    assert result.summary["density_p"] < 0.1
    assert "no counting error at all" in said(result)


@pytest.mark.parametrize("name", ["abalone", "albacore", "hake", "lobster", "pinkling"])
def test_a_fishery_index_gives_a_trend_near_its_own_slope_and_a_take(shared, name):
    rows = [{"year": row["year"], "count": row["index"], "take": row["catch"]} for row in stock(shared, name)]
    summary = run(rows, floor=0).summary
    slope = np.polyfit([row["year"] for row in rows], np.log([row["count"] for row in rows]), 1)[0]
    assert summary["growth_low"] < np.expm1(slope) < summary["growth_high"]
    assert 0.5 <= summary["next_take"] / rows[-1]["take"] <= 1.2 + 1e-9


@pytest.mark.parametrize(("bottom", "change"), [(40, -1), (170, 0), (600, 0.2)])
def test_rising_counts_raise_the_take_only_well_above_the_floor(bottom, change):
    path = [*np.geomspace(900, bottom, 14), *(bottom * 1.12 ** np.arange(1, 6))]
    result = run([{"year": 2000 + at, "count": count, "take": 10} for at, count in enumerate(path)])
    assert result.summary["take_change"] == pytest.approx(change)
    assert result.headline.startswith("Stop") == (change == -1)
    assert (
        run([{"year": 2000 + at, "count": count} for at, count in enumerate(path)], floor=1).summary["take_change"] > 0
    )
