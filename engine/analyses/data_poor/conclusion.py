"""The data-poor sheet's conclusion."""

from engine.analyses.common.phrases import change_text, whole_share_text
from engine.analyses.data_poor.findings import Species, Verdict
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import list_text, number_text, share_text


def _names(species: list[Species]) -> str:
    return list_text([one.name for one in species], most=4)


def conclusion(species: list[Species]) -> str:
    if odd := [one for one in species if one.takes_more_than_there_are]:
        text = _(
            "The take of {species} is more than the whole population, so the two are probably in different units. "
            "If the density is per km² and the take is the whole area's, enter the area hunted."
        )
        if len(odd) == len(species):
            return text.format(species=_names(odd))
        return text.format(species=_names(odd)) + " " + conclusion([one for one in species if one not in odd])
    ranked = sorted(species, key=lambda one: -one.pressure)
    high, _depleted, close, unknown, passed = ([one for one in ranked if one.verdict is verdict] for verdict in Verdict)
    parts = [_too_high(high)] if high else []
    if depleted := [one for one in ranked if one.is_depleted]:
        text = _("Numbers are under the share to keep for {species}, so take less until they recover.")
        parts.append(text.format(species=_names(depleted)))
    if close:
        parts.append(_("The take is too close to the limit for {species}.").format(species=_names(close)))
    if unknown:
        parts.append(_without_verdict(unknown))
    if passed:
        text = _("The take is under every limit for {species}, but that does not show that it is safe.")
        parts.append(text.format(species=_names(passed)))
    if len(parts) == 1 and any(one.limits or one.young_needed for one in species):
        parts.append(_("These figures hold only while the density stays near the one that you entered."))
    return " ".join(parts[:4])


def _too_high(high: list[Species]) -> str:
    worst = high[0]
    if len(high) > 1 or worst.take is None or worst.lowest is None or worst.pressure <= 1:
        return _("The take is too high for {species}.").format(species=_names(high))
    text = _("The take is too high for {species}: {take} a year, against a limit of {limit}.")
    return text.format(species=worst.name, take=number_text(worst.take), limit=number_text(worst.lowest))


def _without_verdict(unknown: list[Species]) -> str:
    for one in unknown:
        if one.young_needed is not None and one.young is None:
            text = _("For {species}, the take is too high unless each female has at least {young} daughters a year.")
            return text.format(species=one.name, young=number_text(one.young_needed))
    for one in unknown:
        if one.with_margin is not None:
            text = _("With no take entered for {species}, the limit with a {margin} safety margin is {limit} a year.")
            return text.format(species=one.name, margin=share_text(one.margin), limit=number_text(one.with_margin))
    for one in unknown:
        if one.above_fraction is not None:
            text = _("Numbers of {species} are {share} above the share to keep.")
            return text.format(species=one.name, share=whole_share_text(one.above_fraction))
    text = _("Too little is known to give a limit for {species}.")
    return text.format(species=_names(unknown))


def _worst_first(species: list[Species]) -> list[Species]:
    return sorted(species, key=lambda one: (list(Verdict).index(one.verdict), -one.pressure))


def headline(species: list[Species]) -> str:
    if odd := [one for one in species if one.takes_more_than_there_are]:
        return _("The take of {species} is more than the whole population: check the units.").format(
            species=_names(odd)
        )
    ranked = _worst_first(species)
    worst = [one for one in ranked if one.verdict is ranked[0].verdict]
    if ranked[0].verdict is Verdict.UNKNOWN:
        return _without_verdict(worst)
    return {
        Verdict.TOO_HIGH: _("Cut the take of {species}: it is too high."),
        Verdict.DEPLETED: _("Numbers are under the share to keep for {species}, so take less until they recover."),
        Verdict.CLOSE: _("The take is too close to the limit for {species}."),
        Verdict.NOT_SHOWN: _("The take is under every limit for {species}, but that does not show that it is safe."),
    }[ranked[0].verdict].format(species=_names(worst))


def _key_figure(one: Species) -> KeyFigure:
    """A limit above the take would invite a rise, so a species with too few left shows its shortfall instead."""
    if one.verdict is Verdict.DEPLETED or one.with_margin is None:
        return KeyFigure(one.name, change_text(round(one.above_fraction or 0, 2)), _("against the numbers to keep"))
    return KeyFigure(
        _("Limit for {species}").format(species=one.name),
        number_text(one.with_margin),
        _("with the margin; no take entered")
        if one.take is None
        else _("with the margin; the take is {take}").format(take=number_text(one.take)),
    )


def key_figures(species: list[Species]) -> tuple[KeyFigure, ...]:
    limited = [one for one in _worst_first(species) if one.with_margin is not None or one.is_depleted][:4]
    figures = [_key_figure(one) for one in limited]
    if len(limited) == 1 and (only := limited[0]).size and only.verdict is not Verdict.DEPLETED:
        beside = _("the limit is {share}").format(share=whole_share_text((only.with_margin or 0) / only.size))
        figures.append(
            KeyFigure(
                _("Share taken"), _("–") if only.take is None else whole_share_text(only.take / only.size), beside
            )
        )
    high, unknown = (sum(one.verdict is each for one in species) for each in (Verdict.TOO_HIGH, Verdict.UNKNOWN))
    among = _("of {count}; {unknown} cannot be judged") if unknown else _("of {count}")
    return (
        *figures,
        KeyFigure(_("Species with too high a take"), str(high), among.format(count=len(species), unknown=unknown)),
    )


def rests_on() -> tuple[str, ...]:
    return _("One density for each species, and a few facts of its life."), _(
        "The limits can show that a take is too high, but never that it is safe."
    )
