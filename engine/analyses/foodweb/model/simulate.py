"""Run a balanced web under a history of effort."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.analyses.foodweb.model import cohorts, equations, integrator, rosenbrock
from engine.analyses.foodweb.model.balance import balance, onward_fate
from engine.analyses.foodweb.model.cohorts import Stages
from engine.analyses.foodweb.model.equations import Rates, Season
from engine.analyses.foodweb.model.integrator import Journey
from engine.analyses.foodweb.model.stanzas import Stanzas, stable_ages
from engine.analyses.foodweb.model.web import Array, Balance, Indices, Web, ratio
from engine.declare.context import Context
from engine.numerics.compiled import Kernel

FINE = 1e-5  # the error allowed in a step, as a share of each biomass: for figures that are shown
COARSE = 4e-3  # for a search, whose answer is then run again finely
MOST_STEPS = 20_000
STEPS_BETWEEN_CHECKS = 200
UNWATCHED = Context()


class IntegrationError(ArithmeticError):
    """The run could not be followed to its end."""

    def __init__(self, year: float, group: int, *, exploded: bool) -> None:
        super().__init__(f"group {group}, after {year:.3g} years")
        self.year, self.group, self.exploded = year, group, exploded


@dataclass(frozen=True)
class Run:
    """Biomass as a multiple of the starting one."""

    at_year: Array  # [year, group], from year 0 to the last
    mean: Array  # [year, group], through the year that follows
    steps: Array  # the time at which each step of the solver ended


@dataclass(frozen=True)
class Dynamics:
    """A web that is ready to be run many times."""

    start: Balance
    order: Indices  # the groups as the kernel has them: the living, then detritus
    links: tuple[Indices, Indices]  # prey and predator of each, by the web's own numbers
    rates: Rates
    stages: Stages
    numbers: Array
    weights: Array

    @cached_property
    def _back(self) -> Indices:
        return np.argsort(self.order)

    def with_vulnerability(self, vulnerability: Array | float) -> "Dynamics":
        """One for all, or [prey, predator] with imported food as the last prey."""
        by_link = np.broadcast_to(np.asarray(vulnerability, float), self.start.web.diet.shape)[self.links]
        if not np.all(by_link >= 1):
            raise ValueError("a vulnerability must be at least 1")
        return replace(self, rates=self.rates._replace(vulnerability=by_link))

    def run(
        self,
        effort: Array,
        forcing: Array | None = None,
        context: Context | None = None,
        *,
        tolerance: float = FINE,
        like: Run | None = None,
    ) -> Run:
        """`effort` is [year, fleet] and `forcing` [year, group]. With `like`, that run's very steps are taken."""
        context = context or UNWATCHED
        advance = KERNEL.compiled(context)
        season, journey = self._set_out(effort, forcing, like)
        allowed, outcome = 0.0 if like else float(tolerance), integrator.PAUSED
        while outcome == integrator.PAUSED:
            context.check()
            outcome = advance(self.rates, self.stages, season, journey, allowed, STEPS_BETWEEN_CHECKS)
        if outcome != integrator.FINISHED:
            exploded, x = outcome == integrator.EXPLODED, journey.x[: self.rates.living]
            group = self.order[np.argmax(x if exploded else np.abs(x))]
            raise IntegrationError(float(journey.clock[integrator.TIME]), int(group), exploded=exploded)
        steps = journey.ends[: int(journey.clock[integrator.STEPS_TAKEN])].copy()
        return Run(journey.at_year.take(self._back, axis=1), journey.mean.take(self._back, axis=1), steps)

    def _set_out(self, effort: Array, forcing: Array | None, like: Run | None) -> tuple[Season, Journey]:
        years, n = len(effort), len(self.order)
        # The kernel trusts its arrays' shapes, so a caller's slip must stop here.
        if effort.shape != (years, len(self.rates.fishing)) or (forcing is not None and forcing.shape != (years, n)):
            raise ValueError("effort must be [years, fleets] and forcing [years, groups]")
        if like and len(like.mean) != years:
            raise ValueError("the run to be followed must have as many years")
        x = np.zeros(n)
        x[self.rates.living :] = 1
        season = Season(
            np.zeros(n), np.zeros(n), np.zeros(self.rates.carrion.shape), np.ones(n), np.zeros(n), np.ones(n + 1)
        )
        return season, Journey(
            effort=np.array(effort, float, order="C"),
            forcing=np.ones((years, n)) if forcing is None else np.asarray(forcing, float).take(self.order, axis=1),
            clock=np.array([0, integrator.FIRST_STEP, 0, 0]),
            x=x,
            numbers=self.numbers.copy(),
            weights=self.weights.copy(),
            ends=like.steps.copy() if like else np.empty(MOST_STEPS),
            at_year=np.ones((years + 1, n)),
            mean=np.zeros((years, n)),
        )


def dynamics_of(
    start: Balance, vulnerability: Array | float = 2.0, staged: Sequence[Stanzas] = (), feeding: Array | None = None
) -> Dynamics:
    """`feeding` is laid out as in Rates."""
    web = start.web
    feeding = np.zeros((3, web.size)) if feeding is None else feeding
    order = np.argsort(web.is_detritus, kind="stable")
    with_imports = np.append(order, web.size)
    predator, prey = np.nonzero(start.eaten[np.ix_(with_imports, order)].T)
    links = with_imports[prey], order[predator]
    per_biomass, eats = ratio(np.ones(1), start.biomass), start.eaten.sum(axis=0)
    left_over = start.production - start.eaten[:-1].sum(axis=1) - web.catch.sum(axis=1) - start.accumulation
    other_deaths = np.where(web.is_detritus, left_over * per_biomass, start.pb * (1 - start.ee))
    fate = onward_fate(web).T

    def laid_out(by_group: Array) -> Array:
        return np.ascontiguousarray(by_group[..., order])

    # Both gain and waste are scaled to what the diet sums to, so that its rounding sets nothing adrift.
    rates = Rates(
        living=int(web.is_living.sum()),
        first_link=np.searchsorted(predator, np.arange(web.size + 1)).astype(np.uint32),
        prey=prey.astype(np.uint32),
        flow=start.eaten[links],
        vulnerability=np.empty(0),
        per_biomass=laid_out(per_biomass),
        growth=laid_out(ratio(start.pb, eats)),
        production=laid_out(np.where(web.is_producer, start.pb, 0)),
        other_deaths=laid_out(other_deaths),
        inflow=web.inflow[web.is_detritus],
        waste=laid_out(fate * ratio(web.unassimilated * start.biomass * start.qb, eats)),
        carrion=laid_out(fate * other_deaths * start.biomass),
        fishing=laid_out(web.catch.T * per_biomass),
        dumped=laid_out(web.discard_fate[:, :, None] * web.discards.T[:, None, :]),
        is_staged=np.isin(order, [group for species in staged for group in species.groups]),
        feeding=laid_out(feeding),
        ration=laid_out(eats),
        is_monthly=bool(staged or feeding[equations.ADJUSTMENT].any()),
    )
    return Dynamics(start, order, links, rates, *_stages(start, staged, order)).with_vulnerability(vulnerability)


def _stages(start: Balance, staged: Sequence[Stanzas], order: Indices) -> tuple[Stages, Array, Array]:
    groups = np.array([group for species in staged for group in species.groups], np.int64)
    every = [stable_ages(species, start.pb) for species in staged]
    pairs = list(zip(staged, every, strict=True))
    kept = np.exp(-np.array([species.growth for species in staged]) / 4)

    def joined(parts: Sequence[Array]) -> Array:
        return np.concatenate([np.empty(0), *parts])

    numbers, weights = joined([ages.numbers for ages in every]), joined([ages.weight for ages in every])
    lengths = np.array([(ages.group == group).sum() for species, ages in pairs for group in species.groups], np.int64)
    gains = [
        np.append(ages.weight[1:], ages.weight[-1]) - share * ages.weight
        for ages, share in zip(every, kept, strict=True)
    ]
    appetites = joined([ages.total(gain, species.groups) for (species, ages), gain in zip(pairs, gains, strict=True)])
    stages = Stages(
        first_stage=np.cumsum([0, *(len(species.groups) for species in staged)], dtype=np.int64),
        first_age=np.cumsum([0, *lengths], dtype=np.int64),
        group=np.argsort(order)[groups].astype(np.int64),
        ration=start.eaten.sum(axis=0)[groups],
        biomass_share=1 / joined([ages.total(ages.weight, species.groups) for species, ages in pairs]),
        appetite=joined(gains) / np.repeat(appetites, lengths),
        gain=joined(gains),
        kept=kept,
        maturity=np.array([species.maturity for species in staged], float),
        eggs=np.array([ages.numbers @ np.maximum(ages.weight - species.maturity, 0) for species, ages in pairs], float),
        power=np.array([species.recruitment_power for species in staged], float),
    )
    return stages, numbers, weights


def _sample_arguments() -> tuple[Rates, Stages, Season, Journey, float, int]:
    one, none, blank = np.ones(1), np.zeros(1), np.full(1, np.nan)
    matrices = np.zeros((2, 1)), np.zeros((1, 1)), np.zeros((1, 1)), np.zeros((1, 0)), np.zeros((1, 0))
    alga = dynamics_of(balance(Web(one > 0, one < 0, one, one, blank, blank, blank, none, none, none, *matrices)))
    return alga.rates, alga.stages, *alga._set_out(np.ones((1, 1)), None, None), FINE, 1


KERNEL = Kernel(integrator.advance, (integrator, rosenbrock, equations, cohorts), _sample_arguments)
