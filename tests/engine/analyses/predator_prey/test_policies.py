from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.optimize import minimize

from engine.analyses.predator_prey.model.path import efforts_under, horizon, simulate
from engine.analyses.predator_prey.model.policies import best_sustainable, most_valuable, value_ceiling
from engine.analyses.predator_prey.model.simple_policies import each_alone
from engine.analyses.predator_prey.model.steady import steady_state, sustainable_line
from engine.analyses.predator_prey.model.value_grid import value_grid
from engine.analyses.predator_prey.model.whole_path import WholePath
from engine.declare.context import Context
from tests.support.two_species import PAPER, drawn, never_falls, values_of

SEEDS = range(14)


@cache
def grid_of(fishery):
    return value_grid(fishery, (2.5, 2.2), Context())


@cache
def solved(fishery, start, generation=1):
    best = most_valuable(grid_of(fishery), start, horizon(fishery, generation))
    fair = best_sustainable(fishery, start, generation, best, Context())
    assert best.converged
    return best.path, fair.path


def simple_policies(f, start):
    """The values along paths of constant effort, of a closure and then constant effort, and of fixed escapement."""
    rng = np.random.default_rng(0)
    efforts = np.exp(rng.uniform(-6, 0, (2, 600))) * (rng.random((2, 600)) > 0.2)
    opens = rng.integers(0, 15, 600) * (rng.random(600) > 0.5)
    leave = np.array([rng.uniform(0.5, 1.1, 600) * f.r / f.m1, np.exp(rng.uniform(-4, 1, 600))])
    stocks, escapements = np.array(start)[:, None] * np.ones(600), []
    for _year in range(400):
        left = np.minimum(stocks, leave)
        escapements.append(np.log(stocks / left) / [[f.q1], [f.q2]])
        stocks = np.array(f.grown(*left))
    closures = [efforts * (year >= opens) for year in range(16)]
    return np.hstack([values_of(f, start, closures), values_of(f, start, escapements)])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_sustainable_value_is_that_of_its_path_and_never_falls(seed):
    fishery, start = drawn(seed)
    _best, fair = solved(fishery, start)
    values = values_of(fishery, start, fair.efforts)
    assert fair.efforts.min() >= 0
    assert len(fair.efforts) > 100
    assert fair.value == pytest.approx(values[0], rel=1e-8, abs=1e-12)
    assert never_falls(values)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_sustainable_value_lies_between_simple_policies_and_the_optimum(seed):
    fishery, start = drawn(seed)
    best, fair = solved(fishery, start)
    simple = simple_policies(fishery, start)
    feasible = simple[0, never_falls(simple, by=1e-9)]
    assert feasible.size
    assert feasible.max() * (1 - 1e-4) - 1e-12 <= fair.value <= min(best.value, value_ceiling(fishery)) * (1 + 1e-5)
    assert best.value * (1 + 1e-6) + 1e-12 >= max(simple[0].max(), each_alone(fishery, start, 120).value)
    assert best.value == pytest.approx(values_of(fishery, start, best.efforts)[0], rel=1e-8, abs=1e-12)


def test_the_drawn_fisheries_put_the_constraint_to_work():
    pairs = [solved(*drawn(seed)) for seed in SEEDS]
    assert sum(0 < fair.value < 0.99 * best.value for best, fair in pairs) >= len(pairs) / 2


@pytest.mark.parametrize("seed", SEEDS)
def test_the_grid_and_the_whole_path_agree_on_the_greatest_value(seed):
    fishery, start = drawn(seed)
    on_grid = grid_of(fishery).values(*map(np.array, start))
    assert on_grid == pytest.approx(solved(fishery, start)[0].value, rel=0.005, abs=0.001)


def test_a_general_solver_on_the_efforts_finds_the_same_sustainable_value():
    start, years = (1.0, 1.0), 12

    def values(flat):
        return simulate(PAPER, start, flat.reshape(-1, 2)).all_values

    rises = {"type": "ineq", "fun": lambda z: np.diff(np.append(values(z)[:years], values(z)[-1]))}
    found = minimize(
        lambda z: -values(z)[0],
        np.full(2 * years, 0.03),
        method="SLSQP",
        bounds=[(0, 1)] * 2 * years,
        constraints=rises,
    )
    assert solved(PAPER, start)[1].value == pytest.approx(-found.fun, rel=2e-4)


@pytest.mark.parametrize(("start", "cost"), [((1.5, 0.4), 0.29), ((1.0, 1.0), 0.28), ((2.0, 0.2), 0.63)])
def test_the_costs_of_sustainability_in_the_papers_fishery(start, cost):
    best, fair = solved(PAPER, start)
    assert round(1 - fair.value / best.value, 2) == cost


def test_keeping_the_predator_scarce_beats_the_path_to_the_steady_state():
    fair = solved(PAPER, (2.0, 0.2))[1]
    assert fair.stocks[-1, 1] < 0.2
    assert fair.value > 1.01 * steady_state(PAPER, (1, 0.6)).profit / (1 - PAPER.beta)


def test_where_waiting_a_year_nearly_ties_with_fishing_down_at_once_the_better_is_taken():
    start, levels = (2.45, 2.19), steady_state(PAPER, (1, 0.6)).left
    at_once = simulate(PAPER, start, efforts_under(PAPER, start, lambda _year, _stocks: levels, 121))
    assert most_valuable(grid_of(PAPER), start, 120).path.value >= at_once.value * (1 - 1e-7)


def test_no_value_leaks_away_at_the_steady_state():
    steady = steady_state(PAPER, (1, 0.6))
    assert solved(PAPER, steady.stocks)[1].value == pytest.approx(steady.profit / (1 - PAPER.beta), rel=1e-6)


def test_level_paths_end_on_the_line_of_sustainable_steady_states():
    line = np.array([state.stocks for state in sustainable_line(PAPER, steady_state(PAPER, (1, 0.6)), 81)])
    for start in ((1.0, 1.0), (1.8, 0.8), (2.0, 1.5)):
        x1, x2 = solved(PAPER, start)[1].stocks[-1]
        assert x1 == pytest.approx(np.interp(x2, line[:, 1], line[:, 0]), abs=0.003)


def test_a_longer_generation_lets_the_value_dip_between_and_costs_less():
    start = (1.5, 0.4)
    yearly, longer = (solved(PAPER, start, generation)[1] for generation in (1, 10))
    values = values_of(PAPER, start, longer.efforts)
    assert never_falls(values[::10])
    assert not never_falls(values)
    assert 1.05 * yearly.value < longer.value < solved(PAPER, start)[0].value


def test_with_no_predation_managing_each_alone_loses_nothing():
    apart, start = replace(PAPER, alpha=0), (2.0, 1.5)
    assert each_alone(apart, start, 120).value == pytest.approx(solved(apart, start)[0].value, rel=1e-6)


def test_a_fall_after_the_last_row_is_seen():
    path = simulate(PAPER, (1.2, 0.3), np.array([[0.1, 0.0]]))  # the predator goes on to eat the prey's profit
    assert not path.is_sustainable()


def test_the_lagrangians_gradient_matches_differences():
    rng = np.random.default_rng(1)
    problem = WholePath(PAPER, (1.0, 1.0), 6, 2, 0.5, dying_out=False)
    logs, multipliers = rng.normal(0, 0.1, (6, 2)), rng.random(17)

    def lagrangian(nudge):
        point = problem.at(logs + nudge.reshape(6, 2))
        return point.value + multipliers @ point.margins

    differences = [(lagrangian(nudge) - lagrangian(-nudge)) / 2e-6 for nudge in 1e-6 * np.eye(12)]
    gradient = problem.linearised(problem.at(logs), multipliers).gradient
    assert gradient[problem.is_choice] == pytest.approx(differences, abs=1e-6)
    assert gradient[~problem.is_choice] == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(("predators", "waits"), [(2.188, False), (2.25, True)])
def test_the_harvest_map_jumps_where_the_exact_values_cross_and_not_at_a_node(predators, waits):
    """With very many of both it pays to wait a year. The grid's nodes are at 2.173, 2.2 and 2.22 predators."""
    grid, start = grid_of(PAPER), (2.4, predators)

    def path(first):
        efforts = efforts_under(PAPER, start, lambda year, stocks: grid.rule(year, stocks) if year else first, 121)
        return simulate(PAPER, start, efforts)

    assert (path((np.inf, np.inf)).value > path((1.1, 0.59)).value) == waits
    mapped = np.ravel(grid.harvests(np.array(start[:1]), np.array(start[1:])))
    assert mapped == pytest.approx((0, 0) if waits else solved(PAPER, start)[0].harvests[0], abs=0.03)
