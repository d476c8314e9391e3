"""What the search has found so far."""

from dataclasses import dataclass, field

import numpy as np

from engine.analyses.foodweb.model.frontier import AGREEMENT
from engine.analyses.foodweb.model.policy import CONSERVATION, DIVERSITY, JOBS, MATURITY, PROFIT, Choices, Policy
from engine.analyses.foodweb.model.web import Array
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.problems import Problem
from engine.text.language import _

# Conservation is shown as the depletion index, which is what the paper and its readers speak of.
SHOWN = {PROFIT: "profit", JOBS: "jobs", CONSERVATION: "depletion", DIVERSITY: "diversity", MATURITY: "maturity"}
SAME = 0.02  # a smaller change of effort is within the precision of the search


@dataclass
class Variant:
    name: str
    today: Policy
    best: Policy
    frontier: list[Policy] = field(default_factory=list)


@dataclass
class Findings:
    fishery: Fishery
    choices: Choices
    multiple: float  # the buy-back price, in years of landed value
    unit: str | None
    warnings: list[Problem]
    richest: Policy
    settled: bool
    basis: str
    seed: int
    weighted: Policy | None = None
    thrifty: Policy | None = None  # the most profit after buy-back, where that is another policy
    proposed: Policy | None = None
    greener: Policy | None = None  # the best for the main measure at no less than today's profit
    frontiers: dict[tuple[int, int], list[Policy]] = field(default_factory=dict)  # by gain and measure
    extremes: dict[int, Policy] = field(default_factory=dict)  # the best for each objective alone
    variants: list[Variant] = field(default_factory=list)

    @property
    def gains(self) -> list[int]:
        return [PROFIT] if self.choices.money.jobs_per_value is None else [PROFIT, JOBS]

    @property
    def measures(self) -> list[int]:
        """The first is the main one."""
        return [CONSERVATION, DIVERSITY, MATURITY] if self.choices.species else [DIVERSITY, MATURITY]

    @property
    def chosen(self) -> Policy:
        return self.weighted or (self.thrifty if self.thrifty and self.is_loss(self.richest) else self.richest)

    def is_loss(self, policy: Policy) -> bool:
        """Once its buy-back is paid, it leaves less than today's fleets earn."""
        return self.net(policy) < float(self.choices.today.scores[PROFIT] - AGREEMENT * self.choices.scales[PROFIT])

    @property
    def reversals(self) -> list[tuple[int, Variant]]:
        """Each fleet that the chosen policy moves one way and another assumption the other, the rises first."""
        effort, found = self.chosen.effort, []
        for fleet in np.argsort(-effort, kind="stable").tolist():
            way = np.sign(effort[fleet] - 1) * (abs(effort[fleet] - 1) > SAME)
            against = [variant for variant in self.variants if way * (variant.best.effort[fleet] - 1) < -SAME]
            found += [(fleet, variant) for variant in against[:1]]
        return found

    @property
    def named(self) -> dict[str, Policy]:
        """The chosen policy comes first."""
        every = {
            _("Your weights"): self.weighted,
            _("Most profit"): self.richest,
            _("Most after buy-back"): self.thrifty,
            _("Nature, keeping profit"): self.greener,
            _("Your proposal"): self.proposed,
        }
        given = [(name, policy) for name, policy in every.items() if policy]
        return dict(sorted(given, key=lambda pair: pair[1] is not self.chosen))

    def buy_back(self, policy: Policy) -> Array:
        """By fleet."""
        return self.choices.money.buy_back(policy.effort, self.multiple)

    def net(self, policy: Policy) -> float:
        return float(policy.scores[PROFIT] - self.buy_back(policy).sum())

    def figures(self, policy: Policy) -> dict[str, float | None]:
        known = (*self.gains, *self.measures)
        scores = {key: shown(policy, objective) if objective in known else None for objective, key in SHOWN.items()}
        return {**scores, "buy_back": float(self.buy_back(policy).sum()), "net": self.net(policy)}

    def shrinking(self, policy: Policy) -> list[int]:
        """The fleets, from the deepest cut on."""
        return [int(fleet) for fleet in np.argsort(policy.effort, kind="stable") if policy.effort[fleet] < 1 - SAME]


def shown(policy: Policy, objective: int) -> float:
    score = float(policy.scores[objective])
    return 100 - score if objective == CONSERVATION else score


def frontier_name(gain: int, measure: int) -> str:
    return {
        (PROFIT, CONSERVATION): _("Profit and depletion"),
        (PROFIT, DIVERSITY): _("Profit and diversity"),
        (PROFIT, MATURITY): _("Profit and maturity"),
        (JOBS, CONSERVATION): _("Jobs and depletion"),
        (JOBS, DIVERSITY): _("Jobs and diversity"),
        (JOBS, MATURITY): _("Jobs and maturity"),
    }[gain, measure]


def point_name(gain: int, measure: int, point: int) -> str:
    return _("{frontier}, point {number}").format(frontier=frontier_name(gain, measure), number=point + 1)
