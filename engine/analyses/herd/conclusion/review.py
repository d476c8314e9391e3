"""Whether the adopted plan is on track, in words."""

from engine.analyses.herd.findings.review import Review, Season, is_forecast, quota_of, verdict
from engine.analyses.herd.read.study import Study
from engine.declare.inputs import Record
from engine.text.language import _
from engine.text.wording import count_text, rough_count_text

NEAR_THE_QUOTA = 0.15


def review_sentences(review: Review, study: Study) -> list[str]:
    """About the latest season that an adopted plan had forecast. Empty until there is one."""
    for adoption in review.adoptions:
        passed = [r for r in adoption if is_forecast(r) and r["year"] in review.seasons]
        if passed:
            return _sentences(review.seasons[passed[-1]["year"]], passed[-1], adoption, study)
    return []


def _sentences(season: Season, latest: Record, adoption: list[Record], study: Study) -> list[str]:
    """On track means that the cull met its quota, and that both the count and the herd that it left are in range."""
    year, facts, checks = latest["year"], [], []
    now = next((record for record in adoption if record["year"] == study.first_year > year), None)
    if season.culled is not None and (quota := quota_of(latest)):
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
        if record and count is not None and is_forecast(record):
            checks.append(verdict(record, count) == _("inside"))
            figures = {"count": count, "low": record["q05"], "high": record["q95"]}
            facts.append(text.format(year=record["year"], **{key: rough_count_text(n) for key, n in figures.items()}))
    if all(checks):
        return [_("On track."), *facts] if checks else []
    return [_("Off track."), *(fact for fact, holds in zip(facts, checks, strict=True) if not holds)]
