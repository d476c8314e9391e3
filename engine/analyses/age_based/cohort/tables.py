"""The cohort sheet's tables."""

from collections.abc import Iterable
from dataclasses import replace

from engine.analyses.age_based.cohort.findings import Histories, last_settled
from engine.analyses.age_based.cohort.read import Study
from engine.analyses.common.result_parts import known, year_measure
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _


def summary(study: Study, histories: Histories) -> dict[str, Cell]:
    best, settled = histories.best, last_settled(histories)
    return {
        "last_settled_year": None if settled is None else int(study.years[settled]),
        "final_number": known(best.total[-1]),
        "recent_f": None if best.recent_f is None else float(best.recent_f.max()),
    }


def _numbers(key: str, label: str, *, detail: bool = False) -> Measure:
    return Measure(key, label, "number", detail=detail)  # not whole, since catches may be in thousands


def _totals(study: Study, histories: Histories, years: Iterable[int]) -> ResultTable:
    best, (low, high), settled = histories.best, histories.span("total"), histories.is_settled("total")
    figures = {
        "number": best.total,
        "low": low,
        "high": high,
        "recruits": best.recruits,
        "biomass": best.biomass,
        "spawners": best.spawners,
        "catch": study.catches.catch.sum(axis=0),
        "taken": best.taken,
    }
    rows = tuple(
        {"year": int(study.years[year]), "settled": bool(settled[year])}
        | {key: None if values is None else known(values[year]) for key, values in figures.items()}
        for year in years
    )
    columns = (
        year_measure(),
        _numbers("number", _("Animals")),
        _numbers("low", _("If last F × 2")),
        _numbers("high", _("If last F × ½")),
        _numbers("recruits", _("Recruits"), detail=True),
        *([_numbers("biomass", _("Biomass"), detail=True)] if best.biomass is not None else []),
        *([_numbers("spawners", _("Breeding stock"))] if best.spawners is not None else []),
        _numbers("catch", _("Catch"), detail=True),
        Measure("taken", _("Taken"), "share"),
        Measure("settled", _("Settled"), "text"),
    )
    return ResultTable("totals", _("The stock in each year"), columns, rows)


def tables(study: Study, histories: Histories) -> tuple[ResultTable, ...]:
    key_years = sorted({0, last_settled(histories) or 0, study.years.size - 1})
    brief = replace(_totals(study, histories, key_years), key="key_years", title=_("The stock in brief"))
    every_year = _totals(study, histories, range(study.years.size))
    return (brief, every_year, _stock(study, histories), *_selectivity(study, histories))


def _stock(study: Study, histories: Histories) -> ResultTable:
    stock = histories.best.stock
    rows = tuple(
        {"year": year, "age": age, "number": known(stock.numbers[row, column]), "f": known(stock.f[row, column])}
        for column, year in enumerate(study.years.tolist())
        for row, age in enumerate(study.ages.tolist())
    )
    columns = (
        year_measure(),
        Measure("age", _("Age")),
        _numbers("number", _("Animals")),
        _numbers("f", _("F")),
    )
    return ResultTable("stock", _("Numbers and F by year and age"), columns, rows, reported=False)


def _selectivity(study: Study, histories: Histories) -> list[ResultTable]:
    recent = histories.best.recent_f
    if recent is None:
        return []
    rows = tuple(
        {"age": age, "f": f, "selectivity": f / float(recent.max())}
        for age, f in zip(study.ages.tolist(), recent.tolist(), strict=True)
    )
    columns = (Measure("age", _("Age")), _numbers("f", _("Recent F")), _numbers("selectivity", _("Selectivity")))
    return [ResultTable("selectivity", _("Recent F and selectivity by age"), columns, rows)]
