"""What strips, blocks and line transects show: a density and a total, for each year and stratum."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import hypot, inf, nan
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from engine.analyses.survey.findings.plan import Plan, plan_for
from engine.analyses.survey.findings.sighting import Sighting, find_sighting
from engine.analyses.survey.model.effort import Design
from engine.analyses.survey.model.ratio import Amount, Rate, Scale, combined, ratio, with_borrowed_variance
from engine.analyses.survey.read.study import Study
from engine.declare.context import Context
from engine.declare.problems import refuse
from engine.numerics.draws import Array
from engine.text.language import _
from engine.text.wording import number_text

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False)
class Part:
    """One stratum in one year."""

    name: str
    counts: Array  # by site
    efforts: Array
    groups: int
    rate: Rate
    area: float | None = None
    size: float | None = None  # in the effort's terms: its area, or its number of equal blocks
    blocks: float = inf
    zeros_added: int = 0


@dataclass(frozen=True, eq=False)
class Tally:
    """Some strata together, in one year."""

    year: int
    parts: tuple[Part, ...]
    density: Amount | None
    total: Amount | None
    is_complete: bool  # no stratum that other years have is missing

    @property
    def figure(self) -> Amount | None:
        return self.total or self.density

    @property
    def sites(self) -> int:
        return sum(part.rate.sites for part in self.parts)


@dataclass(frozen=True, eq=False)
class Densities:
    study: Study
    passes: DataFrame
    sighting: Sighting | None
    scale: Scale | None  # None if the distances or the decay trial cannot give one
    years: tuple[Tally, ...]
    units: dict[str, tuple[Tally, ...]]
    plan: Plan | None

    @property
    def latest(self) -> Tally:
        return self.years[-1]

    @property
    def allows_for_missed(self) -> bool:
        return self.study.method == "distance" or bool(self.study.dung or self.study.inputs["seen_share"])


def find_densities(study: Study, context: Context) -> Densities:
    sighting = find_sighting(study, context) if study.method == "distance" else None
    scale, passes = _scale(study, sighting), study.counts.passes(study.reach)
    by_year = _parts(study, passes)

    def tallies(names: Sequence[str]) -> tuple[Tally, ...]:
        context.check()
        chosen = {year: [parts[name] for name in names if name in parts] for year, parts in by_year.items()}
        return tuple(_tally(study, year, parts, len(names), scale) for year, parts in chosen.items() if parts)

    years = tallies(study.strata.names)
    units = {unit: tallies(names) for unit, names in study.strata.units.items()}
    plan = _plan(study, years, scale) if scale else None
    return Densities(study, passes, sighting, scale, years, units, plan)


def _scale(study: Study, sighting: Sighting | None) -> Scale | None:
    scale, inputs = Scale(), study.inputs
    if sighting:
        if (curve := sighting.chosen) is None:
            return None
        scale = Scale(1000 / (2 * study.reach * curve.share_seen), sighting.cv, curve.df)
    else:
        seen = inputs["seen_share"] or 1
        seen_cv = (inputs["seen_share_se"] or 0) / seen if inputs["seen_share"] else 0
        scale = Scale((1000 / inputs["width"] if study.method == "strips" else 1) / seen, multipliers_cv=seen_cv)
    if (dung := study.dung) is None:
        return scale
    if dung.days is None:
        return None
    factor = scale.factor / (dung.per_day * dung.days)
    return replace(scale, factor=factor, multipliers_cv=hypot(scale.multipliers_cv, dung.cv))


def _parts(study: Study, passes: DataFrame) -> dict[int, dict[str, Part]]:
    """Visits and lines are summed into their sites first, since only sites are independent."""
    sites = passes.groupby(["year", "stratum", "site"])[["count", "effort", "groups"]].sum()
    figures, by_year = sites.to_numpy(float), dict[int, dict[str, Part]]()
    places = cast("dict[tuple[int, str], Any]", sites.groupby(["year", "stratum"]).indices)
    for year, name in sorted(places):
        counts, efforts, groups = figures[places[year, name]].T
        by_year.setdefault(int(year), {})[name] = _part(study, int(year), name, counts, efforts, int(groups.sum()))
    for year, parts in by_year.items():
        for (name, row_year), row in study.strata.rows.items():
            if name not in parts and row_year == year and row["surveyed"]:  # surveyed, and nothing seen anywhere
                usual = np.concatenate([part.efforts for part in parts.values()]).mean(keepdims=True)
                parts[name] = replace(_part(study, year, name, np.zeros(1), usual, 0), zeros_added=row["surveyed"])
        rates = with_borrowed_variance([part.rate for part in parts.values()], _together(list(parts.values())))
        parts.update({part.name: replace(part, rate=rate) for part, rate in zip(parts.values(), rates, strict=True)})
    if study.method == "blocks" and study.counts.has_effort:
        _check_areas(study, passes)
    return by_year


def _together(parts: Sequence[Part]) -> Rate:
    return ratio(np.concatenate([part.counts for part in parts]), np.concatenate([part.efforts for part in parts]))


def _part(study: Study, year: int, name: str, counts: Array, efforts: Array, groups: int) -> Part:
    if (row := study.strata.row(name, year)) is None:
        return Part(name, counts, efforts, groups, ratio(counts, efforts))
    area, blocks, surveyed = (study.strata.given(name, year, column) for column in ("area", "sites", "surveyed"))
    blocks = blocks if study.method == "blocks" else None
    for column, most, least in (("surveyed", surveyed, len(counts)), ("sites", blocks, surveyed or len(counts))):
        if most is not None and most < least:
            text = _("{count:,} sites were surveyed here, which is more than this. Correct it, or the sites' names.")
            raise refuse(text.format(count=least), row.place(column))
    size = blocks if blocks and not study.counts.has_effort else area
    if size is None:
        raise refuse(_("This is blank. Enter the stratum's area."), row.place("area"))
    zeros = int(surveyed or len(counts)) - len(counts)
    counts, efforts = np.append(counts, np.zeros(zeros)), np.append(efforts, np.full(zeros, efforts.mean()))
    return Part(name, counts, efforts, groups, ratio(counts, efforts), area, size, blocks or inf, zeros)


def _check_areas(study: Study, passes: DataFrame) -> None:
    """Blocks that cover more than their stratum are most likely in hectares."""
    covered = passes.groupby(["year", "stratum", "site"])["effort"].max().groupby(["year", "stratum"]).sum()
    for year, name, counted in covered.reset_index().itertuples(index=False):
        if (row := study.strata.row(name, year)) and counted > 1.05 * (study.strata.given(name, year, "area") or inf):
            text = _("The blocks that were counted cover {area} km², which is more than this. Give both in km².")
            raise refuse(text.format(area=number_text(counted)), row.place("area"))


def _tally(study: Study, year: int, parts: Sequence[Part], wanted: int, scale: Scale | None) -> Tally:
    tally, is_normal = Tally(year, tuple(parts), None, None, len(parts) == wanted), study.method == "blocks"
    if scale is None:
        return tally
    if not study.strata.rows:
        rate = _together(parts) if len(parts) > 1 else parts[0].rate
        return replace(tally, density=combined([rate], np.ones(1), np.full(1, inf), scale, is_normal=is_normal))
    sizes, blocks = np.array([[part.size, part.blocks] for part in parts], float).T
    total = combined([part.rate for part in parts], sizes, blocks, scale, is_normal=is_normal)
    area = sum(part.area or nan for part in parts)
    return replace(tally, total=total, density=total.times(1 / area) if area > 0 else None)


def _plan(study: Study, years: Sequence[Tally], scale: Scale) -> Plan | None:
    parts, groups = years[-1].parts, sum(part.groups for part in years[-1].parts)
    if not study.strata.rows:
        parts = (replace(parts[0], name="", rate=_together(parts), groups=groups, size=1.0),)
    sites, efforts, variances, values, sizes, blocks, detections = np.array(
        [[p.rate.sites, p.rate.effort, p.rate.variance, p.rate.value, p.size, p.blocks, p.groups] for p in parts], float
    ).T
    if not values.any():
        return None
    design = Design(
        sites=sites,
        spread=sizes * np.sqrt(sites * variances) / (sizes @ values),
        effort=efforts / sites,
        most=blocks,
        fixed_cv=scale.multipliers_cv,
        detection_cv=scale.detection_cv,
        detections=detections / sites if study.method == "distance" else None,
        earlier_detections=sum(part.groups for tally in years[:-1] for part in tally.parts),
        is_normal=study.method == "blocks",
    )
    return plan_for(tuple(part.name for part in parts), design, study.inputs["precision"])
