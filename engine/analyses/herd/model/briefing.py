"""What the office knows on the day of the advice, summed up from the estimate's draws."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.herd.model.outcome import Goal
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array, Cull, Office, Plan, Scenario
from engine.analyses.herd.model.simulate import BATCH, simulate
from engine.declare.context import Context

YEARS_WATCHED = 5  # over which the rates of all ages are summed up into one for each sex


@dataclass(frozen=True)
class Survey:
    finds: Array  # [sex, age]
    culled_first: float = 0.0
    is_in_time: bool = False
    due: int = 0
    every: int = 0


def briefed(scenario: Scenario, goal: Goal, survey: Survey, growth: Array, context: Context) -> Office:
    """`growth` is each draw's λ. The rates come from a few years under a cull that holds the herd."""
    herd, draws, conditions = scenario.herd, scenario.chance.draws, scenario.conditions
    assert draws is not None
    by_sex = np.maximum((herd.numbers[..., None] * draws.numbers).sum(axis=1), 0.5)
    base = by_sex.sum(axis=0) * goal.base_over_start / goal.base if goal.base else np.ones(len(growth))
    states = np.log([*by_sex, base, growth / np.median(growth), draws.survey_scale])

    holding = float(np.clip(1 - 1 / np.median(growth), 0, 0.6))
    exact = replace(
        scenario.with_at_most(BATCH),
        years=YEARS_WATCHED,
        chance=replace(scenario.chance, draws=draws._replace(unreported=0 * draws.unreported), cull_spread=0.0),
        conditions=replace(conditions, cull_achieved=1.0, unreported=0.0, most_cull=None),
    )
    runs = simulate(exact, Plan("", (Cull(0, female_rate=holding, male_rate=holding),)), context.quiet())
    left = np.maximum((runs.mean_herd[:-1] - runs.mean_culled).sum(axis=(0, 2)), 1e-9)
    survival = np.maximum(runs.mean_herd[1:, :, 1:].sum(axis=(0, 2)) / left, 0.01)
    yearly = np.log(np.maximum(runs.totals[1:], 0.5) / np.maximum(runs.totals[:-1] - runs.culled, 0.5))
    finds_by_sex = (survey.finds * herd.numbers).sum(axis=1) / np.maximum(herd.numbers.sum(axis=1), 1e-9)
    return Office(
        belief=states.mean(axis=1),
        doubt=np.cov(states),
        female_survival=float(survival[FEMALES]),
        male_survival=float(survival[MALES]),
        births=float(runs.mean_herd[1:, :, 0].sum() / left[FEMALES]),
        yearly_variance=float(yearly.var(axis=0, ddof=1).mean()),
        killed=1 + conditions.unreported + float(np.median(draws.unreported)),
        filled=max(float(conditions.cull_achieved), 0.05),
        finds=survey.finds,
        finds_by_sex=(float(finds_by_sex[FEMALES]), float(finds_by_sex[MALES])),
        culled_first=survey.culled_first,
        is_in_time=survey.is_in_time,
        due=survey.due,
        every=survey.every if finds_by_sex.any() else 0,
        error=float(np.sqrt(np.mean(draws.survey_error**2))),
    )
