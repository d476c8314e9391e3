"""The fit, against its records."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.foodweb.fit.reading import Study
from engine.analyses.foodweb.model.fit import Fit
from engine.analyses.foodweb.model.simulate import Run
from engine.analyses.foodweb.model.web import Array
from engine.analyses.foodweb.projection import short
from engine.analyses.foodweb.web_charts import MOST_BARS
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Line, Points
from engine.declare.result import Measure, ResultTable
from engine.text.language import _
from engine.text.wording import list_text

MOST_REPORTED = 6


@dataclass(frozen=True)
class Outcome:
    study: Study
    steps: list[Fit]  # from no fit to the last
    ranges: Array
    before: Run
    after: Run

    @property
    def fit(self) -> Fit:
        return self.steps[-1]

    def errors(self, run: Run) -> Array:
        """By series: the root mean square of its log residuals."""
        series = self.study.history.records.series
        return np.sqrt(np.bincount(series, self.study.history.gaps(run)[0] ** 2) / np.bincount(series))

    def curve(self, run: Run, series: int) -> Array:
        """By year, on the series' own scale."""
        history = self.study.history
        first = int(np.argmax(history.records.series == series))
        path = history.paths(run)[int(history.records.is_catch[first])][:, history.records.group[first]]
        return np.asarray(path * np.exp(min(history.gaps(run)[1][first], 300)))


def fit_tables(outcome: Outcome) -> tuple[ResultTable, ...]:
    study, fit, history = outcome.study, outcome.fit, outcome.study.history
    groups, records = study.fishery.groups, history.records
    fitted = ResultTable(
        "vulnerabilities",
        _("Fitted vulnerabilities"),
        (
            Measure("group", _("Prey") if history.by_prey else _("Predator"), "text"),
            Measure("before", _("Before"), "number"),
            Measure("vulnerability", _("Fitted"), "number"),
            Measure("low", _("95% range from"), "number"),
            Measure("high", _("to"), "number"),
        ),
        tuple(
            {
                "group": groups[group],
                "before": 1 + float(np.exp(history.start_of(group))),
                "vulnerability": value,
                "low": low,
                "high": high,
            }
            for group, value, (low, high) in zip(fit.groups, fit.values.tolist(), outcome.ranges.tolist(), strict=True)
        ),
    )
    by_series = zip(
        study.titles,
        np.bincount(records.series).tolist(),
        *(outcome.errors(run).tolist() for run in (outcome.before, outcome.after)),
        strict=True,
    )
    series = ResultTable(
        "series",
        _("How closely each series is followed"),
        (
            Measure("series", _("Series"), "text"),
            Measure("figures", _("Figures")),
            Measure("error_before", _("Typical miss before"), "share"),
            Measure("error", _("After the fit"), "share"),
        ),
        tuple(
            {"series": title, "figures": count, "error_before": before, "error": after}
            for title, count, before, after in by_series
        ),
    )
    steps = ResultTable(
        "steps",
        _("Steps of the fit (a lower AICc is better)"),
        (
            Measure("groups", _("Groups fitted"), "text"),
            Measure("squares", _("Sum of squares"), "number"),
            Measure("aicc", _("AICc"), "number"),
        ),
        tuple(
            {
                "groups": list_text([groups[group] for group in step.groups]) or _("none"),
                "squares": step.squares,
                "aicc": aicc if np.isfinite(aicc := history.aicc(step)) else None,
            }
            for step in outcome.steps
        ),
    )
    predicted = records.value * np.exp(-np.clip(history.gaps(outcome.after)[0], -300, 300))
    figures = ResultTable(
        "fit",
        _("Records and the fit"),
        (
            Measure("series", _("Series"), "text"),
            Measure("year", _("Year"), "year"),
            Measure("observed", _("Recorded"), "number"),
            Measure("predicted", _("Fitted"), "number"),
        ),
        tuple(
            {
                "series": study.titles[number],
                "year": study.first_year + int(year),
                "observed": float(seen),
                "predicted": float(made),
            }
            for number, year, seen, made in zip(records.series, records.year, records.value, predicted, strict=True)
        ),
        reported=False,
    )
    return tuple(table for table in (fitted, series, steps, figures) if table.rows)


def fit_charts(outcome: Outcome) -> tuple[Chart, ...]:
    study, records = outcome.study, outcome.study.history.records
    before, after = outcome.errors(outcome.before), outcome.errors(outcome.after)
    years = study.first_year + np.arange(len(study.history.effort))
    figures = tuple(
        Figure(
            study.titles[series],
            Axis(_("Year"), "year"),
            Axis(_("In the unit of the series"), low=0),
            (
                Line(
                    _("Fitted") if outcome.fit.groups else _("The web as entered"),
                    years,
                    outcome.curve(outcome.after, series),
                ),
                *(
                    [Line(_("Before the fit"), years, outcome.curve(outcome.before, series), 1)]
                    if outcome.fit.groups
                    else []
                ),
                Points(
                    _("Recorded"),
                    years[records.year[records.series == series]],
                    records.value[records.series == series],
                    NEUTRAL,
                ),
            ),
            name=f"{rank + 1}. {study.titles[series]}",
            reported=rank < MOST_REPORTED,
        )
        for rank, series in enumerate(np.argsort(after - before, kind="stable").tolist())
    )
    worst = np.argsort(after, kind="stable")[-MOST_BARS:]
    at = np.arange(len(worst))
    misses = Figure(
        _("How far the web typically misses each series"),
        Axis(_("Typical miss"), "share", low=0),
        Axis("", names=tuple(short(study.titles[series], 44) for series in worst)),
        (
            Bars(_("After the fit"), at + 0.2, after[worst], width=0.4),
            Bars(_("Before the fit"), at - 0.2, before[worst], 1, width=0.4),
        ),
    )
    return Chart("series", _("Series"), figures), Chart("misses", _("Misses"), (misses,))
