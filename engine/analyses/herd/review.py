"""The yearly review: what happened, against what each adopted plan forecast."""

from dataclasses import dataclass
from math import inf, isfinite

import numpy as np

from engine.analyses.herd.history import History
from engine.analyses.herd.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Chart, Figure, Layer, Line, Points
from engine.declare.inputs import Inputs, Record
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text, quoted, rough_count_text

NEAR_THE_QUOTA = 0.15


@dataclass(frozen=True)
class Season:
    count: float | None = None
    culled: float | None = None
    estimate: float | None = None


@dataclass(frozen=True)
class Review:
    adoptions: list[list[Record]]  # the latest first; each has its years in order
    seasons: dict[int, Season]


def _known(value: float) -> float | None:
    return float(value) if isfinite(value) else None


def read_review(inputs: Inputs, history: History | None) -> Review | None:
    """The seasons come from the estimate if there is one. What the user typed goes before it."""
    numbers = sorted({record["number"] for record in inputs["forecasts"]}, reverse=True)
    adoptions = [
        sorted((r for r in inputs["forecasts"] if r["number"] == number), key=lambda r: r["year"]) for number in numbers
    ]
    seasons = {}
    if history:
        for year, count, culled, size in zip(
            history.years.tolist(), history.counts, history.culled, history.sizes, strict=True
        ):
            seasons[year] = Season(_known(count), _known(culled), float(size))
    for record in inputs["seasons"]:
        old, sexes = (
            seasons.get(record["year"], Season()),
            [record[key] for key in ("females", "males") if record[key] is not None],
        )
        count = old.count if record["count"] is None else record["count"]
        seasons[record["year"]] = Season(count, sum(sexes) if sexes else old.culled, old.estimate)
    return Review(adoptions, seasons) if adoptions else None


def _is_forecast(record: Record) -> bool:
    return None not in (record["q05"], record["q95"])


def _quota(record: Record) -> float | None:
    return None if record["females"] is None else float(record["females"] + (record["males"] or 0))


def _verdict(record: Record, count: float | None) -> str | None:
    if count is None or not _is_forecast(record):
        return None
    return _("below") if count < record["q05"] - 0.5 else _("above") if count > record["q95"] + 0.5 else _("inside")


def review_sentences(review: Review, study: Study) -> list[str]:
    """About the latest season that an adopted plan had forecast. Empty until there is one."""
    for adoption in review.adoptions:
        passed = [r for r in adoption if _is_forecast(r) and r["year"] in review.seasons]
        if passed:
            return _sentences(review.seasons[passed[-1]["year"]], passed[-1], adoption, study)
    return []


def _sentences(season: Season, latest: Record, adoption: list[Record], study: Study) -> list[str]:
    """On track means that the cull met its quota, and that both the count and the herd that it left are in range."""
    year, facts, checks = latest["year"], [], []
    now = next((record for record in adoption if record["year"] == study.first_year > year), None)
    if season.culled is not None and (quota := _quota(latest)):
        checks.append(abs(season.culled / quota - 1) <= NEAR_THE_QUOTA)
        text = _("The {year} cull was {culled}, or {share:.0%} of its quota.")
        facts.append(text.format(year=year, culled=count_text(season.culled), share=season.culled / quota))
    counted = (
        _("The {year} surveys imply {count} animals, against a forecast of {low} to {high}.")
        if study.history
        else _("The {year} count was {count}, against a forecast of {low} to {high}.")
    )
    estimated = _("The estimate for {year} is now {count}, against {low} to {high}.")
    for record, count, text in ((latest, season.count, counted), (now, study.scenario.herd.total, estimated)):
        if record and count is not None and _is_forecast(record):
            checks.append(_verdict(record, count) == _("inside"))
            figures = {"count": count, "low": record["q05"], "high": record["q95"]}
            facts.append(text.format(year=record["year"], **{key: rough_count_text(n) for key, n in figures.items()}))
    if all(checks):
        return [_("On track."), *facts] if checks else []
    return [_("Off track."), *(fact for fact, holds in zip(facts, checks, strict=True) if not holds)]


def _change_of_quota(review: Review, study: Study, quota_now: float | None) -> str:
    adoption = next((one for one in review.adoptions if min(map(_quota_year, one)) < study.first_year), [])
    planned = next((_quota(record) for record in adoption if record["year"] == study.first_year), None)
    if planned is None or quota_now is None:
        return ""
    text = _("The adopted plan expected, on average, a quota of {planned} in {year}. Found afresh, it is {now}.")
    return text.format(year=study.first_year, planned=count_text(planned), now=count_text(quota_now))


def _quota_year(record: Record) -> float:
    return inf if record["females"] is None else float(record["year"])


def review_table(review: Review, study: Study, quota_now: float | None) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for record in (record for adoption in review.adoptions for record in adoption):
        if season := review.seasons.get(record["year"]):
            span = (
                _("{low} to {high}").format(low=count_text(record["q05"]), high=count_text(record["q95"]))
                if _is_forecast(record)
                else None
            )
            rows.append(
                {
                    "adopted": record["adopted"],
                    "year": record["year"],
                    "forecast": span,
                    "count": season.count,
                    "verdict": _verdict(record, season.count),
                    "quota": _quota(record),
                    "culled": season.culled,
                    "then": record["median"],
                    "now": season.estimate,
                }
            )
    columns = (
        Measure("adopted", _("Adopted"), "text"),
        Measure("year", _("Year"), "year"),
        Measure("forecast", _("Forecast, 90% range"), "text"),
        Measure("count", _("Count")),
        Measure("verdict", _("Against the range"), "text"),
        Measure("quota", _("Quota")),
        Measure("culled", _("Cull")),
        Measure("then", _("Estimate then")),
        Measure("now", _("Estimate now")),
    )
    return ResultTable(
        "review", _("The yearly review"), columns, tuple(rows), note=_change_of_quota(review, study, quota_now)
    )


def review_chart(review: Review, study: Study) -> Chart:
    return Chart("review", _("Review"), tuple(_figure(review, adoption, study) for adoption in review.adoptions))


def _figure(review: Review, adoption: list[Record], study: Study) -> Figure:
    first, years = adoption[0], [record["year"] for record in adoption]
    ahead = [record for record in adoption if _is_forecast(record)]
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
