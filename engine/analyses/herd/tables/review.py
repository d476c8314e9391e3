"""The table of the yearly review."""

from math import inf

from engine.analyses.herd.conclusion.review import span_in_words
from engine.analyses.herd.findings.review import count_span, side_of
from engine.analyses.herd.read.review import expected_quota, issued_quotas
from engine.analyses.herd.read.study import Study
from engine.declare.inputs import Record
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text


def _change_of_quota(study: Study, quota_now: float | None) -> str:
    adoption = next((one for one in study.review.adoptions if min(map(_quota_year, one)) < study.first_year), [])
    planned = next((expected_quota(record) for record in adoption if record["year"] == study.first_year), None)
    if planned is None or quota_now is None:
        return ""
    text = _("The adopted plan expected, on average, a quota of {planned} in {year}. Found afresh, it is {now}.")
    return text.format(year=study.first_year, planned=count_text(planned), now=count_text(quota_now))


def _quota_year(record: Record) -> float:
    return inf if record["females"] is None else float(record["year"])


def review_table(study: Study, quota_now: float | None) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for adoption in study.review.adoptions:
        for record in adoption:
            if season := study.review.seasons.get(record["year"]):
                span, verdict = count_span(record, season), None
                if span and season.count is not None:
                    verdict = (_("below"), _("inside"), _("above"))[1 + side_of(span, season.count)]
                rows.append(
                    {
                        "adopted": record["adopted"],
                        "year": record["year"],
                        "forecast": span and span_in_words(span, is_survey=bool(season.survey)),
                        "count": season.count,
                        "verdict": verdict,
                        "quota": issued_quotas(adoption).get(record["year"]),
                        "culled": season.culled,
                        "then": record["median"],
                        "now": season.estimate,
                    }
                )
    columns = (
        Measure("adopted", _("Adopted"), "text"),
        Measure("year", _("Year"), "year"),
        Measure("forecast", _("Forecast, 90% range"), "text"),
        Measure("count", name, "number") if (name := study.review.survey_name) else Measure("count", _("Count")),
        Measure("verdict", _("Against the range"), "text"),
        Measure("quota", _("Quota")),
        Measure("culled", _("Cull")),
        Measure("then", _("Estimate then")),
        Measure("now", _("Estimate now")),
    )
    return ResultTable("review", _("The yearly review"), columns, tuple(rows), note=_change_of_quota(study, quota_now))
