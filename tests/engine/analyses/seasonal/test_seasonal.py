"""A year in stages, against Beverton and Holt's closed forms and plain iteration, and the sheet."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.seasonal.model.settle import project, settle
from engine.analyses.seasonal.model.year import Stage, Year
from engine.declare.problems import InputError
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.examples import example_run
from tests.support.sheets import changed

BREED = {"stage": "Breed", "kind": "breeding", "rate": 3}
SHOOT = {"stage": "Shoot", "kind": "shoot"}
WINTER = {"stage": "Winter", "rate": 0.5, "half_density": 100}


def run(*stages, **settings):
    return run_sheet(changed(Sheet("", "seasonal"), stages=stages, **settings))


@pytest.mark.parametrize("half", [0.01, 100, 1e8])
def test_a_beverton_holt_year_has_its_closed_forms(half):
    """With e = 1 − h: N = half · (2e − 1) / 4e, and the bag 4Nh is greatest at e = 1 / √2."""
    summary = run(BREED, SHOOT, {**WINTER, "half_density": half}, share_shot=0.2).summary
    assert (summary["stock"], summary["bag"]) == pytest.approx((half * 0.6 / 3.2, half * 0.15))
    assert (summary["best_share"], summary["collapse_share"]) == pytest.approx((1 - 0.5**0.5, 0.5), abs=1e-4)


def test_birds_that_are_not_retrieved_die_but_are_not_bagged():
    whole, lossy = run(BREED, SHOOT, WINTER, share_shot=0.25), run(BREED, SHOOT, WINTER, share_shot=0.2, crippling=0.2)
    assert (lossy.summary["stock"], lossy.summary["bag"]) == pytest.approx(
        (whole.summary["stock"], 0.8 * whole.summary["bag"])
    )


@given(st.floats(4, 8), st.floats(10, 500), st.floats(0.5, 2), st.floats(0, 0.2), st.sampled_from(["all", "young"]))
def test_the_years_lead_to_the_settled_stock(young, half, steepness, share, shot):
    year = Year(
        (
            Stage("", "breeding", young, half=half),
            Stage("", "shoot", 1, shot),
            Stage("", "survival", 0.5, half=80, steepness=steepness),
        )
    )
    settled, (stocks, bags) = settle(year, np.array([share])), project(year, 5, share, 80)
    assert (stocks[-1], bags[-1]) == pytest.approx((settled.stock[0], settled.bag[0]), rel=1e-4)


def test_a_stock_that_cycles_gives_its_mean_and_says_so():
    result = run(BREED, SHOOT, {**WINTER, "steepness": 4.6})
    year = Year((Stage("", "breeding", 3), Stage("", "survival", 0.5, half=100, steepness=4.6)))
    stocks = project(year, 5, 0, 300)[0][-100:]
    assert np.ptp(stocks) > 1
    assert result.summary["stock"] == pytest.approx(stocks.mean())
    assert "swings" in result.warnings[0].text


def test_with_no_crowding_there_is_no_best_share():
    result = run(BREED, SHOOT, {"stage": "Winter", "rate": 0.5, "doubt": 0.1})
    assert (result.summary["stock"], result.summary["best_share"]) == (None, None)
    assert "more than 50% is shot" in result.conclusion


def test_doubt_in_one_rate_gives_the_lognormal_chance():
    result = run({**BREED, "doubt": 0.3}, SHOOT, WINTER, share_shot=1 - 2 / (1 + 3 * np.exp(-0.3)), draws=2000)
    assert result.tables[0].rows[0]["p_dies_out"] == pytest.approx(0.159, abs=0.02)


def test_lower_chick_survival_matters_only_without_predator_control():
    stocks = {row["option"]: row["stock"] for row in example_run("seasonal", "partridge")[2].tables[0].rows}
    assert stocks["Predator control"] == pytest.approx(stocks["Both"], rel=0.1)
    assert stocks["As now"] == 0
    assert stocks["Field margins"] > 10


@pytest.mark.parametrize(
    ("stages", "options", "words"),
    [
        ((SHOOT, WINTER), [], "no breeding"),
        ((BREED, WINTER), [], "no shoot"),
        ((BREED, SHOOT, {**WINTER, "rate": 50}), [], "above 1"),
        (({**WINTER, "acts_on": "young"}, BREED, SHOOT), [], "no young yet"),
        ((BREED, SHOOT, WINTER), [{"option": "Feed", "stage": "Wintre"}], "no stage named"),
        ((BREED, SHOOT, WINTER), [{"option": "Feed", "stage": "winter", "rate": 2}], "above 1"),
    ],
)
def test_an_impossible_year_is_refused(stages, options, words):
    with pytest.raises(InputError, match=words):
        run(*stages, options=options)
