"""What the stock-recruit sheet says in words."""

from math import exp, sqrt

import numpy as np

from engine.analyses.age_based.model.recruitment import FEWEST_PAIRS, Flaw, serial_correlation
from engine.analyses.age_based.stock_recruit.estimates import Estimate, equation
from engine.analyses.age_based.stock_recruit.pages import model_names
from engine.analyses.age_based.stock_recruit.study import TAIL, Study, TotalYield
from engine.analyses.common.phrases import rough_number_text, whole_share_text
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import list_text, number_text, share_text

FAIR_PAIRS = 10
FAIR_CONTRAST = 2
CLEARLY_BETTER = 4  # in AIC
FAR_BEYOND = 20  # times the largest stock on record
IMPLAUSIBLE_GAIN = 300  # lifetime spawners from one spawner, at a small stock with no harvest


def conclusion(study: Study, found: dict[str, Estimate]) -> str:
    name = model_names()[study.model]
    if study.flaw:
        text = _("These records cannot support a {curve} curve, so no figure is given.")
        return " ".join([text.format(curve=name), _reason(study)])
    text = _("The {curve} curve for a median year is {equation}.")
    parts = [text.format(curve=name, equation=equation(study.fit))]
    if study.total:
        return " ".join([*parts, *_total_yield(study, study.total, found)])
    text = _("It rises to {most} recruits, and gives under half of that when the stock is below {stock}.")
    curve = study.fit.curve
    parts.append(
        text.format(most=rough_number_text(curve.most_recruits[0]), stock=rough_number_text(curve.half_stock[0]))
    )
    text = _("One year in ten brings less than {share} of what the curve says.")
    return " ".join([*parts, text.format(share=whole_share_text(exp(-1.2816 * study.fit.sigma)))])


def _total_yield(study: Study, total: TotalYield, found: dict[str, Estimate]) -> list[str]:
    msy, f_msy, collapse = (found[key].value for key in ("msy", "f_msy", "f_collapse"))
    if msy is None or f_msy is None:
        parts = [_("The total yield has no peak, so it sets no limit.")]
    else:
        text = _("The greatest lasting yield is {msy} a year at F = {f}, or {safe} with a {margin} safety margin.")
        safe, margin = rough_number_text(msy * (1 - study.margin)), share_text(study.margin)
        parts = [text.format(msy=rough_number_text(msy), f=number_text(f_msy), safe=safe, margin=margin)]
    if collapse is None:
        return [*parts, _("No F collapses the stock in this model, since enough breed before they can be taken.")]
    parts.append(_("The stock collapses at F = {f}.").format(f=number_text(collapse)))
    if (now := total.current_f) is not None:
        if now >= collapse:
            parts.append(_("The present F of {f} is beyond that.").format(f=number_text(now)))
        elif now >= (found["f_collapse"].low or 0):
            parts.append(_("The present F of {f} is within the range of that figure.").format(f=number_text(now)))
        elif f_msy is not None and now > f_msy:
            parts.append(
                _("The present F of {f} is past the peak: less harvest would give more yield.").format(
                    f=number_text(now)
                )
            )
    return parts


def _reason(study: Study) -> str:
    if study.flaw is Flaw.TOO_FEW:
        text = _("A fit needs at least {least} pairs of stock and recruits, and there are {count}.")
        return text.format(least=FEWEST_PAIRS, count=study.pairs.stock.size)
    if study.flaw is Flaw.NO_CONTRAST:
        return _("The stock has hardly varied, so nothing shows what a larger or smaller one would produce.")
    if study.flaw is Flaw.STRAIGHT:
        return _("Recruits rise in step with the stock and never level off, so b is at its bound.")
    if study.flaw is Flaw.FLAT:
        return _("Recruits are no fewer at the smallest stocks, so nothing shows where they would begin to fail.")
    text = _("a and b are barely determined: their standard errors are {a} and {b} times their own size.")
    return text.format(a=f"{study.fit.a_error:.2g}", b=f"{study.fit.b_error:.2g}")


def warnings(study: Study) -> list[Problem]:
    names = model_names()
    if study.flaw:
        others = [names[model] for model, fit in study.fits.items() if fit.flaw is None]
        if others:
            cure = _("Try a curve that these records do determine: {curves}.").format(curves=list_text(others))
        else:
            cure = _("Add years in which the stock was much smaller or larger.")
        return [Problem(f"{_reason(study)} {cure}", Place("model" if others else "records"))]
    found = _weak_records(study)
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
        return [Problem(text, Place("unit_factor"))]
    if not stock.min() <= at_best <= stock.max():
        return [Problem(_("The stock that gives the greatest yield lies outside the records, so it is a forecast."))]
    return []
