"""What the sites sheet says in words."""

import numpy as np

from engine.analyses.common.phrases import change_text, range_text
from engine.analyses.sites.findings import Comparison, Study
from engine.analyses.sites.pages import classes
from engine.declare.result import KeyFigure
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import number_text, quoted, share_text


def conclusion(study: Study) -> str:
    first = study.comparisons[0]
    if first.fit is None:
        return _("These sites cannot support a comparison, so no harvest rate is offered.")
    measures = dict.fromkeys(each.measure for each in study.comparisons if each.fit)
    sentences = [
        _finding(next(each for each in study.comparisons if each.measure == measure), study) for measure in measures
    ]
    if _falls_anyway(study) or study.rate is not None:
        sentences.append(headline(study))
    if study.habitat_at is not None:
        sentences.append(
            _("These figures are for a habitat index of {habitat}.").format(habitat=number_text(study.habitat_at))
        )
    return " ".join(sentences)


def _falls_anyway(study: Study) -> bool:
    """A rate read from the densities is no use if the growth figures show a clear fall at it."""
    growth = study.of("growth")
    if not (growth and growth.fit) or growth.limit:
        return False
    light, heavy = (growth.fit.at(growth.x(rate)) for rate in (study.rate or 0, growth.hunting.max()))
    return light.high < 0 or (light.value < 0 and heavy.high < 0)


def headline(study: Study) -> str:
    first = study.comparisons[0]
    if first.fit is None:
        return _("These sites cannot support a comparison, so no harvest rate is offered.")
    if _falls_anyway(study):
        return _("Numbers fall even where hunting is light, so no safe rate is offered.")
    if (rate := study.rate) is not None and (strictest := study.strictest):
        rates = strictest.hunting
        if rate >= rates.max():
            return _("Take no more than {rate} a year: no site shows what a heavier harvest would do.").format(
                rate=share_text(rate)
            )
        text = _("With the {margin} safety margin, take no more than {rate} a year.")
        text += " " + _("Sites that take more: {count} of {all}.")
        return text.format(
            margin=share_text(study.margin), rate=share_text(rate), count=int((rates > rate).sum()), all=len(rates)
        )
    by_class = study.of("growth", "hunting")
    if by_class and (fit := by_class.fit):
        for level in np.unique(by_class.hunting).tolist():
            if fit.at(by_class.x(level)).high < 0:
                return _("Numbers are falling at the sites classed as {name}.").format(
                    name=quoted(list(classes().values())[int(level)])
                )
    return _("These sites give no safe harvest rate, which does not show that the present one is safe.")


def key_figures(study: Study) -> tuple[KeyFigure, ...]:
    first, labels = study.comparisons[0], list(classes().values())
    if first.fit is None:
        return ()
    figures, show = [], change_text if first.measure == "growth" else number_text
    if (rate := study.rate) is not None and not _falls_anyway(study):
        beside = _("the sites take {low} to {high}").format(
            low=share_text(first.hunting.min()), high=share_text(first.hunting.max())
        )
        figures.append(KeyFigure(_("Most to take a year"), share_text(rate), beside))
    if limit := first.limit:
        label = (
            _("Growth stops")
            if first.measure == "growth"
            else _("Density is {keep} of unhunted").format(keep=share_text(study.keep))
        )
        figures.append(
            KeyFigure(label, share_text(limit.value), range_text(share_text(limit.low), share_text(limit.high)))
        )
    label = _("Growth at hunting of {level}") if first.measure == "growth" else _("Density at hunting of {level}")
    for level in (first.hunting.min(), first.hunting.max()):
        at, name = first.fit.at(first.x(level)), share_text(level) if first.by_rate else quoted(labels[int(level)])
        figures.append(KeyFigure(label.format(level=name), show(at.value), range_text(show(at.low), show(at.high))))
    if not limit and (gap := first.difference):
        figures.append(
            KeyFigure(_("Most hunted less least hunted"), show(gap.value), range_text(show(gap.low), show(gap.high)))
        )
    return tuple(figures)


def rests_on(study: Study) -> tuple[str, ...]:
    alike = (
        _("The sites are taken to differ only in hunting.")
        if study.habitat_at is None
        else _("The sites are taken to differ only in hunting and habitat.")
    )
    return (
        _("Sites compared: {count}.").format(count=len(study.comparisons[0].names)),
        alike,
        _("No site is taken to be topped up by animals from elsewhere."),
    )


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
