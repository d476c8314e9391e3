"""The fit, against its records."""

import numpy as np

from engine.analyses.foodweb.charts.web import MOST_BARS
from engine.analyses.foodweb.findings import short
from engine.analyses.foodweb.fit.findings import Outcome
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Line, Points
from engine.text.language import _

MOST_REPORTED = 6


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
