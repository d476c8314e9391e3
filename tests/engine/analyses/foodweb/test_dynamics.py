import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.analyses.foodweb.model import equations, rosenbrock, simulate
from engine.analyses.foodweb.model.balance import balance
from engine.analyses.foodweb.model.simulate import dynamics_of
from engine.declare.context import CancelledError, Context
from engine.project.running import run_sheet
from tests.support import bay, plain_web
from tests.support.plain_web import random_web


def path(result, group, column="biomass"):
    return np.array([row[column] for row in result.table("trajectory").rows if row["group"] == group])


@settings(max_examples=8)
@given(st.integers(0, 1000), st.integers(5, 14))
def test_it_agrees_with_lsoda_under_changing_effort_and_forcing(seed, size):
    random, start = np.random.default_rng(seed), balance(random_web(size, seed))
    vulnerability = random.uniform(1, 8, start.web.diet.shape)
    effort = random.uniform(0, 2.5, (3, 3)).repeat(2, axis=0)
    forcing = random.uniform(0.8, 1.2, (2, size)).repeat(3, axis=0)
    run = dynamics_of(start, vulnerability).run(effort, forcing)
    at_year, mean = plain_web.project(start, vulnerability, effort, forcing)
    assert run.at_year == pytest.approx(at_year, rel=1e-4)
    assert run.mean == pytest.approx(mean, rel=3e-4)


def test_the_jacobian_is_exact():
    random, start = np.random.default_rng(1), balance(random_web(9, 1))
    dynamics = dynamics_of(start, random.uniform(1, 8, start.web.diet.shape))
    season, _journey = dynamics._set_out(np.ones((1, 3)), None, None)
    season.time[:9] = random.uniform(0.5, 2, 9)
    equations.begin_season(dynamics.rates, np.array([0.5, 2, 1]), np.full(9, 1.1), season)
    flows, x = equations.Flows(np.zeros(9), np.zeros(10), np.zeros(9), np.zeros(10)), random.uniform(-1, 1, 9)

    def slope(at):
        equations.slopes(dynamics.rates, season, at, flows, out := np.zeros(9))
        return out

    by_differences = np.array([(slope(x + step) - slope(x - step)) / 2e-6 for step in 1e-6 * np.eye(9)])
    slope(x)
    equations.jacobian(dynamics.rates, season, flows, exact := np.zeros((9, 9)))
    assert exact == pytest.approx(by_differences, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("size", [1, 4, 5, 11])
def test_the_linear_solver(size):
    random = np.random.default_rng(size)
    jacobian, b, lu = random.normal(size=(size, size)), random.normal(size=size), np.zeros((size, size))
    wanted = np.linalg.solve(9 * np.eye(size) - jacobian.T, b)
    assert rosenbrock.factorise(jacobian, 9.0, lu)
    rosenbrock.solve(lu, b)
    assert b == pytest.approx(wanted)


def test_todays_effort_moves_nothing_even_with_linked_detritus():
    web = random_web(12, 3)
    is_detritus = np.arange(12) >= 10
    diet, fate = web.diet * ~is_detritus, np.tile([0.6, 0.3], (12, 1))
    diet[10], diet[11] = diet[11] / 2, diet[11] / 2
    fate[10:] = [[0, 0.8], [0, 0]]
    web = replace(
        web, is_detritus=is_detritus, diet=diet, fate=fate, discard_fate=np.full((3, 2), 0.5), inflow=5.0 * is_detritus
    )
    assert dynamics_of(balance(web), 5).run(np.ones((30, 3))).at_year == pytest.approx(1, abs=1e-9)


def test_a_lone_predator_on_imported_food_follows_its_closed_form():
    """With v = 1 its food is fixed, so dy/dt = PB − Z · y."""
    sheet = bay.sheet(
        groups=[{"group": "Cod", "biomass": 2, "pb": 0.5, "qb": 3}],
        diet=[{"prey": "Import", "Cod": 1}],
        landings=[{"group": "Cod", "Trawl": 0.3}],
        discards=[{"group": "Cod", "Trawl": 0.1}],
        fleets=[{"fleet": "Trawl", "effort": 3, "landed_value": 6, "cost": 1}],
        vulnerability=1,
    )
    result, t, z = run_sheet(sheet), np.arange(31), 0.3 + 3 * 0.2
    mean = 0.5 / z + (1 - 0.5 / z) * np.exp(-z * t) * (1 - np.exp(-z)) / z
    assert path(result, "Cod") == pytest.approx(2 * (0.5 / z + (1 - 0.5 / z) * np.exp(-z * t)), rel=5e-5)
    assert path(result, "Cod", "catch") == pytest.approx(3 * 0.4 * mean, rel=1e-4)
    assert [row["profit"] for row in result.table("fleets").rows] == pytest.approx(3 * (6 * mean - 1), rel=1e-4)


def test_a_group_with_accumulation_starts_at_that_slope():
    groups = [{**bay.GROUPS[0], "accumulation": 0.0004}, *bay.GROUPS[1:]]
    assert path(run_sheet(bay.sheet(groups=groups)), "Seals")[1] - 0.02 == pytest.approx(0.0004, rel=0.03)


def test_effort_holds_until_its_next_figure_and_is_multiplied():
    sheet = bay.sheet(effort_by_year=bay.HISTORY[::-1], fleets=bay.with_efforts(2, 1), years=6)
    efforts = [row["effort"] for row in run_sheet(sheet).table("fleets").rows]
    assert (efforts[::2], efforts[1::2]) == ([2, 2, 3, 3, 3, 4, 4], [1, 1, 1, 1, 1, 1.8, 1.8])


def test_a_pair_overrides_a_predator_which_overrides_a_prey():
    def cod(*rows):
        return path(run_sheet(bay.sheet(fleets=bay.with_efforts(2, 1), vulnerabilities=rows)), "Cod")

    eaters = ("Seals", "Cod", "Young cod")
    pairs = [
        {"predator": name, "prey": "Herring", "vulnerability": v} for name, v in zip(eaters, (9, 2, 4), strict=True)
    ]
    general = [{"predator": "Cod", "vulnerability": 2}, {"prey": "Herring", "vulnerability": 4}]
    assert cod(pairs[0], *general) == pytest.approx(cod(*pairs))
    assert cod(*pairs) != pytest.approx(cod())


def test_a_failed_integration_is_named_and_gives_no_figures(monkeypatch):
    monkeypatch.setattr(simulate, "MOST_STEPS", 5)
    result = run_sheet(bay.sheet(fleets=bay.with_efforts(3, 1)))
    assert not result.converged
    assert result.conclusion.startswith("The integration failed")
    assert [table.key for table in result.tables] == ["balance"]


def test_a_run_can_be_paused_and_cancelled(monkeypatch):
    dynamics, effort = dynamics_of(balance(random_web(8, 1))), np.full((20, 3), 2.0)
    whole = dynamics.run(effort)
    monkeypatch.setattr(simulate, "STEPS_BETWEEN_CHECKS", 3)
    assert np.array_equal(dynamics.run(effort).mean, whole.mean)
    assert np.array_equal(dynamics.run(effort, like=whole).mean, whole.mean)
    (cancelled := threading.Event()).set()
    with pytest.raises(CancelledError):
        dynamics.run(effort, context=Context(cancelled=cancelled))


def test_feeding_time_settles_where_its_equations_rest():
    """A plain loop gives each group's growth at the end, from the feeding times at which the monthly step rests."""
    start, rate, v, effort = balance(random_web(8, 2)), 0.5, 3.0, np.array([2.0, 1, 0.5])
    web = start.web
    feeding = np.array([[rate], [5], [0.7]]) * web.is_consumer
    y = dynamics_of(start, v, feeding=feeding).run(np.tile(effort, (150, 1))).at_year[-1]
    time, prey = np.ones(9), np.append(y * 1000 / (999 + y), 1)
    for _month in range(2000):
        hunters = y * time[:-1]
        flows = start.eaten * (prey * time)[:, None] * hunters * v / ((v - 1) * (1 + time[:, None]) / 2 + hunters)
        fed = flows.sum(axis=0)[web.is_consumer] / (start.eaten.sum(axis=0) * y)[web.is_consumer]
        time[:-1][web.is_consumer] = 0.1 + 0.9 * time[:-1][web.is_consumer] * (1 - rate + rate / fed)
    deaths = (
        start.pb * (1 - start.ee) * (0.3 + 0.7 * time[:-1])
        + (flows[:-1].sum(axis=1) / y + web.catch @ effort) / start.biomass
    )
    assert np.abs(time - 1).max() > 0.02
    assert start.pb[web.is_consumer] * fed == pytest.approx(deaths[web.is_consumer], rel=1e-3)
