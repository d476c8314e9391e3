"""The stock-recruit sheet's warnings."""

from math import sqrt

import numpy as np

from engine.analyses.age_based.model.recruitment import serial_correlation
from engine.analyses.age_based.stock_recruit.conclusion import reason
from engine.analyses.age_based.stock_recruit.findings import Study, TotalYield
from engine.analyses.age_based.stock_recruit.pages import model_names
from engine.declare.problems import Place, Problem, Rank
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import list_text

TAIL = 0.05  # of the bootstrap fits, on each side of a range
FAIR_PAIRS = 10
FAIR_CONTRAST = 2
CLEARLY_BETTER = 4  # in AIC
FAR_BEYOND = 20  # times the largest stock on record
IMPLAUSIBLE_GAIN = 300  # lifetime spawners from one spawner, at a small stock with no harvest


def warnings(study: Study, estimates: dict[str, Estimate]) -> list[Problem]:
    names = model_names()
    if study.flaw:
        others = [names[model] for model, fit in study.fits.items() if fit.flaw is None]
        if others:
            cure = _("Try a curve that these records do determine: {curves}.").format(curves=list_text(others))
        else:
            cure = _("Add years in which the stock was much smaller or larger.")
        return [Problem(f"{reason(study)} {cure}", Place("model" if others else "records"), rank=Rank.DANGER)]
    found = _of_the_breeders(study, estimates) + _weak_records(study)
    model, best = min(study.fits.items(), key=lambda pair: pair[1].aic)
    if study.fit.aic - best.aic > CLEARLY_BETTER:
        text = _("The {curve} curve fits these records clearly better. Compare the two.")
        found.append(Problem(text.format(curve=names[model]), Place("model")))
    return found + (_weak_yield(study, study.total) if study.total else [])


def _weak_records(study: Study) -> list[Problem]:
    stock, years, texts = study.pairs.stock, study.pairs.years, []
    assert study.refits
    if stock.size < FAIR_PAIRS:
        texts.append(_("With only {count} pairs, even the ranges are rough.").format(count=stock.size))
    if stock.max() < FAIR_CONTRAST * stock.min():
        texts.append(_("The largest stock is under twice the smallest, so most of the curve is a guess."))
    if study.refits.is_straight.mean() > TAIL:
        texts.append(_("The records hardly show where recruits level off, so some ranges have no upper end."))
    if study.refits.is_flat.mean() > TAIL:
        texts.append(_("The records hardly show recruits failing at a small stock, so a has no upper limit."))
    in_turn = np.arange(stock.size, dtype=float) if years is None else years
    correlation, count = serial_correlation(study.fit.residuals, in_turn)
    if correlation * sqrt(count) > 2:
        text = _("Good and bad years come in runs (correlation {r}), so the true ranges are wider than those shown.")
        texts.append(text.format(r=f"{min(correlation, 1):.2f}"))
    return [Problem(text) for text in texts]


def _weak_yield(study: Study, total: TotalYield) -> list[Problem]:
    stock, at_best = study.pairs.stock, total.best.stock_msy[0]
    gain = study.fit.a * total.fishery.spawners(np.zeros(1))[0]
    if gain > IMPLAUSIBLE_GAIN or at_best > FAR_BEYOND * stock.max():
        text = _("These two sheets make the stock implausibly productive. Most often their units differ: check this.")
        return [Problem(text, Place("unit_factor"), rank=Rank.DANGER)]
    if not stock.min() <= at_best <= stock.max():
        return [Problem(_("The stock that gives the greatest yield lies outside the records, so it is a forecast."))]
    return []


def _of_the_breeders(study: Study, estimates: dict[str, Estimate]) -> list[Problem]:
    found, breeders = [], estimates.get("breeders")
    if study.latest is not None and study.latest < estimates["half_stock"].value:
        text = _("The last breeding stock on record is so small that it gives under half of the most recruits.")
        found.append(Problem(text, rank=Rank.DANGER))
    if study.poor_lately is not None:
        text = _("Recruits have lately fallen far short of the curve. While that lasts, its harvest is too high.")
        found.append(Problem(text, rank=Rank.DANGER))
    if breeders and not study.total and breeders.value > study.pairs.stock.max():
        found.append(
            Problem(_("The number to leave is more than any stock on record, so it is a forecast."), rank=Rank.DANGER)
        )
    if not study.same_units and not study.total:
        text = _(
            "If the recruits are the next breeders, say so, and the number that gives the greatest harvest is found."
        )
        found.append(Problem(text, Place("same_units"), stands_alone=True, rank=Rank.NOTE))
    return found
