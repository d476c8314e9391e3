"""Run a rule many times, in batches on all cores."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.rules.model import packed, years
from engine.analyses.rules.model.packed import Hunt, Ledger, World, pack_hunt, pack_world
from engine.analyses.rules.model.scenario import Array, Kind, Rule, Scenario, Stock
from engine.declare.context import Context
from engine.numerics import draws
from engine.numerics.compiled import Kernel, in_parallel
from engine.numerics.draws import Dice
from engine.numerics.ranges import LEVELS

BATCH = 500  # runs: few enough that a year's arrays stay in the processor's cache
TASK = 2500  # runs handed to a thread at a time
MOST_KEPT = 10_000  # runs whose every year is kept, for the ranges


@dataclass(frozen=True)
class Score:
    """How one rule did over all the runs. With no source of chance there is one run."""

    runs: int
    mean_catch: float
    final_stock: float
    swing: float  # the mean change in the catch from one year to the next
    years_closed: float
    below_floor: Array  # [year]: the chance of having been under the floor by then
    recovered: Array  # [year]: the chance of being at or above the recovery level
    lean: Array  # [year of catch]: the chance of having had a catch under the minimum by then

    @property
    def risk(self) -> float:
        return float(self.below_floor[-1])


@dataclass(frozen=True)
class Outcome:
    score: Score
    stock: dict[str, Array]  # ranges by year, before each catch
    catch: dict[str, Array]  # as reported


@dataclass(frozen=True)
class OneRun:
    stock: Array
    seen: Array
    catch: Array


def simulate(scenario: Scenario, rule: Rule, context: Context | None = None) -> Outcome:
    """One seed gives one result, and every rule meets the same years."""
    context = context or Context()
    result, ledger = _play(scenario, rule, MOST_KEPT, context)
    stock, catch = in_parallel(_ranges, (ledger.stock, ledger.catch), context)
    return Outcome(result, stock, catch)


def score(scenario: Scenario, rule: Rule, context: Context | None = None) -> Score:
    """The same figures, without the cost of the ranges."""
    return _play(scenario, rule, 0, context or Context())[0]


def first_run(scenario: Scenario, rule: Rule, context: Context | None = None) -> OneRun:
    _score, ledger = _play(scenario.with_at_most(1), rule, 1, context or Context())
    return OneRun(ledger.stock[:, 0].astype(float), ledger.seen, ledger.catch[:, 0].astype(float))


def _play(scenario: Scenario, rule: Rule, kept: int, context: Context) -> tuple[Score, Ledger]:
    _check(scenario, rule)
    world, hunt, steps = pack_world(scenario), pack_hunt(rule), scenario.years
    runs = scenario.runs if scenario.has_chance else 1
    whole = _ledger(steps, min(kept, runs))
    run_years = KERNEL.compiled(context) if scenario.has_chance or KERNEL.is_ready else KERNEL.plain

    def run_task(first: int) -> tuple[NDArray[np.int64], Array]:
        tallies, sums = np.zeros_like(whole.tallies), np.zeros(3)
        end = min(first + TASK, runs)
        for start in range(first, end, BATCH):
            dice = Dice(int(scenario.seed), start, min(BATCH, end - start))
            ledger = Ledger(*whole[:3], np.zeros_like(tallies), np.zeros((3, dice.runs)))
            run_years(world, hunt, dice, ledger)
            tallies += ledger.tallies
            sums += ledger.sums.sum(axis=1)
        return tallies, sums

    tasks = in_parallel(run_task, range(0, runs, TASK), context) if runs > TASK else [run_task(0)]
    chances, means = (np.sum(parts, axis=0) / runs for parts in zip(*tasks, strict=True))
    result = Score(
        runs=runs,
        mean_catch=float(means[packed.CAUGHT] / steps),
        final_stock=float(means[packed.FINAL]),
        swing=float(means[packed.SWING] / max(steps - 1, 1)),
        years_closed=float(chances[packed.CLOSED].sum()),
        below_floor=chances[packed.BELOW_FLOOR],
        recovered=chances[packed.RECOVERED],
        lean=chances[packed.LEAN, :-1],
    )
    return result, whole


def _ranges(paths: NDArray[np.float32]) -> dict[str, Array]:
    """Sorting single-precision rows in place is several times quicker than np.quantile."""
    paths.view(np.int32).sort(axis=1)  # none is negative, so their bits sort as they do, and faster
    return {key: paths[:, round(level * (paths.shape[1] - 1))].astype(float) for key, level in LEVELS.items()}


def _check(scenario: Scenario, rule: Rule) -> None:
    """The kernel trusts what it is given, so a caller's slip must stop here."""
    doubt = scenario.stock.doubt
    if scenario.years < 1 or scenario.runs < 1 or scenario.stock.capacity <= 0:
        raise ValueError("years and runs must be at least 1, and the capacity above 0")
    if doubt is not None and (doubt.ndim != 2 or doubt.shape[1] != 4 or not len(doubt)):
        raise ValueError("doubt must be [draws, 4], with at least one draw")
    if rule.window < 2 or rule.areas < 1 or not 0 <= rule.closed < 1:
        raise ValueError("a rule needs a window of at least 2 years, at least 1 area, and some of the range open")
    if rule.kind is Kind.RAMP and rule.upper <= rule.lower:
        raise ValueError("a ramp's upper stock must be above its lower one")


def _ledger(steps: int, kept: int) -> Ledger:
    return Ledger(
        stock=np.empty((steps + 1, kept), np.float32),
        catch=np.empty((steps, kept), np.float32),
        seen=np.zeros(steps),
        tallies=np.zeros((4, steps + 1), np.int64),
        sums=np.zeros((3, 1)),
    )


def _sample_arguments() -> tuple[World, Hunt, Dice, Ledger]:
    return pack_world(Scenario(Stock(1, 1, 1), 1)), pack_hunt(Rule("", Kind.RATE, 0)), Dice(1, 0, 1), _ledger(1, 1)


KERNEL = Kernel(years.run_years, (years, draws, packed), _sample_arguments)
