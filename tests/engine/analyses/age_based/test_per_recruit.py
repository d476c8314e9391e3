"""Yield per recruit, against closed forms and a day-by-day count."""

from math import exp, log, sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analyses.age_based.model.per_recruit import Life, references, spawners_per_recruit, yield_per_recruit
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.sheets import changed

AGES = [
    {"age": age, "weight": age**2, "selectivity": min(age / 3, 1), "maturity": float(age > 2)} for age in range(1, 13)
]


def life_of(weights, mortality, *, plus_group=False):
    ones = np.ones(len(weights))
    return Life(np.arange(len(weights)), np.array(weights), np.array(weights), ones, mortality * ones, plus_group)


def run(**values):
    return run_sheet(changed(Sheet("", "yield-per-recruit"), **({"ages": AGES, "natural_mortality": 0.3} | values)))


@given(st.floats(0.02, 1.5))
def test_animals_that_do_not_grow_have_no_peak_and_closed_forms_for_the_rest(m):
    """Yield is F / (F + M), and spawners are 1 / (1 − exp(−Z))."""
    rates = references(life_of([1.0, 1.0], m, plus_group=True))
    assert rates.f_max is None
    assert rates.f_01 == pytest.approx(m * (sqrt(10) - 1))
    dying = (1 - exp(-m)) / 0.4
    if dying < 0.999:
        assert rates.f_spr40 == pytest.approx(-log(1 - dying) - m)
    elif dying > 1:
        assert rates.f_spr40 is None


def test_yield_agrees_with_a_count_in_small_steps():
    weights, alive, caught = [1.0, 4.0, 6.0], 1.0, 0.0
    for weight in np.repeat(weights, 5000):
        caught, alive = caught + alive * 0.7 / 5000 * weight, alive * (1 - 0.9 / 5000)
    assert yield_per_recruit(life_of(weights, 0.2), 0.7) == pytest.approx(caught, rel=3e-4)


@given(st.floats(0.1, 1), st.floats(0, 2))
def test_a_plus_group_is_the_last_age_for_ever(m, f):
    short, long = life_of([1.0, 3.0, 5.0], m, plus_group=True), life_of([1.0, 3.0] + [5.0] * 300, m)
    assert yield_per_recruit(short, f) == pytest.approx(yield_per_recruit(long, f))
    assert spawners_per_recruit(short, f) == pytest.approx(spawners_per_recruit(long, f))


def test_f_max_is_the_first_peak_even_when_a_later_one_is_higher():
    life = Life(np.arange(3), np.array([30.0, 0, 40]), None, np.array([0.05, 1, 1]), np.full(3, 0.1))
    f = np.linspace(0, 20, 20_001)
    curve = yield_per_recruit(life, f)
    first = np.argmax(np.diff(curve) < 0)
    assert curve[-1] > curve[first]
    assert references(life).f_max == pytest.approx(f[first], abs=1e-3)


def test_the_order_of_rows_and_the_unit_of_weight_do_not_matter():
    grams = [{**row, "weight": 1000 * row["weight"]} for row in reversed(AGES)]
    assert run(ages=grams).summary == pytest.approx(run().summary)


def test_a_growth_curve_stands_in_for_weights():
    weighed = [{**row, "weight": 5 * (1 - exp(-0.3 * (row["age"] + 0.5))) ** 3} for row in AGES]
    bare = [{**row, "weight": None} for row in AGES]
    assert run(ages=bare, weight_limit=5, growth_k=0.3, age_zero=-0.5).summary == pytest.approx(
        run(ages=weighed).summary
    )


def test_value_counts_in_the_yield_and_not_in_the_breeding_stock():
    priced, plain = run(ages=[{**row, "value": row["age"] ** 4} for row in AGES]).summary, run().summary
    assert priced["f_max"] < plain["f_max"]
    assert priced["f_spr40"] == plain["f_spr40"]


def test_what_cannot_be_given_is_null_and_explained():
    result = run(ages=[{"age": age, "weight": 1} for age in range(30)])
    assert (result.summary["f_max"], result.summary["f_spr40"]) == (None, None)
    assert "no peak" in result.conclusion
    assert [warning.text[:16] for warning in result.warnings] == ["Without maturity", "There is no Fmax"]


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ({"ages": AGES[:2] + AGES[3:]}, Place("ages", 2, "age")),
        ({"ages": [{**AGES[0], "weight": None}, *AGES[1:]]}, Place("ages", 0, "weight")),
        ({"ages": [{**row, "selectivity": 0} for row in AGES]}, Place("ages")),
        ({"natural_mortality": None}, Place("natural_mortality")),
        ({"natural_mortality": 0, "plus_group": True}, Place("natural_mortality")),
        ({"first_capture": 13}, Place("first_capture")),
    ],
)
def test_what_is_impossible_is_refused_at_its_place(values, place):
    with pytest.raises(InputError) as refusal:
        run(**values)
    assert refusal.value.problems[0].place == place
