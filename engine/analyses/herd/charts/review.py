"""What happened, drawn against what each adopted plan forecast."""

import numpy as np

from engine.analyses.herd.findings.review import count_span
from engine.analyses.herd.read.review import Season
from engine.analyses.herd.read.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Chart, Figure, Layer, Line, Points
from engine.declare.inputs import Record
from engine.text.language import _
from engine.text.wording import quoted


def review_chart(study: Study) -> Chart:
    return Chart("review", _("Review"), tuple(_figure(adoption, study) for adoption in study.review.adoptions))


def _figure(adoption: list[Record], study: Study) -> Figure:
    """In the survey's own units, if its forecast was kept."""
    first, name = adoption[0], study.review.survey_name
    units = Season(survey=next((record["survey"] for record in adoption if record["survey"]), ""))
    spans = {record["year"]: span for record in adoption if (span := count_span(record, units))}
    years = [record["year"] for record in adoption]
    seasons = [study.review.seasons.get(year, Season()) for year in years]
    lows, highs = np.array(list(spans.values()), float).reshape(-1, 2).T
    layers: list[Layer] = [Band(_("Forecast, 90% range"), list(spans), lows, highs)]
    if not units.survey:
        layers.append(Line(_("Expected then"), years, np.array([record["median"] for record in adoption], float)))
    if study.history and not units.survey:
        now = {study.first_year: study.scenario.herd.total}
        estimates = [now.get(year, season.estimate) for year, season in zip(years, seasons, strict=True)]
        layers.append(Line(_("Estimate now"), years, np.array(estimates, float), 1))
    counts = np.array([season.count if season.survey == units.survey else None for season in seasons], float)
    layers.append(Points(name if units.survey else _("Count"), years, counts, NEUTRAL))
    return Figure(
        _("The counts against {plan}, adopted {date}").format(plan=quoted(first["plan"]), date=first["adopted"]),
        Axis(_("Year"), "year"),
        Axis(name, low=0) if units.survey else Axis(_("Animals before the cull"), "count", low=0),
        tuple(layers),
        name=f"{first['number']}. {first['adopted']}",
        note="" if units.survey else _("The range is for the true herd. A count has its own error besides."),
        reported=adoption is study.review.adoptions[0],
    )
