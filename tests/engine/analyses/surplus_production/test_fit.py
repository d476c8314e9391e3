import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

from engine.analyses.surplus_production.model.equilibrium import Market, old_fit
from engine.analyses.surplus_production.model.fit import Flaw, Form, Records, Unsupported, fit_stock, refitted
from engine.declare.context import Context
from tests.support.fisheries import RATES, grown, simulated


@pytest.mark.parametrize(("shape", "given_shape"), [(1.0, 1.0), (0.0, 0.0), (0.4, 0.4), (0.4, None), (-0.3, None)])
@pytest.mark.parametrize("start", [1.0, 0.4])
def test_exact_records_give_back_the_truth(shape, given_shape, start):
    fit = fit_stock(simulated(shape=shape, start=start), Form(given_shape, starts_unfished=start == 1))
    stock, sizes = fit.stock, np.linspace(1, 2400, 100_000)
    assert (stock.r[0], stock.capacity[0], stock.shape[0], fit.q) == pytest.approx((0.45, 2400, shape, 0.002), rel=1e-4)
    assert stock.msy[0] == pytest.approx(grown(sizes, 0.45, 2400, shape).max(), rel=1e-4)
    assert stock.msy_stock[0] == pytest.approx(sizes[grown(sizes, 0.45, 2400, shape).argmax()], rel=1e-3)


def simplex_squares(records, shape, starts):
    """The least sum of squares by a second method: a plain loop, and Nelder and Mead's search."""

    def squares(logs):
        r, capacity, *first = np.exp(logs)
        stocks = [capacity * (first[0] if first else 1)]
        for catch in records.catch[:-1]:
            stocks.append(stocks[-1] + grown(stocks[-1], r, capacity, shape) - catch)
            if stocks[-1] <= 0:
                return 1e9
        return np.nanvar(np.log(records.index / stocks)) * len(records.observed)

    return min(minimize(squares, np.log(start), method="Nelder-Mead", tol=1e-7).fun for start in starts)


@pytest.mark.parametrize("name", ["albacore", "abalone", "hake", "lobster", "pinkling"])
@pytest.mark.parametrize("shape", [1.0, 0.0])
def test_real_series_reach_the_optimum_of_a_second_method(shared, name, shape):
    _years, catch, index = np.loadtxt(shared / "data" / "stocks" / f"{name}.csv", delimiter=",", skiprows=1).T
    records, first = Records(catch, index), [0.5] if name in ("abalone", "pinkling") else []
    fit = fit_stock(records, Form(shape, starts_unfished=not first))
    starts = [(r, size * catch.max(), *first) for r, size in ((0.1, 40), (0.4, 12))]
    assert fit.residuals @ fit.residuals == pytest.approx(simplex_squares(records, shape, starts), rel=1e-6)


@settings(max_examples=15)
@given(st.integers(-9, 9), st.integers(-9, 9), st.integers(0, 100))
def test_units_do_not_matter(catch_power, index_power, seed):
    records = simulated(noise=0.1, seed=seed)
    records.index[[3, 11]] = np.nan
    plain = fit_stock(records, Form()).stock
    scaled = fit_stock(Records(records.catch * 10.0**catch_power, records.index * 10.0**index_power), Form()).stock
    assert scaled.r == pytest.approx(plain.r, rel=1e-4)
    assert scaled.capacity / 10.0**catch_power == pytest.approx(plain.capacity, rel=1e-4)


def test_the_ranges_hold_the_truth_about_nine_times_in_ten():
    held = []
    for seed in range(80):
        records = simulated(noise=0.15, seed=seed)
        low, high = np.quantile(
            refitted(records, Form(), fit_stock(records, Form()), 200, 1, Context()).stocks.msy, (0.05, 0.95)
        )
        held.append(low <= 270 <= high)
    assert 0.8 <= np.mean(held) <= 0.98


def test_what_cannot_be_fitted_says_why():
    noise = np.exp(np.random.default_rng(1).normal(0, 0.1, 20))
    assert fit_stock(simulated(RATES[:6]), Form()) == Unsupported(Flaw.TOO_FEW_YEARS)
    assert fit_stock(Records(np.zeros(20), noise), Form()) == Unsupported(Flaw.NO_CATCH)
    assert fit_stock(Records(np.ones(20), noise), Form()) == Unsupported(Flaw.NO_CONTRAST)
    assert fit_stock(Records(np.ones(20), np.ones(20)), Form()) == Unsupported(Flaw.NO_CONTRAST)
    assert fit_stock(simulated(RATES / 4, r=0), Form()) == Unsupported(Flaw.AT_BOUND, "r")


@pytest.mark.parametrize("is_fox", [False, True])
def test_the_old_fit_is_right_only_for_a_stock_that_has_settled(is_fox):
    rates = np.linspace(0.02, 0.3, 8)
    settled = 2400 * (np.exp(-rates / 0.45) if is_fox else 1 - rates / 0.45)
    truth, falling = 0.45 * 2400 / (np.e if is_fox else 4), simulated(RATES[:10], shape=0.0 if is_fox else 1.0)
    assert old_fit(1000 * rates, rates * settled, is_fox=is_fox).msy == pytest.approx(truth)
    assert old_fit(1000 * RATES[:10], falling.catch, is_fox=is_fox).msy > 1.1 * truth
    assert old_fit(rates, rates**2, is_fox=is_fox) is None


def test_gordon_and_schaefers_profit_is_greatest_halfway_from_open_access_to_k():
    stock, market = fit_stock(simulated(), Form()).stock, Market(price=10, cost=6)
    assert market.open_access(stock, 0.001) == pytest.approx(600)
    assert market.most_profitable(stock, 0.001) == pytest.approx(1500, rel=1e-5)
    assert Market(1, 100).most_profitable(stock, 0.001) == pytest.approx(2400, rel=1e-5)
