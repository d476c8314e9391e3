"""The survey sheet's summary and tables."""

from collections.abc import Iterator

import numpy as np

from engine.analyses.common.result_parts import known, year_measure
from engine.analyses.survey.findings.density import Densities, Tally
from engine.analyses.survey.findings.plan import Plan
from engine.analyses.survey.findings.routes import Routes, against
from engine.analyses.survey.findings.sighting import Sighting
from engine.analyses.survey.handover import Surveyed
from engine.analyses.survey.model.index import Index
from engine.analyses.survey.model.ratio import Amount
from engine.analyses.survey.pages import SEEN, counts_table, curve_names
from engine.analyses.survey.read.counts import NO_YEAR
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _

Cells = dict[str, Cell]
ENDS = ("q05", "q95", "q025", "q975")
MARGINS = (0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1)


def _amount(key: str, amount: Amount | None) -> Cells:
    keys = (key, *(f"{key}_{part}" for part in ("se", *ENDS)))
    if amount is None:
        return dict.fromkeys(keys)
    return dict(
        zip(keys, map(known, (amount.value, amount.se, *amount.interval(), *amount.interval(0.95))), strict=True)
    )


def summary(found: Routes | Densities) -> Cells:
    latest, plan, dung = None if isinstance(found, Routes) else found.latest, found.plan, found.study.dung
    index = found.index if isinstance(found, Routes) else None
    sighting = None if isinstance(found, Routes) else found.sighting
    curve, sites = sighting.chosen if sighting else None, plan.sites if plan else None
    return {
        **_amount("density", latest.density if latest else None),
        **_amount("total", latest.total if latest else None),
        "dispersion": known(index.dispersion) if index else None,
        "detection": curve.share_seen if curve else None,
        "detection_se": curve.share_seen * sighting.cv if sighting and curve else None,
        "key": curve.key if curve else None,
        "fit_p": known(curve.fit_p) if curve else None,
        "truncation": found.study.reach if curve else None,
        "suggested_truncation": sighting.suggested if sighting else None,
        "dung_days": dung.days if dung else None,
        "dung_days_se": (dung.decay.se if dung.decay else found.study.inputs["dung_days_se"]) if dung else None,
        "margin": known(plan.margin_now) if plan else None,
        "sites_needed": None if sites is None else float(sites.sum()),
        "effort_needed": float(sites @ plan.design.effort) if plan and sites is not None else None,
    }


def tables(found: Routes | Densities, surveyed: Surveyed) -> tuple[ResultTable, ...]:
    own = _route_tables(found) if isinstance(found, Routes) else _density_tables(found)
    every = (*own, *(_plan_tables(found.plan) if found.plan else ()), _seen_table(surveyed))
    return tuple(table for table in every if table.rows)


def _survey_measures() -> tuple[Measure, ...]:
    return (
        Measure("sites", _("Number of sites")),
        Measure("effort", _("Effort"), "number", detail=True),
        Measure("count", _("Number counted"), detail=True),
    )


def _range_measures(key: str = "", *, is_count: bool = False, detail: bool = False) -> Iterator[Measure]:
    for end, label in (("q05", _("90% range from")), ("q95", _("to"))):
        yield Measure(key + end, label, "count" if is_count else "number", detail=detail)


def _index_rows(index: Index | None) -> dict[int, Cells]:
    if index is None:
        return {}
    keys = ("index", "q05", "q95", "log_se", "own_log_se", "rate")
    columns = (*against(index, 0), index.errors_against(0), index.own_errors, np.exp(index.logs))
    rows: dict[int, Cells] = {year: {**dict.fromkeys(keys), "index": 0.0, "rate": 0.0} for year in index.empty_years}
    for year, *cells in zip(index.years, *columns, strict=True):
        rows[int(year)] = dict(zip(keys, map(known, cells), strict=True))
    return dict(sorted(rows.items()))


def _route_tables(found: Routes) -> Iterator[ResultTable]:
    measures = (
        Measure("index", _("Index"), "number"),
        *_range_measures(),
        Measure("rate", _("Count per effort, all sites"), "number"),
        Measure("log_se", _("Log SE against the first year"), "number", detail=True),
        Measure("own_log_se", _("Log SE of the year alone"), "number", detail=True),
    )
    fitted, blank = _index_rows(found.index), dict.fromkeys(measure.key for measure in measures)
    rows = tuple(
        {
            "year": year,
            **fitted.get(year, blank),
            "plain_mean": count / effort,
            "sites": sites,
            "effort": effort,
            "count": count,
        }
        for year, sites, effort, count in found.yearly.itertuples()
    )
    columns = (year_measure(), *measures, Measure("plain_mean", _("Plain mean"), "number"), *_survey_measures())
    note = _(
        "The count per effort is what all the sites would have given. The plain mean is of those that were counted."
    )
    yield ResultTable("index", _("Index by year"), columns, rows, note=note)
    rows = tuple(
        {"unit": unit, "year": year, **cells}
        for unit, index in found.units.items()
        for year, cells in _index_rows(index).items()
    )
    yield ResultTable(
        "units", _("By stratum or unit"), (_unit_measure(), year_measure(), *measures), rows, reported=False
    )


def _unit_measure() -> Measure:
    return Measure("unit", _("Stratum or unit"), "text")


def _tally_row(tally: Tally) -> Cells:
    return {
        "year": None if tally.year == NO_YEAR else tally.year,
        **_amount("density", tally.density),
        **_amount("total", tally.total),
        "sites": tally.sites,
        "effort": sum(part.rate.effort for part in tally.parts),
        "count": sum(part.rate.count for part in tally.parts),
    }


def _density_tables(found: Densities) -> Iterator[ResultTable]:
    has_total = found.latest.total is not None
    measures = (
        year_measure(),
        Measure("total", _("Animals in all")),
        *_range_measures("total_", is_count=True),
        Measure("total_se", _("Total's standard error"), detail=True),
        Measure("density", _("Animals per km²"), "number"),
        *_range_measures("density_", detail=has_total),
        Measure("density_se", _("Density's standard error"), "number", detail=True),
        *_survey_measures(),
    )
    yield ResultTable("density", _("The survey's figure"), measures, tuple(map(_tally_row, found.years)))
    rows = tuple({"unit": unit, **_tally_row(tally)} for unit, years in found.units.items() for tally in years)
    yield ResultTable("units", _("By stratum or unit"), (_unit_measure(), *measures), rows, reported=len(rows) <= 40)
    if found.sighting:
        yield _curves_table(found.sighting, found.latest.density)


def _curves_table(sighting: Sighting, density: Amount | None) -> ResultTable:
    chosen, best = sighting.chosen, min((curve.aic for curve in sighting.curves), default=0)
    columns = (
        Measure("curve", _("Detection curve"), "text"),
        Measure("used", _("Used"), "text"),
        Measure("detection", _("Share that is seen"), "share"),
        Measure("density", _("Animals per km²"), "number"),
        Measure("delta_aic", _("AIC above the lowest"), "number"),
        Measure("fit_p", _("Test of fit, p"), "number"),
    )
    rows = tuple(
        {
            "curve": curve_names()[curve.key],
            "used": curve is chosen,
            "detection": curve.share_seen,
            "density": density.value * chosen.share_seen / curve.share_seen if chosen and density else None,
            "delta_aic": curve.aic - best,
            "fit_p": known(curve.fit_p),
        }
        for curve in sighting.curves
    )
    note = _("Curves within 2 of the lowest AIC fit about equally. A p under 0.05 is a poor fit.")
    return ResultTable("curves", _("The curves compared"), columns, rows, note=note)


def _plan_tables(plan: Plan) -> Iterator[ResultTable]:
    design, needed = plan.design, (Measure("sites", _("Sites needed")), Measure("effort", _("Effort needed"), "number"))
    rows: list[Cells] = []
    for margin in sorted({*MARGINS, plan.wanted}, reverse=True):
        sites = design.sites_for(margin)
        total, effort = (None, None) if sites is None else (float(sites.sum()), float(sites @ design.effort))
        rows.append({"margin": margin, "sites": total, "effort": effort})
    note = _(
        "For sites like the latest year's, visited as often. The precision is that of one year's figure: a change "
        "between two years is about 1.4 times as uncertain. A dash means that no effort would do."
    )
    columns = (Measure("margin", _("Precision wanted, ±"), "share"), *needed)
    yield ResultTable("effort", _("How much effort next year?"), columns, tuple(rows), note=note)
    if plan.sites is not None and len(plan.names) > 1:
        shares: tuple[Cells, ...] = tuple(
            {"stratum": name, "sites_now": float(now), "sites": float(sites), "effort": float(sites * effort)}
            for name, now, sites, effort in zip(plan.names, design.sites, plan.sites, design.effort, strict=True)
        )
        headings = (Measure("stratum", _("Stratum"), "text"), Measure("sites_now", _("Sites now")), *needed)
        note = _("Large strata whose counts vary most get the most sites, and each gets at least two.")
        yield ResultTable("allocation", _("Next year's sites, by stratum"), headings, shares, note=note)


def _seen_table(surveyed: Surveyed) -> ResultTable:
    def per_female(seen: Cells, key: str) -> float | None:
        count, females = seen[key], seen["seen_females"]
        return count / females if isinstance(count, float) and isinstance(females, float) and females else None

    rows = []
    for year, kinds in surveyed.whole.seen.items():
        seen: Cells = {key: kinds.get(key) for key in SEEN}
        ratios = {"young_ratio": per_female(seen, "seen_young"), "male_ratio": per_female(seen, "seen_males")}
        rows.append({"year": None if year == NO_YEAR else year, **seen, **ratios})
    columns = (
        year_measure(),
        *(Measure(key, counts_table().column(key).label) for key in SEEN),
        Measure("young_ratio", _("Young seen per female"), "number"),
        Measure("male_ratio", _("Males seen per female"), "number"),
    )
    return ResultTable("seen", _("Animals seen, by sex and age"), columns, tuple(rows))
