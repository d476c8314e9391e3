"""The yield-per-recruit sheet's conclusion."""

from engine.analyses.age_based.model.per_recruit import share_taken, spawners_left, yield_per_recruit
from engine.analyses.age_based.yield_per_recruit.findings import Study
from engine.analyses.common.phrases import whole_share_text
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import number_text

WORTH_SPARING = 0.05  # of the yield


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


def _advised(study: Study) -> float | None:
    """The lower of the cautious rate and the one that keeps 40% of the breeding stock."""
    return min((f for f in (study.rates.f_01, study.rates.f_spr40) if f is not None), default=None)


def _share(study: Study, f: float) -> str:
    return whole_share_text(share_taken(study.life, f))


def headline(study: Study) -> str:
    if (f := _advised(study)) is None:
        return _("These figures set no limit to the harvest, which does not make a heavy one safe.")
    if study.current_f is not None and study.current_f > f:
        text = _("Cut the harvest from {now} to {share} a year of the age taken most.")
    else:
        text = _("Take no more than {share} a year of the age taken most.")
    return " ".join([text.format(now=_share(study, study.current_f or 0), share=_share(study, f)), *_age(study, f)])


def _age(study: Study, f: float) -> list[str]:
    """The age from which this rate yields most, if that is worth a change."""
    life = study.life
    gains = [float(yield_per_recruit(life.sparing_under(age), f) / yield_per_recruit(life, f)) - 1 for age in life.ages]
    if (gain := max(gains)) < WORTH_SPARING:
        return []
    text = _("Sparing those under age {age} would add {gain} to the yield.")
    return [text.format(age=life.ages[gains.index(gain)], gain=whole_share_text(gain))]


def key_figures(study: Study) -> tuple[KeyFigure, ...]:
    rates = {
        _("Taken now"): study.current_f,
        _("Cautious rate"): study.rates.f_01,
        _("Keeps 40% of the breeders"): study.rates.f_spr40,
        _("Most yield from each recruit"): study.rates.f_max,
    }

    def figure(label: str, f: float | None) -> KeyFigure:
        if f is None:
            return KeyFigure(label, _("–"), _("these figures give none"))
        if study.life.spawning is None:
            return KeyFigure(label, _share(study, f), f"F = {number_text(f)}")
        left = whole_share_text(float(spawners_left(study.life, f)))
        return KeyFigure(
            label, _share(study, f), _("F = {f}, leaving {share} of the breeders").format(f=number_text(f), share=left)
        )

    return tuple(figure(label, f) for label, f in list(rates.items())[study.current_f is None :])


def rests_on(study: Study) -> tuple[str, ...]:
    text = _("Growth and natural deaths from age {first} to {last}, as entered.")
    return text.format(first=study.life.ages[0], last=study.life.ages[-1]), _(
        "As many young are taken to arrive however few adults are left."
    )
