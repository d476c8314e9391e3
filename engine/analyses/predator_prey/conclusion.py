"""What the predator-prey sheet says in words."""

from engine.analyses.common.phrases import whole_share_text, with_unit
from engine.analyses.predator_prey.findings import Findings
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY
from engine.analyses.predator_prey.read import Study
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import number_text, quoted, share_text

SCARCE, WIPED_OUT = 0.1, 0.01  # of the unfished stock
CRUMB = 1e-4  # of the stock: a smaller harvest is the solver's rounding


def conclusion(study: Study, findings: Findings) -> str:
    best = findings.best.path.value
    if best <= 0:
        return _(
            "No harvest of either species pays at these prices and costs. "
            "Leaving both unfished is best, and is sustainable."
        )
    sentences = [
        *([headline(study, findings)] if findings.fair and findings.fair.path.value > 0 else []),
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
    if any(study.least):
        text = _("The best sustainable one that keeps the least stocks is worth {value}, which costs {cost}.")
    return text.format(value=study.money_text(fair.path.value), cost=_rounded(cost), years=study.generation)


def basis(study: Study) -> str:
    prey, predators = map(number_text, study.fishery.unfished)
    return _("Unfished: {prey_name} {prey}, {predator_name} {predators}").format(
        prey_name=study.names[PREY], prey=prey, predator_name=study.names[PREDATOR], predators=predators
    )


def run_down(study: Study, findings: Findings) -> list[tuple[int, float]]:
    """Each species that the sustainable policy leaves very scarce for good, with its share of the unfished stock."""
    if findings.fair is None:
        return []
    ends = zip(findings.fair.path.stocks[-1].tolist(), study.fishery.unfished, strict=True)
    return [(species, end / full) for species, (end, full) in enumerate(ends) if end < SCARCE * full]


def _amount(study: Study, species: int, value: float) -> str:
    return with_unit(number_text(value if value > CRUMB * study.start[species] else 0), study.units[species])


def headline(study: Study, findings: Findings) -> str:
    fair = findings.fair
    if findings.best.path.value <= 0:
        return _("No harvest of either species pays at these prices and costs.")
    if fair is None or fair.path.value <= 0:
        return _sustainability(study, findings)
    prey, predators = (_amount(study, species, fair.path.harvests[0, species]) for species in (PREY, PREDATOR))
    text = _("This year's harvest: {prey_name} {prey}, {predator_name} {predators}.")
    text = text.format(prey_name=study.names[PREY], prey=prey, predator_name=study.names[PREDATOR], predators=predators)
    for species, share in run_down(study, findings)[-1:]:
        harm = (
            _("But this policy all but wipes out {name}.")
            if share < WIPED_OUT
            else _("But this policy leaves {name} at {share} of its unfished stock.")
        )
        text += " " + harm.format(name=quoted(study.names[species]), share=whole_share_text(share))
    return text


def key_figures(study: Study, findings: Findings) -> tuple[KeyFigure, ...]:
    if findings.fair is None:
        return ()
    path, both, stock = findings.fair.path, (PREY, PREDATOR), _("from a stock of {amount}")
    figures = [
        KeyFigure(
            _("{species} harvest").format(species=study.names[s]),
            _amount(study, s, path.harvests[0, s]),
            stock.format(amount=_amount(study, s, study.start[s])),
        )
        for s in both
    ]
    for s, full in enumerate(study.fishery.unfished):
        if full:
            now = _("of unfished; now {share}").format(share=whole_share_text(study.start[s] / full))
            figures.append(
                KeyFigure(
                    _("{species} in the long run").format(species=study.names[s]),
                    whole_share_text(round(path.stocks[-1, s] / full, 3)),
                    now,
                )
            )
    most = _("the most valuable: {amount}").format(amount=study.money_text(findings.best.path.value))
    return (*figures, KeyFigure(_("Value"), study.money_text(path.value), most))


def rests_on(study: Study) -> tuple[str, ...]:
    shares = [least / full if full else 0 for least, full in zip(study.least, study.fishery.unfished, strict=True)]
    kept = _("At least {prey} of the unfished prey and {predators} of the unfished predators are left.")
    return (
        _("A simple model of two species, with steady prices and no good or bad years."),
        _("No generation inherits a less valuable fishery than the one before."),
        kept.format(prey=share_text(shares[PREY]), predators=share_text(shares[PREDATOR]))
        if any(shares)
        else _("No least stock of either species is set."),
    )
