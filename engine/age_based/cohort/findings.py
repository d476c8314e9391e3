"""The cohort sheet's conclusion, warnings and tables."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from engine.age_based.cohort.history import Histories
from engine.age_based.cohort.study import Study
from engine.declare.fields import Cell
from engine.declare.problems import Place, Problem
from engine.declare.result import Measure, ResultTable
from engine.language import _
from engine.phrases import rough_number_text, whole_share_text, years_text
from engine.result_parts import known, year_measure
from engine.wording import number_text

METHODS_DIFFER = 0.05


def last_settled(histories: Histories) -> int | None:
    settled = np.flatnonzero(histories.is_settled("total"))
    return int(settled[-1]) if settled.size else None


def _last_known(histories: Histories) -> int:
    return int(np.flatnonzero(histories.best.total > 0)[-1])


def conclusion(study: Study, histories: Histories) -> str:
    best, settled, last = histories.best, last_settled(histories), _last_known(histories)
    low, high = histories.span("total")
    if settled is None:
        parts = [_("The catches settle the stock in no year: every figure rests on your guess at the last F.")]
    else:
        text = _("The catches settle the stock up to {year}, when it was about {number} and {share} of it was taken.")
        share = whole_share_text(best.taken[settled])
        parts = [text.format(year=study.years[settled], number=rough_number_text(best.total[settled]), share=share)]
    if settled != last:
        text = _("For {year} your last F gives {number}, but double or half that F gives {low} to {high}.")
        figures = {
            "number": rough_number_text(best.total[last]),
            "low": rough_number_text(low[last]),
            "high": rough_number_text(high[last]),
        }
        parts.append(text.format(year=study.years[last], **figures))
    if best.recent_f is not None:
        years, age = study.years[study.recent], study.ages[np.argmax(best.recent_f)]
        text = _("From {first} to {last} the harvest fell hardest on age {age}, at F = {f}.")
        parts.append(text.format(first=years[0], last=years[-1], age=age, f=number_text(best.recent_f.max())))
    return " ".join(parts)


def summary(study: Study, histories: Histories) -> dict[str, Cell]:
    best, settled = histories.best, last_settled(histories)
    return {
        "last_settled_year": None if settled is None else int(study.years[settled]),
        "final_number": known(best.total[-1]),
        "recent_f": None if best.recent_f is None else float(best.recent_f.max()),
    }


def warnings(study: Study, histories: Histories) -> list[Problem]:
    best, found = histories.best, []
    if last_settled(histories) is None:
        text = _(
            "There are too few years or ages, or the harvest is too light, for the catches to outweigh this guess."
        )
        found.append(Problem(text, Place("terminal_f")))
    rows, columns = np.nonzero(np.isnan(best.stock.numbers))
    if born := sorted(set((study.years[columns] - study.ages[rows]).tolist())):
        text = _("Nothing was caught of the year classes born in {years}. Their size is unknown, and totals omit them.")
        found.append(Problem(text.format(years=years_text(born)), Place("catch")))
    if best.recent_f is not None:
        usual, given = best.recent_f[0] / best.recent_f.max(), study.catches.terminal_f
        if given[0] / given.max() > 2 * usual and study.catches.catch[0, -1] > 0:
            text = _(
                "Age {age} has met only {share} of the highest F, so the latest year classes come out too small. "
                "Press “Match recent selectivity” on the Ages tab."
            )
            found.append(Problem(text.format(age=study.ages[0], share=whole_share_text(usual)), Place("ages")))
    gap = float(np.nanmax(np.abs(histories.by_other_method.total / best.total - 1)))
    if gap > METHODS_DIFFER:
        text = _("Mortality is so high that the other method changes the stock by up to {share}. Check this choice.")
        found.append(Problem(text.format(share=whole_share_text(gap)), Place("method")))
    return found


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
