"""Records made by the estimate's own equations, written forwards as the manual gives them."""

import numpy as np

from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.total.problem import Priors, Records

PRIORS = Priors(start=Normal(np.log(10_000), 0.3), growth=Normal(0.18, 0.04), process_scale=0.06, observation_scale=0.2)


def step(size, harvest, next_harvest, factor, timing):
    if timing == "before":
        return np.maximum(size - harvest, 1) * factor
    return np.maximum(
        size * factor - next_harvest if timing == "after" else factor * size - np.sqrt(factor) * harvest, 1
    )


def from_the_priors(rng, timing="before", years=16):
    """Records, the true herd, and the true r.

    Each cull is set from the last count, as an office would set it, so the culls tell nothing that the counts do not.
    """
    detection = Normal(np.log(0.01), 0.4)
    growth, scale = rng.normal(PRIORS.growth.mean, PRIORS.growth.sd), np.exp(rng.normal(detection.mean, detection.sd))
    process, *errors = np.abs(rng.normal(0, [PRIORS.process_scale, *[PRIORS.observation_scale] * 2]))
    sizes, harvest, counts = [np.exp(rng.normal(PRIORS.start.mean, PRIORS.start.sd))], [300.0], []
    for year in range(years):
        counts.append(scale * sizes[-1] * np.exp(rng.normal(0, errors[0])))
        harvest.append(np.round((0.15 if years / 3 < year < 2 * years / 3 else 0.04) * min(counts[-3:]) / 0.01))
        sizes.append(step(sizes[-1], harvest[-2], harvest[-1], np.exp(growth + rng.normal(0, process)), timing))
    sizes = np.array(sizes[:years])
    second = np.where(
        rng.random(years) < 0.3, np.nan, sizes * np.exp(rng.normal(0, 10) + rng.normal(0, errors[1], years))
    )
    indices = (Index("first", np.array(counts), detection=detection), Index("second", second))
    return Records(np.array(harvest[:years]), indices, timing), sizes, growth


def coverage(fit, sets, seed=1):
    """For each data set, whether the 90% ranges hold the first, middle and last herd and r; and how many converged."""
    rng, held, converged = np.random.default_rng(seed), [], 0
    for number in range(sets):
        records, sizes, growth = from_the_priors(rng, ("before", "after", "during")[number % 3])
        posterior, years = fit(records, PRIORS, number), [0, len(sizes) // 2, -1]
        low, high = np.quantile(np.column_stack([posterior.size[:, years], posterior.growth]), [0.05, 0.95], axis=0)
        truth = np.array([*sizes[years], growth])
        held.append((low <= truth) & (truth <= high))
        converged += posterior.converged
    return np.array(held), converged
