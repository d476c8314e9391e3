"""Comparing sites: the regression against closed forms and simulation, and the sheet."""

import numpy as np
import pytest
from scipy import stats

from engine.analyses.sites.model.regression import fit_sites
from engine.declare.problems import InputError
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.results import said
from tests.support.sheets import changed

RATES = np.linspace(0, 0.3, 12)
DESIGN = np.column_stack([np.ones(12), RATES])
NOISE = np.random.default_rng(1).normal(0, 1, 12)
GROWTH = 0.1 - 0.5 * RATES + 0.002 * NOISE


def run(settings=None, **columns):
    rows = [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
    return run_sheet(changed(Sheet("", "sites"), sites=rows, **settings or {}))


def test_with_no_errors_it_is_ordinary_least_squares():
    fit, theirs = fit_sites(DESIGN, GROWTH, np.zeros(12)), stats.linregress(RATES, GROWTH)
    assert (fit.coefficients[1], np.sqrt(fit.covariance[1, 1])) == pytest.approx((theirs.slope, theirs.stderr))


def test_where_errors_explain_all_the_scatter_they_alone_set_the_weights():
    errors = np.linspace(0.02, 0.1, 12)
    assert fit_sites(DESIGN, GROWTH, errors).coefficients[::-1] == pytest.approx(
        np.polyfit(RATES, GROWTH, 1, w=1 / errors)
    )


def test_the_interval_ends_where_the_band_crosses_zero():
    fit = fit_sites(DESIGN, GROWTH + 0.02 * NOISE, np.zeros(12))
    zero = fit.ratio(np.array([1.0, 0]), np.array([0, -1.0]))
    assert (fit.at(np.array([1, zero.low])).low, fit.at(np.array([1, zero.high])).high) == pytest.approx((0, 0))


def test_the_ranges_hold_the_true_rate_as_often_as_they_claim():
    random, errors, hits = np.random.default_rng(2), np.tile([0.005, 0.03], 6), []
    for _ in range(400):
        growth = 0.1 - 0.5 * RATES + random.normal(0, np.hypot(errors, 0.015))
        zero = fit_sites(DESIGN, growth, errors).ratio(np.array([1.0, 0]), np.array([0, -1.0]))
        hits.append([low < 0.2 < high for low, high in ((zero.low, zero.high), zero.wide)])
    assert np.mean(hits, axis=0)[0] == pytest.approx(0.9, abs=0.04)
    assert np.mean(hits, axis=0)[1] == pytest.approx(0.95, abs=0.03)


def test_the_rates_are_read_from_the_lines():
    result = run(harvest_rate=RATES, growth=GROWTH, density=1e6 * (1 - RATES / 0.4 + 0.002 * NOISE))
    assert (result.summary["zero_growth_rate"], result.summary["keep_density_rate"]) == pytest.approx(
        (0.2, 0.16), abs=0.003
    )
    assert result.tables[0].rows[0]["with_margin"] == pytest.approx(0.15, abs=0.003)


def test_habitat_that_goes_with_hunting_is_named_and_allowed_for():
    habitat = 10 - 20 * RATES + NOISE[::-1]
    growth = GROWTH + 0.02 * (habitat - 7)
    assert run(harvest_rate=RATES, growth=growth).summary["growth_slope"] < -0.8
    result = run({"habitat_at": 7}, harvest_rate=RATES, growth=growth, habitat=habitat)
    assert result.summary["zero_growth_rate"] == pytest.approx(0.2, abs=0.005)
    assert result.summary["habitat_correlation"] == pytest.approx(-np.corrcoef(RATES, habitat)[0, 1])
    assert "go together" in said(result)


def test_classes_give_their_means_and_none_is_not_a_blank():
    result = run(hunting=["None", "none", "light", "light", "heavy", "heavy"], density=[10, 12, 7, 9, 0, 2])
    assert [row["estimate"] for row in result.tables[0].rows] == pytest.approx([11, 8, 1])
    assert "density changes by -10" in result.conclusion


@pytest.mark.parametrize(
    "columns",
    [
        {"harvest_rate": RATES[:3], "growth": GROWTH[:3]},
        {"harvest_rate": [0.1] * 12, "growth": GROWTH},
        {"harvest_rate": RATES, "growth": [0.1] * 12},
        {"harvest_rate": RATES, "growth": GROWTH, "habitat": 5 - RATES},
        {"harvest_rate": RATES, "growth": 0.05 + 0.05 * NOISE},
        {"harvest_rate": RATES, "growth": -GROWTH},
        {"harvest_rate": RATES, "growth": GROWTH - 0.2},
    ],
)
def test_sites_that_cannot_give_a_rate_say_so(columns):
    result = run(**columns)
    assert result.summary["zero_growth_rate"] is None
    assert "growth" in [warning.place.column for warning in result.warnings]
    assert "take no more" not in result.headline


def test_no_rate_is_advised_from_density_where_every_site_is_falling():
    result = run(harvest_rate=RATES, growth=GROWTH - 0.2, density=10 - 20 * RATES + 0.1 * NOISE)
    assert "no safe rate" in result.conclusion
    assert "take no more" not in result.conclusion


def test_blanks_and_extrapolation_are_named():
    result = run(
        site=list("ABCDEF"), harvest_rate=[None, *RATES[1:6]], growth=GROWTH[:6], growth_se=[0.002] * 5 + [None]
    )
    assert all(words in said(result) for words in ("blank for A", "blank for F", "extrapolation"))


def test_sites_with_no_hunting_figure_are_refused():
    with pytest.raises(InputError, match="No site has both"):
        run(growth=GROWTH)
