"""Reasons to distrust the best policy."""

import numpy as np

from engine.analyses.foodweb.model.frontier import Best
from engine.analyses.foodweb.policy.findings.found import SAME, Findings
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import list_text, quoted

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
            Problem(text.format(names=list_text([quoted(fishery.groups[group]) for group in fallen], most=3)))
        )
    if best.agreeing == 1:
        text = _("Only one start of the search led to the best policy, so a better one may exist. Try another seed.")
        problems.append(Problem(text, Place("seed")))
    return problems
