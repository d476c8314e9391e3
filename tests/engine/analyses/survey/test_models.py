"""The survey's mathematics, against closed forms, second methods and R's figures."""

import csv
from itertools import product

import numpy as np
import pytest
import scipy

from engine.analyses.survey.model import detection
from engine.analyses.survey.model.detection import Distances, fit_curve
from engine.analyses.survey.model.dung import fit_decay
from engine.analyses.survey.model.effort import Design
from engine.analyses.survey.model.index import fit_index
from engine.analyses.survey.model.ratio import Scale, combined, ratio
from tests.support.field_sheets import COVERAGE_TRIALS, routes, survey


def rows_of(shared, name):
    with (shared / "data" / "surveys" / f"{name}.csv").open() as file:
        return [{key: cell or None for key, cell in row.items()} for row in csv.DictReader(file)]


def test_equal_efforts_give_the_variance_of_a_mean():
    counts = np.array([3.0, 0, 7, 2, 9])
    rate = ratio(counts, np.full(5, 2.0))
    assert (rate.value, rate.variance) == pytest.approx((counts.mean() / 2, counts.var(ddof=1) / 5 / 4))


def test_the_blocks_total_and_its_variance_are_unbiased_over_every_sample():
    herd = np.array([0.0, 1, 4, 9, 2, 20])
    samples = [list(at) for at in product(range(6), repeat=3) if at[0] < at[1] < at[2]]
    six = np.full(1, 6.0)
    totals = [combined([ratio(herd[at], np.ones(3))], six, six, Scale(), is_normal=True) for at in samples]
    assert np.mean([one.value for one in totals]) == pytest.approx(herd.sum())
    assert np.mean([one.se**2 for one in totals]) == pytest.approx(np.var([one.value for one in totals]))


@pytest.mark.parametrize("seed", range(4))
def test_the_index_is_the_full_quasi_poisson_fit(seed):
    rows = routes(np.random.default_rng(seed), [1, 2, 1.5, 0.5], sites=9)
    site, year, effort, count = np.array([[float(r[k]) for k in ("site", "year", "effort", "count")] for r in rows]).T
    design = np.column_stack([site[:, None] == np.unique(site), year[:, None] == np.unique(year)[1:]]).astype(float)
    mean = count + 0.5
    for _ in range(40):
        information = design.T * mean @ design
        beta = np.linalg.solve(information, design.T @ (mean * np.log(mean / effort) + count - mean))
        mean = effort * np.exp(design @ beta)
    dispersion = ((count - mean) ** 2 / mean).sum() / (len(count) - len(beta))
    index = fit_index(site.astype(int), year.astype(int), effort, count)
    assert index.dispersion == pytest.approx(dispersion)
    assert (index.logs - index.logs[0])[1:] == pytest.approx(beta[-3:])
    assert index.errors_against(0)[1:] ** 2 == pytest.approx(dispersion * np.diag(np.linalg.inv(information))[-3:])


def test_the_half_normal_has_its_closed_form_far_inside_the_truncation():
    x = np.abs(np.random.default_rng(1).normal(0, 0.12, 300))
    curve = fit_curve("half-normal", Distances(x))
    assert curve.share_seen == pytest.approx(np.sqrt(np.pi / 2 * np.mean(x**2)), rel=1e-5)
    assert curve.cv == pytest.approx(1 / np.sqrt(((x**2 / np.mean(x**2) - 1) ** 2).sum()), rel=1e-3)


@pytest.mark.parametrize(
    ("key", "truth"), [("half-normal", [-0.9]), ("half-normal-cosine", [-0.7, 0.25]), ("hazard-rate", [-1, 1.1])]
)
@pytest.mark.parametrize("bands", [None, np.array([0, 0.15, 0.3, 0.5, 0.75, 1])])
def test_each_curve_is_recovered_from_exact_or_banded_distances(key, truth, bands):
    random, truth = np.random.default_rng(2), np.array(truth)
    x = random.random(8000)
    curve = fit_curve(key, Distances(x[random.random(8000) < detection.chance_seen(key, truth, x)], bands))
    share = scipy.integrate.quad(lambda at: detection.chance_seen(key, truth, at), 0, 1)[0]
    assert curve.share_seen == pytest.approx(share, rel=3 * curve.cv)
    assert curve.share_seen == pytest.approx(scipy.integrate.quad(curve.at, 0, 1)[0], rel=1e-7)
    assert curve.cv < 0.04
    assert curve.fit_p > 0.01


def test_the_decay_trial_gives_the_area_under_its_curve_and_a_bootstraps_error():
    random, ages = np.random.default_rng(3), np.repeat(np.arange(20.0, 260, 20), 25)
    present = (random.gamma(5, 22, len(ages)) > ages).astype(float)
    decay = fit_decay(ages, present)
    assert decay.days == pytest.approx(scipy.integrate.quad(decay.present, 0, 2000)[0] / decay.present(0))
    again = [fit_decay(ages, (random.random(len(ages)) < decay.present(ages)) * 1.0).days for _ in range(300)]
    assert decay.se == pytest.approx(np.std(again), rel=0.15)


@pytest.mark.parametrize("present", [[1, 1, 1, 1], [0, 0, 0, 0], [1, 1, 0, 0], [0, 1, 0, 1]])
def test_a_trial_that_cannot_tell_gives_no_days(present):
    assert fit_decay(np.array([10.0, 50, 90, 130]), np.array(present, float)) is None


@pytest.mark.parametrize("seed", range(5))
def test_next_years_sites_reach_the_precision_within_one_site_of_the_least_effort(seed):
    random = np.random.default_rng(seed)
    design = Design(np.full(2, 8.0), random.uniform(0.2, 0.7, 2), random.uniform(1, 4, 2), np.array([30, 200.0]))
    sites = design.sites_for(0.25)
    every = [np.array(pair, float) for pair in product(range(2, 31), range(2, 70))]
    best = min(one @ design.effort for one in every if design.margin(one) <= 0.25)
    assert design.margin(sites) <= 0.25
    assert best <= sites @ design.effort <= best + design.effort.max()


@pytest.mark.parametrize("method", COVERAGE_TRIALS)
def test_the_range_holds_the_truth_about_nine_times_in_ten(method):
    assert 38 <= sum(COVERAGE_TRIALS[method](np.random.default_rng(seed)) for seed in range(50)) <= 49


def test_the_wrens_error_is_by_the_scores_as_in_r(shared):
    summary = survey(method="distance", key="half-normal", truncation=100, counts=rows_of(shared, "wren")).summary
    assert summary["detection_se"] == pytest.approx(0.0568, abs=5e-5)


def test_the_skylarks_centred_error_and_plain_mean(shared):
    result = survey(method="index", counts=rows_of(shared, "skylark"))
    figure, error = result.handover.whole.figures[1984]
    assert error / figure == pytest.approx(0.078, abs=5e-4)
    assert any("1991 at 1.87 times" in warning.text for warning in result.warnings)
