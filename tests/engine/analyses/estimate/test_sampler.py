"""The sampler, against closed forms, importance sampling of the forward equations, and calibration."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import signal, stats

from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.total.problem import Priors, Records
from engine.analyses.estimate.model.total.sampler import fit, next_count
from engine.numerics.diagnostics import diagnose
from tests.support.simulated_records import coverage, step

HARVEST = np.array([60.0, 150, 260, 200, 40, 90])
SEEN = np.array([10.0, 13, np.nan, 8, 6, 9])
DETECTION = Normal(np.log(0.01), 0.3)
PRIORS = Priors(start=Normal(np.log(1000), 0.3), growth=Normal(0.15, 0.06), process_scale=0.1, observation_scale=0.3)
# With no error of its own a survey could be exact, and a few importance weights would swamp the rest.
SURVEY = Index("", SEEN, errors=SEEN * 0.15, detection=DETECTION)
CASES = {
    "before": (SURVEY, "before", PRIORS),
    "after": (SURVEY, "after", PRIORS),
    "during": (SURVEY, "during", PRIORS),
    "own errors": (Index("", SEEN, errors=np.array([4, 1, 0, np.nan, 3, 0.5]), detection=DETECTION), "before", PRIORS),
    "counts with zeros": (
        Index("", np.array([3, 5, np.nan, 1, 0, 2]), is_count=True, detection=Normal(np.log(0.003), 0.3)),
        "before",
        PRIORS,
    ),
    "crowding": (SURVEY, "before", replace(PRIORS, capacity=Normal(np.log(2000), 0.3))),
}


def by_importance(index, timing, priors, draws=1_000_000):
    """Herds drawn forwards from the priors, each weighted by the likelihood of the surveys."""
    rng = np.random.default_rng(1)

    def drawn(prior):
        return rng.normal(prior.mean, prior.sd, draws)

    growth, scale, size = drawn(priors.growth), np.exp(drawn(index.detection)), np.exp(drawn(priors.start))
    process, error = (
        np.abs(rng.normal(0, spread, draws)) for spread in (priors.process_scale, priors.observation_scale)
    )
    capacity, weight = np.exp(drawn(priors.capacity)) if priors.capacity else np.inf, np.ones(draws)
    for year, seen in enumerate(index.values):
        if index.is_count and np.isfinite(seen):
            weight *= stats.nbinom.pmf(seen, error**-2, 1 / (1 + error**2 * scale * size))
        elif np.isfinite(seen):
            own = 0 if index.errors is None else np.log1p(np.nan_to_num(index.errors[year] / seen) ** 2)
            weight *= stats.norm.pdf(np.log(seen), np.log(scale * size), np.sqrt(error**2 + own))
        if year < len(HARVEST) - 1:
            factor = np.exp(growth * (1 - (size - HARVEST[year]) / capacity) + rng.normal(0, process))
            size = step(size, HARVEST[year], HARVEST[year + 1], factor, timing)
    return [
        np.quantile(x, [0.1, 0.5, 0.9], weights=weight, method="inverted_cdf") for x in (size, growth, process, error)
    ]


@pytest.mark.parametrize("name", CASES)
def test_the_posterior_is_that_of_the_forward_equations(name):
    index, timing, priors = CASES[name]
    posterior = fit(Records(HARVEST, (index,), timing), priors)
    assert posterior.converged
    ours = (posterior.size[:, -1], posterior.growth, posterior.process, posterior.observation[:, 0])
    for draws, expected in zip(ours, by_importance(index, timing, priors, 400_000), strict=True):
        assert np.quantile(draws, [0.1, 0.5, 0.9]) == pytest.approx(expected, abs=0.15 * draws.std())


def test_with_no_cull_the_surveys_say_nothing_of_the_size():
    posterior = fit(Records(np.zeros(6), (Index("", SEEN),), "before"), PRIORS)
    start = np.log(posterior.size[:, 0])
    assert (start.mean(), start.std()) == pytest.approx((np.log(1000), 0.3), abs=0.02)


def test_the_units_of_a_survey_do_not_matter_and_a_break_absorbs_a_change_of_them():
    def sizes(values, breaks):
        return np.median(fit(Records(HARVEST, (Index("", values, breaks=breaks),), "before"), PRIORS).size, axis=0)

    assert sizes(SEEN * [1, 1, 1, 50, 50, 50], (3,)) == pytest.approx(sizes(SEEN / 100, (3,)), rel=0.04)


@pytest.mark.parametrize("timing", ["before", "after", "during"])
def test_the_next_count_is_one_more_step_before_any_new_cull(timing):
    records = Records(HARVEST, (Index("", SEEN, detection=DETECTION),), timing)
    posterior = replace(fit(records, PRIORS), process=0.0)
    assert next_count(records, posterior, 1) == pytest.approx(
        step(posterior.size[:, -1], 90, 0, np.exp(posterior.growth), timing)
    )


def test_one_seed_gives_one_fit():
    records = Records(HARVEST, (Index("", SEEN),), "before")
    first, again, other = (fit(records, PRIORS, seed).growth for seed in (3, 3, 4))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_the_90_per_cent_ranges_hold_the_truth_that_often():
    held, converged = coverage(fit, 36)
    assert converged == 36
    assert 0.8 <= held.mean() <= 0.98


def test_the_diagnostics_match_closed_forms():
    noise = np.random.default_rng(1).normal(size=(4, 20_000))
    assert diagnose(noise) == pytest.approx((1, 80_000, 80_000), rel=0.06)
    assert diagnose(signal.lfilter([1], [1, -0.8], noise))[1] == pytest.approx(80_000 * 0.2 / 1.8, rel=0.1)
    assert diagnose(noise + np.array([[0], [0], [0], [0.5]]))[0] == pytest.approx(
        np.sqrt(1 + 0.25 * 12 / 56), abs=0.004
    )
    assert diagnose(noise * np.array([[1], [1], [1], [2]]))[0] > 1.01
