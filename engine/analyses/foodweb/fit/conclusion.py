"""The fit in words."""

from engine.analyses.common.phrases import range_text, whole_share_text
from engine.analyses.foodweb.fit.findings import Outcome, typical_miss
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

LOOSE_FIT = 0.3  # the typical miss from which the web is not said to follow the records


def conclusion(outcome: Outcome) -> str:
    fit, groups = outcome.fit, outcome.study.fishery.groups
    before, after = _misses(outcome)
    if not fit.groups:
        text = _(
            "The records give no reason to change any vulnerability: no change improves the fit by more than chance "
            "would. The web typically misses a figure by {miss}."
        )
        return text.format(miss=before)
    values = [
        _("{value} for {name}").format(value=number_text(value), name=quoted(groups[group]))
        for group, value in zip(fit.groups, fit.values, strict=True)
    ]
    text = _(
        "The records are best matched by a vulnerability of {values}. "
        "The web then typically misses a figure by {after}, where it missed by {before} before."
    )
    return text.format(values=list_text(values, most=4), before=before, after=after)


def _misses(outcome: Outcome) -> tuple[str, str]:
    return whole_share_text(typical_miss(outcome, outcome.steps[0])), whole_share_text(
        typical_miss(outcome, outcome.fit)
    )


def headline(outcome: Outcome) -> str:
    errors = outcome.errors(outcome.after)
    worst = int(errors.argmax())
    if typical_miss(outcome, outcome.fit) > LOOSE_FIT:
        text = _("The web matches the records poorly: it typically misses them by {miss}.")
    elif not outcome.beats_a_flat_line:
        text = _("These records do not bear the web out: a flat line fits them about as well, or better.")
    elif errors[worst] > LOOSE_FIT:
        text = _("The web does not follow {series}: it typically misses that by {worst}.")
    elif outcome.fit.groups:
        text = _("With fitted vulnerabilities, the web follows the records to about {miss}.")
    else:
        text = _("As it stands, the web follows the records to about {miss}.")
    return text.format(
        miss=_misses(outcome)[1], series=quoted(outcome.study.titles[worst]), worst=whole_share_text(errors[worst])
    )


def key_figures(outcome: Outcome) -> tuple[KeyFigure, ...]:
    (before, after), study = _misses(outcome), outcome.study
    fitted = [
        KeyFigure(
            _("Vulnerability of {name}").format(name=study.fishery.groups[group]),
            number_text(each.value),
            range_text(number_text(each.low), number_text(each.high)),
        )
        for group, each in zip(outcome.fit.groups, outcome.ranges, strict=True)
    ]
    worst = int(outcome.errors(outcome.after).argmax())
    return (
        KeyFigure(_("Typical miss"), after, _("{share} before the fit").format(share=before)),
        KeyFigure(_("Worst series' miss"), whole_share_text(outcome.errors(outcome.after)[worst]), study.titles[worst]),
        *fitted[:2],
        KeyFigure(_("Groups fitted"), str(len(fitted)), _("of {count}").format(count=len(study.candidates))),
    )
