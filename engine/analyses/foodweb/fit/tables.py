"""The fit's tables."""

import numpy as np

from engine.analyses.common.result_parts import WIDE, range_cells, range_measures, table_of, year_measure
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
            *range_measures(),
        ),
        tuple(
            {
                "group": groups[group],
                "before": 1 + float(np.exp(history.start_of(group))),
                **range_cells(estimate, "vulnerability"),
            }
            for group, estimate in zip(fit.groups, outcome.ranges, strict=True)
        ),
        unshown=WIDE,
    )
    series = table_of(
        "series",
        _("How closely each series is followed"),
        (Measure("series", _("Series"), "text"), study.titles),
        (Measure("figures", _("Figures")), np.bincount(records.series)),
        (Measure("error_before", _("Typical miss before"), "share"), outcome.errors(outcome.before)),
        (Measure("error", _("After the fit"), "share"), outcome.errors(outcome.after)),
    )
    names = [list_text([groups[group] for group in step.groups]) or _("none") for step in outcome.steps]
    steps = table_of(
        "steps",
        _("Steps of the fit (a lower AICc is better)"),
        (Measure("groups", _("Groups fitted"), "text"), names),
        (Measure("squares", _("Sum of squares"), "number"), [step.squares for step in outcome.steps]),
        (Measure("aicc", _("AICc"), "number"), map(history.aicc, outcome.steps)),
    )
    predicted = records.value * np.exp(-np.clip(history.gaps(outcome.after)[0], -300, 300))
    figures = table_of(
        "fit",
        _("Records and the fit"),
        (Measure("series", _("Series"), "text"), [study.titles[number] for number in records.series]),
        (year_measure(), study.first_year + records.year),
        (Measure("observed", _("Recorded"), "number"), records.value),
        (Measure("predicted", _("Fitted"), "number"), predicted),
        reported=False,
    )
    return tuple(table for table in (fitted, series, steps, figures) if table.rows)
