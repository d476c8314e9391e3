"""Which input moves the answer most: each is nudged down and up in turn, over the same runs."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.herd.model.outcome import MEDIAN, judge
from engine.analyses.herd.model.scenario import FEMALES, MALES, Plan, Scenario
from engine.analyses.herd.model.simulate import BATCH, simulate
from engine.analyses.herd.read.study import Study
from engine.declare.context import Context
from engine.numerics.compiled import in_parallel
from engine.text.language import _

RUNS = BATCH  # every nudge meets the same years, so few runs rank them well
Nudge = Callable[[Scenario, Plan, int], tuple[Scenario, Plan]]  # the last argument is −1 or +1


@dataclass(frozen=True)
class Swing:
    label: str
    lower: float  # the median herd in the target year, with this input lowered
    higher: float


Swings = tuple[float, list[Swing]]


def _count(scenario: Scenario, plan: Plan, way: int) -> tuple[Scenario, Plan]:
    return scenario.with_total(scenario.herd.total * (1 + 0.1 * way)), plan


def _survival(sexes: list[int], ages: slice, points: float) -> Nudge:
    def nudge(scenario: Scenario, plan: Plan, way: int) -> tuple[Scenario, Plan]:
        survival = scenario.herd.survival.copy()
        survival[sexes, ages] = np.clip(survival[sexes, ages] + way * points, 0, 1)
        return replace(scenario, herd=replace(scenario.herd, survival=survival)), plan

    return nudge


def _pregnancy(scenario: Scenario, plan: Plan, way: int) -> tuple[Scenario, Plan]:
    rates = scenario.herd.pregnancy
    return replace(
        scenario, herd=replace(scenario.herd, pregnancy=np.clip(rates + way * 0.05 * (rates > 0), 0, 1))
    ), plan


def _cull(*keys: str) -> Nudge:
    def nudge(scenario: Scenario, plan: Plan, way: int) -> tuple[Scenario, Plan]:
        culls = tuple(replace(row, **{key: getattr(row, key) * (1 + 0.1 * way) for key in keys}) for row in plan.culls)
        return scenario, replace(plan, culls=culls)

    return nudge


def _condition(key: str) -> Nudge:
    def nudge(scenario: Scenario, plan: Plan, way: int) -> tuple[Scenario, Plan]:
        changed = replace(scenario.conditions, **{key: getattr(scenario.conditions, key) * (1 + 0.1 * way)})
        return replace(scenario, conditions=changed), plan

    return nudge


def _event_chances(scenario: Scenario, plan: Plan, way: int) -> tuple[Scenario, Plan]:
    events = tuple(replace(event, chance=min(event.chance * (1 + 0.5 * way), 1)) for event in scenario.chance.events)
    return replace(scenario, chance=replace(scenario.chance, events=events)), plan


def _nudges(scenario: Scenario, plan: Plan) -> dict[str, Nudge]:
    """A revised plan makes up for a change in its first cull, so the share of every quota is nudged instead."""
    conditions, culls = scenario.conditions, () if plan.steering else plan.culls
    candidates: list[tuple[object, str, Nudge]] = [
        (True, _("Size of the herd ±10%"), _count),
        (True, _("First-year survival ±5 points"), _survival([FEMALES, MALES], slice(0, 1), 0.05)),
        (True, _("Female survival ±2 points"), _survival([FEMALES], slice(1, None), 0.02)),
        (True, _("Male survival ±2 points"), _survival([MALES], slice(1, None), 0.02)),
        (True, _("Pregnancy ±5 points"), _pregnancy),
        (
            any(r.females or r.female_rate for r in culls),
            _("Females culled ±10%"),
            _cull("females", "female_rate"),
        ),
        (any(r.males or r.male_rate for r in culls), _("Males culled ±10%"), _cull("males", "male_rate")),
        (plan.steering, _("Share of the quota that is taken ±10%"), _condition("cull_achieved")),
        (conditions.capacity, _("Capacity ±10%"), _condition("capacity")),
        (conditions.die_off_above, _("Die-off level ±10%"), _condition("die_off_above")),
        (conditions.immigration, _("Net arrivals ±10%"), _condition("immigration")),
        (scenario.chance.events, _("Chance of events ±half"), _event_chances),
    ]
    return {label: nudge for applies, label, nudge in candidates if applies}


def swings(study: Study, plan: Plan, context: Context) -> Swings:
    """The median herd in the target year as things stand, and under each nudge, the largest swing first."""
    scenario = replace(study.scenario.with_at_most(RUNS), years=max(study.goal.year, 1))
    nudges = _nudges(scenario, plan)
    cases = [(scenario, plan)] + [nudge(scenario, plan, way) for nudge in nudges.values() for way in (-1, 1)]

    def median(case: tuple[Scenario, Plan]) -> float:
        return float(judge(simulate(*case, context.quiet()), study.goal).quantiles[study.goal.year, MEDIAN])

    base, *nudged = in_parallel(median, cases, context.quiet())
    found = [Swing(*parts) for parts in zip(nudges, nudged[::2], nudged[1::2], strict=True)]
    return base, sorted(found, key=lambda swing: -abs(swing.higher - swing.lower))
