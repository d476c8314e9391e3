"""The importance sampler, on posteriors that are known exactly."""

import numpy as np
import pytest
from scipy import stats

from engine.declare.context import Context
from engine.numerics.diagnostics import pareto_shape
from engine.numerics.sampling import half_normal, sample


def test_a_narrow_normal_far_from_the_prior_is_found():
    truth, error = np.linspace(-3, 3, 10), np.geomspace(0.02, 2, 10)
    found = sample(lambda z: -(((z - truth) / error) ** 2).sum(axis=1) / 2, 10, seed=1, context=Context())
    spread = (1 + error**-2) ** -0.5
    assert found.converged
    assert found.effective >= 1000
    assert (found.points.mean(axis=0) - truth * (spread / error) ** 2) / spread == pytest.approx(0, abs=0.12)
    assert found.points.std(axis=0) == pytest.approx(spread, rel=0.08)


def test_a_thin_curved_ridge_with_an_impossible_end_matches_a_grid():
    def log_likelihood(z):
        return np.where(z[:, 0] > -1, -(((z[:, 1] - np.exp(-z[:, 0]) + 1) / 0.1) ** 2) / 2, np.nan)

    found = sample(log_likelihood, 6, seed=2, context=Context())
    grid = np.linspace(-1, 6, 5000)
    mass = np.cumsum(stats.norm.pdf(grid) * stats.norm.pdf(np.exp(-grid) - 1, scale=1.01**0.5))
    assert found.converged
    exact = np.interp([0.05, 0.5, 0.95], mass / mass[-1], grid)
    assert np.quantile(found.points[:, 0], [0.05, 0.5, 0.95]) == pytest.approx(exact, abs=0.1)


@pytest.mark.parametrize("log_likelihood", [lambda z: np.nan * z[:, 0], lambda z: 300 * np.sin(1e4 * z.sum(axis=1))])
def test_what_cannot_be_sampled_is_not_called_converged(log_likelihood):
    assert not sample(log_likelihood, 2, seed=1, context=Context()).converged


@pytest.mark.parametrize("shape", [0.2, 0.9])
def test_the_tail_of_the_weights_is_measured(shape):
    sets = stats.genpareto.rvs(shape, size=(40, 10_000), random_state=1)
    assert np.mean([pareto_shape(weights) for weights in sets]) == pytest.approx(shape, abs=0.05)


def test_a_spread_has_the_half_normal_prior():
    z = np.linspace(-4, 4, 9)
    assert half_normal(z) == pytest.approx(stats.halfnorm.ppf(stats.norm.cdf(z)))
