"""A problem as the arrays that the filter takes.

The state is ln N of each sex and age; the log rates of the cull of the young, the females and the males; this year's
shocks to survival and to births; the yearlings' selectivity; and the records' scales, which never change.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analyses.estimate.model.sex_age.problem import Animals, Form, Series, Stage, Task
from engine.numerics.draws import Array

Whole = NDArray[np.int64]

RATE, WINTER, SPRING, YEARLING, SCALES = 0, 3, 4, 5, 7  # places in the state, after the classes
YOUNG_RATE, FEMALE_RATE, MALE_RATE = range(3)
FORM, COUNTED, AGAINST, SCALE, ERROR, IS_CULL = range(6)  # columns of Data.kinds; −1 for none
VALUE, TRIALS, LEVEL, VARIANCE, DISPERSION = range(5)  # columns of Data.figures

USUAL_STEP = 0.35  # of a log rate of the cull: once for all groups, and once more for a group that has its own record
TIED_STEP = 0.08  # for a group that has none, and so follows the rest
YEARLING_SPREAD, YEARLING_STEP = 0.2, 0.08  # of their log selectivity, which drifts with what hunters like to shoot
ADULT_WINTER = 0.5  # of the shock that the young take
START_SPREADS = (0.25, 0.4, 0.25)  # of the first year's log shares: the young, the males, and each sex's tilt by age


class Data(NamedTuple):
    first: Whole  # [year + 1]: where each year's observations start
    kinds: Whole  # [observation, column]
    figures: Array
    counted: Array  # [observation, class]
    against: Array
    group: Whole  # [class]: which rate it is shot at
    exposure: Array  # [year, class]: selectivity × effort, and 0 in a closed season
    winter_weight: Array  # [class]
    most_young: Array  # [age]
    steps: Array  # [year, rate, rate]: Cholesky's factor of the rates' step into the next year
    start: Array  # the first state, with zeros for ln N
    start_factor: Array


def scale_keys(problem: Task) -> list[str]:
    return list(dict.fromkeys(key for one in problem.series for key in one.scales))


def error_keys(problem: Task) -> list[str]:
    return list(dict.fromkeys(one.error for one in problem.series if one.error))


def groups(ages: int) -> Whole:
    group = np.repeat([FEMALE_RATE, MALE_RATE], ages).astype(np.int64)
    group[[0, ages]] = YOUNG_RATE
    return group


def groups_in(cull: Series) -> NDArray[np.bool_]:
    """The rates that a cull speaks for. The young fall with their mothers."""
    assert cull.counted
    cover = cull.counted.cover
    return np.array([cover[0, 0], cover[0, 1], cover[1, 1]], bool)


def pack(problem: Task) -> Data:
    ages, scales, errors = problem.ages, scale_keys(problem), error_keys(problem)
    culls_first = sorted(problem.series, key=lambda one: one.kind != "cull") + _last_share(problem)
    seen = [(year, one) for year in range(problem.years) for one in culls_first if _is_observed(one, year)]
    kinds, figures = np.full((len(seen), 6), -1, np.int64), np.zeros((len(seen), 5))
    covers = np.zeros((2, len(seen), 2 * ages))
    for at, (year, one) in enumerate(seen):
        value, trials = one.values[year], 0 if one.trials is None else one.trials[year]
        share = (value + 1) / (trials + 2) if one.form == Form.BINOMIAL else 0
        variance = np.broadcast_to(one.variance, one.values.shape)[year]
        value = np.log(value) if one.form == Form.LOGNORMAL else value
        figures[at] = value, trials, one.level, variance, 1 / (share * (1 - share)) if share else 1
        kinds[at, [FORM, IS_CULL]] = one.form, one.kind == "cull"
        for side, animals in enumerate((one.counted, one.against)):
            if animals:
                kinds[at, COUNTED + side], covers[side, at] = animals.stage, animals.cover.ravel()
        if one.scales:
            kinds[at, SCALE] = 2 * ages + SCALES + scales.index(one.scale_in(year))
        if one.error:
            kinds[at, ERROR] = errors.index(one.error)
    effort = _effort(problem)
    steps, first_rates = _steps(problem, effort)
    return Data(
        np.searchsorted([year for year, _one in seen], np.arange(problem.years + 1)).astype(np.int64),
        kinds,
        figures,
        covers[0],
        covers[1],
        groups(ages),
        np.ascontiguousarray(
            _open_seasons(problem)[:, groups(ages)] * effort[:, None] * np.tile(problem.rates.selectivity, 2)
        ),
        np.where(groups(ages) == YOUNG_RATE, 1.0, ADULT_WINTER),
        problem.rates.most_young.astype(float),
        steps,
        *_start(problem, first_rates),
    )


def _last_share(problem: Task) -> list[Series]:
    """That prior, as one more observation."""
    prior, everyone = problem.priors.last_share, np.ones((2, problem.ages))
    hunted = [year for cull in problem.of_kind("cull") for year in np.flatnonzero(cull.values > 0)]
    if prior is None or not hunted:
        return []
    values = np.where(np.arange(problem.years) == max(hunted), np.exp(prior.mean), np.nan)
    sides = Animals(Stage.CULLED, everyone), Animals(Stage.BEFORE, everyone)
    return [Series("", "seen", values, *sides, variance=prior.sd**2)]


def _is_observed(series: Series, year: int) -> bool:
    """A cull of 0 is a closed season, and a sample of no animals is no sample."""
    value = series.values[year]
    return bool(
        np.isfinite(value) and (series.kind != "cull" or value) and (series.trials is None or series.trials[year])
    )


def _open_seasons(problem: Task) -> Array:
    is_open = np.ones((problem.years, 3))
    for cull in problem.of_kind("cull"):
        is_open[np.ix_(cull.values == 0, groups_in(cull))] = 0
    for cull in problem.of_kind("cull"):
        is_open[np.ix_(cull.values > 0, groups_in(cull) & (groups_in(cull).sum() == 1))] = 1
    return is_open


def _effort(problem: Task) -> Array:
    if problem.effort is None or not (problem.effort > 0).any():
        return np.ones(problem.years)
    known = np.flatnonzero(problem.effort > 0)
    logs = np.interp(np.arange(problem.years), known, np.log(problem.effort[known]))
    effort: Array = np.exp(logs - logs[0])
    return effort


def _steps(problem: Task, effort: Array) -> tuple[Array, Array]:
    """The walk's steps, and the spread of its start. A step is widened where the recorded cull jumps."""
    jumps, has_own = np.zeros((problem.years + 1, 3)), np.zeros(3, bool)
    for cull in problem.of_kind("cull"):
        years, covered = np.flatnonzero(cull.values > 0), groups_in(cull)
        jumps[np.ix_(years[1:], covered)] = abs(np.diff(np.log(cull.values[years] / effort[years])))[:, None]
        has_own |= [covered[YOUNG_RATE] and not covered[FEMALE_RATE], *[covered[FEMALE_RATE] != covered[MALE_RATE]] * 2]
    # Each row is a rate; the columns are the step of all, the young's own, the females' and the males'.
    loadings = np.array([[1, 1, 1, 0], [1, 0, 1, 0], [1, 0, 0, 1]])

    def factor(common: float, own: Array) -> Array:
        spread = loadings * np.array([common, *own])
        return np.linalg.cholesky(spread @ spread.T).astype(float)

    wide = np.hypot(USUAL_STEP, jumps[1:] / 1.5)
    steps = np.array([factor(row.min(), np.where(has_own, row, TIED_STEP)) for row in wide])
    return np.ascontiguousarray(steps), factor(2.0, np.where(has_own, 1.5, 0.35))


def _start(problem: Task, first_rates: Array) -> tuple[Array, Array]:
    """The first year's shares may depart from those of a settled herd, while their total stays."""
    ages, scales = problem.ages, [problem.priors.scales[key] for key in scale_keys(problem)]
    classes, group = 2 * ages, groups(ages)
    shares = np.tile(0.75 ** np.arange(ages) * np.where(np.arange(ages) == ages - 1, 4, 1), 2)
    tilt = np.tile(np.linspace(1, -0.5, ages), 2)
    young, males, by_age = START_SPREADS
    loadings = np.column_stack(
        [young * (group == YOUNG_RATE), males * (group == MALE_RATE)]
        + [by_age * tilt * (group == rate) for rate in (FEMALE_RATE, MALE_RATE)]
        + list(0.1 * np.eye(classes))
    )
    loadings -= shares @ loadings / shares.sum()
    factor = np.diag([0] * (classes + 3) + [1, 1, YEARLING_SPREAD, YEARLING_SPREAD] + [one.sd for one in scales])
    factor[:classes, :classes] = np.linalg.cholesky(loadings @ loadings.T + 1e-8 * np.eye(classes))
    factor[classes : classes + 3, classes : classes + 3] = first_rates
    return np.array([0] * classes + [-2.3] * 3 + [0] * 4 + [one.mean for one in scales], float), factor
