"""What the predator-prey sheet says in words."""

from engine.analyses.predator_prey.findings import Findings
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY
from engine.analyses.predator_prey.read import Study
from engine.text.language import _
from engine.text.wording import number_text, share_text


def conclusion(study: Study, findings: Findings) -> str:
    best = findings.best.path.value
    if best <= 0:
        return _(
            "No harvest of either species pays at these prices and costs. Leaving both unfished is best, and is "
            "sustainable."
        )
    sentences = [
        _("The most valuable harvest is worth {value}.").format(value=study.money_text(best)),
        _sustainability(study, findings),
    ]
    if findings.alone and (loss := findings.cost(findings.alone)):
        sentences.append(_("Managing each species as if alone would lose {loss}.").format(loss=_rounded(loss)))
    elif findings.alone:
        sentences.append(_("Managing each species as if alone would lose nothing."))
    return " ".join(sentences)


def _rounded(share: float) -> str:
    return share_text(share if share < 0.095 or 0.99 < share < 1 else round(share, 2))


def _sustainability(study: Study, findings: Findings) -> str:
    fair = findings.fair
    if findings.is_early:
        return _("The best sustainable harvest is being worked out.")
    if fair is None:
        return _("No sustainable path that earns anything was found.")
    if fair.path.value <= 0:
        return _("No sustainable path earns anything, since no harvest that can be kept up covers its costs.")
    if not (cost := findings.cost(fair.path)):
        return _("Sustainability costs nothing from these stocks: that value can be had and still be handed on.")
    text = (
        _("The best one whose value never falls is worth {value}, so sustainability costs {cost}.")
        if study.generation == 1
        else _(
            "The best one whose value never falls from one {years}-year generation to the next is worth {value}, so "
            "sustainability costs {cost}."
        )
    )
    return text.format(value=study.money_text(fair.path.value), cost=_rounded(cost), years=study.generation)


def basis(study: Study) -> str:
    prey, predators = map(number_text, study.fishery.unfished)
    return _("Unfished: {prey_name} {prey}, {predator_name} {predators}").format(
        prey_name=study.names[PREY], prey=prey, predator_name=study.names[PREDATOR], predators=predators
    )
