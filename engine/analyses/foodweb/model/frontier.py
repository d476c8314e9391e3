"""The best policy for an aim, and the frontier between a gain and an ecological measure.

A weighted sum would miss the frontier's hollows, so the gain is made greatest while the measure is held at each of
several levels. Every policy met on the way is kept, and may serve as a start or an answer for another level.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.foodweb.model.policy import OBJECTIVES, PROFIT, Aim, Choices, Policy, climb
from engine.analyses.foodweb.model.web import Array
from engine.declare.context import Context
from engine.numerics.compiled import in_parallel

RANDOM_STARTS = 3
SCOUTED = 4  # until this many levels are solved, each is climbed from three starts
MOST_REPAIRS = 2
LEVELS_TOGETHER = 4  # fixed, so that the answer does not depend on the number of cores
AGREEMENT = 1e-3  # of today's score: two climbs that end this close have found the same top
TIE_BREAK = 1e-3  # the weight of profit beside a measure, so that a fleet which does no harm is not closed


@dataclass(frozen=True)
class Best:
    policy: Policy
    settled: bool  # a climb came to rest there
    agreeing: int  # how many starts led there
    starts: int


class Search:
    """Policies for one set of choices. One seed gives one answer, however the threads run."""

    def __init__(self, choices: Choices, context: Context, seed: int = 1) -> None:
        self.choices, self._context, self._seed = choices, context, seed
        self._known = [choices.today] if np.all((choices.low <= 1) & (choices.high >= 1)) else []
        self._found: dict[Aim, Best] = {}
        self._tried: set[tuple[Aim, bytes]] = set()
        self._judged: dict[bytes, Policy] = {}
        _ready = choices.scales  # before any thread asks

    def best(self, aim: Aim) -> Best | None:
        """From today's effort, a little effort, and some at random. None if no policy can be run, or meets the aim."""
        if aim not in self._found:
            low, high = self.choices.low, self.choices.high
            shares = np.random.default_rng(self._seed).random((RANDOM_STARTS, len(low))) ** 2
            starts = [np.ones(len(low)), np.full(len(low), 0.1), *(low + shares * (high - low))]
            tops = self._climb([(aim, start) for start in [*starts, *self._leader(aim)]])
            if not (leader := self._leader(aim)):
                return None
            merit = max(top for top, _settled in tops)
            agreeing = [settled for top, settled in tops if top >= merit - AGREEMENT]
            self._found[aim] = Best(self._finely(leader[0]), any(agreeing), len(agreeing), len(tops))
        return self._found[aim]

    def frontier(self, gain: int, measure: int, points: int) -> Iterator[list[Policy]]:
        """The frontier so far, again and again until it is whole. It runs from most gain to most of the measure."""
        weights = np.eye(len(OBJECTIVES))
        richest = self.best(Aim.at(gain))
        if richest is None:
            return
        yield [richest.policy]
        greenest = self.best(Aim(tuple(weights[measure] + TIE_BREAK * weights[PROFIT]))) if points > 1 else None
        if greenest is None:
            return
        first, last = richest.policy.scores[measure], greenest.policy.scores[measure]
        if last - first < 1e-4 * self.choices.scales[measure]:
            return
        aims = [Aim.at(gain, measure, float(level), float(last - first)) for level in np.linspace(first, last, points)]
        solved = [0, points - 1]

        def so_far() -> list[Policy]:
            leaders = [self._finely(effort) for level in solved if level for effort in self._leader(aims[level])]
            return undominated([richest.policy, *leaders], gain, measure)

        yield so_far()
        for levels in _coarse_to_fine(points):
            tasks = []
            for level in levels:
                below, above = max(n for n in solved if n < level), min(n for n in solved if n > level)
                left, right = ([*self._leader(aims[end]), greenest.policy.effort][0] for end in (below, above))
                # Between near neighbours, the answer is nearly their blend. Far apart, they may be on different hills.
                starts = [left + (right - left) * (level - below) / (above - below)]
                tasks += [(aims[level], start) for start in starts + [left, right] * (len(solved) < SCOUTED)]
            self._climb(tasks)
            solved += levels
            yield so_far()
        for _pass in range(MOST_REPAIRS):
            if not (tasks := self._repairs(aims, gain)):
                break
            self._climb(tasks)
            yield so_far()

    def _repairs(self, aims: list[Aim], gain: int) -> list[tuple[Aim, Array]]:
        """A point in a hollow may only be on the wrong hill, so it is tried once from each of its neighbours."""
        known = np.array([policy.scores for policy in self._known])
        leaders = [self._known[int(np.argmax(aim.merit(self.choices, known)))] for aim in aims]
        tasks = []
        for aim, left, here, right in zip(aims[1:], leaders, leaders[1:], leaders[2:], strict=False):
            chord = (left.scores[gain] + right.scores[gain]) / 2
            if here.scores[gain] < chord - AGREEMENT * self.choices.scales[gain]:
                tasks += [
                    (aim, side.effort) for side in (left, right) if (aim, side.effort.tobytes()) not in self._tried
                ]
        return tasks

    def _climb(self, tasks: Sequence[tuple[Aim, Array]]) -> list[tuple[float, bool]]:
        """The merit that each climb reached, and whether it settled."""
        quiet = self._context.quiet()
        climbs = in_parallel(lambda task: climb(self.choices, *task, quiet), tasks, quiet)
        self._tried |= {(aim, start.tobytes()) for aim, start in tasks}
        self._known += [policy for each in climbs for policy in each.visited]
        return [
            (
                max((float(aim.merit(self.choices, policy.scores)) for policy in each.visited), default=-np.inf),
                each.settled,
            )
            for (aim, _start), each in zip(tasks, climbs, strict=True)
        ]

    def _leader(self, aim: Aim) -> list[Array]:
        """The efforts of the best policy known for the aim, if there is one."""
        merits = aim.merit(
            self.choices, np.array([policy.scores for policy in self._known]).reshape(-1, len(OBJECTIVES))
        )
        return [self._known[int(np.argmax(merits))].effort] if np.isfinite(merits).any() else []

    def _finely(self, effort: Array) -> Policy:
        effort = np.clip(effort.round(6), self.choices.low, self.choices.high)
        if effort.tobytes() not in self._judged:
            self._judged[effort.tobytes()] = self.choices.judge(effort, self._context)
        return self._judged[effort.tobytes()]

    def under(self, *, discount: float | None, vulnerability: float | None) -> "Search":
        """The same search, with other assumptions."""
        choices = self.choices if discount is None else replace(self.choices, discount=discount)
        if vulnerability is not None:
            choices = replace(choices, dynamics=choices.dynamics.with_vulnerability(vulnerability))
        return Search(choices, self._context, self._seed)


def _coarse_to_fine(points: int) -> Iterator[list[int]]:
    """The levels between the ends: the middle, then the quarters, and so on."""
    spans = [(0, points - 1)]
    while spans := [(low, high) for low, high in spans if high - low > 1]:
        middles = [(low + high) // 2 for low, high in spans]
        yield from (middles[first : first + LEVELS_TOGETHER] for first in range(0, len(middles), LEVELS_TOGETHER))
        spans = [
            half for (low, high), middle in zip(spans, middles, strict=True) for half in ((low, middle), (middle, high))
        ]


def undominated(policies: Sequence[Policy], gain: int, measure: int) -> list[Policy]:
    """Those that no other equals or beats on both, from most gain to least."""
    kept: list[Policy] = []
    for policy in sorted(policies, key=lambda policy: (-policy.scores[gain], -policy.scores[measure])):
        if not kept or policy.scores[measure] > kept[-1].scores[measure]:
            kept.append(policy)
    return kept
