"""The trend sheet's mathematics, against closed forms, second methods and simulation."""

import numpy as np
import pytest
from scipy import stats

from engine.analyses.trend.model import gompertz
from engine.analyses.trend.model.density import regress, walk_test
from engine.analyses.trend.model.growth import SHARES, fit_growth, power_curve, slope_error

YEARS = np.arange(2000.0, 2025)
GAPPY = np.delete(np.arange(1980.0, 2025), [3, 4, 5, 20, 31])
TRUE = gompertz.Gompertz(c=0.7, share=0.7, mean=5, variance=0.2, log_likelihood=0)


def nothing(*_):
    pass


def plain_fit(years, logs):
    return fit_growth(years, logs, np.empty((len(years), 0)))


def walk(random, process, error, years=25, drift=0.03):
    return np.cumsum(random.normal(drift, process, years)) + random.normal(0, error, years)


def test_each_level_of_the_growth_fit_is_generalised_least_squares():
    logs = walk(np.random.default_rng(1), 0.1, 0.1, len(GAPPY))
    fit, design = plain_fit(GAPPY, logs), np.column_stack([np.ones(len(GAPPY)), GAPPY - GAPPY[-1]])
    for level in (0, 11, 23):
        share = SHARES[level]
        inverse = np.linalg.inv(share * (np.minimum.outer(GAPPY, GAPPY) - 1900) + (1 - share) * np.eye(len(GAPPY)))
        slope = np.linalg.solve(design.T @ inverse @ design, design.T @ inverse @ logs)[1]
        assert fit.coefficients[level, 1] == pytest.approx(slope)


@pytest.mark.parametrize(("process", "error", "least"), [(0.1, 0, 0.87), (0.1, 0.1, 0.9), (0, 0.2, 0.95)])
def test_the_growth_interval_holds_the_truth_whichever_noise_there_is(process, error, least):
    random = np.random.default_rng(2)
    estimates = [plain_fit(YEARS, walk(random, process, error)).change(1).through(np.log1p) for _ in range(200)]
    assert np.mean([each.wide[0] < 0.03 < each.wide[1] for each in estimates]) >= least
    assert np.mean([each.low < 0.03 < each.high for each in estimates]) >= least - 0.06


def test_the_error_of_a_slope_has_its_two_closed_forms():
    assert slope_error(12, 0.04, 0) == pytest.approx(np.sqrt(0.04 / 11))
    assert slope_error(13, 0, 0.04) == pytest.approx(np.sqrt(12 * 0.04 / (13**3 - 13)))


def test_power_is_that_of_the_t_test():
    counts, power = power_curve(-0.05, 0, 0.04)
    shift = -np.log(0.95) / slope_error(15, 0, 0.04)
    assert power[counts == 15] == pytest.approx(stats.nct.sf(stats.t.ppf(0.975, 13), 13, shift), abs=0.01)


def test_the_plain_regression_is_least_squares():
    logs = walk(np.random.default_rng(3), 0.2, 0.1)
    fit, theirs = regress(logs, np.arange(24)), stats.linregress(np.exp(logs[:-1]), np.diff(logs), alternative="less")
    assert (fit.slope, fit.t, fit.p) == pytest.approx((theirs.slope, theirs.slope / theirs.stderr, theirs.pvalue))


def false_alarms(error):
    random, found = np.random.default_rng(4), []
    for seed in range(150):
        logs = walk(random, 0.1, error, drift=0)
        fit = regress(logs, np.arange(24))
        noisy = walk_test(fit, 300, seed, nothing, plain_fit(YEARS, logs))
        found.append([fit.p, walk_test(fit, 300, seed, nothing).p, noisy.p])
    return (np.array(found) < 0.05).mean(axis=0)


def test_only_the_plain_regression_is_fooled_by_a_random_walk():
    plain, walks, noisy = false_alarms(0)
    assert plain > 0.25
    assert max(walks, noisy) < 0.1


def test_counting_error_fools_dennis_and_taper_unless_it_is_allowed_for():
    _plain, walks, noisy = false_alarms(0.2)
    assert walks > 0.3
    assert noisy < 0.1


def test_the_filter_gives_the_multivariate_normal_likelihood_across_gaps():
    logs = gompertz.simulate(TRUE, GAPPY, 1, np.random.default_rng(5))[:, 0]
    fit = gompertz.fit_gompertz(GAPPY, logs)
    lags = np.abs(GAPPY[:, None] - GAPPY)
    covariance = fit.process_variance / (1 - fit.c**2) * fit.c**lags + fit.observation_variance * np.eye(len(GAPPY))
    normal = stats.multivariate_normal(np.full(len(GAPPY), fit.a / (1 - fit.c)), covariance)
    assert fit.log_likelihood == pytest.approx(normal.logpdf(logs))


def test_a_long_series_gives_back_its_parameters():
    years = np.arange(300.0)
    c, share, variance = gompertz.fit_many(years, gompertz.simulate(TRUE, years, 40, np.random.default_rng(6)))
    assert (c.mean(), share.mean(), variance.mean()) == pytest.approx((0.7, 0.7, 0.2), rel=0.07)


def test_two_searches_find_the_same_peak():
    logs = gompertz.simulate(TRUE, GAPPY, 25, np.random.default_rng(7))
    c, share, _variance = gompertz.fit_many(GAPPY, logs)
    quick = gompertz.profile(np.diff(GAPPY), logs, c, share)[0]
    careful = np.array([gompertz.fit_gompertz(GAPPY, series).log_likelihood for series in logs.T])
    assert (careful > quick - 1e-6).all()
    assert (careful < quick + 0.03).all()
