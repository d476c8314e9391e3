"""The herd as a sheet: what it refuses, what it warns of, and what its buttons do."""

import numpy as np
import pytest

from engine.analyses.common.species import known_species
from engine.analyses.herd.model.simulate import KERNEL
from engine.declare.context import Context
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.support.goyozan import CLASSES, example, plain_sheet
from tests.support.sheets import act

CULL = {"plan": "a", "year": 2026, "females": 400, "males": 400}


def with_class(row, **cells):
    return [{**old, **cells} if index == row else old for index, old in enumerate(CLASSES)]


@pytest.mark.parametrize(
    ("values", "place", "words"),
    [
        ({"classes": with_class(1, survival_male=1.4)}, Place("classes", 1, "survival_male"), "1.4"),
        ({"classes": with_class(2, females="many")}, Place("classes", 2, "females"), "many"),
        ({"classes": with_class(2, males=-1)}, Place("classes", 2, "males"), "-1"),
        ({"classes": with_class(2, pregnancy=None)}, Place("classes", 2, "pregnancy"), "blank"),
        ({"classes": with_class(4, age=6)}, Place("classes", 4, "age"), "age 4"),
        ({"classes": with_class(4, age=31)}, Place("classes", 4, "age"), "30"),
        ({"classes": CLASSES[:1]}, Place("classes"), "only age 0"),
        ({"plans": [CULL, CULL]}, Place("plans", 1, "year"), "2026"),
        ({"plans": [CULL, {"plan": "b", "year": 2026, "females": 5}]}, Place("plans", 1, "males"), "0 for none"),
        ({"plans": [{**CULL, "male_rate": 0.1}]}, Place("plans", 0, "male_rate"), "both"),
        ({"plans": [{**CULL, "age": 7}]}, Place("plans", 0, "age"), "4"),
        ({"plans": [{**CULL, "year": 8}]}, Place("plans", 0, "year"), "in full"),
        ({"plans": [{**CULL, "plan": str(n)} for n in range(13)]}, Place("plans"), "12"),
        ({"years": 101}, Place("years"), "100"),
        ({"years": 2.5}, Place("years"), "whole"),
        ({"runs": 10**7}, Place("runs"), "1,000,000"),
        ({"runs": 10**6, "years": 100}, Place("runs"), "200,000"),
        ({"count_low": 4500}, Place("count_low"), "4,000"),
        ({"count_high": 3000}, Place("count_high"), "4,000"),
        ({"target_year": 2050}, Place("target_year"), "2036"),
        ({"target_low": 9, "target_high": 5}, Place("target_low"), "5"),
        ({"crowding": True}, Place("capacity"), "blank"),
        (
            {"events": [{"event": "w", "chance": 0.1}, {"event": "w", "chance": 0.2}]},
            Place("events", 1, "chance"),
            "same",
        ),
    ],
)
def test_an_impossible_input_is_refused_at_its_place(values, place, words):
    with pytest.raises(InputError) as refusal:
        run_sheet(plain_sheet(**values))
    assert refusal.value.problems[0].place == place
    assert words in refusal.value.problems[0].text


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ({"classes": with_class(0, pregnancy=0.1)}, Place("classes", 0, "pregnancy")),
        ({"classes": with_class(1, survival_male=0.01)}, Place("classes", 1, "survival_male")),
        ({"classes": with_class(3, selectivity=None)}, Place("classes", 3, "selectivity")),
        ({"classes": with_class(3, survival_male=0.999), "weather": True}, Place("classes", 3, "survival_male")),
        ({"plans": [{**CULL, "year": 2040}]}, Place("plans", 0, "year")),
        ({"plan_options": [{"plan": "typo", "cost": 1}]}, Place("plan_options", 0, "plan")),
        ({"count_high": 5000}, Place("count_low")),
        ({"floor": 5000}, Place("floor")),
        ({}, Place("count_doubt")),
    ],
)
def test_an_unusual_input_runs_with_a_warning_at_its_place(values, place):
    assert place in [warning.place for warning in run_sheet(plain_sheet(**values)).warnings]


def test_a_switch_that_is_off_keeps_its_values_unchecked_and_unused():
    result = run_sheet(plain_sheet(count_doubt=False, count_low="half-typed", count_high=9000))
    assert result.tables == run_sheet(plain_sheet()).tables


def test_the_example_shows_the_papers_plans_and_its_lesson():
    result = run_sheet(example())
    none, cull = result.table("risk").rows
    assert none["p_target"] == 0 < cull["p_target"] < 0.5
    assert "If the herd is really 5,500" in result.conclusion
    more, counted, fewer = (line.y[5] for line in result.charts[4].figures[0].layers[:3])
    assert more > 4000 > counted > fewer
    assert counted == pytest.approx(1505, abs=1)


def test_the_inputs_are_ranked_by_how_far_they_move_the_herd():
    (figure,) = run_sheet(plain_sheet(plans=[CULL], years=4)).charts[-1].figures
    lower, higher = figure.layers[:2]
    assert figure.y.names[-1] == "Size of the herd ±10%"
    assert np.all(np.diff(np.abs(np.subtract(higher.values, lower.values))) <= 0)
    assert higher.values[0] == pytest.approx(400 * 1.1347**4, rel=0.05)


@pytest.mark.parametrize("demographic", [False, True])
def test_a_herd_that_dies_out_or_explodes_gives_a_result(demographic):
    gone = run_sheet(plain_sheet(plans=[{**CULL, "females": 9999, "males": 9999}], demographic=demographic))
    assert gone.table("risk").rows[0]["p_died_out"] == 1
    assert any("dies out" in warning.text for warning in gone.warnings)
    boom = run_sheet(plain_sheet(classes=with_class(4, litter=20), years=100, runs=1000, demographic=demographic))
    assert 1e15 < boom.table("projection").rows[-1]["mean"] < 1e17
    assert any("no range can feed" in warning.text for warning in boom.warnings)


def test_cost_and_ceiling_reach_the_comparison():
    (row,) = (
        run_sheet(plain_sheet(plans=[CULL], plan_options=[{"plan": "a", "ceiling": 100, "cost": 30}])).tables[0].rows
    )
    assert (row["total_culled"], row["total_cost"]) == pytest.approx((1000, 30_000))


def test_the_projection_without_chance_is_offered_while_the_kernel_compiles(monkeypatch):
    compiled, seen = KERNEL.compiled(Context()), []
    monkeypatch.setattr(type(KERNEL), "is_ready", False)
    monkeypatch.setattr(KERNEL, "compiled", lambda _context: seen.append("compiled") or compiled)
    run_sheet(example(), Context(on_partial=lambda result: seen.append(result.basis)))
    assert seen[:2] == ["Without chance for now. The ranges and risks will follow.", "compiled"]
    assert [basis for basis in seen if basis.startswith("From")] == [
        "From 3,000 runs, seed 1.",
        "From 10,000 runs, seed 1.",
    ]


def test_a_herd_is_filled_from_a_total_and_a_sex_ratio():
    assert np.array(
        [[row["females"], row["males"]] for row in act(plain_sheet(), "fill").rows("classes")]
    ) == pytest.approx(np.array([[row["females"], row["males"]] for row in CLASSES]), abs=1)
    sheet = act(example(), "fill", total=900.0, ratio=2.0)
    assert [sum(row[sex] for row in sheet.rows("classes")) for sex in ("females", "males")] == [600, 300]
    assert sheet.values["count_low"] == 810
    assert sheet.lender(Place("classes", 0, "females")) is None


@pytest.mark.parametrize("key", known_species())
def test_starting_values_fill_a_blank_sheet_and_say_where_they_are_from(key):
    sheet = act(Sheet("", "herd"), "species", species=key, total=500.0)
    low, high = known_species()[key].growth
    assert low < run_sheet(sheet).summary["growth_rate"] - 1 < high
    assert sheet.lender(Place("classes", 2, "pregnancy")) == known_species()[key].source("pregnancy")


def test_pregnancy_by_age_at_the_cull_is_shifted_back_to_the_true_growth():
    slipped = plain_sheet(
        classes=[{**row, "pregnancy": p} for row, p in zip(CLASSES, (0, 0.4, 0.8, 0.9, 0.9), strict=True)]
    )
    assert run_sheet(slipped).summary["growth_rate"] == pytest.approx(1.178, abs=5e-4)
    assert act(slipped, "shift_pregnancy").rows("classes") == CLASSES


def test_a_feedback_rule_is_safer_than_the_fixed_cull():
    sheet = act(act(example(), "add_rule"), "add_share")
    _none, fixed, rule, share = run_sheet(sheet).table("risk").rows
    assert rule["p_below_floor"] < 0.01 < fixed["p_below_floor"]
    assert share["plan"] == "By share"


def test_a_plan_with_no_chance_of_the_target_is_never_called_the_best():
    assert (
        run_sheet(example().with_cells({Place("plans", 1, "females"): 485.0})).summary["best_plan"]
        == "Reduce, then hold"
    )


def test_the_examples_settings_are_pointed_out_once_the_herd_is_the_users_own():
    def reminders(sheet):
        return [warning.text for warning in run_sheet(sheet).warnings if "still an example's" in warning.text]

    assert reminders(example()) == []
    assert "Herd, Aim, Uncertainty" in reminders(act(example(), "fill", total=3000))[0]
