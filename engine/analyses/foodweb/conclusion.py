"""The food-web sheet's answer in words."""

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.foodweb.findings import Projection, change_text, money_text, short, swinging
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

STEADY = 0.005  # a smaller change in biomass is not worth a sentence
COLLAPSED = 0.1


def basis(fishery: Fishery) -> str:
    return _("Groups: {groups}. Fleets: {fleets}.").format(groups=len(fishery.groups), fleets=len(fishery.fleets))


def _is_steady(projection: Projection) -> bool:
    return bool(np.abs(projection.relative - 1).max() < STEADY)


def conclusion(projection: Projection) -> str:
    groups, end, living = projection.fishery.groups, projection.outcome, projection.most_changed
    if _is_steady(projection):
        return _("The web balances, and at this effort no group changes by as much as 1%.")
    loser, winner = min(living, key=lambda group: end[group]), max(living, key=lambda group: end[group])
    text = _("The web balances. After {years} years, {loser} fares worst ({loss}) and {winner} best ({gain}).")
    sentences = [
        text.format(
            years=projection.years,
            loser=quoted(groups[loser]),
            loss=change_text(end[loser]),
            winner=quoted(groups[winner]),
            gain=change_text(end[winner]),
        )
    ]
    money, catch = projection.money, float(projection.fishery.start.web.catch.sum())
    if money and money.cost is not None and projection.profit is not None:
        sentences.append(
            _("The catch changes by {change}, and yearly profit goes from {today} to {then}.").format(
                change=change_text(projection.catch[-1].sum() / catch),
                today=number_text((money.landed_value - money.cost).sum()),
                then=money_text(projection.profit[-1].sum(), projection.money_unit),
            )
        )
    elif catch:
        sentences.append(
            _("The catch changes by {change}.").format(change=change_text(projection.catch[-1].sum() / catch))
        )
    if collapsed := [quoted(groups[group]) for group in living if end[group] < COLLAPSED]:
        sentences.append(_("Under a tenth is left of {names}.").format(names=list_text(collapsed, most=3)))
    return " ".join(sentences)


def headline(projection: Projection) -> str:
    is_loss = projection.profit is not None and not _is_steady(projection) and projection.profit[-1].sum() < 0
    return " ".join([_ending(projection), *_trough(projection), *[_("The fleets then run at a loss.")] * bool(is_loss)])


def _trough(projection: Projection) -> list[str]:
    """The deepest fall on the way, where the end does not show it."""
    lowest, unsteady = projection.relative.min(axis=0), swinging(projection.fishery, projection.run.at_year)
    hidden = [
        at for at in projection.most_changed if at not in unsteady and lowest[at] < min(projection.outcome[at], 1) / 2
    ]
    if not hidden:
        return []
    group = min(hidden, key=lambda at: lowest[at])
    text = _("On the way, {name} falls to {share} of today's.")
    return [text.format(name=quoted(projection.fishery.groups[group]), share=whole_share_text(lowest[group]))]


def _ending(projection: Projection) -> str:
    groups, end, living = projection.fishery.groups, projection.outcome, projection.most_changed
    if _is_steady(projection):
        return _("At this effort nothing changes, because the starting year is taken to be steady.")
    if collapsed := [quoted(groups[group]) for group in living if end[group] < COLLAPSED]:
        return _("Under a tenth is left of {names}.").format(names=list_text(collapsed, most=3))
    loser, winner = min(living, key=lambda group: end[group]), max(living, key=lambda group: end[group])
    text = _("In {years} years, {loser} changes by {loss} and {winner} by {gain}.")
    return text.format(
        years=projection.years,
        loser=quoted(groups[loser]),
        loss=change_text(end[loser]),
        winner=quoted(groups[winner]),
        gain=change_text(end[winner]),
    )


def key_figures(projection: Projection) -> tuple[KeyFigure, ...]:
    groups, end, living = projection.fishery.groups, projection.outcome, projection.most_changed
    money, catch, figures = projection.money, float(projection.fishery.start.web.catch.sum()), []
    today = _("today {amount}")
    if catch:
        figures.append(
            KeyFigure(_("Catch"), number_text(projection.catch[-1].sum()), today.format(amount=number_text(catch)))
        )
    if money and money.cost is not None and projection.profit is not None:
        now = today.format(amount=number_text((money.landed_value - money.cost).sum()))
        figures.append(
            KeyFigure(_("Profit a year"), money_text(projection.profit[-1].sum(), projection.money_unit), now)
        )
    for label, group in (
        ()
        if _is_steady(projection)
        else (
            (_("Worst off"), min(living, key=lambda at: end[at])),
            (_("Best off"), max(living, key=lambda at: end[at])),
        )
    ):
        figures.append(KeyFigure(label, change_text(end[group]), short(groups[group])))
    return (
        *figures,
        KeyFigure(
            _("Groups that halve"), str(int((end[living] < 0.5).sum())), _("of {count}").format(count=len(living))
        ),
    )


def rests_on(fishery: Fishery) -> tuple[str, ...]:
    return (
        basis(fishery),
        _("The web is taken to be steady in its starting year, apart from any accumulation entered."),
        _("The vulnerabilities are a guess unless they were fitted, so read it for direction and rough size."),
    )
