"""The tables of the food-web sheet."""

import numpy as np

from engine.analyses.foodweb.doubts import MOST_EE, users
from engine.analyses.foodweb.findings import Projection, measure_labels
from engine.analyses.foodweb.model.web import Array, ratio
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import list_text


def _figure(values: Array | None, *at: int) -> float | None:
    return None if values is None or not np.isfinite(values[at]) else float(values[at])


def estimated(fishery: Fishery, group: int) -> list[str]:
    """The figures of a group that were blank, and that the balance filled in."""
    given, start = fishery.given, fishery.start
    blanks = {
        _("Biomass"): np.isnan(given.biomass[group]),
        _("P/B"): np.isnan(given.pb[group]) or (given.is_detritus[group] and not np.isnan(given.biomass[group])),
        _("Q/B"): np.isnan(given.qb[group]) and given.is_consumer[group],
        _("EE"): np.isnan(given.ee[group]) or given.is_detritus[group],
        _("Accumulation"): start.accumulation[group] != given.accumulation[group],
    }
    return [label for label, is_blank in blanks.items() if is_blank]


def balance_table(fishery: Fishery) -> ResultTable:
    start, web = fishery.start, fishery.start.web
    columns = {
        Measure("trophic_level", _("Level"), "number"): start.trophic_level,
        Measure("biomass", _("Biomass"), "number"): start.biomass,
        Measure("pb", _("P/B"), "number"): start.pb,
        Measure("qb", _("Q/B"), "number"): np.where(web.is_consumer, start.qb, np.nan),
        Measure("ee", _("EE"), "number"): start.ee,
        Measure("fishing", _("Fishing rate F"), "number", detail=True): ratio(web.catch.sum(axis=1), start.biomass),
        Measure("predation", _("Predation rate"), "number", detail=True): ratio(
            start.eaten[:-1].sum(axis=1), start.biomass
        ),
        Measure("accumulation", _("Accumulation"), "number", detail=True): start.accumulation,
    }
    rows = tuple(
        {
            "group": name,
            **{measure.key: _figure(values, group) for measure, values in columns.items()},
            "estimated": list_text(estimated(fishery, group)),
            "main_user": next((user for user, _taken in users(fishery, group)), None),
        }
        for group, name in enumerate(fishery.groups.names)
    )
    measures = (
        Measure("group", _("Group"), "text"),
        *columns,
        Measure("estimated", _("Estimated"), "text"),
        Measure("main_user", _("Most taken by"), "text", detail=True),
    )
    return ResultTable("balance", _("Mass balance"), measures, rows)


def overuse_table(fishery: Fishery) -> ResultTable:
    start = fishery.start
    rows: list[dict[str, Cell]] = []
    for group in np.argsort(-start.ee, kind="stable"):
        if start.ee[group] > MOST_EE:
            user, taken = users(fishery, int(group))[0]
            share = taken / float(start.production[group]) if start.production[group] > 0 else None
            rows.append({"group": fishery.groups[group], "ee": _figure(start.ee, group), "user": user, "share": share})
    columns = (
        Measure("group", _("Group"), "text"),
        Measure("ee", _("EE"), "number"),
        Measure("user", _("Most taken by"), "text"),
        Measure("share", _("Its share of production"), "share"),
    )
    return ResultTable("imbalances", _("Groups that lose more than they produce"), columns, tuple(rows))


def outlook_table(projection: Projection) -> ResultTable:
    """The starting year as it was given, beside the first and last years of the run."""
    money, start, found = projection.money, projection.fishery.start, projection.indicators
    profit = projection.profit
    today: dict[str, Cell] = {
        "when": _("Today"),
        "catch": float(start.web.catch.sum()),
        "profit": float((money.landed_value - money.cost).sum()) if money and money.cost is not None else None,
        **{key: _figure(found.get(key), 0) for key in measure_labels()},
        "jobs": 1.0 if "jobs" in found else None,
    }
    later = [
        {
            "when": _("Year {year}").format(year=projection.first_year + year),
            "catch": float(projection.catch[year].sum()),
            "profit": None if profit is None else float(profit[year].sum()),
            **{key: _figure(found.get(key), year) for key in measure_labels()},
        }
        for year in sorted({min(5, projection.years), projection.years})
    ]
    columns = (
        Measure("when", _("When"), "text"),
        Measure("catch", _("Catch"), "number"),
        Measure("profit", _("Profit"), "number"),
        *index_measures(),
    )
    return ResultTable("outlook", _("The fishery, today and ahead"), columns, (today, *later))


def index_measures() -> tuple[Measure, ...]:
    return (
        Measure("jobs", _("Jobs"), "share"),
        Measure("depletion", _("Depletion"), "number"),
        Measure("diversity", _("Diversity"), "number"),
        Measure("maturity", _("Ecosystem maturity"), "share"),
    )


def fleets_table(projection: Projection) -> ResultTable:
    rows = tuple(
        {
            "year": year,
            "fleet": name,
            "effort": float(projection.effort[year, fleet]),
            "catch": float(projection.fleet_catch[year, fleet]),
            "landed_value": _figure(projection.revenue, year, fleet),
            "profit": _figure(projection.profit, year, fleet),
        }
        for year in range(projection.years + 1)
        for fleet, name in enumerate(projection.fishery.fleets.names)
    )
    columns = (
        Measure("year", _("Years from the start"), "year"),
        Measure("fleet", _("Fleet"), "text"),
        Measure("effort", _("Effort"), "number"),
        Measure("catch", _("Catch"), "number"),
        Measure("landed_value", _("Landed value"), "number"),
        Measure("profit", _("Profit"), "number"),
    )
    return ResultTable("fleets", _("Fleets by year"), columns, rows, reported=False)


def last_year_table(projection: Projection) -> ResultTable:
    by_year = fleets_table(projection)
    title = _("Fleets in year {year}").format(year=projection.first_year + projection.years)
    rows = [row for row in by_year.rows if row["year"] == projection.years]
    kept = tuple({key: cell for key, cell in row.items() if key != "year"} for row in rows)
    return ResultTable("fleets_at_end", title, by_year.columns[1:], kept)


def trajectory_table(projection: Projection) -> ResultTable:
    by_year = zip(projection.biomass.tolist(), projection.relative.tolist(), projection.catch.tolist(), strict=True)
    rows = tuple(
        {"year": year, "group": name, "biomass": biomass, "relative": relative, "catch": catch}
        for year, figures in enumerate(by_year)
        for name, biomass, relative, catch in zip(projection.fishery.groups.names, *figures, strict=True)
    )
    columns = (
        Measure("year", _("Years from the start"), "year"),
        Measure("group", _("Group"), "text"),
        Measure("biomass", _("Biomass"), "number"),
        Measure("relative", _("Share of today's"), "share"),
        Measure("catch", _("Catch"), "number"),
    )
    return ResultTable("trajectory", _("Groups by year"), columns, rows, reported=False)
