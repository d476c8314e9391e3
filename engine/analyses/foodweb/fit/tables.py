"""The fit's tables."""

import numpy as np

from engine.analyses.foodweb.fit.findings import Outcome
from engine.declare.result import Measure, ResultTable
from engine.text.language import _
from engine.text.wording import list_text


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
