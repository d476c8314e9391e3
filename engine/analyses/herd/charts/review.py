"""What happened, drawn against what each adopted plan forecast."""

import numpy as np

from engine.analyses.herd.findings.review import Review, Season, is_forecast
from engine.analyses.herd.read.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Chart, Figure, Layer, Line, Points
from engine.declare.inputs import Record
from engine.text.language import _
from engine.text.wording import quoted


def review_chart(review: Review, study: Study) -> Chart:
    return Chart("review", _("Review"), tuple(_figure(review, adoption, study) for adoption in review.adoptions))


def _figure(review: Review, adoption: list[Record], study: Study) -> Figure:
    first, years = adoption[0], [record["year"] for record in adoption]
    ahead = [record for record in adoption if is_forecast(record)]
    seasons = [review.seasons.get(year, Season()) for year in years]
    layers: list[Layer] = [
        Band(
            _("Forecast, 90% range"),
            [r["year"] for r in ahead],
            [r["q05"] for r in ahead],
            [r["q95"] for r in ahead],
        ),
        Line(_("Expected then"), years, np.array([record["median"] for record in adoption], float)),
    ]
    if study.history:
        now = {study.first_year: study.scenario.herd.total}
        estimates = [now.get(year, season.estimate) for year, season in zip(years, seasons, strict=True)]
        layers.append(Line(_("Estimate now"), years, np.array(estimates, float), 1))
    counted = _("Herd that the surveys imply") if study.history else _("Count")
    layers.append(Points(counted, years, np.array([season.count for season in seasons], float), NEUTRAL))
    return Figure(
        _("The counts against {plan}, adopted {date}").format(plan=quoted(first["plan"]), date=first["adopted"]),
        Axis(_("Year"), "year"),
        Axis(_("Animals before the cull"), "count", low=0),
        tuple(layers),
        name=f"{first['number']}. {first['adopted']}",
        note=_("The range is for the true herd. A count has its own error besides."),
    )
