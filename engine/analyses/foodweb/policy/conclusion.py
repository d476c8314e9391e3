"""Which fleets should shrink, and what buying them out would cost."""

import numpy as np

from engine.analyses.common.phrases import heading_in, whole_share_text
from engine.analyses.foodweb.findings import change_text, measure_labels, money_text, short
from engine.analyses.foodweb.model.policy import CONSERVATION, PROFIT
from engine.analyses.foodweb.policy.doubts import COLLAPSED
from engine.analyses.foodweb.policy.findings.found import SAME, SHOWN, Findings, shown
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted, share_text

CLOSED, HALVED = 0.005, 0.5


def conclusion(found: Findings) -> str:
    paragraphs = ((_advice(found), _money(found), _robustness(found), _rises(found)), (_thrift(found), _nature(found)))
    return "\n".join(filter(None, (" ".join(filter(None, sentences)) for sentences in paragraphs)))


def _advice(found: Findings) -> str:
    effort, names = found.chosen.effort, found.fishery.fleets

    def listed(fleets: list[int]) -> str:
        named = [
            _("{fleet} ({change})").format(fleet=quoted(names[fleet]), change=change_text(effort[fleet]))
            for fleet in fleets
        ]
        return list_text(named, most=5)

    shrink = found.shrinking(found.chosen)
    closed = [quoted(names[fleet]) for fleet in shrink if effort[fleet] < CLOSED]
    cut = [fleet for fleet in shrink if effort[fleet] >= CLOSED]
    grow = [int(fleet) for fleet in np.argsort(-effort, kind="stable") if effort[fleet] > 1 + SAME]
    steps = [
        _("close {fleets}").format(fleets=list_text(closed, most=5)) if closed else "",
        _("shrink {fleets}").format(fleets=listed(cut)) if cut else "",
        _("expand {fleets}").format(fleets=listed(grow)) if grow else "",
    ]
    text = _("For your weights, {steps}.") if found.weighted else _("For the most profit, {steps}.")
    if found.chosen is found.thrifty:
        text = _("For the most profit after buy-back, {steps}.")
    return text.format(steps=_("; ").join(filter(None, steps)) or _("keep the fleets as they are"))


def _money(found: Findings) -> str:
    policy = found.chosen
    if found.shrinking(policy):
        text = _(
            "Buying out the cuts would cost {cost}, and profit over {years} years would go from {today} to {best}, "
            "or {net} after that cost."
        )
    else:
        text = _("Profit over {years} years would go from {today} to {best_with_unit}.")
    return text.format(
        cost=money_text(found.buy_back(policy).sum(), found.unit),
        years=found.choices.years,
        today=number_text(found.choices.today.scores[PROFIT]),
        best=number_text(policy.scores[PROFIT]),
        best_with_unit=money_text(policy.scores[PROFIT], found.unit),
        net=number_text(found.net(policy)),
    )


def _thrift(found: Findings) -> str:
    """The most profit is seldom the most that is left once the boats are paid for."""
    if found.thrifty is None or found.weighted:
        return ""
    if found.chosen is found.thrifty:
        text = _("The most profitable fleets would cost {cost} to reach, and leave only {net}.")
        return text.format(
            cost=number_text(found.buy_back(found.richest).sum()), net=number_text(found.net(found.richest))
        )
    if found.shrinking(found.thrifty):
        text = _("Smaller cuts, costing {cost}, leave more after the buy-back: {net}.")
    else:
        text = _("Buying out no fleet leaves more than that: {net}.")
    return text.format(cost=number_text(found.buy_back(found.thrifty).sum()), net=number_text(found.net(found.thrifty)))


def _robustness(found: Findings) -> str:
    shrink = found.shrinking(found.chosen)
    if not found.variants or not shrink:
        return ""
    doubtful = [
        fleet for fleet in shrink if any(fleet not in found.shrinking(variant.best) for variant in found.variants)
    ]
    if not doubtful:
        return _("These fleets shrink under every other assumption tried.")
    text = _("Under some other assumptions, {names} would not shrink.")
    return text.format(names=list_text([quoted(found.fishery.fleets[fleet]) for fleet in doubtful], most=3))


def _nature(found: Findings) -> str:
    measure = found.measures[0]
    if found.greener is None or found.greener.scores[measure] < 1.005 * found.choices.today.scores[measure]:
        return ""
    if measure == CONSERVATION:
        text = _("Or, keeping today's profit before buy-back, the depletion index could fall from {today} to {then}.")
    else:
        text = _("Or, keeping today's profit before buy-back, diversity could rise from {today} to {then}.")
    today, then = (number_text(shown(policy, measure)) for policy in (found.choices.today, found.greener))
    jobs = found.figures(found.greener)["jobs"]
    loss = _("That would leave {share} of today's jobs.") if jobs is not None and jobs < 1 - SAME else ""
    return f"{text.format(today=today, then=then)} {loss.format(share=whole_share_text(jobs or 0))}".strip()


def _rises(found: Findings) -> str:
    names = [
        quoted(found.fishery.fleets[fleet]) for fleet, _variant in found.reversals if found.chosen.effort[fleet] > 1
    ]
    return (
        _("Under other assumptions, the rise of {names} becomes a cut.").format(names=list_text(names, most=3))
        if names
        else ""
    )


def _worst_off(found: Findings) -> int:
    return int(np.where(found.fishery.start.web.is_living, found.chosen.relative, np.inf).argmin())


def headline(found: Findings) -> str:
    """Only the moves that no other assumption reverses."""
    effort, fleets, unsure = found.chosen.effort, found.fishery.fleets, {fleet for fleet, _variant in found.reversals}
    names = [
        _("{fleet} ({change})").format(fleet=quoted(name), change=change_text(each))
        for name, each in zip(fleets.names, effort, strict=True)
    ]
    sure = [fleet for fleet in found.shrinking(found.chosen) if fleet not in unsure]
    closed = [quoted(fleets[fleet]) for fleet in sure if effort[fleet] < CLOSED]
    cuts = [names[fleet] for fleet in sure if effort[fleet] >= CLOSED]
    rises = [names[fleet] for fleet in np.flatnonzero(effort > 1 + SAME) if fleet not in unsure]
    if cuts or closed:
        text = _("Shrink {fleets}.") if cuts else ""
    elif rises:
        text = _("Buy out no fleet yet, and let {fleets} grow.")
    else:
        text = (
            _("No change of the fleets holds under every assumption.") if unsure else _("Keep the fleets as they are.")
        )
    parts = [_("Close {fleets}.").format(fleets=list_text(closed, most=3))] * bool(closed)
    parts += [text.format(fleets=list_text(cuts or rises, most=3))]
    if rises and (cuts or closed):
        parts.append(_("Let {fleets} grow.").format(fleets=list_text(rises, most=2)))
    if found.is_loss(found.chosen):
        parts.append(_("It nets less than today."))
    worst = _worst_off(found)
    if (left := found.chosen.relative[worst]) < COLLAPSED:
        parts.append(_("It all but wipes out some groups."))
    elif left < HALVED:
        text = _("It leaves only {share} of {name}.")
        parts.append(text.format(share=whole_share_text(left), name=quoted(short(found.fishery.groups[worst]))))
    return " ".join(filter(None, [*parts, _rises(found)]))


def key_figures(found: Findings) -> tuple[KeyFigure, ...]:
    policy, measure, today = found.chosen, SHOWN[found.measures[0]], _("today {amount}")
    then, now = found.figures(policy), found.figures(found.choices.today)
    worst = _worst_off(found)
    before = _("profit before it {amount}").format(amount=number_text(policy.scores[PROFIT]))
    figures = [
        KeyFigure(
            heading_in(_("Profit after buy-back"), found.unit),
            number_text(found.net(policy)),
            today.format(amount=number_text(now["profit"] or 0)),
        ),
        KeyFigure(_("Buy-back cost"), number_text(found.buy_back(policy).sum()), before),
        *(
            KeyFigure(measure_labels()[key], number_text(value), today.format(amount=number_text(now[key] or 0)))
            for key in ("jobs", measure)
            if (value := then[key]) is not None
        ),
    ]
    return (
        *figures,
        KeyFigure(_("Worst off"), change_text(policy.relative[worst]), short(found.fishery.groups[worst])),
    )


def rests_on(found: Findings) -> tuple[str, ...]:
    text = _(
        "Profit over {years} years, discounted at {rate}, with boats bought for {multiple:g} years of their landings."
    )
    return (
        text.format(years=found.choices.years, rate=share_text(found.choices.discount), multiple=found.multiple),
        _("Prices hold, and boats that are bought out stay out."),
        _("The vulnerabilities are a guess unless they were fitted, so read it for direction and rough size."),
    )
