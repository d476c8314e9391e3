"""Each source of chance has the distribution that the manual gives it."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from scipy import special, stats

from engine.analyses.herd.model import luck
from engine.analyses.herd.model import simulate as simulation
from engine.analyses.herd.model.logit_normal import logit_normal, widest_spread
from engine.analyses.herd.model.nature import expit
from engine.analyses.herd.model.outcome import LEVELS, Goal, judge
from engine.analyses.herd.model.scenario import Chance, Conditions, Cull, Event, Herd, Plan, Scenario, Spread
from engine.analyses.herd.model.simulate import simulate
from engine.numerics import compiled, draws
from tests.support import plain_herd
from tests.support.goyozan import HERD, NO_CULL, PAPER_PLAN, paper_quotas

EVERYTHING = Chance(
    count_low=3000,
    count_high=6000,
    rate_error=Spread(young=0.05, adult=0.01, pregnancy=0.03),
    weather=Spread(young=0.1, adult=0.02, pregnancy=0.05),
    autocorrelation=0.3,
    events=(Event(name="winter", chance=0.1, survival=0.8),),
    demographic=True,
    monitoring_spread=0.2,
    cull_spread=0.1,
)
GRID = (np.arange(5000) + 0.5) / 5000


def adults(survival):
    return Herd(np.array([[0.0, 1000], [0, 0]]), np.full((2, 2), survival), np.zeros(2))


def yearly_survival(years=4, **chance):
    totals = simulate(Scenario(adults(0.8), years, chance=Chance(**chance), runs=40_000), NO_CULL).totals
    return totals[1:] / totals[:-1]


@pytest.mark.parametrize(
    ("n", "p", "wrong"),
    [
        (0, 0.5, 0),
        (1, 0.3, 0),
        (7, 1, 0),
        (7, 0, 0),
        (19, 0.5, 0),
        (60, 0.93, 0),
        (4000, 0.001, 0),
        (20, 0.5, 0.005),
        (510, 0.01, 0.006),
        (900, 0.7, 0.002),
    ],
)
def test_binomial_quantiles_are_exact_for_small_classes_and_close_for_large(n, p, wrong):
    found = luck.binomial_quantiles(np.full(GRID.size, float(n)), np.full(GRID.size, float(p)), GRID)
    exact = stats.binom.ppf(GRID, n, p)
    assert np.mean(found != exact) <= wrong
    assert np.abs(found - exact).max() <= 1
    assert np.all(np.diff(found) >= 0)


def test_normal_quantiles_and_expit_are_as_close_as_they_claim():
    u = np.concatenate([GRID, np.geomspace(2e-10, 0.01, 300), 1 - np.geomspace(2e-10, 0.01, 300)])
    assert draws.normal_quantiles(u) == pytest.approx(special.ndtri(u), abs=1e-3)
    x = np.linspace(-60, 60, 1201)
    assert [expit(value) for value in x] == pytest.approx(special.expit(x), abs=1e-7)


def test_streams_are_uniform_and_unrelated():
    with np.errstate(over="ignore"):
        keys = [(1, 8, 0, 0), (2, 8, 0, 0), (1, 9, 0, 0), (1, 8, 1, 0), (1, 8, 0, 1)]
        streams = np.array([draws.uniforms(draws.Dice(seed, 0, 4000), *rest) for seed, *rest in keys])
    assert min(stats.kstest(stream, "uniform").pvalue for stream in streams) > 0.001
    assert np.abs(np.corrcoef([*streams, np.roll(streams[0], 1)]) - np.eye(6)).max() < 0.06


@pytest.mark.parametrize("mean", [1e-6, 0.02, 0.3, 0.5, 0.93, 0.9999])
@pytest.mark.parametrize("spread", [0.001, 0.05, 0.5])
def test_a_logit_normal_rate_keeps_its_mean_and_spread(mean, spread):
    mu, sigma = logit_normal(mean, spread)
    z = np.linspace(-9, 9, 4001)
    rates, weights = special.expit(mu + sigma * z), stats.norm.pdf(z) * (z[1] - z[0])
    assert weights @ rates == pytest.approx(mean, rel=1e-5)
    assert np.sqrt(weights @ (rates - mean) ** 2) == pytest.approx(min(spread, widest_spread(mean)), rel=1e-3)


@pytest.mark.parametrize("scale", [1, 0.01])
def test_the_luck_of_individuals_matches_exact_binomial_draws(scale):
    herd, quotas = replace(HERD, numbers=np.round(HERD.numbers * scale)), np.round(paper_quotas(8) * scale)
    plan = Plan("", tuple(Cull(year, *quota) for year, quota in enumerate(quotas)))
    ours = simulate(Scenario(herd, 8, chance=Chance(demographic=True), runs=30_000), plan).totals[-1]
    exact = plain_herd.project(herd, quotas, 30_000, np.random.default_rng(1))[-1]
    assert np.all(ours == np.round(ours))
    assert stats.ks_2samp(ours, exact).pvalue > 0.001


def test_whole_animals_fill_the_quota_exactly_and_a_fractional_litter_keeps_its_mean():
    herd = replace(HERD, litter=1.3)
    runs = simulate(Scenario(herd, 3, chance=Chance(demographic=True), runs=5000), Plan("", (Cull(0, 137, 61),)))
    assert np.all(runs.culled == 198)
    assert runs.totals[-1].mean() == pytest.approx(plain_herd.project(herd, [[137, 61]] * 3)[-1, 0], rel=1e-3)


def test_the_count_has_its_own_spread_on_each_side():
    start = simulate(Scenario(HERD, 1, chance=Chance(count_low=3500, count_high=9000), runs=100_000), NO_CULL).totals[0]
    assert np.quantile(start, [0.05, 0.5, 0.95]) == pytest.approx([3500, 4000, 9000], rel=0.01)


@pytest.mark.parametrize("memory", [0, 0.6])
def test_good_and_bad_years_keep_the_mean_the_spread_and_the_autocorrelation(memory):
    rates = yearly_survival(weather=Spread(adult=0.06), autocorrelation=memory)
    assert rates.mean(axis=1) == pytest.approx(0.8, abs=0.001)
    assert rates.std(axis=1) == pytest.approx(0.06, abs=0.001)
    assert np.corrcoef(special.logit(rates))[2, 3] == pytest.approx(memory, abs=0.015)


def test_a_wrong_rate_is_kept_for_all_of_a_runs_years():
    rates = yearly_survival(rate_error=Spread(adult=0.04))
    assert rates[0] == pytest.approx(rates[-1])
    assert (rates[0].mean(), rates[0].std()) == pytest.approx((0.8, 0.04), abs=0.001)
    assert yearly_survival(rate_error=Spread(adult=0.04), weather=Spread(adult=0.03)).std() == pytest.approx(
        0.05, abs=0.001
    )


def test_pregnancy_and_the_young_have_their_own_spreads():
    herd = Herd(np.array([[0.0, 1000], [1000, 0]]), np.array([[1, 1], [0.6, 1]]), np.array([0, 0.5]))
    for spread, expected in ((Spread(young=0.1), 100), (Spread(pregnancy=0.07), 70)):
        after = simulate(Scenario(herd, 1, chance=Chance(weather=spread), runs=40_000), NO_CULL).totals[1]
        assert (after.mean(), after.std()) == pytest.approx((2100, expected), abs=2)


def test_events_come_at_their_chance_and_do_not_move_one_another():
    winter, other = Event(name="winter", chance=0.2, survival=0.5), Event(name="mast", chance=0.5, births=2)
    rates = yearly_survival(events=(winter,))
    assert np.mean(np.isclose(rates, 0.4)) == pytest.approx(0.2, abs=0.004)
    assert np.array_equal(rates, yearly_survival(events=(other, winter)))


def test_a_strong_year_class_multiplies_the_births():
    def young(*events):
        return simulate(Scenario(HERD, 1, chance=Chance(events=events), runs=10), NO_CULL).mean_herd[1, :, 0].sum()

    assert young(Event(name="mast", chance=1, births=1.5)) == pytest.approx(1.5 * young())


def test_a_plan_may_rest_after_a_severe_winter():
    chance = Chance(events=(Event(name="winter", chance=0.3, survival=0.5),))
    runs = simulate(Scenario(adults(1.0), 2, chance=chance, runs=500), Plan("", (Cull(0, 10),), rest_after_severe=True))
    assert np.array_equal(runs.culled[1] == 0, runs.totals[1] < 900)
    assert 0 < np.mean(runs.culled[1] == 0) < 1


def test_the_survey_and_the_hunters_err_by_their_stated_mean_and_spread():
    plan = Plan("", (Cull(0, female_rate=0.1),))
    for chance, conditions in (
        (Chance(monitoring_spread=0.3), Conditions(monitoring_bias=-0.2)),
        (Chance(cull_spread=0.3), Conditions(cull_achieved=0.8)),
    ):
        culled = simulate(Scenario(adults(1.0), 1, chance=chance, conditions=conditions, runs=50_000), plan).culled[0]
        assert (culled.mean(), culled.std()) == pytest.approx((80, 24), abs=0.4)


def test_one_seed_gives_one_result_whatever_the_runs_batches_and_threads(monkeypatch):
    scenario = Scenario(HERD, 10, chance=EVERYTHING, runs=3500, seed=7)
    usual = simulate(scenario, PAPER_PLAN)
    assert np.array_equal(usual.totals[:6, :900], simulate(replace(scenario, runs=900, years=5), PAPER_PLAN).totals)
    assert not np.array_equal(usual.totals, simulate(replace(scenario, seed=8), PAPER_PLAN).totals)
    with ThreadPoolExecutor(5) as pool:
        monkeypatch.setattr(compiled, "_pool", lambda _threads: pool)
        assert np.array_equal(usual.mean_herd, simulate(scenario, PAPER_PLAN).mean_herd)
        monkeypatch.setattr(simulation, "BATCH", 333)
        assert np.array_equal(usual.totals, simulate(scenario, PAPER_PLAN).totals)


def test_every_plan_meets_the_same_years():
    scenario = Scenario(HERD, 5, chance=EVERYTHING, runs=2000)
    lighter, heavier = (simulate(scenario, Plan("", (Cull(0, n, n),))).totals[-1] for n in (100, 110))
    assert np.all(heavier < lighter)
    assert (lighter - heavier).std() < 0.02 * lighter.std()


def test_the_risks_are_counted_as_defined():
    runs = simulate(Scenario(HERD, 12, chance=EVERYTHING, runs=2000), PAPER_PLAN)
    outcome, totals = judge(runs, Goal(year=5, low=1000, high=2000, floor=3000)), runs.totals
    assert outcome.quantiles == pytest.approx(np.quantile(totals, LEVELS, axis=1).T)
    assert outcome.below_floor[0] == np.mean(totals[0] < 3000) > 0
    assert outcome.below_floor[-1] == np.mean(totals.min(axis=0) < 3000)
    assert outcome.in_target[5] + outcome.above_target[5] + np.mean(totals[5] < 1000) == pytest.approx(1)
    assert outcome.died_out[-1] == np.mean(totals[-1] == 0) > 0
    assert outcome.short[-1] == runs.short.any(axis=0).mean()
