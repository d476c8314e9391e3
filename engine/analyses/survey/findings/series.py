"""The findings as yearly series, for the whole area and for each unit."""

from collections.abc import Sequence
from math import isfinite

from engine.analyses.common.result_parts import known
from engine.analyses.survey.findings.density import Densities, Tally
from engine.analyses.survey.findings.routes import Routes, yearly_figures
from engine.analyses.survey.handover import Series, Surveyed
from engine.analyses.survey.pages import SEEN
from engine.analyses.survey.read.counts import NO_YEAR
from engine.analyses.survey.read.study import Study

Seen = dict[int, dict[str, float]]


def seen_by_unit(study: Study) -> dict[str | None, Seen]:
    """The whole area is under None. A year in which none were told apart has no entry."""
    rows = study.counts.rows.dropna(subset=list(SEEN), how="all")
    sums = rows.groupby(["stratum", "year"])[list(SEEN)].sum(min_count=1)

    def seen(names: Sequence[str]) -> Seen:
        yearly = sums[sums.index.isin(names, level="stratum")].groupby("year").sum(min_count=1)
        return {
            int(year): {key: float(count) for key, count in zip(SEEN, kinds, strict=True) if isfinite(count)}
            for year, *kinds in yearly[yearly.sum(axis=1) > 0].itertuples()
        }

    areas: dict[str | None, Sequence[str]] = {None: study.strata.names}
    areas.update(study.strata.units.items())
    return {unit: seen(names) if len(rows) else {} for unit, names in areas.items()}


def surveyed(found: Routes | Densities) -> Surveyed:
    seen = seen_by_unit(found.study)
    if isinstance(found, Routes):
        units = {unit: Series(yearly_figures(found.units.get(unit)), seen[unit]) for unit in found.study.strata.units}
        return Surveyed(Series(yearly_figures(found.index), seen[None]), units)

    def series(unit: str | None, tallies: Sequence[Tally]) -> Series:
        """A year that lacks a stratum is of another area, and cannot be set beside the rest."""
        usable = [tally for tally in tallies if tally.is_complete and tally.year != NO_YEAR]
        figures = {one.year: (one.figure.value, known(one.figure.sampling_se)) for one in usable if one.figure}
        is_whole = found.allows_for_missed and bool(found.study.strata.rows) and found.study.strata.is_covered(unit)
        return Series(figures, seen[unit], found.scale.cv if found.scale else 0, is_whole)

    return Surveyed(series(None, found.years), {unit: series(unit, years) for unit, years in found.units.items()})
