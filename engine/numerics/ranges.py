"""The median and the ranges of a set of draws, under the keys that results use."""

import numpy as np

from engine.numerics.draws import Array

LEVELS = {"q025": 0.025, "q05": 0.05, "q25": 0.25, "median": 0.5, "q75": 0.75, "q95": 0.95, "q975": 0.975}


def ranges(draws: Array) -> dict[str, Array]:
    return dict(zip(LEVELS, np.quantile(draws, list(LEVELS.values()), axis=0), strict=True))
