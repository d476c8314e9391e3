"""Reasons to distrust the best policy."""

import numpy as np

from engine.analyses.foodweb.findings import change_text, money_text
from engine.analyses.foodweb.model.frontier import Best
from engine.analyses.foodweb.model.policy import PROFIT
from engine.analyses.foodweb.policy.findings.found import SAME, Findings
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted

COLLAPSED = 0.1


def cautions(found: Findings, best: Best) -> list[Problem]:
    fishery, policy, high, problems = found.fishery, found.chosen, found.choices.high, []
    if capped := [
        quoted(fishery.fleets[fleet]) for fleet in np.flatnonzero((policy.effort > high - SAME) & (high > 1))
    ]:
        text = _("The best policy takes {names} to the greatest effort allowed, so that limit shapes the answer.")
        problems.append(Problem(text.format(names=list_text(capped)), Place("max_effort")))
    fallen = np.flatnonzero((policy.relative < COLLAPSED) & fishery.start.web.is_living)
    if len(fallen):
        text = _(
            "The best policy leaves under a tenth of {names}. Give nature some weight, or pick a point on a frontier."
        )
        problems.append(
            Problem(
                text.format(names=list_text([quoted(fishery.groups[group]) for group in fallen], most=3)),
                rank=Rank.DANGER,
            )
        )
    if found.is_loss(policy):
        text = _("Once the buy-back is paid, this policy leaves {net}, against {today} with today's fleets.")
        text = text.format(
            net=money_text(found.net(policy), found.unit), today=number_text(found.choices.today.scores[PROFIT])
        )
        problems.insert(0, Problem(text, rank=Rank.DANGER))
    if best.agreeing == 1:
        text = _("Only one start of the search led to the best policy, so a better one may exist. Try another seed.")
        problems.append(Problem(text, Place("seed")))
    return problems


def reversals(found: Findings) -> list[Problem]:
    problems = []
    for fleet, variant in found.reversals:
        effort = found.chosen.effort[fleet]
        text = (
            _("The rise of {fleet} ({change}) becomes a cut ({other}) under another assumption: {assumption}.")
            if effort > 1
            else _("The cut of {fleet} ({change}) becomes a rise ({other}) under another assumption: {assumption}.")
        )
        text = text.format(
            fleet=quoted(found.fishery.fleets[fleet]),
            change=change_text(effort),
            other=change_text(variant.best.effort[fleet]),
            assumption=variant.name,
        )
        problems.append(Problem(text, rank=Rank.DANGER if effort > 1 else Rank.CAUTION))
    return problems
