"""What either model found, in the form that the tables, charts and herd sheets take."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.analyses.estimate.handover import History, Watch, WholeDraws
from engine.analyses.estimate.model.index import Index, method_of
from engine.analyses.estimate.read.study import Study
from engine.numerics.draws import Array
from engine.numerics.ranges import ranges

STILL_RUNNING = 4  # years: a survey with no result in this long is taken to have stopped


@dataclass(frozen=True)
class SurveyFit:
    index: Index  # with its values by the season that they belong to
    timing: str
    covers: tuple[bool, bool, bool]
    expected: Array  # [draw, year], in its own units
    scale: Array  # [draw], of its latest method
    error: Array  # [draw]: σ

    @property
    def whole_error(self) -> Array:
        """σ, with what the survey's own standard errors or its small counts add."""
        index = self.index
        recent = np.flatnonzero(np.isfinite(index.values))[-STILL_RUNNING:]
        added = 0.0
        if index.is_count:
            added = 1 / (index.values[recent].mean() + 1)
        elif index.errors is not None:
            added = np.log1p((np.nan_to_num(index.errors[recent]) / index.values[recent]) ** 2).mean()
        return np.sqrt(self.error**2 + added)


@dataclass(frozen=True, kw_only=True)
class Findings:
    """Each array has the draw as its first axis."""

    study: Study
    sizes: Array  # [draw, year], at the survey
    before_cull: Array
    share_killed: Array
    next_sizes: Array
    growth: Array  # r
    surveys: tuple[SurveyFit, ...]
    parameters: dict[str, Array]  # by their labels
    effective: float
    is_sizeless: bool
    unreported: Array
    yearly_spread: float
    capacity: Array | None
    whole: WholeDraws | None = None

    @cached_property
    def size(self) -> dict[str, Array]:
        return ranges(self.sizes)

    @cached_property
    def harvest_rate(self) -> dict[str, Array]:
        return ranges(self.share_killed + 0 * self.study.reported)

    def history(self) -> History:
        study = self.study
        return History(
            years=study.years,
            culled=study.reported,
            culled_by_sex=np.column_stack([study.column("harvest_females"), study.column("harvest_males")]),
            culled_young=study.column("harvest_young"),
            unreported=self.unreported,
            past_sizes=self.before_cull,
            next_year=study.next_year,
            next_sizes=self.next_sizes,
            growth=np.exp(self.growth),
            yearly_spread=self.yearly_spread,
            capacity=None if self.capacity is None else float(np.median(self.capacity)),
            is_approximate=study.timing == "during",
            is_sizeless=self.is_sizeless,
            watch=self._watch(),
            surveys={one.index.key: (one.index.name, _by_latest_method(one.index)) for one in self.surveys},
            species=study.species,
            words=study.words,
            whole=self.whole,
        )

    def _watch(self) -> Watch | None:
        """The running survey that tells most in a year. Others of the same animals at the same time make it surer."""
        running = [one for one in self.surveys if np.isfinite(one.index.values[-STILL_RUNNING:]).any()]
        if not running:
            return None
        lead = min(running, key=lambda one: _every(one.index) * np.median(one.whole_error) ** 2)
        alike = [one for one in running if (one.timing, one.covers) == (lead.timing, lead.covers)]
        precision = np.sum([_every(lead.index) / _every(one.index) / one.whole_error**2 for one in alike], axis=0)
        values = _by_latest_method(lead.index)
        return Watch(
            lead.index.key,
            lead.index.name,
            lead.timing,
            lead.covers,
            _every(lead.index),
            values,
            lead.scale,
            precision**-0.5,
        )


def _by_latest_method(index: Index) -> Array:
    return np.where(method_of(index) == len(index.breaks), index.values, np.nan)


def _every(index: Index) -> int:
    gaps = np.diff(np.flatnonzero(np.isfinite(index.values)))[-3:]
    return int(np.median(gaps)) if len(gaps) else STILL_RUNNING


def by_season(index: Index, values: Array, is_early: bool) -> Index:
    """A survey that is listed under the next calendar year, moved up a row."""
    if not is_early:
        return index
    errors = None if index.errors is None else np.append(index.errors[1:], np.nan)
    return replace(index, values=values, errors=errors, breaks=tuple(year - 1 for year in index.breaks))
