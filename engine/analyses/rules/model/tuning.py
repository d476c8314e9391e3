"""The setting of a rule that gives the greatest mean catch within a stated risk."""

from dataclasses import dataclass, replace
from math import floor, log10

import numpy as np

from engine.analyses.rules.model.scenario import Kind, Rule, Scenario
from engine.analyses.rules.model.simulate import Score, score
from engine.analyses.rules.model.yield_curve import peak
from engine.declare.context import Context

SCOUTING_RUNS = 500
GRID = 28
HALVINGS = 10


@dataclass(frozen=True)
class Tuned:
    rule: Rule
    score: Score


def tune(
    scenario: Scenario, rule: Rule, risk: float, context: Context | None = None, *, moves_lower: bool = False
) -> Tuned | None:
    """None if even no catch runs a greater risk. The rule is tuned without its margin, which tuning would undo.

    A grid of levels on a few runs finds the right hill, since the catch need not have only one. The climb and the
    figures that are returned use all the runs. Levels have three digits, so what is shown is what was tried.
    """
    context = context or Context()
    rule, few = replace(rule, margin=0.0), scenario.with_at_most(SCOUTING_RUNS)
    idle = Tuned(replace(rule, level=0.0), score(scenario, replace(rule, level=0.0), context))
    if idle.score.risk > risk:
        return None
    scouted = [
        _climb(few, shape, risk, _scout(few, shape, risk, context), context)
        for shape in _shapes(scenario, rule, moves_lower)
    ]
    start = max(scouted, key=lambda tried: _merit(tried, risk)).rule
    return max(idle, _climb(scenario, start, risk, start.level, context), key=lambda tried: _merit(tried, risk))


def _shapes(scenario: Scenario, rule: Rule, moves_lower: bool) -> list[Rule]:
    """The rule as it is, and with its stock levels moved together."""
    if not moves_lower or rule.kind not in (Kind.RAMP, Kind.THRESHOLD):
        return [rule]
    lowers = [_rounded(share * scenario.stock.capacity) for share in np.arange(0, 0.75, 0.05)]
    return [rule, *(replace(rule, lower=lower, upper=lower + rule.upper - rule.lower) for lower in lowers)]


def _highest(scenario: Scenario, rule: Rule) -> float:
    if not rule.kind.is_in_numbers:
        return 1.0
    return max(scenario.stock.start, scenario.stock.capacity, 2 * peak(scenario.stock).catch)


def _merit(tried: Tuned, risk: float) -> tuple[bool, float]:
    """Any level within the risk beats any beyond it, and of those beyond it the lowest is nearest to the mark."""
    is_safe = tried.score.risk <= risk
    return is_safe, tried.score.mean_catch if is_safe else -tried.rule.level


def _try(scenario: Scenario, rule: Rule, level: float, context: Context) -> Tuned:
    context.check()
    tried = replace(rule, level=_rounded(level))
    return Tuned(tried, score(scenario, tried, context))


def _scout(scenario: Scenario, rule: Rule, risk: float, context: Context) -> float:
    highest = _highest(scenario, rule)
    best = peak(scenario.stock)
    lowest = (best.catch if rule.kind.is_in_numbers else best.rate) / 100
    tries = (_try(scenario, rule, level, context) for level in np.geomspace(lowest, highest, GRID))
    return max(tries, key=lambda tried: _merit(tried, risk)).rule.level


def _climb(scenario: Scenario, rule: Rule, risk: float, level: float, context: Context) -> Tuned:
    """Step up or down while that is better, with a step that shrinks from a quarter to under 0.1%."""
    highest, best = _highest(scenario, rule), _try(scenario, rule, level, context)
    tried = {best.rule.level}
    for halving in range(HALVINGS):
        for factor in (1.25 ** (0.5**halving), 0.8 ** (0.5**halving)):
            for _step in range(20):
                level = _rounded(min(best.rule.level * factor, highest))
                if level in tried:
                    break
                tried.add(level)
                rival = _try(scenario, rule, level, context)
                if _merit(rival, risk) <= _merit(best, risk):
                    break
                best = rival
    return best


def _rounded(value: float) -> float:
    return round(float(value), 2 - floor(log10(value))) if value > 0 else 0.0
