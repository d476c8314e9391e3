"""Adaptive management, against the printed equations, closed forms, simulation and the policy of 2012."""

import csv
from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.adaptive.model.learning import Trial, learn
from engine.analyses.adaptive.model.policy import Planner, Regulation, Task, worth_of_knowing
from engine.analyses.adaptive.model.rivals import Habitat, Rival, Species, System, step
from engine.analyses.adaptive.read import mallard
from engine.declare.problems import InputError, Place
from engine.declare.sheet import Project, Sheet
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.support.results import said
from tests.support.sheets import act, changed

SYSTEM = System(mallard.RIVALS, mallard.SPECIES, mallard.VARIANCE, mallard.PONDS)
TASK = Task(SYSTEM, mallard.REGULATIONS, mallard.GOAL, np.linspace(2, 18, 65), np.linspace(1, 8, 29))
RECORDS = [
    {"year": 2000, "population": 8, "habitat": 3, "harvest_rate": 0.1},
    {"year": 2001, "population": 7, "habitat": 4, "harvest_rate": 0.05},
    {"year": 2002, "population": 8, "habitat": 5},
]


def example(**values):
    return changed(with_example(Project(), analysis_named("adaptive"))[1], runs=50, years=2, **values)


def printed(name, n, p, h):
    """The mallard model as it is printed."""
    r = max(0, 0.7166 + 0.1083 * p - 0.0373 * n if "weak" in name else 1.1390 + 0.1376 * p - 0.1131 * n)
    kills = h * np.array([1, 0.7191, 1.5407, 1.1175]) / 0.8
    additive, compensatory = (
        np.tile([0.7896, 0.6886], 2) * (1 - kills),
        np.minimum(np.tile([0.6467, 0.5965], 2), 1 - kills),
    )
    am, af, jm, jf = additive if "additive" in name else compensatory
    following = 0.9407 * n * (0.5246 * am + 0.4754 * (af + 0.8647 * r * (jf + 0.897 * jm)))
    return following, h * n * (0.5246 + 0.4754 * (0.7191 + 0.8647 * r * (1.1175 + 0.897 * 1.5407)))


@pytest.mark.parametrize("rival", mallard.RIVALS)
@pytest.mark.parametrize("state", [(8, 3, 0.1), (17, 1, 0.01), (3, 6, 0.3)])
def test_the_general_rival_holds_the_mallard_model(rival, state):
    assert step(rival, mallard.SPECIES, *state) == pytest.approx(printed(rival.name, *state))


def test_weights_follow_bayes_rule_in_any_order_of_rows_and_from_a_blank_sheet():
    misses = np.array(
        [
            [np.log(7 / printed(r.name, 8, 3, 0.1)[0]), np.log(8 / printed(r.name, 7, 4, 0.05)[0])]
            for r in mallard.RIVALS
        ]
    )
    density = np.exp(-(misses**2).sum(axis=1) / (2 * 0.028))
    for sheet in (example(records=RECORDS[::-1]), changed(Sheet("", "adaptive"), records=RECORDS, runs=50)):
        rows = run_sheet(sheet).table("weights").rows
        assert [row["weight"] for row in rows[:4]] == [0.25] * 4
        assert [row["weight"] for row in rows[-4:]] == pytest.approx(density / density.sum())


def test_the_policy_matches_that_of_2012(shared):
    weights = np.outer([0.66, 0.34], [0.94, 0.06]).ravel()
    rivals = [{**row, "weight": weight} for row, weight in zip(example().rows("rivals"), weights, strict=True)]
    rows = run_sheet(example(records=RECORDS[:1], rivals=rivals)).table("policy").rows
    ours = {(row["population"], row["habitat"]): "crml".index(row["regulation"][0]) for row in rows}
    with (shared / "data" / "stocks" / "mallard-policy-2012.csv").open() as file:
        heading, *lines = csv.reader(file)
    steps = [
        abs(ours[float(line[0]), float(ponds.removeprefix("ponds_"))] - "CRML".index(theirs))
        for line in lines
        for ponds, theirs in zip(heading[1:], line[1:], strict=True)
    ]
    assert (len(steps), max(steps)) == (150, 1)
    assert steps.count(0) >= 135


def test_with_little_noise_the_policy_finds_the_maximum_sustainable_yield():
    """Survival 1 and one young for each female: N' = (N + N(1 − N/1000))(1 − h), whose best yield is 250."""
    system = System((Rival("", False, 1, 1, 1, 0.001),), Species(), 1e-4, Habitat(0))
    regulations = tuple(Regulation("", rate) for rate in np.linspace(0, 0.5, 16))
    policy = Planner(Task(system, regulations, None, np.linspace(10, 1200, 200), np.zeros(1))).best(np.ones(1))
    assert policy.gain == pytest.approx(250, rel=0.002)
    assert policy.choose(np.array([200.0]), np.zeros(1)) == 0


def test_simulating_the_policy_earns_what_the_programme_says():
    task = replace(TASK, populations=np.linspace(0.5, 30, 119), habitats=np.linspace(-1, 8, 19))
    policy, random = Planner(task).best(np.array([0, 1.0, 0, 0])), np.random.default_rng(1)
    population, ponds, earned = np.full(1000, 7.0), np.full(1000, 3.0), []
    for _year in range(130):
        following, harvest = step(
            mallard.RIVALS[1], mallard.SPECIES, population, ponds, task.rates[policy.choose(population, ponds)]
        )
        earned.append(harvest * np.minimum(following / 8.5, 1))
        population = following * np.exp(random.normal(0, 0.028**0.5, 1000))
        ponds = 2.2127 + 0.342 * ponds + random.normal(0, 1.2567**0.5, 1000)
    assert np.mean(earned[30:]) == pytest.approx(policy.gain, rel=0.015)


def test_knowing_is_worth_something_only_while_there_is_doubt():
    planner, even, sure = Planner(TASK), np.full(4, 0.25), np.array([1.0, 0, 0, 0])
    doubt = worth_of_knowing(planner, planner.best(even), even)
    assert (doubt.if_known > doubt.as_now).all()
    assert worth_of_knowing(planner, planner.best(sure), sure).worth == pytest.approx(0, abs=1e-5)


def test_learning_goes_at_the_pace_of_the_normal_likelihood_ratio():
    """Rivals a constant d apart mislead after t years with the chance Φ(−d√t / 2σ)."""
    rivals = (Rival("", False, 0.5, 0.5, 1), Rival("", False, 0.5 * np.exp(0.05), 0.5 * np.exp(0.05), 1))
    task = Task(
        System(rivals, Species(), 0.01, Habitat(0)), (Regulation("", 0),), None, np.arange(1.0, 21), np.zeros(1)
    )
    weights = np.full(2, 0.5)
    learning = learn(Planner(task).best(weights), Trial(5, 0, weights, 16, 4000, 1), lambda: None)
    assert learning.misled[16] == pytest.approx([0.1587] * 2, abs=0.02)


def test_gaps_zeros_and_blank_rates_leave_the_weights_and_are_named():
    records = [
        RECORDS[0],
        {**RECORDS[1], "population": 0},
        RECORDS[2],
        {**RECORDS[0], "year": 2003},
        {**RECORDS[0], "year": 2005},
    ]
    result = run_sheet(example(records=records))
    assert {row["weight"] for row in result.table("weights").rows} == {0.25}
    assert "stand still in 2001, 2002, 2003, 2005" in said(result)


def test_the_habitat_index_may_be_left_out():
    result = run_sheet(example(records=[{**row, "habitat": None} for row in RECORDS]))
    assert result.table("weights").rows[4]["predicted"] == pytest.approx(
        printed("additive_weak", 8, 2.2127 / 0.658, 0.1)[0]
    )
    assert [row["habitat"] for row in result.table("policy").rows] == [None] * 65
    assert "long-run mean of 3.36" in said(result)


def test_counts_that_no_rival_predicts_get_no_advice():
    result = run_sheet(example(records=[{**row, "population": 1000 * row["population"]} for row in RECORDS]))
    assert (result.converged, result.summary["regulation"]) == (False, None)
    assert "Check the unit" in said(result)


def test_another_species_gets_the_same_policy_in_any_unit():
    def result(capacity):
        sheet = act(example(), "new_species", survival=0.85, young=0.45, capacity=capacity)
        return run_sheet(changed(sheet, records=[{"year": 2020, "population": 0.8 * capacity}]))

    few, many = result(5), result(50_000)
    assert many.summary["long_run_value"] == pytest.approx(10_000 * few.summary["long_run_value"], rel=1e-4)
    chosen = [[row["regulation"] for row in each.table("policy").rows] for each in (few, many)]
    assert chosen[0] == chosen[1]
    assert (chosen[0][3], chosen[0][-1]) == ("Closed", "Liberal (made up)")


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"regulations": [{"regulation": "Open", "harvest_rate": 0.1, "only_from": 5}]}, "No regulation is allowed"),
        ({"regulations": [{"regulation": "Open", "harvest_rate": 0.1, "only_below": 5}]}, "No regulation is allowed"),
        ({"population_low": 20}, "well under"),
        ({"habitat_variance": None}, "all three"),
        ({"records": [{"year": 2000, "population": 0}]}, "no count above zero"),
    ],
)
def test_what_cannot_be_planned_is_refused(values, words):
    with pytest.raises(InputError, match=words):
        run_sheet(example(**values))


def test_made_up_regulations_say_so_and_none_is_heavier_than_the_rate_that_yields_most():
    sheet = act(example(), "new_species", survival=0.85, young=0.45, capacity=1000)
    rates = np.linspace(0, 0.3, 3001)
    settled = (0.45 - (1 / (0.85 * (1 - rates)) - 1)) / sheet.rows("rivals")[1]["crowding"]
    assert sheet.rows("regulations")[-1]["harvest_rate"] <= 1.05 * rates[(settled * rates / (1 - rates)).argmax()]
    assert sheet.lender(Place("regulations", 3, "harvest_rate"))
    headline = run_sheet(changed(sheet, records=[{"year": 2020, "population": 1000}])).headline
    assert "(made up)” for this season only" in headline
