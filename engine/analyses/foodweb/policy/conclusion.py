"""Which fleets should shrink, and what buying them out would cost."""

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.foodweb.findings import change_text, money_text
from engine.analyses.foodweb.model.policy import CONSERVATION, PROFIT
from engine.analyses.foodweb.policy.findings.found import SAME, Findings, shown
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

CLOSED = 0.005


def conclusion(found: Findings) -> str:
    paragraphs = ((_advice(found), _money(found), _robustness(found)), (_thrift(found), _nature(found)))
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
