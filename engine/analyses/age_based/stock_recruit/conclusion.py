"""What the stock-recruit sheet says in words."""

from math import exp, isfinite

import numpy as np

from engine.analyses.age_based.model.recruitment import FEWEST_PAIRS, HOCKEY_STICK, RICKER, Fit, Flaw
from engine.analyses.age_based.stock_recruit.findings import LATELY, NEAR_MOST, Study, TotalYield
from engine.analyses.age_based.stock_recruit.pages import model_names
from engine.analyses.common.phrases import range_text, rough_number_text, whole_share_text
from engine.analyses.common.result_parts import known
from engine.declare.result import KeyFigure
from engine.numerics.ranges import Estimate
from engine.text.language import _
from engine.text.wording import number_text, share_text

FALLEN = 1 / 3  # of the largest stock on record


def conclusion(study: Study, found: dict[str, Estimate]) -> str:
    name = model_names()[study.model]
    if study.flaw:
        text = _("These records cannot support a {curve} curve, so no figure is given.")
        return " ".join([text.format(curve=name), reason(study)])
    text = _("The {curve} curve for a median year is {equation}.")
    parts = [_breeders(study, found), text.format(curve=name, equation=equation(study.fit))]
    if study.total:
        return " ".join([*parts, *_total_yield(study, study.total, found)])
    text = _("One year in ten brings less than {share} of what the curve says.")
    return " ".join([*parts, text.format(share=whole_share_text(exp(-1.2816 * study.fit.sigma)))])


def _total_yield(study: Study, total: TotalYield, found: dict[str, Estimate]) -> list[str]:
    msy, f_msy, collapse = (known(found[key].value) if key in found else None for key in ("msy", "f_msy", "f_collapse"))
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
        elif now >= found["f_collapse"].low:
            parts.append(_("The present F of {f} is within the range of that figure.").format(f=number_text(now)))
        elif f_msy is not None and now > f_msy:
            parts.append(
                _("The present F of {f} is past the peak: less harvest would give more yield.").format(
                    f=number_text(now)
                )
            )
    return parts


def reason(study: Study) -> str:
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


def equation(fit: Fit) -> str:
    a, b = _four_digits(fit.a), _four_digits(fit.b)
    if fit.curve.model == HOCKEY_STICK:
        return f"R = {a} × min(S, {b})"
    return f"R = {a} × S × exp(−{b} × S)" if fit.curve.model == RICKER else f"R = {a} × S / (1 + {b} × S)"


def _four_digits(value: float) -> str:
    if 1e-8 <= value < 1e3:
        return np.format_float_positional(value, precision=4, fractional=False, trim="-")
    return f"{value:,.0f}" if 1e3 <= value < 1e12 else f"{value:.3E}"


def _breeders(study: Study, found: dict[str, Estimate]) -> str:
    if "breeders" not in found:
        return _("Even at a small stock, the recruits do not replace their parents.")
    if "surplus" in found:
        text = _("Leaving {breeders} breeders gives the greatest harvest: {surplus} in a median year.")
    elif "stock_msy" in found:
        text = _("A breeding stock of {breeders} gives the greatest lasting yield.")
    else:
        text = _("A breeding stock of {breeders} gives {share} of the most recruits, which is {most}.")
    return text.format(
        breeders=rough_number_text(found["breeders"].value),
        share=share_text(NEAR_MOST),
        surplus=rough_number_text(study.fit.curve.surplus[0]),
        most=rough_number_text(found["most_recruits"].value),
    )


def _no_answer(study: Study) -> str:
    text, most = _("These records cannot say how many breeders to leave."), study.pairs.stock.max(initial=0)
    if most and study.latest is not None and study.latest < FALLEN * most:
        fall = _("But they have fallen from {most} to {stock}.")
        return f"{text} " + fall.format(most=rough_number_text(most), stock=rough_number_text(study.latest))
    return text


def headline(study: Study, found: dict[str, Estimate]) -> str:
    if study.flaw:
        return _no_answer(study)
    if "breeders" not in found:
        return _("Take none: the recruits do not replace their parents.")
    breeders, now = found["breeders"].value, study.total.current_f if study.total else None
    text = _("Leave a breeding stock of {breeders}.").format(breeders=rough_number_text(breeders))
    if now is not None and now >= found["f_collapse"].value:
        return f"{text} " + _("The present harvest would make it collapse.")
    if study.latest is not None and study.latest < breeders:
        return f"{text} " + _("The last on record was only {stock}.").format(stock=rough_number_text(study.latest))
    if (share := study.poor_lately) is not None:
        poor = _("The last {count} years brought only {share} of the recruits expected.")
        return f"{text} " + poor.format(count=LATELY, share=whole_share_text(share))
    return text


def key_figures(study: Study, found: dict[str, Estimate]) -> tuple[KeyFigure, ...]:
    if study.flaw:
        return ()
    labels = {
        "breeders": _("Breeders to leave"),
        "surplus": _("Harvest in a median year"),
        "msy": _("Greatest lasting yield"),
        "most_recruits": _("Most recruits in a median year"),
    }
    figures = [
        KeyFigure(
            label,
            rough_number_text(found[key].value),
            range_text(
                *(
                    rough_number_text(end) if isfinite(end) else _("no limit")
                    for end in (found[key].low, found[key].high)
                )
            ),
        )
        for key, label in labels.items()
        if key in found
    ]
    if "breeders" not in found:
        figures.insert(0, KeyFigure(_("Most recruits per breeder"), number_text(study.fit.a), _("1 would replace it")))
    stock = study.pairs.stock
    span = _("on record: {low} to {high}").format(
        low=rough_number_text(stock.min()), high=rough_number_text(stock.max())
    )
    label, value = (
        (_("Median breeding stock"), np.median(stock))
        if study.latest is None
        else (_("Last breeding stock"), study.latest)
    )
    return (*figures, KeyFigure(label, rough_number_text(float(value)), span))


def rests_on(study: Study) -> tuple[str, ...]:
    text = _("{count} pairs of breeders and their young, and a {curve} curve.")
    return text.format(count=study.pairs.stock.size, curve=model_names()[study.model]), _(
        "The breeders are taken as counted without error, and conditions as unchanging."
    )
