"""What the sites sheet says in words."""

from engine.analyses.common.phrases import change_text
from engine.analyses.sites.findings import Comparison, Study
from engine.analyses.sites.pages import classes
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import number_text, share_text


def conclusion(study: Study) -> str:
    first = study.comparisons[0]
    if first.fit is None:
        return _("These sites cannot support a comparison, so no harvest rate is offered.")
    measures = dict.fromkeys(each.measure for each in study.comparisons if each.fit)
    sentences = [
        _finding(next(each for each in study.comparisons if each.measure == measure), study) for measure in measures
    ]
    limits = [each.limit.value for each in study.comparisons if each.limit]
    if _falls_anyway(study.of("growth"), min(limits, default=0) * (1 - study.margin)):
        sentences.append(_("Numbers fall even where hunting is light, so no safe rate is offered."))
    elif limits:
        text = _("With the {margin} safety margin, take no more than {rate} a year.")
        sentences.append(
            text.format(margin=share_text(study.margin), rate=share_text(min(limits) * (1 - study.margin)))
        )
    if study.habitat_at is not None:
        sentences.append(
            _("These figures are for a habitat index of {habitat}.").format(habitat=number_text(study.habitat_at))
        )
    return " ".join(sentences)


def _falls_anyway(growth: Comparison | None, rate: float) -> bool:
    """A rate read from the densities is no use if the growth figures show a clear fall at it."""
    return bool(growth and growth.fit and not growth.limit and growth.fit.at(growth.x(rate)).high < 0)


def _finding(comparison: Comparison, study: Study) -> str:
    is_growth, difference = comparison.measure == "growth", comparison.difference
    assert difference
    if limit := comparison.limit:
        text = (
            _("Growth stops at a harvest rate of {rate} (90% range {low} to {high}).")
            if is_growth
            else _("Density falls to {keep} of its unhunted level at a rate of {rate} ({low} to {high}).")
        )
        return text.format(
            keep=share_text(study.keep),
            rate=share_text(limit.value),
            low=share_text(limit.low),
            high=share_text(limit.high),
        )
    if difference.wide[0] <= 0 <= difference.wide[1]:
        return (
            _("Growth does not clearly change with hunting across these sites.")
            if is_growth
            else _("Density does not clearly change with hunting across these sites.")
        )
    return _difference(comparison, difference)


def _difference(comparison: Comparison, difference: Estimate) -> str:
    is_growth, labels = comparison.measure == "growth", list(classes().values())
    least, most = (
        share_text(level) if comparison.by_rate else labels[int(level)]
        for level in (comparison.hunting.min(), comparison.hunting.max())
    )
    text = (
        _(
            "From the least hunted sites ({least}) to the most ({most}), yearly growth changes by {change} (90% "
            "range {low} to {high})."
        )
        if is_growth
        else _(
            "From the least hunted sites ({least}) to the most ({most}), density changes by {change} (90% range "
            "{low} to {high})."
        )
    )
    show = change_text if is_growth else number_text
    return text.format(
        least=least, most=most, change=show(difference.value), low=show(difference.low), high=show(difference.high)
    )
