"""Run a plan many times, in batches on all cores."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.herd.model import cull, luck, nature, office, packed, watching, years
from engine.analyses.herd.model.packed import Hunt, Life, pack_hunt, pack_life
from engine.analyses.herd.model.scenario import Array, Herd, Plan, Scenario
from engine.analyses.herd.model.years import Ledger
from engine.declare.context import Context
from engine.numerics import draws
from engine.numerics.compiled import Kernel, in_parallel
from engine.numerics.draws import Dice

BATCH = 1000  # runs: few enough that a year's arrays stay in the processor's cache


@dataclass(frozen=True)
class Runs:
    """Every run of one plan. With no source of chance there is one run."""

    totals: Array  # [year, run], at each count
    culled: Array  # [year, run], as reported; there is none after the last count
    short: NDArray[np.bool_]  # [year, run]: the hunters ran out of animals
    living: NDArray[np.bool_]  # [year, run]: there are animals of both sexes to breed
    quotas: Array  # [year, run], where there is an office
    surveys: Array  # [year, run]: what its survey would find in that season
    mean_herd: Array  # [year, sex, age]
    mean_culled: Array  # [year, sex, age]
    mean_quota: Array  # [year, sex]


def simulate(scenario: Scenario, plan: Plan, context: Context | None = None) -> Runs:
    """Project the herd under a plan. One seed gives one result, and every plan meets the same years."""
    _check(scenario, plan)
    context = context or Context()
    life, hunt = pack_life(scenario), pack_hunt(scenario, plan)
    runs = scenario.runs if scenario.chance.plays_a_part else 1
    whole = _ledger(scenario.years, life.start.shape[1], runs, runs if scenario.office else 0)
    run_years = KERNEL.compiled(context) if scenario.chance.plays_a_part or KERNEL.is_ready else KERNEL.plain

    def run_batch(first_run: int) -> tuple[Array, ...]:
        sums = {key: np.zeros_like(getattr(whole, key)) for key in ("herd_sums", "culled_sums", "quota_sums")}
        run_years(life, hunt, Dice(int(scenario.seed), first_run, min(BATCH, runs - first_run)), whole._replace(**sums))
        return tuple(sums.values())

    batches = in_parallel(run_batch, range(0, runs, BATCH), context) if runs > BATCH else [run_batch(0)]
    mean_herd, mean_culled, mean_quota = (sum(parts[1:], parts[0]) / runs for parts in zip(*batches, strict=True))
    return Runs(
        whole.totals,
        whole.culled,
        whole.short,
        whole.living,
        whole.quotas,
        whole.surveys,
        mean_herd,
        mean_culled,
        mean_quota,
    )


def _check(scenario: Scenario, plan: Plan) -> None:
    """The kernel trusts its arrays' shapes, so a caller's slip must stop here."""
    herd = scenario.herd
    ages = len(herd.pregnancy)
    if ages < 2 or np.shape(herd.numbers) != (2, ages) or np.shape(herd.survival) != (2, ages):
        raise ValueError("numbers and survival must be [2, ages] and pregnancy [ages], with at least two ages")
    rates = np.concatenate([np.ravel(herd.survival), herd.pregnancy, [herd.female_births]])
    if not (np.all((rates >= 0) & (rates <= 1)) and np.all(np.asarray(herd.numbers) >= 0)):
        raise ValueError("rates must lie from 0 to 1, and numbers must not be negative")
    if scenario.years < 1 or scenario.runs < 1:
        raise ValueError("years and runs must be at least 1")
    if any(row.age is not None and not 0 <= row.age < ages for row in plan.culls):
        raise ValueError(f"a cull names an age outside 0 to {ages - 1}")


def _ledger(steps: int, ages: int, runs: int, watched: int) -> Ledger:
    return Ledger(
        totals=np.empty((steps + 1, runs)),
        culled=np.zeros((steps, runs)),
        short=np.zeros((steps, runs), np.bool_),
        living=np.zeros((steps + 1, runs), np.bool_),
        quotas=np.zeros((steps, watched)),
        surveys=np.zeros((steps, watched)),
        herd_sums=np.zeros((steps + 1, 2, ages)),
        culled_sums=np.zeros((steps, 2, ages)),
        quota_sums=np.zeros((steps, 2)),
    )


def _sample_arguments() -> tuple[Life, Hunt, Dice, Ledger]:
    scenario = Scenario(Herd(np.ones((2, 2)), np.ones((2, 2)), np.ones(2)), years=1)
    return pack_life(scenario), pack_hunt(scenario, Plan("")), Dice(1, 0, 1), _ledger(1, 2, 1, 0)


KERNEL = Kernel(years.run_years, (years, nature, cull, watching, office, luck, draws, packed), _sample_arguments)
