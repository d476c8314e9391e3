"""The four methods, against their own equations and second methods."""

from math import exp, log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.data_poor.model import balance, removal, robinson_redford
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.sheets import changed

DEER = {"species": "Deer", "density": 20, "take": 3, "first_breeding": 2, "last_breeding": 10, "female_young": 0.5}


def run(row, **values):
    result = run_sheet(changed(Sheet("", "data-poor"), species=[row], **values))
    return result, result.table("limits").rows[0]


@given(st.floats(0.1, 15), st.floats(2, 60), st.floats(0.35, 50))
def test_the_root_is_positive_and_solves_coles_equation(a, span, b):
    r = log(robinson_redford.greatest_growth(a, a + span, b))
    assert r > 0
    assert exp(-r) + b * exp(-r * a) - b * exp(-r * (a + span + 1)) == pytest.approx(1, abs=1e-10)


def test_the_growth_is_that_of_a_leslie_matrix_with_no_deaths():
    leslie = np.eye(12, k=-1)
    leslie[0, 2:] = 0.4
    assert robinson_redford.greatest_growth(3, 12, 0.4) == pytest.approx(max(np.linalg.eigvals(leslie).real))


@pytest.mark.parametrize(("last", "share"), [(5, 0.6), (5.1, 0.4), (10, 0.4), (10.1, 0.2)])
def test_the_limit_follows_the_life_span(last, share):
    row = run({**DEER, "last_breeding": last})[1]
    assert row["robinson_redford"] == pytest.approx(0.6 * 20 * (row["lambda_max"] - 1) * share)
    assert row["with_margin"] == pytest.approx(0.75 * row["robinson_redford"])


def test_a_female_that_cannot_replace_herself_gives_no_limit():
    result, row = run({**DEER, "female_young": 0.1})
    assert (row["lambda_max"], row["robinson_redford"]) == (None, None)
    assert result.warnings[0].place == Place("species", 0, "female_young")


@given(st.floats(0.01, 10), st.floats(0.3, 12), st.floats(0, 30))
def test_the_young_needed_bring_the_limit_to_the_take_and_no_life_span_needs_fewer(take, first, span):
    needed = robinson_redford.young_needed(20, take, first, first + span)
    growth = robinson_redford.greatest_growth(first, first + span, needed)
    assert robinson_redford.limit(20, growth, first + span) == pytest.approx(take)
    assert robinson_redford.young_needed(20, take, first, None) <= needed * (1 + 1e-12)


def test_density_and_breeding_age_alone_get_an_answer_and_are_told_what_would_sharpen_it():
    result, row = run({"species": "Deer", "density": 20, "take": 3, "first_breeding": 2})
    assert f"too high unless each female has at least {row['young_needed']:.3g} daughters" in result.conclusion
    assert result.warnings[0].text.endswith("also fill in “Last breeds at”, “Daughters a year”.")
    assert run({**DEER, "last_breeding": None})[1]["verdict"] == "Too high"


@pytest.mark.parametrize(
    ("take", "verdict"), [(3, "Too high"), (1.5, "Near the limit"), (1, "Under the limit"), (None, "Cannot tell")]
)
def test_the_verdict(take, verdict):
    assert run({**DEER, "take": take})[1]["verdict"] == verdict


def test_a_take_under_the_limit_is_never_called_safe():
    assert "does not show that it is safe" in run({**DEER, "take": 0.1})[0].conclusion


def test_an_area_turns_a_density_into_a_population():
    assert run({**DEER, "take": 300})[0].warnings[0].place == Place("species", 0, "take")
    assert run(DEER, area=100)[1]["robinson_redford"] == pytest.approx(100 * run(DEER)[1]["robinson_redford"])


def test_the_error_of_the_surplus_agrees_with_a_simulation():
    size, recruitment, mortality = np.random.default_rng(1).normal((1000, 0.3, 0.2), (300, 0.04, 0.03), (400_000, 3)).T
    draws, found = size * (recruitment - mortality), balance.surplus(1000, 0.3, 0.3, 0.2, (0.04, 0.03))
    assert (found.value, found.error) == pytest.approx((draws.mean(), draws.std()), rel=0.005)


def test_a_take_within_the_doubt_of_the_surplus_is_close():
    rates = {"recruitment": 0.3, "mortality": 0.2, "recruitment_error": 0.05, "mortality_error": 0.04}
    result, row = run({"species": "Hare", "density": 1000, "take": 20, **rates})
    assert (row["surplus"], row["verdict"]) == (pytest.approx(100), "Near the limit")
    assert "no surplus at all" in result.warnings[0].text


def test_the_fixed_fraction():
    result, row = run({"species": "Hare", "density": 30, "unexploited": 100})
    assert (row["above_fraction"], row["verdict"]) == (-0.5, "Too few left")
    assert ["down to 30% of its unhunted density" in warning.text for warning in result.warnings] == [True]


def test_the_cautious_size_is_the_lognormal_twentieth_percentile():
    draws = 1000 * np.random.default_rng(1).lognormal(0, np.sqrt(np.log(1.25)), 400_000)
    row = run({"species": "Porpoise", "density": 1000, "cv": 0.5, "r_max": 0.04})[1]
    assert row["pbr"] == pytest.approx(np.quantile(draws, 0.2) * 0.02 * 0.5, rel=0.005)


@given(st.floats(0.3, 0.99), st.floats(1, 15))
def test_growth_from_survival_times_the_generation_time_is_one(survival, first):
    growth = removal.r_max_from_survival(survival, first)
    assert growth * (first + survival / (1 + growth - survival)) == pytest.approx(1)


def test_breeding_ages_in_the_wrong_order_are_refused():
    with pytest.raises(InputError) as refusal:
        run({**DEER, "last_breeding": 1})
    assert refusal.value.problems[0].place == Place("species", 0, "last_breeding")


def test_a_take_over_the_whole_population_is_taken_for_a_slip_of_units():
    assert "different units" in run({**DEER, "take": 450})[0].conclusion
    assert "different units" not in run({**DEER, "take": 450}, area=300)[0].conclusion
