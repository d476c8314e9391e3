"""The stock-recruit fits, against exact data and a general optimiser."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import least_squares

from engine.analyses.age_based.model.recruitment import MODELS, Curves, fit, refitted
from engine.declare.context import Context
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.sheets import changed

STOCK = np.linspace(5, 200, 25)
CURVES = {
    "ricker": lambda s, a, b: a * s * np.exp(-b * s),
    "beverton-holt": lambda s, a, b: a * s / (1 + b * s),
    "hockey-stick": lambda s, a, b: a * np.minimum(s, b),
}
TRUTH = {"ricker": (3, 0.01), "beverton-holt": (3, 0.03), "hockey-stick": (3, 60)}


def noisy(model, seed, sigma=0.3):
    return CURVES[model](STOCK, *TRUTH[model]) * np.exp(np.random.default_rng(seed).normal(0, sigma, STOCK.size))


def rows(stock, recruits):
    return [{"year": 2000 + n, "stock": s, "recruits": r} for n, (s, r) in enumerate(zip(stock, recruits, strict=True))]


def run(records, **values):
    return run_sheet(changed(Sheet("", "stock-recruit"), records=records, bootstraps=100, **values))


@pytest.mark.parametrize("model", MODELS)
def test_exact_data_give_back_their_curve(model):
    summary = run(rows(STOCK, noisy(model, 0, sigma=0)), model=model).summary
    assert (summary["a"], summary["b"]) == pytest.approx(TRUTH[model], rel=1e-6)
    assert CURVES[model](summary["half_stock"], *TRUTH[model]) == pytest.approx(summary["most_recruits"] / 2)


@given(st.sampled_from(MODELS), st.integers(0, 10**6))
def test_a_general_optimiser_finds_nothing_better(model, seed):
    recruits = noisy(model, seed)
    ours = fit(model, STOCK, recruits)
    theirs = least_squares(lambda p: np.log(recruits / CURVES[model](STOCK, *np.exp(p))), np.log(TRUTH[model]))
    assert ours.residuals == pytest.approx(np.log(recruits / CURVES[model](STOCK, ours.a, ours.b)))
    assert ours.residuals @ ours.residuals <= 2 * theirs.cost + 1e-9


@given(st.sampled_from(MODELS), st.floats(-6, 6), st.floats(-6, 6))
def test_the_fit_does_not_depend_on_the_units(model, stock_power, recruit_power):
    recruits = noisy(model, 1)
    scaled = fit(model, STOCK * 10**stock_power, recruits * 10**recruit_power)
    assert scaled.residuals == pytest.approx(fit(model, STOCK, recruits).residuals, abs=1e-5)


@pytest.mark.parametrize("model", MODELS)
def test_the_95_per_cent_range_holds_the_truth_about_that_often(model):
    held = 0
    for seed in range(150):
        refits = refitted(fit(model, STOCK, noisy(model, seed)), STOCK, 200, seed, Context())
        low, high = np.quantile(refits.a, (0.025, 0.975))
        held += low <= TRUTH[model][0] <= high
    assert 0.87 < held / 150 < 0.99


@pytest.mark.parametrize(
    ("model", "stock", "recruits", "words"),
    [
        ("ricker", STOCK[:4], STOCK[:4], "at least 5"),
        ("ricker", 100 + STOCK / 50, noisy("ricker", 1), "hardly varied"),
        *((model, STOCK, STOCK**1.1, "at its bound") for model in MODELS),
        *((model, STOCK, 500 - STOCK, "no fewer") for model in MODELS[1:]),
        ("ricker", STOCK, STOCK**0.99 * np.resize([2, 0.5], 25), "barely determined"),
    ],
)
def test_a_fit_that_the_data_cannot_support_gives_no_figure(model, stock, recruits, words):
    result = run(rows(stock, recruits), model=model)
    assert set(result.summary.values()) == {None}
    assert not result.converged
    assert words in result.conclusion
    assert words in result.warnings[0].text


def test_gaps_and_zeros_are_left_out_by_name_and_order_does_not_matter():
    records = rows(STOCK, noisy("ricker", 2))
    damaged = [{**records[0], "recruits": 0}, {**records[1], "stock": None}, *records[2:]]
    result = run(damaged[::-1])
    assert result.summary == run(records[2:]).summary
    assert [(w.place, w.text.split(": ")[1][:4]) for w in result.warnings if w.text.startswith("Left out")] == [
        (Place("records", 23, "stock"), "2001"),
        (Place("records", 24, "recruits"), "2000"),
    ]


def test_a_lag_pairs_recruits_with_the_stock_of_their_birth():
    recruits = noisy("ricker", 3)
    assert run(rows(STOCK, np.roll(recruits, 2)), lag=2).summary == run(rows(STOCK[:-2], recruits[:-2])).summary


def test_runs_of_good_and_bad_years_are_pointed_out():
    result = run(rows(STOCK, noisy("ricker", 0, sigma=0) * np.exp(np.sin(STOCK / 15) / 2)))
    assert any("come in runs" in warning.text for warning in result.warnings)


def test_a_year_may_come_only_once():
    with pytest.raises(InputError, match="two rows for 2000"):
        run(rows(STOCK, STOCK) * 2)


@pytest.mark.parametrize("model", ["ricker", "beverton-holt", "hockey-stick"])
def test_the_escapement_is_where_a_search_finds_the_greatest_surplus(model):
    curve = Curves(
        model,
        np.array([4.0]),
        np.array([300 if model == "hockey-stick" else 0.002]),
        np.zeros(1, bool),
        np.zeros(1, bool),
    )
    stocks = np.linspace(0, 3000, 300_001)
    recruits = curve.recruits(stocks)[0]
    assert curve.escapement[0] == pytest.approx(stocks[(recruits - stocks).argmax()], abs=0.02)
    assert curve.surplus[0] == pytest.approx((recruits - stocks).max())
    assert curve.recruits(curve.stock_for(0.8))[0] == pytest.approx(0.8 * curve.most_recruits)
