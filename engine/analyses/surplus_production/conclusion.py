"""A surplus production sheet's answer in plain words, or why there is none."""

from dataclasses import replace

from engine.analyses.common.phrases import rough_number_text, whole_share_text, with_unit
from engine.analyses.surplus_production.findings import Findings
from engine.analyses.surplus_production.model.fit import Fit, Flaw, Unsupported, fit_stock
from engine.analyses.surplus_production.model.production import SCHAEFER
from engine.analyses.surplus_production.read import Study
from engine.declare.context import Context
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import chance_text, number_text, share_text

SURE = 0.9
VAGUE = 4  # the ratio of a range's ends past which no one catch is named


def conclusion(found: Findings, *, is_shaky: bool) -> str:
    study, chance = found.study, found.p_overfished
    is_under = found.stock_ratios(found.best)[-1, 0] < 1
    rate = float(found.rate_ratios(found.best)[-1, 0])
    if chance is not None and (chance if is_under else 1 - chance) < SURE:
        verdict = _("The stock may be overfished.") if is_under else _("The stock is probably not overfished.")
    elif is_shaky:
        verdict = (
            _("The stock seems to be overfished, but read the warnings.")
            if is_under
            else _("The stock seems not to be overfished, but read the warnings.")
        )
    else:
        verdict = _("The stock is overfished.") if is_under else _("The stock is not overfished.")
    ends = found.range(found.suggested_catch)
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
        if rate > 1
        else _("The catch of {catch} was within the best rate."),
        _("The records are too weak to name a safe catch for {next}: it may be anything from {low} to {high}.")
        if high > VAGUE * low
        else _("With a {margin} safety margin, take no more than {suggested} in {next}."),
    ]
    words = {
        "year": study.last_year,
        "next": study.last_year + 1,
        "depletion": whole_share_text(found.value(lambda stocks: stocks.depletion)),
        "best": whole_share_text(found.value(lambda stocks: stocks.msy_stock / stocks.capacity)),
        "chance": chance_text(chance or 0, study.bootstraps or 1),
        "catch": with_unit(number_text(study.records.catch[-1]), study.unit),
        "rate": number_text(rate),
        "low": number_text(low),
        "high": with_unit(number_text(high), study.unit),
        "margin": share_text(study.margin),
        "suggested": with_unit(rough_number_text(found.value(found.suggested_catch)), study.unit),
    }
    return " ".join(sentence.format(**words) for sentence in sentences)


def basis(found: Findings) -> str:
    study = found.study
    if found.bootstrap:
        return _("From {fits:,} bootstrap fits, seed {seed}.").format(fits=study.bootstraps, seed=study.seed)
    return _("The ranges will follow.") if study.bootstraps else _("One fit, with no range.")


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
        ).format(least=study.form.fewest_years, count=len(study.records.observed)),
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
        (replace(form, shape=SCHAEFER), "model", _("The Schaefer curve can be fitted: choose it on the Model tab.")),
        (
            replace(form, starts_unfished=not form.starts_unfished),
            "start",
            _(
                "If there was fishing before the records began, set the first year's stock to “Estimated”: that can "
                "be fitted."
            )
            if form.starts_unfished
            else _(
                "If the records begin with the fishery, set the first year's stock to “Unfished”: that can be fitted."
            ),
        ),
    ]
    for other, key, advice in others:
        if other != form and isinstance(fit_stock(study.records, other, context), Fit):
            return Problem(advice, Place(key))
    text = _("A fit needs years in which heavy catches lowered the index, and years in which light ones let it rise.")
    return Problem(text, study.index_place)
