"""The table of the yearly review."""

from math import inf

from engine.analyses.herd.findings.review import Review, is_forecast, quota_of, verdict
from engine.analyses.herd.read.study import Study
from engine.declare.inputs import Record
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text


def _change_of_quota(review: Review, study: Study, quota_now: float | None) -> str:
    adoption = next((one for one in review.adoptions if min(map(_quota_year, one)) < study.first_year), [])
    planned = next((quota_of(record) for record in adoption if record["year"] == study.first_year), None)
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
                if is_forecast(record)
                else None
            )
            rows.append(
                {
                    "adopted": record["adopted"],
                    "year": record["year"],
                    "forecast": span,
                    "count": season.count,
                    "verdict": verdict(record, season.count),
                    "quota": quota_of(record),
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
