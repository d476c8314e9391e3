"""Reasons to distrust a fit that does stand."""

from collections.abc import Iterator

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.surplus_production.findings import Findings
from engine.analyses.surplus_production.model.fit import CHI_SQUARE_95
from engine.analyses.surplus_production.tables import assumption_text
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import chance_text, number_text

TURNED = 0.25  # the change in the chance of being overfished that turns a verdict
SHORT = 12  # years of index
WIDE = 4  # the ratio of a range's ends
TROUBLED = 0.1  # of the bootstrap fits
DRIFTING = 0.2  # Mohn's rho
FAST = 1.2  # r
OVERFULL = 1.25  # times K
EXACT = 1e-4  # a σ under this is rounding, whose pattern means nothing


def doubts(found: Findings) -> list[Problem]:
    of_the_method = _of_the_assumptions(found) if found.posterior else _of_least_squares(found)
    return [*of_the_method, *_of_the_model(found), *_of_the_refits(found)]


def _of_the_assumptions(found: Findings) -> Iterator[Problem]:
    chance, yields = found.p_overfished or 0, found.range(lambda stocks: stocks.msy)
    if yields is not None and yields[1] > WIDE * yields[0]:
        text = _("The records hardly show the stock's size: its greatest yield may lie anywhere from {low} to {high}.")
        yield Problem(text.format(low=number_text(yields[0]), high=number_text(yields[1])), rank=Rank.DANGER)
    # Of each setting's values, the mildest that turns the verdict.
    for key in ("creep", "start", "model"):
        for variant in (variant for variant in found.variants if variant.key == key):
            other = variant.found.p_overfished if variant.found else None
            if variant.found and other is not None and (other > 0.5) != (chance > 0.5) and abs(other - chance) > TURNED:
                text = _(
                    "The verdict turns on an assumption. {assumption}: "
                    "the chance that it is overfished is then {chance}."
                )
                text = text.format(assumption=assumption_text(variant), chance=chance_text(other, variant.found.draws))
                is_grave = other > chance and (key != "creep" or found.further_creep > 0)
                yield Problem(text, Place(key), stands_alone=True, rank=Rank.DANGER if is_grave else Rank.CAUTION)
                break
    if (count := len(found.fit.residuals)) < SHORT:
        text = _("Only {count} years have an index, so the figures lean on what was assumed of the species.")
        yield Problem(text.format(count=count), Place("breeding"))


def _of_least_squares(found: Findings) -> Iterator[Problem]:
    study, count = found.study, len(found.fit.residuals)
    text = _(
        "Least squares leaves out good and bad years, so its ranges are too narrow: in simulated fisheries they held "
        "the true yield about half the time. The method with good and bad years is safer."
    )
    yield Problem(text, Place("method"), stands_alone=True)
    if count < SHORT:
        text = _("Only {count} years have an index. The figures are rough, and the ranges too narrow.")
        yield Problem(text.format(count=count), study.index_place)
    if not study.bootstraps:
        yield Problem(_("With no bootstrap fits, nothing shows how uncertain these figures are."), Place("bootstraps"))
    growth = found.range(lambda stocks: stocks.r)
    if found.bootstrap and found.bootstrap.troubled > TROUBLED:
        text = _("The records barely support this fit: {share} of the bootstrap fits ran to a limit or did not settle.")
        yield Problem(text.format(share=whole_share_text(found.bootstrap.troubled)), rank=Rank.DANGER)
    elif growth is not None and growth[1] > WIDE * growth[0]:
        text = _("The records say little about growth: r may lie anywhere from {low} to {high}. Go by the ranges.")
        yield Problem(text.format(low=number_text(growth[0]), high=number_text(growth[1])))
    if found.fit.sigma > EXACT and found.autocorrelation > 1.645 / np.sqrt(count):
        yield Problem(_("The index stays above or below the fit for years on end, so the ranges are too narrow."))
    if rival := found.fit.rival:
        text = _("Another stock fits nearly as well, with a greatest yield of {msy} and {depletion} of it left.")
        yield Problem(
            text.format(msy=number_text(rival.msy[0]), depletion=whole_share_text(rival.depletion[0])), rank=Rank.DANGER
        )


def _of_the_model(found: Findings) -> Iterator[Problem]:
    fit, freer, count = found.fit, found.freer, len(found.fit.residuals)
    share = freer.stock.biomass[0, 0] / freer.stock.capacity[0] if freer else 1
    if freer and share < 1 and fit.sigma > max(freer.sigma * np.exp(CHI_SQUARE_95[1] / (2 * count)), EXACT):
        text = _(
            "The records fit clearly better with the first year's stock estimated, at {share} of unfished. Try it."
        )
        yield Problem(text.format(share=whole_share_text(share)), Place("start"), rank=Rank.DANGER)
    if (first := found.value(lambda stocks: stocks.biomass[0] / stocks.capacity)) > OVERFULL:
        text = _("The first year's stock comes out at {share} of the unfished size. Check the earliest index.")
        yield Problem(text.format(share=whole_share_text(first)), Place("start"))
    if (now := float(found.best.depletion[0])) > OVERFULL:
        text = _(
            "The stock comes out at {share} of its unfished size. It was probably fished down before the records begin."
        )
        yield Problem(text.format(share=whole_share_text(now)), Place("start"), rank=Rank.DANGER)
    if (r := float(found.best.r[0])) > FAST and not found.posterior:
        text = _("The growth rate comes out at {r}, which few stocks reach. The fit may be following noise.")
        yield Problem(text.format(r=number_text(r)))
    if found.best.biomass[-1, 0] == 0:
        yield Problem(_("By this fit the last catch took the whole stock. Check that catch."), rank=Rank.DANGER)


def _of_the_refits(found: Findings) -> Iterator[Problem]:
    rho = found.mohns_rho
    if rho is not None and abs(rho) > DRIFTING:
        text = (
            _("Earlier fits would have put the stock {share} too high, so this one may be too high as well.")
            if rho > 0
            else _("Earlier fits would have put the stock {share} too low, so this one may be too low as well.")
        )
        yield Problem(text.format(share=whole_share_text(abs(rho))), rank=Rank.DANGER if rho > 0 else Rank.CAUTION)
    if found.peels and found.peels[0] is None:
        yield Problem(
            _("Without the last year no fit is possible, so the answer rests on that one year."), rank=Rank.DANGER
        )
