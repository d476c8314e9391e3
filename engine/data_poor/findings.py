"""The data-poor sheet's conclusion and tables."""

from engine.data_poor.assessment import Species, Verdict
from engine.declare.fields import Cell
from engine.declare.result import Measure, ResultTable
from engine.language import _
from engine.phrases import whole_share_text
from engine.wording import list_text, number_text, share_text


def _names(species: list[Species]) -> str:
    return list_text([one.name for one in species], most=4)


def conclusion(species: list[Species]) -> str:
    ranked = sorted(species, key=lambda one: -one.pressure)
    high, depleted, close, passed, unknown = ([one for one in ranked if one.verdict is verdict] for verdict in Verdict)
    parts = [_too_high(high)] if high else []
    if depleted:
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
    text = _("No limit can be given for {species}: the warnings say what is missing.")
    return text.format(species=_names(unknown))


def _row(one: Species) -> dict[str, Cell]:
    verdicts = {
        Verdict.TOO_HIGH: _("Too high"),
        Verdict.DEPLETED: _("Too few left"),
        Verdict.CLOSE: _("Near the limit"),
        Verdict.NOT_SHOWN: _("Under the limit"),
        Verdict.UNKNOWN: _("Cannot tell"),
    }
    low, high = (one.surplus and one.surplus.range) or (None, None)
    same = ("take", "lambda_max", "robinson_redford", "young_needed", "above_fraction", "r_max", "n_min", "pbr")
    return {
        "species": one.name,
        **{key: getattr(one, key) for key in same},
        "surplus": one.surplus and one.surplus.value,
        "surplus_low": low,
        "surplus_high": high,
        "with_margin": one.with_margin,
        "verdict": verdicts[one.verdict],
    }


def tables(species: list[Species]) -> tuple[ResultTable, ...]:
    rows = tuple(map(_row, species))
    name = Measure("species", _("Species"), "text")
    growth = Measure("lambda_max", _("Greatest growth, λ"), "number", detail=True)
    limits = (
        name,
        Measure("verdict", _("Verdict"), "text"),
        Measure("take", _("Take"), "number"),
        growth,
        Measure("robinson_redford", _("Robinson-Redford"), "number"),
        Measure("surplus", _("Surplus"), "number"),
        Measure("pbr", _("PBR"), "number"),
        Measure("with_margin", _("Limit less margin"), "number"),
        Measure("above_fraction", _("Above share to keep"), "share"),
        Measure("young_needed", _("Daughters needed"), "number", detail=any(one.surplus or one.pbr for one in species)),
    )
    workings = (
        name,
        Measure("lambda_max", growth.label, "number"),
        Measure("surplus_low", _("Surplus: 95% from"), "number"),
        Measure("surplus_high", _("up to"), "number"),
        Measure("n_min", _("Cautious size, N min"), "number"),
        Measure("r_max", _("Fastest growth"), "share"),
    )
    return (
        ResultTable("limits", _("The take against each limit"), limits, rows),
        ResultTable("workings", _("The figures behind the limits"), workings, rows),
    )
