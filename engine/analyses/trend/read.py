"""The table of counts, put in order, with everything that is left out named."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.phrases import years_text
from engine.analyses.common.table_rows import arrays, counts_by_year
from engine.analyses.trend.model.growth import Array
from engine.analyses.trend.pages import LONGEST_SPAN
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _


@dataclass(frozen=True)
class Series:
    """Arrays have a place for each year with a count above zero."""

    years: Array
    counts: Array
    methods: NDArray[np.intp]  # 0 is the latest method
    weather: Array | None  # what the weather's coefficient multiplies
    zeros: Array  # the years with a count of zero
    take_years: Array
    takes: Array
    success_years: Array
    success: Array  # take per effort
    warnings: tuple[Problem, ...]

    @property
    def logs(self) -> Array:
        return np.log(self.counts)

    @property
    def steps(self) -> Array:
        """A column for each earlier method, with 1 in its years."""
        return np.asarray(self.methods[:, None] == np.arange(1, self.methods.max() + 1), float)

    @property
    def breaks(self) -> Array:
        return np.asarray(self.years[1:][np.diff(self.methods) != 0])

    @property
    def ends_in_zero(self) -> bool:
        return bool((self.zeros > self.years[-1]).any())


def read_series(inputs: Inputs) -> Series:
    warnings: list[Problem] = []
    records, years, counts = counts_by_year(inputs["counts"], "count", warnings)
    takes, effort, success, weather = arrays(records, "take", "effort", "catch_per_effort", "weather")
    if years[-1] - years[0] >= LONGEST_SPAN:
        text = _("The years run from {first} to {last}, and the limit is {limit} years. Check for a mistyped year.")
        raise refuse(
            text.format(first=int(years[0]), last=int(years[-1]), limit=LONGEST_SPAN), records[0].place("year")
        )
    used, place = counts > 0, Place("counts", None, "count")
    every_year = np.arange(years[used][0], years[used][-1] + 1)
    if (gaps := np.setdiff1d(every_year, years[counts >= 0])).size:
        text = _(
            "There is no count for {years}. The trend and the models step over the gap; the plain regression uses "
            "only years that follow one another."
        )
        warnings.append(Problem(text.format(years=years_text(gaps)), place, rank=Rank.NOTE))
    success = np.where(np.isnan(success), takes / np.where(effort > 1e-12, effort, np.nan), success)
    effect = _weather(years, weather, years[used], warnings, lasts=inputs["weather_acts"] == "growth")
    taken, hunted = np.isfinite(takes), success > 0
    return Series(
        years[used],
        counts[used],
        _methods(records, used),
        effect,
        years[counts == 0],
        years[taken],
        takes[taken],
        years[hunted],
        success[hunted],
        tuple(warnings),
    )


def _methods(records: list[Record], used: NDArray[np.bool_]) -> NDArray[np.intp]:
    names, name = [], ""
    for record, is_used in zip(records, used, strict=True):
        name = (record["method"] or name).casefold()
        names += [name] if is_used else []
    latest_first = list(dict.fromkeys(reversed(names)))
    return np.array([latest_first.index(name) for name in names], np.intp)


def _weather(years: Array, weather: Array, counted: Array, warnings: list[Problem], *, lasts: bool) -> Array | None:
    """Departures from the mean; summed over the years, if the weather acts on growth and so lasts."""
    if np.isnan(weather).all():
        return None
    wanted, place = np.arange(counted[0] + 1, counted[-1] + 1) if lasts else counted, Place("counts", None, "weather")
    given = dict(zip(years.tolist(), weather.tolist(), strict=True))
    values = np.array([given.get(year, np.nan) for year in wanted.tolist()])
    if np.unique(values[np.isfinite(values)]).size < 2:
        warnings.append(Problem(_("The weather does not vary over the years counted, so it is left out."), place))
        return None
    if np.isnan(values).any():
        text = _("The weather is blank in {years}, so it is taken as average.")
        warnings.append(Problem(text.format(years=years_text(wanted[np.isnan(values)])), place))
    departures = np.nan_to_num(values - np.nanmean(values))
    return np.asarray(np.cumsum([0, *departures])[(counted - counted[0]).astype(int)] if lasts else departures)
