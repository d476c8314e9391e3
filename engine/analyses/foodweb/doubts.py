"""What is wrong with a balance, traced to its cause."""

import numpy as np

from engine.analyses.foodweb.findings import swinging
from engine.analyses.foodweb.model.stanzas import implied
from engine.analyses.foodweb.model.web import Array
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted, share_text

MOST_EE = 1.0001  # above 1 by no more than the rounding of published figures
DIET_SLIP, DIET_FAULT = 0.001, 0.05  # by which a diet may miss 1: without a warning, and without stopping the run


def imbalances(fishery: Fishery) -> list[Problem]:
    """Faults that make a projection meaningless: first the diets, then the worst EE."""
    start, found = fishery.start, _diet_problems(fishery, DIET_FAULT, np.inf)
    for group in np.argsort(-start.ee, kind="stable"):
        if start.ee[group] > MOST_EE:
            found.append(Problem(_overuse(fishery, int(group)), fishery.rows[group].place("group"), rank=Rank.DANGER))
        elif start.ee[group] < 0:
            text = _("{name} has an EE below 0: it falls by more than is eaten and caught. Check its accumulation.")
            place = fishery.rows[group].place("accumulation")
            found.append(Problem(text.format(name=quoted(fishery.groups[group])), place))
    return found


def refuse_imbalance(fishery: Fishery) -> None:
    if found := imbalances(fishery):
        raise refuse(_("The web does not balance. {problem}").format(problem=found[0].text), found[0].place)


def users(fishery: Fishery, group: int) -> list[tuple[str, float]]:
    """Each predator and fleet, and accumulation, with what it takes of the group in a year. The greatest is first."""
    start = fishery.start
    names = (*fishery.groups.names, *fishery.fleets.names, _("accumulation"))
    taken = np.concatenate([start.eaten[group], start.web.catch[group], [start.accumulation[group]]])
    return [(names[user], float(taken[user])) for user in np.argsort(-taken, kind="stable") if taken[user] > 0]


def _overuse(fishery: Fishery, group: int) -> str:
    start, name, takers = fishery.start, quoted(fishery.groups[group]), users(fishery, group)
    if not np.isfinite(start.ee[group]):
        text = _(
            "{name} is eaten by {user}, but receives nothing. Send it dead matter or discards, or give it an inflow."
        )
        return text.format(name=name, user=quoted(takers[0][0]))
    shares = [
        _("{name} takes {share}").format(name=quoted(user), share=share_text(round(taken / start.production[group], 2)))
        for user, taken in takers[:3]
    ]
    if start.web.is_detritus[group]:
        text = _(
            "{name} has an EE of {ee}: of what it receives, {shares}. "
            "Lower its share of those diets, or give it an inflow."
        )
    else:
        text = _(
            "{name} has an EE of {ee}: of its production, {shares}. Lower those diet shares or catches, "
            "or raise its biomass or P/B {ee} times or more."
        )
    ee = start.ee[group]
    return text.format(name=name, ee=f"{ee:.5g}" if ee < 1.01 else number_text(ee), shares=list_text(shares))


def _diet_problems(fishery: Fishery, least: float, most: float) -> list[Problem]:
    web = fishery.start.web
    sums = web.diet.sum(axis=0)
    text = _("The diet of {name} sums to {total}, not 1. Mend its column, or press Scale to 1.")
    return [
        Problem(text.format(name=quoted(fishery.groups[group]), total=f"{sums[group]:.4g}"), Place("diet"))
        for group in np.flatnonzero(web.is_consumer)
        if least < abs(sums[group] - 1) - 1e-9 <= most
    ]


def doubts(fishery: Fishery) -> list[Problem]:
    """What is odd, but can be run."""
    start, web = fishery.start, fishery.start.web
    found = [*fishery.warnings, *_diet_problems(fishery, DIET_SLIP, DIET_FAULT)]
    for group in np.flatnonzero(web.is_living).tolist():
        name, row = quoted(fishery.groups[group]), fishery.rows[group]
        if web.is_consumer[group]:
            pq = start.pb[group] / start.qb[group]
            if pq > 1 - web.unassimilated[group] + 1e-9:
                text = _("{name} has negative respiration: it produces more than it digests. Lower P/B, or raise Q/B.")
                found.append(Problem(text.format(name=name), row.place("qb")))
            if abs(pq / web.pq[group] - 1) > 0.02:
                text = _("P/B and Q/B give {name} a P/Q of {pq}, so this figure is not used.")
                found.append(Problem(text.format(name=name, pq=number_text(pq)), row.place("pq")))
        if abs(start.accumulation[group] - web.accumulation[group]) > 1e-4 * start.production[group]:
            text = _(
                "Nothing is blank for {name}, so the difference is taken as an accumulation of {amount} a year. "
                "If its biomass is steady, clear its EE."
            )
            found.append(
                Problem(text.format(name=name, amount=number_text(start.accumulation[group])), row.place("ee"))
            )
    return found + _stage_doubts(fishery)


def _stage_doubts(fishery: Fishery) -> list[Problem]:
    found = []
    for species in fishery.staged:
        given, (expected, _qb) = fishery.start.biomass[list(species.groups)], implied(species, fishery.start.pb)
        expected = expected * given[-1] / expected[-1]
        for group, has, should in zip(species.groups, given, expected, strict=True):
            if not 0.5 < has / should < 2:
                text = _(
                    "Growth and death rates give {name} a biomass of {biomass} beside its adults. "
                    "Check this figure, or clear it to have it worked out."
                )
                text = text.format(name=quoted(fishery.groups[group]), biomass=number_text(should))
                found.append(Problem(text, fishery.rows[group].place("biomass")))
    return found


def swings(fishery: Fishery, at_year: Array) -> list[Problem]:
    names = [quoted(fishery.groups[group]) for group in swinging(fishery, at_year)]
    text = _(
        "The biomass of {names} booms and busts, so its figure for any one year means little. "
        "Let it adjust its feeding time, lower its recruitment power, or unlink juveniles and adults."
    )
    return [Problem(text.format(names=list_text(names, most=3)), Place("stanzas"), rank=Rank.DANGER)] if names else []
