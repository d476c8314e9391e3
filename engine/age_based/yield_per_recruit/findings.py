"""The yield-per-recruit sheet's conclusion, warnings and tables."""

from math import exp

import numpy as np

from engine.age_based.model.per_recruit import (
    SPAWNERS_TO_KEEP,
    Life,
    catch_by_age,
    numbers_by_age,
    spawners_left,
    yield_per_recruit,
)
from engine.age_based.yield_per_recruit.study import Study
from engine.declare.fields import Cell
from engine.declare.problems import Place, Problem
from engine.declare.result import Measure, ResultTable
from engine.language import _
from engine.phrases import whole_share_text
from engine.wording import number_text, share_text

BEYOND_REACH = 2.0  # a mortality that alone would take 86% of an age each year


def rate_names() -> dict[str, str]:
    return {"f_spr40": _("F40%: keeps breeders"), "f_01": _("F0.1: cautious"), "f_max": _("Fmax: most yield")}


def share_taken(life: Life, f: float) -> float:
    """In a year, of the age that is taken most."""
    age = int(np.argmax(life.selectivity))
    harvest = f * float(life.selectivity[age])
    total = harvest + float(life.mortality[age])
    return harvest / total * (1 - exp(-total)) if total else 0.0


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
    return " ".join(filter(None, parts))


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


def warnings(study: Study) -> list[Problem]:
    life, rates, found = study.life, study.rates, []
    if rates.f_max is None:
        text = _("There is no Fmax. That does not make a heavy harvest safe: go by F0.1 or F40%.")
        found.append(Problem(text))
    elif rates.f_max * life.selectivity.max() > BEYOND_REACH:
        found.append(Problem(_("Fmax is a heavier harvest than most stocks can bear. Do not aim for it.")))
    if life.spawning is None:
        text = _("Without maturity, the sheet cannot tell whether a rate leaves enough breeders.")
        found.append(Problem(text, Place("ages", None, "maturity")))
    elif rates.f_spr40 is None:
        found.append(Problem(_("There is no F40%: so many breed before they can be taken that 40% always remain.")))
    elif rates.f_01 is not None and (left := float(spawners_left(life, rates.f_01))) < SPAWNERS_TO_KEEP / 2:
        text = _("Even F0.1 leaves only {share} of the breeding stock. Go by F40%.")
        found.append(Problem(text.format(share=share_text(left))))
    if not life.plus_group and (outliving := exp(-life.mortality.sum())) > 0.1:
        text = _(
            "Unharvested, {share} of recruits would outlive the last age. They are not counted, which makes the "
            "rates too high. Add older ages, or let the last age hold all older animals."
        )
        found.append(Problem(text.format(share=whole_share_text(outliving)), Place("plus_group")))
    return found


def _outcome(life: Life, f: float | None) -> dict[str, Cell]:
    if f is None:
        return dict.fromkeys(("f", "taken", "yield", "spawners_left"))
    return {
        "f": f,
        "taken": share_taken(life, f),
        "yield": float(yield_per_recruit(life, f)),
        "spawners_left": None if life.spawning is None else float(spawners_left(life, f)),
    }


def _outcome_columns() -> tuple[Measure, ...]:
    return (
        Measure("taken", _("Taken a year"), "share"),
        Measure("yield", _("Yield a recruit"), "number"),
        Measure("spawners_left", _("Breeders left"), "share"),
    )


def rates_table(study: Study) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for key, name in rate_names().items():
        lower, higher = (getattr(rates, key) for rates in study.rates_if_wrong)
        outcome = _outcome(study.life, getattr(study.rates, key))
        rows.append({"name": name, **outcome, "f_if_m_lower": lower, "f_if_m_higher": higher})
    if study.current_f is not None:
        outcome = _outcome(study.life, study.current_f)
        rows.append({"name": _("Present"), **outcome, "f_if_m_lower": None, "f_if_m_higher": None})
    doubt = share_text(study.doubt)
    columns = (
        Measure("name", _("Rate"), "text"),
        Measure("f", _("F"), "number"),
        Measure("f_if_m_lower", _("If M −{share}").format(share=doubt), "number"),
        Measure("f_if_m_higher", _("If M +{share}").format(share=doubt), "number"),
        *_outcome_columns(),
    )
    return ResultTable("rates", _("Reference rates"), columns, tuple(rows))


def curve_table(study: Study, rates: list[float]) -> ResultTable:
    columns = (Measure("f", _("F"), "number"), *_outcome_columns())
    rows = tuple(_outcome(study.life, f) for f in rates)
    return ResultTable("curve", _("Yield and breeders at each F"), columns, rows, reported=False)


def ages_table(study: Study, f: float) -> ResultTable:
    life = study.life
    figures = {
        "age": life.ages,
        "value": life.value,
        "selectivity": life.selectivity,
        "alive": numbers_by_age(life, f),
        "caught": catch_by_age(life, f),
    }
    columns = (
        Measure("age", _("Age")),
        Measure("value", _("Weight or value"), "number"),
        Measure("selectivity", _("Selectivity"), "number"),
        Measure("alive", _("Alive"), "number"),
        Measure("caught", _("Taken"), "number"),
    )
    rows = tuple({key: values[row].item() for key, values in figures.items()} for row in range(life.ages.size))
    return ResultTable("ages", _("One recruit at F = {f}").format(f=number_text(f)), columns, rows)
