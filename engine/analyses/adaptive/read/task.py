"""From the sheet's regulations, goal and grid to the task that the policy is to solve."""

import numpy as np

from engine.analyses.adaptive.model.policy import Regulation, Task
from engine.analyses.adaptive.model.rivals import Array, Habitat, System
from engine.analyses.adaptive.read import mallard
from engine.analyses.common.table_rows import in_order
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text


def read_task(inputs: Inputs, system: System, counts: Array, warnings: list[Problem]) -> Task | None:
    regulations = tuple(
        Regulation(
            r["regulation"],
            r["harvest_rate"],
            r["only_from"] or 0,
            np.inf if r["only_below"] is None else r["only_below"],
        )
        for r in in_order(inputs["regulations"], "harvest_rate")
    )
    goal = inputs["goal"]
    if not inputs["rivals"]:
        regulations, goal = regulations or mallard.REGULATIONS, goal or mallard.GOAL
    if not regulations:
        warnings.append(
            Problem(_("Enter the regulations that you can choose between, to see which is best."), Place("regulations"))
        )
        return None
    task = Task(
        system,
        regulations,
        goal,
        _populations(inputs, system, max(np.nanmax(counts), goal or 0)),
        _habitats(inputs, system.habitat),
    )
    edges = np.array([0, *(regulation.only_below for regulation in regulations if regulation.only_below < np.inf)])
    if (barred := edges[~task.allowed(edges).any(axis=0)]).size:
        text = _("No regulation is allowed at a population of {size}. Widen the range of one of them.")
        raise refuse(text.format(size=number_text(barred[0])), Place("regulations"))
    return task


def _populations(inputs: Inputs, system: System, largest: float) -> Array:
    """By default from near zero to well above both the counts and the sizes at which the unhunted rivals settle."""
    sizes = max(largest, 1e-6) * np.geomspace(1, 4, 41)
    grows = system.steps(sizes, system.habitat.mean, 0.0)[0] > sizes
    reach = sizes[grows.any(axis=0)].max(initial=sizes[0]) * np.exp(min(0.2 + 2 * np.sqrt(system.variance), 1))
    levels = inputs["population_levels"]
    high = inputs["population_high"] or levels * significant(reach / levels, 2)
    low = inputs["population_low"] or high / levels
    if low * 1.01 > high:
        raise refuse(
            _("The lowest level must be well under the highest, which is {high}.").format(high=number_text(high)),
            Place("population_low"),
        )
    return _evenly(low, high, levels)


def _habitats(inputs: Inputs, habitat: Habitat) -> Array:
    if habitat.variance == 0:
        return np.array([habitat.mean])
    low = habitat.mean - 3 * habitat.spread if inputs["habitat_low"] is None else inputs["habitat_low"]
    high = habitat.mean + 3 * habitat.spread if inputs["habitat_high"] is None else inputs["habitat_high"]
    if high - low < habitat.spread / 10:
        raise refuse(
            _("The lowest level must be well under the highest, which is {high}.").format(high=number_text(high)),
            Place("habitat_low"),
        )
    return _evenly(low, high, inputs["habitat_levels"])


def _evenly(low: float, high: float, levels: int) -> Array:
    """Without rounding dust, so that a level of 4.75 is not taken to be under a limit of 4.75."""
    return np.array([significant(level, 14) for level in np.linspace(low, high, levels)])
