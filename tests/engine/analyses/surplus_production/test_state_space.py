"""The fit with good and bad years."""

import numpy as np
import pytest
from scipy import stats

from engine.analyses.surplus_production.model.state_space import Parameters, Series, filtered
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support.fisheries import RATES, grown, held, rows_of, simulated, wild_fishery
from tests.support.results import said
from tests.support.sheets import changed

SHEET = changed(Sheet("", "surplus-production"), method="state-space", checks=False, records=wild_fishery(1)[0])


def run(**values):
    return run_sheet(changed(SHEET, **values))


def width(result):
    row = result.table("status").rows[1]
    return row["q95"] / row["q05"]


def test_a_blind_trial_on_fisheries_that_break_its_assumptions():
    answered, shares, errors = held(30, method="state-space")
    assert answered == 30
    assert shares.min() >= 0.8
    assert errors.max() < 0.16


@pytest.mark.parametrize("shape", [1.0, 0.0, 2.0])
def test_the_filter_agrees_with_a_particle_filter(shape):
    records, random = simulated(shape=shape, rates=RATES / (1 + shape) * 1.5, noise=0.15), np.random.default_rng(1)
    one, level = np.ones(1), np.log(0.002 * 2400)
    drawn = Parameters(
        0.45 * one, 2400 * one, shape, 0.9 * one, 0.08 * one, 0 * one, level * one[None], 0.15 * one[None]
    )
    total, years = filtered(Series(records.catch, records.index[None], 0 * records.index[None]), drawn)
    fullness, exact = np.full(50_000, 0.9), 0.0
    for catch, index in zip(records.catch, records.index, strict=True):
        weights = stats.norm.pdf(np.log(index), level + np.log(fullness), 0.15)
        exact, seen = exact + np.log(weights.mean()), random.choice(fullness, len(fullness), p=weights / weights.sum())
        fullness = np.maximum(seen + grown(seen, 0.45, 1, shape) - catch / 2400, 1e-9) * random.lognormal(
            -0.0032, 0.08, len(seen)
        )
    assert total[0] == pytest.approx(exact, abs=0.3)
    assert years[-1][0][0] == pytest.approx(np.log(seen).mean(), abs=0.015)
    assert np.sqrt(years[-1][1][0]) == pytest.approx(np.log(seen).std(), rel=0.1)


@pytest.mark.parametrize(("model", "shape"), [("schaefer", 1.0), ("fox", 0.0), ("pella-tomlinson", 0.5)])
def test_clean_records_give_back_the_truth_under_each_curve(model, shape):
    summary = run(records=rows_of(simulated(shape=shape, noise=0.02)), model=model).summary
    assert summary["msy"] == pytest.approx(grown(np.linspace(1, 2400, 5000), 0.45, 2400, shape).max(), rel=0.05)


def test_units_do_not_matter():
    scaled = [{**row, "catch": 1e6 * row["catch"], "index": row["index"] / 1e5} for row in SHEET.rows("records")]
    assert run(records=scaled).summary["msy"] == pytest.approx(1e6 * run().summary["msy"], rel=1e-3)


def test_a_precise_second_index_narrows_the_range_and_a_vague_one_does_not():
    rows, truth = rows_of(simulated(noise=0.3)), simulated().index
    precise, vague = (
        run(records=[{**row, "index2": 40 * index, "index2_cv": cv} for row, index in zip(rows, truth, strict=True)])
        for cv in (None, 3)
    )
    assert width(precise) < 0.85 * width(vague)
    assert width(vague) == pytest.approx(width(run(records=rows)), rel=0.1)


def test_what_is_known_beforehand_moves_the_answer_its_own_way():
    plain = run().summary
    assert run(breeding="slow").summary["r"] < plain["r"] < run(breeding="fast").summary["r"]
    assert run(start="low").summary["depletion"] < plain["depletion"]
    assert run(index_kind="per-effort").summary["depletion"] < 0.97 * plain["depletion"]


def test_known_creep_is_undone():
    creeping = [{**row, "index": row["index"] * 1.03**at} for at, row in enumerate(SHEET.rows("records"))]
    assert run(records=creeping, creep=0.03).summary["depletion"] == pytest.approx(run().summary["depletion"], rel=0.01)


def test_creep_moves_the_verdict_on_hake(shared):
    table = np.loadtxt(shared / "data" / "stocks" / "hake.csv", delimiter=",", skiprows=1).tolist()
    result = run(
        records=[dict(zip(("year", "catch", "index"), row, strict=True)) for row in table], checks=True, peels=0
    )
    entered, two, four, *_others = (row["p_overfished"] for row in result.table("assumptions").rows)
    assert entered + 0.25 < two <= four


def test_records_with_no_contrast_name_no_catch():
    result = run(records=[{"year": 2000 + at, "catch": 10, "index": 1 + at % 3 / 50} for at in range(20)])
    assert result.summary["safe_catch"] is None
    assert "hardly show the stock's size" in result.warnings[0].text


def test_the_window_gets_this_method_and_least_squares_owns_up():
    assert analysis_named("surplus-production").new_sheet("").values["method"] == "state-space"
    assert "ranges are too narrow" in said(run(method=None, bootstraps=100))


def test_a_collapsed_stock_is_closed():
    result = run(records=rows_of(simulated(np.linspace(0.1, 0.65, 20), noise=0.1)))
    assert result.summary["suggested_catch"] == result.summary["safe_catch"] == 0
    assert "Take none in 2021" in result.headline
