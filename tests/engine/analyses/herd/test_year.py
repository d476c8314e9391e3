"""The herd with nothing left to chance, against hand arithmetic, closed forms and a second implementation."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from engine.analyses.herd.model import simulate as simulation
from engine.analyses.herd.model.life_table import growth_rate, leslie_matrix, lifetime_daughters, stable_structure
from engine.analyses.herd.model.scenario import FEMALES, MALES, Conditions, Cull, Herd, Plan, Scenario
from engine.analyses.herd.model.simulate import KERNEL, simulate
from engine.declare.context import Context
from tests.support import plain_herd
from tests.support.goyozan import HERD, NO_CULL, PAPER_PLAN

STILL = Herd(np.array([[0.0, 600], [0, 400]]), np.ones((2, 2)), np.zeros(2))  # only the cull changes it


def totals(plan=NO_CULL, years=3, herd=HERD, **conditions):
    return simulate(Scenario(herd, years, conditions=Conditions(**conditions)), plan).totals[:, 0]


def first_cull(*culls, herd=HERD, **options):
    return simulate(Scenario(herd, 1), Plan("", culls, **options))


def test_goyozan_grows_at_the_rate_that_solves_euler_lotka():
    growth = growth_rate(HERD)
    alive = np.cumprod([0.7, 0.86, 0.9] + [0.93] * 400)
    daughters = 0.5 * np.array([0, 0.4, 0.8] + [0.9] * 400)
    assert np.sum(alive * daughters / growth ** np.arange(1, 404)) == pytest.approx(1)
    assert lifetime_daughters(HERD) == pytest.approx(np.sum(alive * daughters))
    assert growth == pytest.approx(1.1347, abs=5e-5)


def test_the_papers_plan_brings_the_herd_to_about_1500_and_holds_it():
    assert totals(PAPER_PLAN, 12)[5:] == pytest.approx(1550, abs=75)


def test_an_unhunted_herd_follows_its_leslie_matrix():
    females = simulate(Scenario(HERD, 9), NO_CULL).mean_herd[-1, FEMALES]
    assert females == pytest.approx(np.linalg.matrix_power(leslie_matrix(HERD), 9) @ HERD.numbers[FEMALES])


def test_the_stable_structure_keeps_its_shape():
    herd = replace(HERD, female_births=0.4, litter=1.3)
    herd = replace(herd, numbers=1000 * stable_structure(herd))
    assert simulate(Scenario(herd, 1), NO_CULL).mean_herd[1] == pytest.approx(herd.numbers * growth_rate(herd))


@st.composite
def herds(draw):
    ages = draw(st.integers(2, 8))

    def values(shape, high):
        return draw(arrays(float, shape, elements=st.integers(0, 100))) * high / 100

    numbers, survival = values((2, ages), 500), values((2, ages), 1)
    return Herd(numbers, survival, values(ages, 1), selectivity=values(ages, 2), litter=values(ages, 4))


@given(herds(), st.integers(0, 900), st.integers(0, 900))
def test_any_herd_agrees_with_the_second_implementation(herd, females, males):
    expected = plain_herd.project(herd, np.tile([females, males], (6, 1)))[:, 0]
    assert totals(Plan("", (Cull(0, females, males),)), 6, herd) == pytest.approx(expected, abs=1e-6)


def test_the_plain_and_the_compiled_kernel_agree(monkeypatch):
    conditions = {"capacity": 9000, "immigration": -20, "females_per_male": 1, "unreported": 0.1, "die_off_above": 3000}
    KERNEL.compiled(Context())
    compiled = totals(PAPER_PLAN, 20, die_off_share=0.1, **conditions)
    monkeypatch.setattr(simulation.Kernel, "is_ready", False)
    assert totals(PAPER_PLAN, 20, die_off_share=0.1, **conditions) == pytest.approx(compiled, rel=1e-12)


def test_what_a_class_cannot_give_is_shared_again_and_the_rest_is_a_shortfall():
    herd = Herd(np.array([[10.0, 100, 50], [0, 0, 0]]), np.ones((2, 3)), np.zeros(3), selectivity=np.array([10, 1, 0]))
    enough, too_many = first_cull(Cull(0, 60), herd=herd), first_cull(Cull(0, 200), herd=herd)
    assert enough.mean_culled[0, FEMALES] == pytest.approx([10, 50, 0])
    assert too_many.mean_culled[0, FEMALES] == pytest.approx([10, 100, 0])
    assert (enough.short[0, 0], too_many.short[0, 0]) == (False, True)


def test_a_cull_may_name_an_age():
    runs = first_cull(Cull(0, 50, 999, age=2), Cull(0, 10, 0, age=0))
    assert runs.mean_culled[0].tolist() == [[10, 0, 50, 0, 0], [0, 0, 226, 0, 0]]
    assert runs.short[0, 0]


def test_a_row_holds_until_the_next_and_nothing_is_taken_before_the_first():
    assert totals(Plan("", (Cull(3, 1), Cull(1, 10))), 5, STILL).tolist() == [1000, 1000, 990, 980, 979, 978]
    assert totals(Plan("", (Cull(-5, 99), Cull(-1, 10))), 2, STILL).tolist() == [1000, 990, 980]


def test_a_share_is_taken_of_the_estimate_not_the_truth():
    plan = Plan("", (Cull(0, female_rate=0.1, male_rate=0.5),))
    assert totals(plan, 1, STILL)[1] == pytest.approx(1000 - 60 - 200)
    assert totals(plan, 1, STILL, monitoring_bias=-0.5)[1] == pytest.approx(1000 - 30 - 100)


def test_a_feedback_rule_uses_the_highest_band_reached():
    rule = Plan("", (Cull(0, 10, above=780), Cull(0, 100, above=900)))
    assert totals(rule, 7, STILL).tolist() == [1000, 900, 800, 790, 780, 770, 770, 770]


def test_a_ceiling_cuts_both_sexes_alike():
    runs = first_cull(Cull(0, 300, 100), ceiling=200)
    assert runs.mean_culled[0].sum(axis=1) == pytest.approx([150, 50])
    assert runs.mean_quota[0].tolist() == [300, 100]


def test_unreported_kill_comes_on_top_of_what_was_achieved():
    runs = simulate(
        Scenario(STILL, 1, conditions=Conditions(cull_achieved=0.8, unreported=0.25)), Plan("", (Cull(0, 100),))
    )
    assert (runs.culled[0, 0], runs.totals[1, 0]) == pytest.approx((80, 900))


@pytest.mark.parametrize("on_young", [False, True])
@pytest.mark.parametrize("shape", [1, 3])
def test_crowding_settles_an_unhunted_herd_at_its_capacity(on_young, shape):
    assert totals(years=400, capacity=7000, crowding_on_young=on_young, crowding_shape=shape)[-1] == pytest.approx(7000)


def test_a_die_off_strikes_only_above_its_level():
    assert totals(herd=STILL, die_off_above=700, die_off_share=0.2).tolist() == pytest.approx([1000, 800, 640, 640])


def test_migration_adds_or_removes_its_number_and_stops_at_none():
    assert totals(herd=STILL, immigration=50) == pytest.approx([1000, 1050, 1100, 1150])
    assert totals(herd=STILL, immigration=-400) == pytest.approx([1000, 600, 200, 0])


def test_births_fall_in_step_with_scarce_males():
    def young(males):
        herd = Herd(np.array([[0.0, 100], [0, males]]), np.ones((2, 2)), np.array([0, 1.0]))
        return simulate(Scenario(herd, 1, conditions=Conditions(females_per_male=10)), NO_CULL).mean_herd[1, :, 0].sum()

    assert [young(males) for males in (0, 5, 10, 50)] == [0, 50, 100, 100]


def test_litters_differ_by_age_and_the_sex_ratio_splits_them():
    herd = Herd(
        np.array([[10.0, 20, 0], [0, 0, 0]]),
        np.ones((2, 3)),
        np.array([1, 0.5, 1]),
        litter=np.array([9, 1.2, 3]),
        female_births=0.25,
    )
    born = simulate(Scenario(herd, 1), NO_CULL).mean_herd[1, :, 0]
    assert (born[FEMALES], born[MALES]) == pytest.approx((16.5, 49.5))


def test_a_callers_slip_is_refused_before_the_kernel():
    with pytest.raises(ValueError, match="ages"):
        simulate(Scenario(replace(HERD, pregnancy=np.zeros(3)), 1), NO_CULL)
    with pytest.raises(ValueError, match="age outside"):
        first_cull(Cull(0, 1, age=9))
