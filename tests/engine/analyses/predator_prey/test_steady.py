from dataclasses import replace

import numpy as np
import pytest

from engine.analyses.predator_prey.model.path import simulate
from engine.analyses.predator_prey.model.policies import most_valuable
from engine.analyses.predator_prey.model.steady import elasticities, richest_steady_state, steady_state
from engine.analyses.predator_prey.model.value_grid import value_grid
from engine.declare.context import Context
from tests.support.two_species import PAPER, drawn, values_of

# The paper's Table 1: x1, x2, z1, z2, h1, h2.
TABLE_1 = {
    "m1": (-0.52, 0.00, -2.16, -1.40, -2.55, -1.38),
    "m2": (0.05, -1.52, 2.68, -6.27, 2.57, -7.72),
    "r": (0.74, -0.17, 4.40, 1.17, 4.88, 1.00),
    "alpha": (-0.18, 1.69, -3.62, 7.20, -3.58, 8.80),
    "phi": (-0.06, 1.91, -3.49, 7.89, -3.34, 9.71),
    "q1": (-0.21, -1.86, 6.38, -6.36, 5.79, -8.15),
    "q2": (0.12, -1.02, 0.71, -0.79, 0.79, -1.81),
    "beta": (-0.01, 1.30, -2.91, 2.05, -2.75, 3.33),
    "p1": (-0.21, -2.08, 7.89, -6.71, 7.22, -8.72),
    "p2": (0.12, -0.81, 0.20, 0.57, 0.31, -0.25),
    "c1": (0.21, 1.86, -7.38, 6.36, -6.73, 8.15),
    "c2": (-0.12, 1.06, -0.77, -0.09, -0.85, 0.97),
}


def test_the_papers_steady_state():
    assert steady_state(PAPER, (1, 1)).figures == pytest.approx([1.24, 0.62, 0.12, 0.04, 0.14, 0.01], abs=0.015)


def test_elasticities_come_close_to_the_papers():
    found = elasticities(PAPER, steady_state(PAPER, (1, 1)))
    found["q1"][4] -= 0.94  # the paper leaves out q's direct effect on the harvest, q z / (exp(q z) − 1)
    found["q2"][5] -= 0.99
    for name, printed in TABLE_1.items():
        assert found[name] == pytest.approx(printed, rel=0.19, abs=0.2), name


@pytest.mark.parametrize(
    ("changes", "fished"),
    [({}, (True, True)), ({"c2": 2}, (False, True)), ({"c2": 10}, (False, False)), ({"p1": 1.2}, (True, False))],
)
def test_each_corner_is_a_state_that_the_best_path_stays_at(changes, fished):
    fishery = replace(PAPER, **changes)
    grid = value_grid(fishery, (2.5, 2.2), Context())
    steady = steady_state(fishery, tuple(most_valuable(grid, (1.5, 0.8), 120).path.left[90]))
    path = most_valuable(grid, steady.stocks, 120).path
    assert steady.fished == fished
    assert path.stocks[40] == pytest.approx(steady.stocks, rel=1e-3)
    assert path.value == pytest.approx(steady.profit / (1 - fishery.beta), rel=1e-6, abs=1e-9)
    found = elasticities(fishery, steady)
    assert np.isnan(found["r"]).tolist() == [False, False, *[not species for species in fished] * 2]
    # Scaling every price and cost alike changes nothing.
    assert np.nan_to_num(sum(found[name] for name in ("p1", "p2", "c1", "c2"))) == pytest.approx(0, abs=1e-3)


def test_elasticities_of_the_unfished_corner_have_a_closed_form():
    fishery = replace(PAPER, c1=50, c2=50)
    found = elasticities(fishery, steady_state(fishery, (1, 1)))
    assert [found[name][0] for name in ("m2", "alpha", "phi", "r")] == pytest.approx([1, -1, -1, 0], abs=1e-4)


def test_a_predator_that_is_starved_out_leaves_the_single_species_optimum():
    f = replace(PAPER, c1=0.6)
    steady = steady_state(f, (0.8, 0.05))
    (left, _none), (stock, predators) = steady.left, steady.stocks
    assert predators == 0
    assert f.p1 - f.c1 / left == pytest.approx(f.beta * (1 - f.m1) * (f.p1 - f.c1 / stock))


@pytest.mark.parametrize("seed", range(6))
def test_the_unfished_state_and_the_richest_one_are_as_simulation_finds(seed):
    fishery, start = drawn(seed)
    assert simulate(fishery, start, np.zeros((3000, 2))).stocks[-1] == pytest.approx(fishery.unfished, abs=1e-3)
    efforts = np.array(np.meshgrid(np.linspace(0, 0.8, 41), np.linspace(0, 0.15, 41))).reshape(2, -1)
    richest = richest_steady_state(fishery)
    kept_up = richest.profit / (1 - fishery.beta)
    assert values_of(fishery, richest.stocks, [richest.efforts]) == pytest.approx(kept_up, rel=1e-6, abs=1e-9)
    assert values_of(fishery, start, [efforts], years=2000)[-1].max() <= kept_up * (1 + 1e-6) + 1e-12
