"""A surplus production sheet's answer in plain words, or why there is none."""

from dataclasses import replace

from engine.analyses.common.phrases import range_text, rough_number_text, whole_share_text, with_unit
from engine.analyses.surplus_production.findings import Findings
from engine.analyses.surplus_production.model.fit import Fit, Flaw, Unsupported, fit_stock
from engine.analyses.surplus_production.model.production import SCHAEFER
from engine.analyses.surplus_production.read import Study
from engine.declare.context import Context
from engine.declare.problems import Place, Problem
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import chance_text, number_text, share_text

SURE, POSSIBLE = 0.9, 0.3


def verdict(found: Findings, *, is_shaky: bool) -> str:
    chance, is_under = found.p_overfished, found.stock_ratios(found.best)[-1, 0] < 1
    if chance is not None and (chance if is_under else 1 - chance) < SURE:
        if is_under or chance > POSSIBLE:
            return _("The stock may be overfished.")
        return _("The stock is probably not overfished.")
    if is_shaky:
        return _("The stock seems to be overfished.") if is_under else _("The stock seems not to be overfished.")
    return _("The stock is overfished.") if is_under else _("The stock is not overfished.")


def _amount(found: Findings, value: float) -> str:
    return with_unit(rough_number_text(value), found.study.unit)


def headline(found: Findings, verdict: str) -> str:
    year = found.study.last_year + 1
    if found.is_collapsed:
        return _("The stock has collapsed to under a tenth of its unfished size. Take none in {year}.").format(
            year=year
        )
    if found.limit is None:
        cut = [_("The last catch was probably too heavy, so cut it.")] * found.is_too_heavy
        return " ".join([verdict, *cut, _("The records are too weak to name a safe catch.")])
    return f"{verdict} " + _("Take no more than {catch} in {year}.").format(
        catch=_amount(found, found.limit), year=year
    )


def key_figures(found: Findings) -> tuple[KeyFigure, ...]:
    study, best, yields = found.study, found.best, found.range(lambda stocks: stocks.msy)
    figures = [
        KeyFigure(
            _("Catch for {year}").format(year=study.last_year + 1),
            _("–") if found.limit is None else _amount(found, found.limit),
            _("{amount} in {year}").format(amount=_amount(found, study.records.catch[-1]), year=study.last_year),
        ),
        KeyFigure(
            _("Share of the unfished stock"),
            whole_share_text(best.depletion[0]),
            _("{share} yields most").format(share=whole_share_text(best.msy_stock[0] / best.capacity[0])),
        ),
        KeyFigure(
            _("Greatest lasting yield"),
            _amount(found, best.msy[0]),
            _("One fit, with no range.") if yields is None else range_text(*map(rough_number_text, yields)),
        ),
    ]
    if found.p_overfished is not None and found.p_overfishing is not None:
        pressed = _("fished too hard: {chance}").format(chance=chance_text(found.p_overfishing, found.draws))
        figures.append(
            KeyFigure(_("Chance that it is overfished"), chance_text(found.p_overfished, found.draws), pressed)
        )
    return tuple(figures)


def rests_on(found: Findings) -> tuple[str, ...]:
    study, beliefs = found.study, found.study.beliefs
    records = _("Catches from {first} to {last}, taken as complete, and an index in {count} of those years.")
    if beliefs and beliefs.creep[1]:
        creep = _("Efficiency is taken to rise by {low} to {high} a year.")
    else:
        creep = (
            _("Efficiency is taken to rise by {low} a year.") if study.creep else _("Efficiency is taken to be steady.")
        )
    creep = creep.format(
        low=share_text(study.creep), high=share_text(study.creep + (beliefs.creep[1] if beliefs else 0))
    )
    start = _("The stock began at about {share} of its unfished size.")
    return (
        records.format(first=study.years[0], last=study.last_year, count=len(study.records.observed)),
        f"{start.format(share=whole_share_text(found.best.biomass[0, 0] / found.best.capacity[0]))} {creep}",
        _("Good and bad years are allowed for.") if beliefs else _("Every year's growth is taken as average."),
    )


def conclusion(found: Findings, verdict: str) -> str:
    study, chance, ends = found.study, found.p_overfished, found.range(found.suggested_catch)
    rate = float(found.rate_ratios(found.best)[-1, 0])
    low, high = (0.0, 0.0) if ends is None else ends.tolist()
    sentences = [
        verdict,
        _("In {year} it stood at {depletion} of its unfished size, against the {best} that yields most.")
        if chance is None
        else _(
            "In {year} it stood at {depletion} of its unfished size; the chance that it was under the {best} that "
            "yields most is {chance}."
        ),
        _("The catch of {catch} was too heavy, at {rate} times the best rate.")
        if found.is_too_heavy
        else _("The catch of {catch} was within the best rate."),
        _("The records are too weak to name a safe catch for {next}: it may be anything from {low} to {high}.")
        if found.limit is None
        else _("With a {margin} safety margin, take no more than {suggested} in {next}."),
    ]
    if found.is_collapsed:
        sentences[-1] = headline(found, verdict)
    words = {
        "year": study.last_year,
        "next": study.last_year + 1,
        "depletion": whole_share_text(found.value(lambda stocks: stocks.depletion)),
        "best": whole_share_text(found.value(lambda stocks: stocks.msy_stock / stocks.capacity)),
        "chance": chance_text(chance or 0, found.draws),
        "catch": with_unit(number_text(study.records.catch[-1]), study.unit),
        "rate": number_text(rate),
        "low": number_text(low),
        "high": with_unit(number_text(high), study.unit),
        "margin": share_text(study.margin),
        "suggested": with_unit(rough_number_text(found.value(found.suggested_catch)), study.unit),
    }
    return " ".join(sentence.format(**words) for sentence in sentences)


def basis(found: Findings) -> str:
    if found.posterior:
        return _("From {draws:,} independent draws, seed {seed}.").format(draws=found.draws, seed=found.study.seed)
    if found.bootstrap:
        return _("From {fits:,} bootstrap fits, seed {seed}.").format(fits=found.draws, seed=found.study.seed)
    return _("One fit, with no range.")


def why_unsupported(study: Study, unsupported: Unsupported) -> str:
    at_bound = {
        "r": _("The best fit pushes the growth rate to the edge of what is possible."),
        "K": _("The best fit pushes the unfished size to its limit: the catches do not explain the index."),
        "start": _("The best fit pushes the first year's stock to the edge of what is possible."),
        "shape": _("The best fit pushes the curve's shape to the edge of what is possible."),
    }
    return {
        Flaw.TOO_FEW_YEARS: _(
            "This model needs an index or effort in at least {least} years, and there are {count}."
        ).format(least=study.fewest_years, count=len(study.records.observed)),
        Flaw.NO_CATCH: _("Nothing was caught before the last index, so the stock's size cannot be seen."),
        Flaw.NO_CONTRAST: _("There is too little contrast: the model explains the index no better than a flat line."),
        Flaw.AT_BOUND: at_bound.get(unsupported.parameter, ""),
        Flaw.NOT_CONVERGED: _("The search for the best fit did not settle."),
        Flaw.VAGUE: _("A large, slow stock and a small, fast one explain the index equally well."),
    }[unsupported.flaw]


def what_to_try(study: Study, context: Context) -> Problem:
    """Another form of the model, if one can be fitted."""
    form = study.form
    others = [
        (replace(form, shape=SCHAEFER), "model", _("Schaefer's curve can be fitted instead.")),
        (
            replace(form, starts_unfished=not form.starts_unfished),
            "start",
            _(
                "If there was fishing before the records began, "
                "a fit that takes the first stock as not known is possible."
            )
            if form.starts_unfished
            else _("If the records begin with the fishery, a fit that takes the first stock as unfished is possible."),
        ),
    ]
    for other, key, advice in others:
        if not study.beliefs and other != form and isinstance(fit_stock(study.records, other, context), Fit):
            return Problem(advice, Place(key))
    text = _("A fit needs years in which heavy catches lowered the index, and years in which light ones let it rise.")
    return Problem(text, study.index_place)
