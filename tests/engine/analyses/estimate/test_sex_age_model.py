"""The model by sex and age, against closed forms, a plain simulation, and herds that it did not simulate."""

import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import binom, norm

from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.sex_age.fit import fit
from engine.analyses.estimate.model.sex_age.packed import pack
from engine.analyses.estimate.model.sex_age.problem import (
    ALL,
    OLDER,
    YOUNG,
    Animals,
    Form,
    Priors,
    Rates,
    Series,
    Stage,
    Task,
    cover,
)
from engine.analyses.estimate.model.sex_age.unknowns import (
    count_of,
    growth_rates,
    growth_weighting,
    log_growth,
    parameters,
)
from engine.declare.context import Context
from engine.project.running import run_sheet
from tests.support.estimates import by_sex_and_age, problem_of
from tests.support.wild_herd import WildHerd

RATES = Rates(np.array([[0.8, 0.9, 0.92], [0.75, 0.85, 0.87]]), np.array([0, 0.2, 0.8]), np.ones(3), np.ones(3))
EVERYONE, FEMALES, MALES = cover(3, females=ALL, males=ALL), cover(3, females=ALL), cover(3, males=ALL)
LEVELS = [0.05, 0.5, 0.95]


def task(*series, years=1, start=Normal(np.log(1000), 1), **priors):  # noqa: B008
    return Task(years, RATES, Priors(start=start, growth=Normal(0.15, 0.04), **priors), series)


def sizes(problem):
    posterior = fit(problem, 1, Context(), effective=3000)
    assert posterior.sample.converged
    return posterior.herd.sum(axis=(2, 3))


def cull(animals, classes):
    return Series("", "cull", np.array([animals], float), Animals(Stage.CULLED, classes), variance=0.01**2)


def sample(these, among, *sides):
    return Series("", "seen", np.array(these, float), *sides, form=Form.BINOMIAL, trials=np.array(among, float))


def test_growth_is_the_leslie_matrixs_eigenvalue():
    aging = np.diag(RATES.survival[0, :2], -1) + np.diag([0, 0, RATES.survival[0, 2]])
    leslie = aging + np.outer([1, 0, 0], RATES.births @ aging / 2)
    assert growth_rates(RATES.survival[:1], RATES.births[None]) == pytest.approx(max(np.linalg.eigvals(leslie).real))


def test_one_count_of_a_known_share_gives_the_conjugate_posterior():
    count = Series("", "survey", np.array([1500.0]), Animals(Stage.BEFORE, EVERYONE), variance=0.2**2, scales=("q",))
    logs = np.log(sizes(task(count, scales={"q": Normal(np.log(0.5), 0.15)}))[:, 0])
    weight = 1 / (0.2**2 + 0.15**2)
    # The filter takes ln of a sum of classes to be linear, which puts the total 3% high while their shares are unknown.
    assert logs.mean() == pytest.approx((np.log(1000) + weight * np.log(3000)) / (1 + weight), abs=0.04)
    assert logs.std() == pytest.approx((1 + weight) ** -0.5, rel=0.05)


def test_collars_give_lincolns_estimate():
    collars = sample([500], [2000], Animals(Stage.CULLED, EVERYONE), Animals(Stage.AFTER, EVERYONE))
    assert np.median(sizes(task(cull(600, EVERYONE), collars))[:, 0]) == pytest.approx(600 / 0.25, rel=0.03)


def test_a_cull_that_moves_the_sex_ratio_gives_kelkers_estimate():
    before, after = (
        sample([share * 40_000], [40_000], Animals(stage, MALES), Animals(stage, FEMALES))
        for stage, share in ((Stage.BEFORE, 0.4), (Stage.AFTER, 0.3))
    )
    found = sizes(task(cull(100, FEMALES), cull(400, MALES), before, after))[:, 0]
    assert np.median(found) == pytest.approx((400 - 0.3 * 500) / (0.4 - 0.3), rel=0.05)


@pytest.mark.parametrize("size", [60, 5000])
def test_an_unhunted_herd_matches_whole_animals_simulated_from_the_prior_and_weighed(size):
    counts, calves, years = size * np.array([0.9, 1.3, 1.2, 1.7]), [9, 5, 8, 7], 4
    young, hinds = cover(3, females=YOUNG, males=YOUNG), cover(3, females=OLDER)
    problem = task(
        Series("", "cull", np.zeros(years), Animals(Stage.CULLED, EVERYONE)),
        Series("", "survey", counts, Animals(Stage.SPRING, EVERYONE), variance=0.2**2),
        sample(calves, [20] * years, Animals(Stage.BEFORE, young), Animals(Stage.BEFORE, hinds)),
        years=years,
        start=Normal(np.log(size), 0.4),
    )
    random, runs = np.random.default_rng(1), 60_000
    given = parameters(problem, random.standard_normal((runs, count_of(problem))))
    start = np.exp(given.start + random.standard_normal((runs, 6)) @ pack(problem).start_factor[:6, :6].T)
    herd = np.floor(start + random.random(start.shape)).astype(int).reshape(runs, 2, 3)
    logs, spring = growth_weighting(problem)(log_growth(problem, given)), random.standard_normal(runs)
    for count, seen in zip(counts, calves, strict=True):
        born, mothers = herd[:, :, 0].sum(axis=1), herd[:, 0, 1:].sum(axis=1)
        winter = (given.winter * random.standard_normal(runs))[:, None, None] * [1, 0.5, 0.5]
        alive = random.binomial(herd, expit(given.survival.reshape(runs, 2, 3) + winter))
        logs += binom.logpmf(seen, 20, born / (born + mothers + 1e-9))
        logs += norm.logpdf(np.log(count / (alive.sum(axis=(1, 2)) + 1e-9)), 0, 0.2)
        herd = np.stack([0 * alive[..., 0], alive[..., 0], alive[..., 1:].sum(axis=2)], axis=2)
        born = random.binomial(herd[:, 0], expit(given.births + (given.spring * spring)[:, None])).sum(axis=1)
        herd[:, :, 0] = random.multinomial(born, [0.5, 0.5])
        spring = given.memory * spring + np.sqrt(1 - given.memory**2) * random.standard_normal(runs)
    plain = np.quantile(herd.sum(axis=(1, 2)), LEVELS, weights=np.exp(logs - logs.max()), method="inverted_cdf")
    assert np.quantile(sizes(problem)[:, -1], LEVELS) == pytest.approx(plain, rel=0.04)


def test_a_blind_trial_on_herds_built_unlike_the_model():
    found = []
    for seed in range(100, 112):
        herd = WildHerd(seed, years=15)
        last = run_sheet(by_sex_and_age(herd.records)).table("population").rows[-1]
        found.append([last[key] / herd.truth[-2].sum() for key in ("q05", "median", "q95")])
    low, median, high = np.array(found).T
    assert ((low < 1) & (high > 1)).sum() >= 9
    assert np.median(abs(np.log(median))) < 0.15
    assert np.median(high / low) < 2


def test_a_herd_hunted_for_its_males_is_found_to_be_mostly_females():
    herd = WildHerd(5, years=12, shares=[(0, 0.03, 0.45), (6, 0.05, 0.45), (8, 0.25, 0.45), (12, 0.2, 0.45)])
    adults = fit(problem_of(by_sex_and_age(herd.records)), 1, Context()).herd[:, 6, :, 1:].sum(axis=2)
    females, males = herd.truth[6][:, 1:].sum(axis=1)
    assert np.median(adults[:, 1] / adults[:, 0]) == pytest.approx(males / females, rel=0.2)
    assert males / females < 0.5
