"""The yield-per-recruit sheet's conclusion."""

from engine.analyses.age_based.model.per_recruit import share_taken
from engine.analyses.age_based.yield_per_recruit.findings import Study
from engine.analyses.common.phrases import whole_share_text
from engine.text.language import _
from engine.text.wording import number_text


def conclusion(study: Study) -> str:
    rates, life = study.rates, study.life
    if rates.f_max is None:
        parts = [_("Yield per recruit has no peak: it keeps rising with the harvest, so it sets no limit.")]
    else:
        parts = [_("Yield per recruit is greatest at F = {f}.").format(f=number_text(rates.f_max))]
    if rates.f_01 is not None:
        text = _("The cautious rate F0.1 is {f}, which takes {share} a year of the age taken most.")
        parts.append(text.format(f=number_text(rates.f_01), share=whole_share_text(share_taken(life, rates.f_01))))
    if rates.f_spr40 is not None:
        text = _("To keep 40% of the breeding stock, stay under {f}.")
        parts.append(text.format(f=number_text(rates.f_spr40)))
    if study.current_f is not None:
        parts.append(_present(study, study.current_f))
    return " ".join(parts)


def _present(study: Study, f: float) -> str:
    rates = study.rates
    if rates.f_max is not None and f > rates.f_max:
        text = _("The present F of {f} is past the peak: less harvest would give more yield.")
    elif rates.f_spr40 is not None and f > rates.f_spr40:
        text = _("The present F of {f} leaves too few breeders.")
    elif rates.f_01 is not None and f > rates.f_01:
        text = _("The present F of {f} is above the cautious rate.")
    else:
        text = _("The present F of {f} is above none of these rates.")
    return text.format(f=number_text(f))
