"""The trend sheet's summary and result tables."""

import numpy as np

from engine.analyses.common.result_parts import WIDE, range_cells, range_measures, table_of, year_measure
from engine.analyses.trend.conclusion import LEVEL
from engine.analyses.trend.findings import Density, Findings
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.ranges import Estimate
from engine.text.language import _


def summary(findings: Findings) -> dict[str, Cell]:
    trend, take, density = findings.trend, findings.take, findings.density
    figures: dict[str, Cell] = {}
    for key, estimate in (
        ("growth", trend.overall if trend else None),
        ("recent_growth", trend.recent if trend else None),
        ("weather_effect", trend.weather if trend else None),
        ("take_change", take.change if take else None),
    ):
        figures |= range_cells(estimate, key, f"{key}_")
    gompertz = density.gompertz
    return figures | {
        "next_take": take.next if take else None,
        "next_take_with_margin": take.quota if take else None,
        "years_needed": trend.years_needed if trend else None,
        "density_slope": density.regression.slope if density.regression else None,
        "density_p": density.walks.p if density.walks else None,
        "density_p_with_error": density.noisy_walks.p if density.noisy_walks else None,
        "gompertz_a": gompertz.a if gompertz else None,
        "gompertz_c": gompertz.c if gompertz else None,
        "process_variance": gompertz.process_variance if gompertz else None,
        "observation_variance": gompertz.observation_variance if gompertz else None,
        "log_likelihood": gompertz.log_likelihood if gompertz else None,
    }


def _row(what: str, estimate: Estimate | None) -> dict[str, Cell]:
    return {"what": what, **range_cells(estimate, "change")}


def _changes(key: str, title: str, rows: list[dict[str, Cell]]) -> ResultTable:
    columns = (Measure("what", _("What"), "text"), Measure("change", _("Change"), "share"), *range_measures("share"))
    return ResultTable(key, title, columns, tuple(rows), unshown=WIDE)


def growth_tables(findings: Findings) -> list[ResultTable]:
    trend, series = findings.trend, findings.series
    rows = [_row(_("Counts a year, all years"), trend.overall if trend else None)]
    if trend is None:
        return [_changes("growth", _("Trend"), rows)]
    rows.append(_row(_("Counts a year, since {year}").format(year=trend.recent_from), trend.recent))
    rows += [_row(_("Take per effort, a year"), findings.success)] if findings.success else []
    rows += [_row(_("Next take, by the rule"), findings.take.change)] if findings.take else []
    effects = [_row(_("One more unit of weather"), trend.weather)] if trend.weather else []
    for index, step in enumerate(trend.steps, 1):
        label = _("Counting method used until {year}")
        effects.append(_row(label.format(year=int(series.years[series.methods == index][-1])), step))
    return [
        _changes("growth", _("Trend"), rows),
        *([_changes("effects", _("Weather and methods"), effects)] if effects else []),
    ]


def density_table(density: Density) -> ResultTable:
    def row(test: str, value: float | None, ends: Estimate | None = None, p: float | None = None) -> dict[str, Cell]:
        return {"test": test, **range_cells(ends), "estimate": value, "p": p, "found": None if p is None else p < LEVEL}

    fit, gompertz = density.regression, density.gompertz
    t = fit.t if fit else None
    rows = [
        row(
            _("Plain regression: slope"),
            fit.slope if fit else None,
            fit.estimate if fit else None,
            fit.p if fit else None,
        ),
        row(_("Dennis and Taper: t"), t, p=density.walks.p if density.walks else None),
        row(_("The same, with counting error: t"), t, p=density.noisy_walks.p if density.noisy_walks else None),
    ]
    labels = (_("Gompertz: c (1 means none)"), _("Gompertz: process variance"), _("Gompertz: observation variance"))
    values = (gompertz.c, gompertz.process_variance, gompertz.observation_variance) if gompertz else (None,) * 3
    for index, (label, value) in enumerate(zip(labels, values, strict=True)):
        rows.append(row(label, value, density.ranges[index] if density.ranges else None))
    columns = (
        Measure("test", _("Test"), "text"),
        Measure("estimate", _("Estimate"), "number"),
        *range_measures(),
        Measure("p", _("p"), "chance", len(density.walks.statistics) if density.walks else 1),
        Measure("found", _("Found"), "text"),
    )
    return ResultTable("density", _("Density dependence"), columns, tuple(rows), unshown=WIDE)


def counts_table(findings: Findings) -> ResultTable:
    series, trend = findings.series, findings.trend
    return table_of(
        "counts",
        _("Counts"),
        (year_measure(), series.years.astype(int)),
        (Measure("count", _("Count"), "number"), series.counts),
        (Measure("comparable", _("By the latest method"), "number"), np.exp(trend.logs) if trend else None),
        (Measure("trend", _("Trend"), "number"), np.exp(trend.line) if trend else None),
        reported=False,
    )
