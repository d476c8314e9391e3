"""Whether the adopted plan is on track, in words."""

from engine.analyses.common.phrases import rough_number_text
from engine.analyses.herd.findings.review import Span, Verdict
from engine.analyses.herd.read.study import Study
from engine.text.language import _
from engine.text.wording import count_text, quoted, rough_count_text


def count_in_words(figure: float, *, is_survey: bool) -> str:
    """A survey's figure is given as it was recorded."""
    return f"{figure:,.6g}" if is_survey and figure < 1e6 else count_text(figure)


def span_in_words(span: Span, *, is_survey: bool) -> str:
    low, high = map(rough_number_text if is_survey else rough_count_text, span)
    return _("{low} to {high}").format(low=low, high=high)


def review_sentences(verdict: Verdict, study: Study) -> list[str]:
    """On track means that the cull met its quota, and that both the count and the herd that it left are in range."""
    season, facts, is_survey = verdict.season, {}, bool(verdict.season.survey)
    if verdict.filled is not None:
        text = _("The {year} cull was {culled}, or {share:.0%} of its quota.")
        facts["cull"] = text.format(year=verdict.year, culled=count_text(season.culled or 0), share=verdict.filled)
    if verdict.count_span and season.count is not None:
        text = (
            _("In {year}, {survey} was {count}, against a forecast of {span}.")
            if is_survey
            else _("The {year} count was {count}, against a forecast of {span}.")
        )
        facts["count"] = text.format(
            year=verdict.year,
            survey=quoted(study.review.survey_name),
            count=count_in_words(season.count, is_survey=is_survey),
            span=span_in_words(verdict.count_span, is_survey=is_survey),
        )
    if verdict.herd_span:
        facts["herd"] = _("The estimate for {year} is now {count}, against {span}.").format(
            year=study.first_year,
            count=rough_count_text(verdict.herd),
            span=span_in_words(verdict.herd_span, is_survey=False),
        )
    if verdict.is_on_track:
        return [_("On track."), *facts.values()]
    return [_("Off track."), *(facts[key] for key, holds in verdict.checks.items() if not holds)]
