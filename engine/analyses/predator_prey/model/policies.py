"""The two best paths from a pair of stocks: that of greatest present value, and the best whose value never falls.

Both problems have several local optima. The first is started from the grid's policy, which is global. The second is
started from one guess for each way that a path can end. Each answer is simulated again, and only then believed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil, log

import numpy as np

from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array, Fishery, Pair
from engine.analyses.predator_prey.model.interior_point import maximise
from engine.analyses.predator_prey.model.path import Path, efforts_under, horizon, least_by_year, simulate
from engine.analyses.predator_prey.model.simple_policies import best_constant_effort
from engine.analyses.predator_prey.model.steady import prey_to_leave, richest_steady_state
from engine.analyses.predator_prey.model.value_grid import ValueGrid
from engine.analyses.predator_prey.model.whole_path import WholePath
from engine.declare.context import Context

SAME = 1e-4  # values that differ by less than this share are not told apart
NO_EFFORT = 2e-6  # q z under this is the barrier's doing


@dataclass(frozen=True)
class Found:
    path: Path
    converged: bool  # otherwise the path is possible, but no solver vouched that it is locally best


@dataclass(frozen=True)
class Guess:
    left: Array  # [year, species]
    dying_out: bool = False
    barrier: float = 1e-4


def years_that_count(fishery: Fishery) -> int:
    """Past this, discounting leaves too little weight to settle what is best."""
    return max(ceil(log(1e-5) / log(fishery.beta)), 20)


def value_ceiling(fishery: Fishery) -> float:
    """A path whose value never falls is worth no more than its end, nor that more than the richest steady state."""
    return max(richest_steady_state(fishery).profit, 0) / (1 - fishery.beta)


def _ends_dying_out(fishery: Fishery, path: Path) -> bool:
    return bool(path.efforts[-1, PREDATOR] == 0 and fishery.predator_growth(path.left[-1, PREY]) < 1 - 1e-4)


def guess_from(fishery: Fishery, path: Path, barrier: float = 1e-5) -> Guess:
    return Guess(path.left, _ends_dying_out(fishery, path) or not fishery.predator_persists, barrier)


def _tidied(fishery: Fishery, efforts: Array) -> Iterator[Array]:
    """The plainest first: no crumbs of effort, and no wandering in years that count for nothing."""
    clean = np.where(efforts * fishery.catchabilities < NO_EFFORT, 0, efforts)
    if (last := years_that_count(fishery)) < len(efforts) - 1:
        yield clean[np.minimum(np.arange(len(efforts)), last)]
    yield clean
    yield efforts


def _improve(
    fishery: Fishery, start: Pair, guess: Guess, generation: int | None, money: float, least: Array | None = None
) -> Found | None:
    rows = np.arange(len(guess.left))
    years = len(rows) - 1 if generation else min(len(rows) - 1, 3 * years_that_count(fishery) // 2)
    problem = WholePath(fishery, start, years, generation, money, dying_out=guess.dying_out, least=least)
    logs = np.log(np.maximum(guess.left[:years], 1e-300))
    solution = maximise(problem, logs, guess.barrier, min(1e-10 * problem.coarseness, 1e-8))
    if not np.isfinite(solution.point.margins).all():
        return None
    efforts, found = problem.efforts(solution.point)[np.minimum(rows, years)], None
    if guess.dying_out:
        efforts[years:, PREDATOR] = 0
    for version in _tidied(fishery, efforts):
        path = simulate(fishery, start, version)
        if path and (generation is None or path.is_sustainable(generation, least)):
            is_as_solved = path.value >= (solution.point.value - SAME / 10) * money
            found = _better(found, Found(path, solution.converged and is_as_solved))
            if is_as_solved:
                break
    return found


def _better(one: Found | None, other: Found | None) -> Found | None:
    """If they are worth the same, a solver's word for either stands for both."""
    if one is None or other is None:
        return one or other
    best, second = (one, other) if one.path.value >= other.path.value else (other, one)
    is_close = second.path.value >= best.path.value - 10 * SAME * abs(best.path.value)
    return Found(best.path, best.converged or (second.converged and is_close))


def _unfished(fishery: Fishery, start: Pair, years: int) -> Found | None:
    path = simulate(fishery, start, np.zeros((years + 1, 2)))
    return Found(path, False) if path else None


def _leaving(fishery: Fishery, start: Pair, levels: Pair, years: int) -> Path | None:
    """The path that takes whatever stands above fixed levels."""
    return simulate(fishery, start, efforts_under(fishery, start, lambda _year, _stocks: levels, years + 1))


def most_valuable(grid: ValueGrid, start: Pair, years: int, also: Sequence[Path] = ()) -> Found | None:
    """`also` are paths that it must be no worse than."""
    fishery = grid.fishery
    rough = simulate(fishery, start, efforts_under(fishery, start, grid.rule, years + 1))
    best = idle = _unfished(fishery, start, years)
    if not fishery.prices.any():
        return idle and Found(idle.path, True)
    # Where two policies are nearly tied, the grid may pick the worse. The usual rival goes straight to the end.
    direct = rough and _leaving(fishery, start, tuple(rough.left[-1].tolist()), years)
    for path in (rough, direct, *also):
        if path is None or (path is direct and best and path.value <= best.path.value):
            continue
        best = _better(best, Found(path, False))
        money = max(abs(path.value), 1e-3 * float(fishery.prices @ start))
        guess = guess_from(fishery, path, 1e-4)
        for attempt in (guess, replace(guess, barrier=1e-6), replace(guess, dying_out=not guess.dying_out)):
            solved = _improve(fishery, start, attempt, None, money)
            if idle and solved and solved.converged and best and max(solved.path.value, best.path.value) < 1e-7 * money:
                return Found(idle.path, True)
            best = _better(best, solved)
            if best and best.converged:
                break
    return best


def _guesses(fishery: Fishery, start: Pair, years: int, *, thorough: bool) -> Iterator[Guess]:
    """Each leaves fixed stocks for ever: the richest, the predator kept as it is or scarce, or the predator starved."""
    f, predators, richest = fishery, start[PREDATOR], richest_steady_state(fishery).left
    alone = min(prey_to_leave(f, 0), f.prey_alone)
    needed = min(f.prey_needed, f.prey_alone)
    starving = min(alone, 0.9 * f.prey_needed)
    aims = [((needed, 0.2 * predators), False, 1e-4)]
    if thorough or alone < f.prey_needed:
        aims.append(((starving, predators / 10), True, 1e-4))
    if thorough:
        aims += [
            ((richest[PREY], max(richest[PREDATOR], predators / 1000)), False, 1e-3),
            ((max(prey_to_leave(f, predators), 1.05 * needed), predators), False, 1e-4),
            ((needed, predators), False, 1e-3),
            ((needed, 0.03 * predators), False, 1e-3),
            ((starving, np.inf), True, 1e-4),
            ((alone, predators / 1000), False, 1e-4),
        ]
    for aim, dying_out, barrier in aims:
        if path := _leaving(f, start, aim, years):
            yield Guess(path.left, dying_out or not f.predator_persists, barrier)


def best_sustainable(
    fishery: Fishery,
    start: Pair,
    generation: int,
    unconstrained: Found,
    context: Context,
    neighbours: Sequence[Path] | None = None,
    *,
    least: Pair = (0.0, 0.0),
) -> Found | None:
    """Given the paths from `neighbours` on a map, it starts from those, and makes fewer guesses of its own.

    It leaves no less of each species than `least`.
    """
    floors = least_by_year(fishery, start, least, horizon(fishery, generation))
    if unconstrained.path.is_sustainable(generation, floors):
        return unconstrained
    years, most = horizon(fishery, generation), min(value_ceiling(fishery), unconstrained.path.value)
    best = _unfished(fishery, start, years)
    if most <= 1e-9 * unconstrained.path.value or most <= 0:
        return best and Found(best.path, True)

    def guesses() -> Iterator[Guess]:
        nonlocal best
        # Many paths reach the ceiling, some by fishing a stock down at a loss. This guess leads to a gentle one.
        gentle = np.tile(richest_steady_state(fishery).efforts, (years + 1, 1))
        if path := simulate(fishery, start, np.maximum(gentle, 0)):
            yield guess_from(fishery, path, 1e-3)
        yield from (guess_from(fishery, path) for path in neighbours or ())
        if floors is not None and (
            path := _leaving(
                fishery, start, (max(least[PREY], 1.1 * fishery.prey_needed), 1.1 * least[PREDATOR]), years
            )
        ):
            yield Guess(path.left, barrier=1e-3)
        yield from _guesses(fishery, start, years, thorough=not neighbours)
        if not neighbours:
            yield guess_from(fishery, unconstrained.path, 1e-4)
            if (
                (simple := best_constant_effort(fishery, start, years, generation))
                and simple.value > 0
                and simple.is_sustainable(generation, floors)
            ):
                best = _better(best, Found(simple, False))
                yield guess_from(fishery, simple, 1e-4)
        if best and not best.converged:
            yield guess_from(fishery, best.path)

    for guess in guesses():
        context.check()
        tried = replace(guess, dying_out=False) if least[PREDATOR] else guess
        best = _better(best, _improve(fishery, start, tried, generation, most, floors))
        if best and best.path.value >= (1 - SAME) * most:
            return Found(best.path, True)
    return best
