"""Fit the model: sample its few unknowns with the states integrated out, then draw the states for each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.sex_age import kalman, packed, year
from engine.analyses.estimate.model.sex_age.packed import (
    RATE,
    SCALES,
    SPRING,
    WINTER,
    YEARLING,
    Data,
    error_keys,
    pack,
    scale_keys,
)
from engine.analyses.estimate.model.sex_age.problem import Animals, Form, Priors, Rates, Series, Stage, Task
from engine.analyses.estimate.model.sex_age.unknowns import (
    START,
    count_of,
    expit,
    growth_rates,
    growth_weighting,
    log_growth,
    parameters,
)
from engine.analyses.estimate.model.sex_age.year import Parameters
from engine.declare.context import Context
from engine.numerics.compiled import Kernel, in_parallel
from engine.numerics.draws import Array
from engine.numerics.sampling import Mixture, Sample, sample

EFFECTIVE = 1000
TASK = 250  # points for one thread at a time


@dataclass(frozen=True)
class Posterior:
    """Each array has the draw as its first axis. Look at `sample.converged` before using it."""

    problem: Task
    data: Data
    sample: Sample
    given: Parameters
    states: Array  # [draw, year + 1, state]; the last year is the one after the records

    @cached_property
    def herd(self) -> Array:
        """[draw, year + 1, sex, age], just before the cull."""
        return np.exp(self._by_class(self.states[:, :, : 2 * self.problem.ages]))

    @cached_property
    def spared(self) -> Array:
        """[draw, year, sex, age]: the share that the cull leaves."""
        rates = self._by_class(self._state(RATE + self.data.group))
        rates[..., 1] += self._state(YEARLING + np.arange(2))
        return np.exp(-self._by_class(self.data.exposure) * np.exp(np.minimum(rates, 10)))

    @cached_property
    def yearly_survival(self) -> Array:
        shocks = (self.given.winter[:, None] * self._state(WINTER))[..., None] * self.data.winter_weight
        return self._by_class(expit(self.given.survival[:, None] + shocks))

    @property
    def survival(self) -> Array:
        """[draw, sex, age], in a usual year."""
        return self._by_class(expit(self.given.survival))

    @property
    def births(self) -> Array:
        return expit(self.given.births) * self.problem.rates.most_young

    @cached_property
    def growth(self) -> Array:
        return growth_rates(self.survival[:, 0], self.births)

    def animals(self, which: Animals) -> Array:
        """[draw, year]."""
        stage, share = which.stage, 1.0 if which.stage == Stage.BEFORE else self.spared
        if stage == Stage.DURING:
            share = np.sqrt(share)
        elif stage in (Stage.SPRING, Stage.LOST):
            share = share * self.yearly_survival
        elif stage == Stage.DIED:
            share = share * (1 - self.yearly_survival)
        share = 1 - share if stage in (Stage.CULLED, Stage.LOST) else share
        counted: Array = np.tensordot(self.herd[:, :-1] * share, which.cover)
        return counted

    def scale(self, key: str) -> Array:
        """ln of what a record finds for each animal."""
        return self._state(SCALES + scale_keys(self.problem).index(key))[:, 0]

    def error(self, key: str) -> Array:
        return self.given.errors[:, error_keys(self.problem).index(key)] + kalman.LEAST_ERROR

    def expected(self, series: Series) -> Array:
        """[draw, year]: what this record should find with no error. For a sample of animals, the share."""
        if series.counted is None:
            return expit(series.level + self.given.spring[:, None] * self._state(SPRING))
        level = self.animals(series.counted)
        if series.kind == "cull":
            level = level * np.exp(-self.given.hidden[:, None])
        if series.against:
            level = level / (self.animals(series.against) + year.FEWEST)
        if series.scales:
            level = level * np.exp([self.scale(series.scale_in(at)) for at in range(self.problem.years)]).T
        return level / (1 + level) if series.form == Form.BINOMIAL else level

    def pull_of_first_guess(self) -> float:
        """How far ln of the latest herd follows ln of the first year's guess: 0 if the records alone set it."""
        latest = np.log(self.herd[:, -2].sum(axis=(1, 2)))
        return float(np.cov(latest, self.sample.points[:, START])[0, 1] / self.problem.priors.start.sd)

    def _state(self, place: int | np.ndarray) -> Array:
        return self.states[:, :-1, 2 * self.problem.ages + place]

    def _by_class(self, values: Array) -> Array:
        return values.reshape(*values.shape[:-1], 2, self.problem.ages)


def fit(
    problem: Task, seed: int, context: Context, *, effective: int = EFFECTIVE, start: Mixture | None = None
) -> Posterior:
    data, run, growth_weight = pack(problem), KERNEL.compiled(context), growth_weighting(problem)

    def filtered(given: Parameters, states: Array) -> Array:
        likelihoods = np.empty(len(given.start))

        def run_task(first: int) -> None:
            part = slice(first, first + TASK)
            shape = (len(states[part]), kalman.normals_needed(data))
            normals = np.random.default_rng([seed, first]).standard_normal(shape)
            run(data, Parameters(*(values[part] for values in given)), normals, likelihoods[part], states[part])

        in_parallel(run_task, range(0, len(likelihoods), TASK), context.quiet())
        return likelihoods

    def log_likelihood(points: Array) -> Array:
        with np.errstate(all="ignore"):  # a point far in the tails may overflow, and is then impossible
            given = parameters(problem, points)
            return filtered(given, np.empty((0, 0, 0))) + growth_weight(log_growth(problem, given))

    unknowns = count_of(problem)
    start = start if start and start.centres.shape[1] == unknowns else None
    found = sample(log_likelihood, unknowns, seed=seed, context=context, effective=effective, start=start)
    points = found.points if found.converged else np.zeros((1, unknowns))
    given, states = parameters(problem, points), np.empty((len(points), problem.years + 1, data.start.size))
    filtered(given, states)
    return Posterior(problem, data, found, given, states)


def _sample_arguments() -> tuple[Data, Parameters, Array, Array, Array]:
    rates = Rates(np.full((2, 3), 0.5), np.full(3, 0.5), np.ones(3), np.ones(3))
    problem = Task(2, rates, Priors(start=Normal(0, 1), growth=Normal(0, 1)), ())
    given = parameters(problem, np.zeros((2, count_of(problem))))
    return pack(problem), given, np.zeros((2, 2)), np.zeros(2), np.zeros((2, 2, 2))


KERNEL = Kernel(kalman.run_points, (kalman, year, packed), _sample_arguments)
