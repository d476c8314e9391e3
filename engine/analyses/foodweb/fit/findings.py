"""The search for the best fit, and what it found."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.foodweb.fit.read import Study
from engine.analyses.foodweb.model.fit import Fit, from_several_starts, stepwise
from engine.analyses.foodweb.model.simulate import Run
from engine.analyses.foodweb.model.web import Array
from engine.declare.context import Context
from engine.numerics.ranges import Estimate

EXPLAINED = 0.75  # of a flat line's squared misses, under which the web is said to follow the records


@dataclass(frozen=True)
class Outcome:
    study: Study
    steps: list[Fit]  # from no fit to the last
    ranges: list[Estimate]
    before: Run
    after: Run

    @property
    def fit(self) -> Fit:
        return self.steps[-1]

    def errors(self, run: Run) -> Array:
        """By series: the root mean square of its log residuals."""
        series = self.study.history.records.series
        return np.sqrt(np.bincount(series, self.study.history.gaps(run)[0] ** 2) / np.bincount(series))

    @property
    def beats_a_flat_line(self) -> bool:
        """The web misses the records by less than each series' own mean does."""
        records = self.study.history.records
        logs, gaps = np.log(records.value), self.study.history.gaps(self.after)[0]
        flat = logs - (np.bincount(records.series, logs) / np.bincount(records.series))[records.series]
        return bool(gaps @ gaps < EXPLAINED * flat @ flat)

    def curve(self, run: Run, series: int) -> Array:
        """By year, on the series' own scale."""
        history = self.study.history
        first = int(np.argmax(history.records.series == series))
        path = history.paths(run)[int(history.records.is_catch[first])][:, history.records.group[first]]
        return np.asarray(path * np.exp(min(history.gaps(run)[1][first], 300)))


def search(study: Study, unfitted: Fit, most: int, context: Context, doing: str) -> list[Fit]:
    history, groups = study.history, tuple(study.candidates)
    if study.is_listed:
        return [
            unfitted,
            from_several_starts(history, groups, np.array([history.start_of(group) for group in groups]), context),
        ]
    return stepwise(history, groups, most, context, lambda fit: context.progress(len(fit.groups) / (most + 1), doing))


def typical_miss(outcome: Outcome, fit: Fit) -> float:
    return float(np.sqrt(fit.squares / len(outcome.study.history.records.value)))
