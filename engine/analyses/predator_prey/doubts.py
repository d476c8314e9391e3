"""The predator-prey sheet's warnings."""

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.predator_prey.conclusion import run_down
from engine.analyses.predator_prey.findings import Findings
from engine.analyses.predator_prey.model.fishery import PREDATOR
from engine.analyses.predator_prey.read import Study
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import number_text, quoted


def warnings(study: Study, findings: Findings) -> tuple[Problem, ...]:
    return (*_about_the_stocks(study, findings), *map(Problem, _about_the_solvers(findings)))


def _about_the_stocks(study: Study, findings: Findings) -> list[Problem]:
    fishery, problems = study.fishery, []
    if not fishery.predator_persists:
        text = _("Even unfished, there is too little prey to keep the predator, which dies out. Check this figure.")
        problems.append(Problem(text, Place("phi"), rank=Rank.DANGER))
    elif findings.steady and findings.steady.stocks[PREDATOR] == 0:
        problems.append(Problem(_("The most valuable harvest lets the predator die out.")))
    for species, share in run_down(study, findings):
        text = _(
            "The sustainable policy leaves {name} at {share} of its unfished stock. It sustains value, not each "
            "species, unless a least stock is set."
        )
        text = text.format(name=quoted(study.names[species]), share=whole_share_text(round(share, 3)))
        problems.append(Problem(text, Place(f"least_x{species + 1}"), stands_alone=True, rank=Rank.DANGER))
    most = max(fishery.unfished[PREDATOR], *(float(p.path.left[:, PREDATOR].max()) for p in findings.policies))
    if fishery.prey_survival(most) < 0:
        text = _(
            "{predators} predators would eat more prey than survive the year, so that only recruits keep the prey "
            "above 0. The unfished stocks or a path reach that many, and the model is doubtful there."
        )
        problems.append(Problem(text.format(predators=number_text(most)), Place("alpha"), rank=Rank.DANGER))
    return problems


def _about_the_solvers(findings: Findings) -> list[str]:
    texts, steady, path = [], findings.steady, findings.best.path
    if not findings.best.converged:
        texts.append(_("The search for the most valuable path did not settle. Its value can be had, but more may be."))
    if findings.fair and not findings.fair.converged:
        texts.append(
            _("The search for a sustainable path did not settle. This one is sustainable, but a better one may exist.")
        )
    if findings.is_at_ceiling:
        texts.append(
            _(
                "The stocks are so rich that the sustainable value is the most that can be kept up for ever. Many "
                "paths are worth just that, and the one shown is one of them."
            )
        )
    if steady is None:
        texts.append(_("No steady state was found for the most valuable harvest, so there are no elasticities."))
    elif (np.abs(path.stocks - steady.stocks) / path.stocks.max(axis=0)).max(axis=1).min() > 0.05:
        text = _("The most valuable path is still some way from its steady state after {years} years.")
        texts.append(text.format(years=len(path.profits) - 1))
    if not findings.grid.converged:
        texts.append(_("The contours of value did not settle, and are rough. The paths' values are not affected."))
    if (plane := findings.cost_map) and plane.done == 1 and (blank := int(np.isnan(plane.cost).sum())):
        texts.append(
            _("Cells of the map left blank, since no path was settled on from them: {count}.").format(count=blank)
        )
    return texts
