"""The yield-per-recruit sheet's tables."""

from engine.analyses.age_based.model.per_recruit import (
    Life,
    catch_by_age,
    numbers_by_age,
    share_taken,
    spawners_left,
    yield_per_recruit,
)
from engine.analyses.age_based.yield_per_recruit.findings import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import number_text, share_text


def rate_names() -> dict[str, str]:
    return {"f_spr40": _("F40%: keeps breeders"), "f_01": _("F0.1: cautious"), "f_max": _("Fmax: most yield")}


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
