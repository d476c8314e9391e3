from dataclasses import replace
from math import exp, log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.rules.model.scenario import Errors, Goal, Kind, Rule, Scenario, Stock
from engine.analyses.rules.model.simulate import KERNEL, first_run, score, simulate
from engine.analyses.rules.model.tuning import tune
from engine.analyses.rules.model.years import quick_exp
from engine.analyses.rules.model.yield_curve import balances, logistic_balances, peak
from engine.declare.context import Context
from engine.numerics.draws import Dice, uniforms
from engine.numerics.ranges import LEVELS
from tests.support import plain_rules

STOCK = Stock(0.2, 1000, 1000)
CALM = Scenario(STOCK, 100, goal=Goal(300, 0, 500, 20))
ROUGH = replace(CALM, errors=Errors(0.8, 0.3, 0.5, 0.7), runs=2600)
RATE, RAMP = Rule("", Kind.RATE, 0.1), Rule("", Kind.RAMP, 0.2, 200, 800)


@pytest.fixture(autouse=True)
def compiled():
    KERNEL.compiled(Context())


@pytest.mark.parametrize("rule", [Rule("", Kind.QUOTA, 53), RATE, RAMP, Rule("", Kind.THRESHOLD, 1, 400)])
def test_the_kernel_agrees_with_plain_numpy_on_the_same_luck(rule):
    def noise(source, year):
        with np.errstate(over="ignore"):
            return 2 * uniforms(Dice(1, 0, scenario.runs), source, year, 0) - 1

    scenario = replace(ROUGH, runs=260, years=60)
    stocks, catches = plain_rules.project(scenario, rule, noise)
    ours = simulate(scenario, rule)
    assert ours.score.mean_catch == pytest.approx(catches.mean())
    assert ours.score.final_stock == pytest.approx(stocks[-1].mean())
    assert ours.score.swing == pytest.approx(np.abs(np.diff(catches, axis=0)).mean())
    assert ours.score.years_closed == pytest.approx((catches == 0).sum(axis=0).mean())
    assert ours.score.below_floor == pytest.approx((np.minimum.accumulate(stocks) < 300).mean(axis=1))
    assert ours.score.recovered == pytest.approx((stocks >= 500).mean(axis=1))
    assert ours.score.lean == pytest.approx((np.minimum.accumulate(catches) < 20).mean(axis=1))
    for key, level in LEVELS.items():
        assert ours.stock[key] == pytest.approx(np.quantile(stocks, level, axis=1, method="nearest"), rel=1e-6)
    assert first_run(scenario, rule).seen == pytest.approx(
        stocks[:-1, 0] * [1 + 0.8 * noise(0, t)[0] for t in range(60)]
    )


def test_quick_exp_is_exp():
    assert all(quick_exp(x) == pytest.approx(exp(x), rel=1e-12) for x in np.linspace(-10, 10, 201))


def test_threads_and_batches_leave_no_trace(monkeypatch):
    before = score(ROUGH, RAMP)
    monkeypatch.setattr("engine.analyses.rules.model.simulate.TASK", 700)
    after = score(ROUGH, RAMP)
    assert after.mean_catch == pytest.approx(before.mean_catch, rel=1e-12)
    assert np.array_equal(after.recovered, before.recovered)


def test_a_rate_settles_where_the_algebra_says():
    settled = 1000 * (1 + log(0.9) / 0.2) / 0.9
    assert score(replace(CALM, years=400), RATE).final_stock == pytest.approx(settled)


@pytest.mark.parametrize("shape", [None, 1.0, 0.0, 2.5])
@pytest.mark.parametrize("compensation", [0, 0.5, 1])
def test_the_peak_of_the_curve_is_what_the_best_rate_yields(shape, compensation):
    stock = replace(STOCK, shape=shape, compensation=compensation)
    best, long = peak(stock), Scenario(stock, 500)
    catches = [first_run(long, replace(RATE, level=best.rate * factor)).catch[-1] for factor in (0.9, 1, 1.1)]
    assert catches[1] == pytest.approx(best.catch, rel=1e-5)
    assert catches[1] == max(catches)


def test_the_known_peaks():
    assert (peak(STOCK).catch, peak(STOCK).rate) == pytest.approx((52.6, 0.0975), rel=1e-3)
    assert peak(replace(STOCK, shape=1.0)).catch == pytest.approx(50)
    assert peak(replace(STOCK, shape=0.0)).catch == pytest.approx(200 / np.e)


def test_the_upper_balance_attracts_and_the_lower_repels():
    low, high = balances(STOCK, 40)
    quota = Rule("", Kind.QUOTA, 40)
    ends = [score(Scenario(replace(STOCK, start=low.stock + push), 500), quota).final_stock for push in (-1, 1)]
    assert (low.is_stable, high.is_stable) == (False, True)
    assert ends == pytest.approx([0, high.stock], rel=1e-5)
    assert [balance.stock for balance in logistic_balances(STOCK, 32)] == pytest.approx([200, 800])
    assert balances(STOCK, 53) == logistic_balances(STOCK, 51) == []


def test_a_stock_that_swings_by_itself_has_no_stable_balance():
    assert not any(balance.is_stable for balance in balances(replace(STOCK, r=2.8), 10))


def test_lognormal_errors_have_mean_one_and_the_stated_spread():
    scenario = replace(CALM, errors=Errors(catch=0.5, lognormal=True), years=1)
    outcome, spread = simulate(scenario, Rule("", Kind.QUOTA, 10)), log(1.25) ** 0.5
    assert outcome.score.mean_catch == pytest.approx(10, rel=0.02)
    assert outcome.catch["q95"][0] == pytest.approx(10 * exp(1.645 * spread - spread**2 / 2), rel=0.03)


@pytest.mark.parametrize("rule", [Rule("", Kind.ROTATION, 0.1, areas=1), Rule("", Kind.RESERVE, 0.1, closed=0)])
def test_a_range_in_one_part_is_a_fixed_rate(rule):
    assert score(ROUGH, rule).mean_catch == score(ROUGH, RATE).mean_catch


def test_a_reserve_that_nothing_leaves_keeps_its_share_and_feeds_nobody():
    run = first_run(CALM, Rule("", Kind.RESERVE, 1, closed=0.3, mixing=0))
    assert (run.catch[0], run.catch[1:].sum(), run.stock[-1]) == pytest.approx((700, 0, 300))
    assert first_run(CALM, Rule("", Kind.RESERVE, 1, closed=0.3, mixing=0.1)).catch[-1] > 10


def test_a_rotation_opens_each_area_in_turn():
    catches = first_run(CALM, Rule("", Kind.ROTATION, 0.4, areas=4, mixing=0)).catch
    rested = 150
    for _year in range(4):
        rested *= exp(0.2 * (1 - rested / 250))
    assert catches[:5] == pytest.approx([100, 100, 100, 100, 0.4 * rested])


@pytest.mark.parametrize("follows_effort", [False, True])
def test_a_trend_rule_follows_the_slope_of_its_signal(follows_effort):
    rule = Rule("", Kind.TREND, 50, window=4, response=1.5, follows_effort=follows_effort, margin=0.2)
    run = first_run(replace(CALM, creep=0.03), rule)
    signal = np.log(run.seen * (1.03 if follows_effort else 1) ** np.arange(100))
    assert run.catch[:3] == pytest.approx([40] * 3)
    for year in (3, 4, 17):
        slope = np.polyfit(range(4), signal[year - 3 : year + 1], 1)[0]
        assert run.catch[year] / run.catch[year - 1] == pytest.approx(exp(1.5 * slope), rel=1e-5)


def test_the_options():
    plain = score(CALM, RATE)
    assert score(CALM, replace(RATE, level=0.125, margin=0.2)).mean_catch == pytest.approx(plain.mean_catch)
    poached = score(replace(CALM, unreported=0.25), replace(RATE, level=0.08))
    assert (poached.final_stock, 1.25 * poached.mean_catch) == pytest.approx((plain.final_stock, plain.mean_catch))
    creeping = first_run(replace(CALM, creep=0.02), RATE)
    assert creeping.catch[10] / creeping.stock[10] == pytest.approx(0.1 * 1.02**10)
    assert first_run(CALM, replace(RAMP, max_cut=0.02)).catch[:3] == pytest.approx([200, 196, 192.08])


def test_compensation_hides_a_small_catch_from_a_full_stock_but_not_from_a_low_one():
    def loss(start):
        scenario = Scenario(replace(STOCK, start=start, compensation=1), 1)
        return (
            1
            - score(scenario, replace(RATE, level=0.01)).final_stock
            / score(scenario, replace(RATE, level=0)).final_stock
        )

    assert loss(1000) < 0.0002
    assert loss(10) == pytest.approx(0.01, rel=0.02)


def test_years_of_grace_let_a_low_stock_climb_out():
    low = Scenario(replace(STOCK, start=250), 30, goal=Goal(300))
    assert score(low, replace(RATE, level=0)).risk == 1
    assert score(replace(low, goal=Goal(300, floor_from=2)), replace(RATE, level=0)).risk == 0


@pytest.mark.parametrize(
    "rule", [Rule("", Kind.QUOTA, 1), RATE, RAMP, Rule("", Kind.TREND, 500), Rule("", Kind.RESERVE, 0)]
)
@pytest.mark.parametrize("risk", [0.02, 1])
def test_no_level_on_a_fine_grid_beats_the_tuned_one(rule, risk):
    scenario = replace(ROUGH, runs=600, years=60)
    tuned = tune(scenario, rule, risk)
    levels = np.linspace(0, 150 if rule.kind.is_in_numbers else 1, 76)
    rivals = [score(scenario, replace(rule, level=level)) for level in levels]
    assert tuned.score.risk <= risk
    assert tuned.score.mean_catch == score(scenario, tuned.rule).mean_catch
    assert tuned.score.mean_catch >= 0.995 * max(rival.mean_catch for rival in rivals if rival.risk <= risk)


def test_tuning_finds_constant_escapement_when_nothing_is_uncertain():
    tuned = tune(CALM, Rule("", Kind.THRESHOLD, 0.2, 800, margin=0.25), 0, moves_lower=True)
    assert tuned.rule.margin == 0
    assert tuned.score.mean_catch == pytest.approx(score(CALM, Rule("", Kind.THRESHOLD, 1, 487)).mean_catch, rel=0.01)
    assert tune(replace(CALM, goal=Goal(2000)), RATE, 0.05) is None


@given(
    st.sampled_from(Kind),
    st.floats(0, 1),
    st.floats(0.001, 5),
    st.floats(0, 1),
    st.booleans(),
    st.sampled_from([None, 0.0, -0.9, 10.0]),
)
def test_stocks_and_catches_stay_possible(kind, level, r, error, lognormal, shape):
    stock = Stock(r, 1000, 700, shape, compensation=error)
    scenario = Scenario(stock, 30, Errors(error, error, 10 * error, 0, lognormal), Goal(300), error, error / 5, runs=20)
    outcome = simulate(scenario, Rule("", kind, level * (500 if kind.is_in_numbers else 1), 200, 800))
    stock, catch = (np.array(list(ranges.values())) for ranges in (outcome.stock, outcome.catch))
    assert np.isfinite(stock).all()
    assert (catch >= 0).all()
    assert (catch <= stock[:, :-1] * (1 + 1e-6)).all()
    assert (np.diff(outcome.score.below_floor) >= 0).all()
