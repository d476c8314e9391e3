"""The food-web sheet's answer in words."""

import numpy as np

from engine.analyses.foodweb.findings import Projection, change_text, money_text
from engine.analyses.foodweb.read.web import Fishery
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

STEADY = 0.005  # a smaller change in biomass is not worth a sentence
COLLAPSED = 0.1


def basis(fishery: Fishery) -> str:
    return _("Groups: {groups}. Fleets: {fleets}.").format(groups=len(fishery.groups), fleets=len(fishery.fleets))


def conclusion(projection: Projection) -> str:
    groups, end, living = projection.fishery.groups, projection.relative[-1], projection.most_changed
    if np.abs(projection.relative - 1).max() < STEADY:
        return _(
            "The web balances, and at this effort no group changes by as much as 1%. "
            "Change a fleet's effort to see who gains and who loses."
        )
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
