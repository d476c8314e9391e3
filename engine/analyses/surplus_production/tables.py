"""The result tables and summary of a surplus production sheet."""

from collections.abc import Callable

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.common.result_parts import range_measures, table_of, year_measure
from engine.analyses.surplus_production.findings import CHECKING, Findings, Variant
from engine.analyses.surplus_production.model.equilibrium import steady
from engine.analyses.surplus_production.model.production import Array, Stocks
from engine.analyses.surplus_production.pages import model_options, start_options
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import share_text

Quantity = tuple[str, str, Callable[[Stocks], Array]]

SUMMARY_KEYS = (
    *("r", "K", "msy", "depletion", "b_msy", "msy_rate", "shape", "first_stock", "stock", "b_over_bmsy"),
    *("f_over_fmsy", "sustainable_catch", "suggested_catch", "q", "sigma", "p_overfished", "p_overfishing"),
    *("mohns_rho", "equilibrium_msy", "mey", "mey_effort", "open_access_catch", "open_access_effort"),
    *("process_sigma", "safe_catch"),
)
AMOUNTS = ("msy", "suggested_catch", "K", "b_msy", "first_stock", "stock", "sustainable_catch")


def _headlines(found: Findings) -> list[Quantity]:
    year = found.study.last_year
    return [
        ("msy", _("Greatest sustainable yield (MSY)"), lambda stocks: stocks.msy),
        (
            "b_over_bmsy",
            _("Stock in {year} ÷ best stock (B/Bmsy)").format(year=year),
            lambda stocks: found.stock_ratios(stocks)[-1],
        ),
        (
            "f_over_fmsy",
            _("Fishing pressure in {year} ÷ best (F/Fmsy)").format(year=year),
            lambda stocks: found.rate_ratios(stocks)[-1],
        ),
        ("suggested_catch", _("Catch for {year}, with the margin").format(year=year + 1), found.suggested_catch),
    ]


def _parameters(found: Findings) -> list[Quantity]:
    first, last = int(found.study.years[0]), found.study.last_year
    return [
        ("r", _("Growth rate, r"), lambda stocks: stocks.r),
        ("K", _("Unfished size, K"), lambda stocks: stocks.capacity),
        ("shape", _("Shape, p"), lambda stocks: stocks.shape),
        ("b_msy", _("Best stock (Bmsy)"), lambda stocks: stocks.msy_stock),
        ("msy_rate", _("Best rate (Fmsy)"), lambda stocks: stocks.msy_rate),
        ("first_stock", _("Stock in {year}").format(year=first), lambda stocks: stocks.biomass[0]),
        ("stock", _("Stock in {year}").format(year=last), lambda stocks: stocks.biomass[-2]),
        ("depletion", _("Stock in {year} ÷ unfished size").format(year=last), lambda stocks: stocks.depletion),
        ("sustainable_catch", _("Catch for {year}, before the margin").format(year=last + 1), found.sustainable_catch),
    ]


def summary(found: Findings) -> dict[str, Cell]:
    values: dict[str, Cell] = dict.fromkeys(SUMMARY_KEYS)
    values |= {key: found.value(measure) for key, _label, measure in (*_headlines(found), *_parameters(found))}
    old = found.old_fit
    values |= {
        "q": found.fit.q,
        "sigma": found.fit.sigma,
        "process_sigma": float(np.median(found.posterior.parameters.swing)) if found.posterior else None,
        "p_overfished": found.p_overfished,
        "p_overfishing": found.p_overfishing,
        "mohns_rho": found.mohns_rho,
        "safe_catch": found.limit,
        "equilibrium_msy": old.msy if old else None,
    }
    for table in _economics(found):
        mey, _msy, open_access = table.rows
        values |= {"mey": mey["catch"], "mey_effort": mey["effort"]}
        values |= {"open_access_catch": open_access["catch"], "open_access_effort": open_access["effort"]}
    return values


def result_tables(found: Findings) -> tuple[ResultTable, ...]:
    return (
        _estimates("status", _("The state of the stock"), found, _headlines(found)),
        _estimates("parameters", _("The fitted model"), found, _parameters(found)),
        *([_assumptions(found)] if found.variants else []),
        *_economics(found),
        _history(found),
        _projection(found),
        *([_refits(found)] if found.peels else []),
    )


def _estimates(key: str, title: str, found: Findings, quantities: list[Quantity]) -> ResultTable:
    columns = (
        Measure("figure", _("Quantity"), "text"),
        Measure("estimate", _("Estimate"), "number"),
        *range_measures(),
    )
    rows: list[dict[str, Cell]] = []
    for name, label, measure in quantities:
        ends = found.range(measure)
        low, high = (None, None) if ends is None else ends.tolist()
        figure = heading_in(label, found.study.unit) if name in AMOUNTS else label
        rows.append({"key": name, "figure": figure, "estimate": found.value(measure), "q05": low, "q95": high})
    note = _("Next year's catch is too uncertain to serve as a quota: read its range, and not its estimate.")
    return ResultTable(key, title, columns, tuple(rows), note=note if found.limit is None else "")


def _stock_series(best: Array, ends: Array | None) -> list[tuple[Measure, Array | None]]:
    return [
        (Measure("stock", _("Stock"), "number"), best),
        *zip(range_measures(), (None, None) if ends is None else ends, strict=True),
    ]


def _history(found: Findings) -> ResultTable:
    records, stock = found.study.records, found.best.biomass[:-1, 0]
    series = [
        (Measure("catch", _("Catch"), "number"), records.catch),
        (Measure("index", _("Index"), "number"), records.index),
        (Measure("fitted", _("Fitted index"), "number"), found.fit.q * stock),
        (Measure("residual", _("Residual"), "number"), np.log(records.index / (found.fit.q * stock))),
        *_stock_series(stock, found.range(lambda stocks: stocks.biomass[:-1])),
        (Measure("b_over_bmsy", _("B/Bmsy"), "number"), found.stock_ratios(found.best)[:, 0]),
        (Measure("f_over_fmsy", _("F/Fmsy"), "number"), found.rate_ratios(found.best)[:, 0]),
    ]
    return table_of("history", _("Year by year"), (year_measure(), found.study.years), *series, reported=False)


def _projection(found: Findings) -> ResultTable:
    study, doubt = found.study, found.doubt

    def path(stocks: Stocks) -> Array:
        return stocks.projected(study.future_catch, study.years_ahead)

    series = [
        (Measure("catch", _("Catch tried"), "number"), np.full(study.years_ahead + 1, study.future_catch)),
        *_stock_series(found.path(study.future_catch), found.range(path)),
        (
            Measure("p_overfished", _("Overfished"), "chance", found.draws),
            None if doubt is None else (path(doubt) < doubt.msy_stock).mean(axis=1),
        ),
        (
            Measure("p_collapsed", _("Collapsed"), "chance", found.draws),
            None if doubt is None else (path(doubt) == 0).mean(axis=1),
        ),
    ]
    years = list(range(study.last_year + 1, study.last_year + study.years_ahead + 2))
    return table_of("projection", _("Projection under the catch tried"), (year_measure(), years), *series)


def _refits(found: Findings) -> ResultTable:
    columns = (
        Measure("last_year", _("Records up to"), "year"),
        Measure("r", _("Growth rate, r"), "number"),
        Measure("K", _("Unfished size, K"), "number"),
        Measure("msy", _("Greatest yield"), "number"),
        Measure("depletion", _("Share of unfished then"), "share"),
    )
    rows: list[dict[str, Cell]] = []
    for dropped, fit in enumerate((found.fit, *found.peels)):
        names = {"r": "r", "K": "capacity", "msy": "msy", "depletion": "depletion"}
        values = {key: float(getattr(fit.stock, name)[0]) if fit else None for key, name in names.items()}
        rows.append({"last_year": found.study.last_year - dropped, **values})
    return ResultTable("refits", _("Refits without the last years"), columns, tuple(rows))


def economic_points(found: Findings) -> dict[str, float]:
    """The stock at each, by its label."""
    market, catchability = found.study.market, found.catchability
    if market is None or catchability is None:
        return {}
    return {
        _("Greatest profit"): market.most_profitable(found.best, catchability),
        _("Greatest yield"): float(found.best.msy_stock[0]),
        _("Open access"): market.open_access(found.best, catchability),
    }


def _economics(found: Findings) -> list[ResultTable]:
    market, catchability, points = found.study.market, found.catchability, economic_points(found)
    if market is None or catchability is None:
        return []
    state = steady(found.best, catchability, np.array(list(points.values())))
    profits = market.profit(state)
    profits[np.abs(profits) < 1e-9 * market.price * found.best.msy] = 0  # or open access shows its rounding error
    columns = (
        (Measure("point", _("Aim"), "text"), points),
        (Measure("effort", _("Effort"), "number"), state.effort),
        (Measure("stock", _("Stock"), "number"), state.stock),
        (Measure("catch", _("Catch"), "number"), state.catch),
        (Measure("profit", _("Profit a year"), "number"), profits),
    )
    return [table_of("economics", _("Yield and profit once the stock has settled"), *columns)]


def assumption_text(variant: Variant) -> str:
    if isinstance(variant.value, float):
        return _("Efficiency rises by {share} a year").format(share=share_text(variant.value))
    if variant.key == "start":
        return start_options()[variant.value]
    return _("{name} curve").format(name=model_options()[variant.value])


def _assumptions(found: Findings) -> ResultTable:
    names = [_("As entered"), *map(assumption_text, found.variants)]
    fits = [found, *(variant.found for variant in found.variants)]
    return table_of(
        "assumptions",
        _("The verdict under other assumptions"),
        (Measure("assumption", _("Assumption"), "text"), names),
        (Measure("p_overfished", _("Overfished"), "chance", CHECKING), [fit and fit.p_overfished for fit in fits]),
        (
            Measure("depletion", _("Share of the unfished stock"), "share"),
            [fit and fit.best.depletion[0] for fit in fits],
        ),
        (Measure("msy", _("Greatest yield"), "number"), [fit and fit.best.msy[0] for fit in fits]),
    )
