"""The stock-recruit sheet's figures with their ranges, and its tables."""

from dataclasses import dataclass
from math import isfinite

import numpy as np

from engine.age_based.model.recruitment import HOCKEY_STICK, RICKER, Array, Fit, Mask
from engine.age_based.stock_recruit.pages import model_names
from engine.age_based.stock_recruit.study import Study, middle_range
from engine.declare.fields import Cell
from engine.declare.result import Measure, ResultTable
from engine.language import _
from engine.result_parts import known, year_measure

KEYS = ("a", "b", "most_recruits", "half_stock", "msy", "f_msy", "stock_msy", "f_collapse")


@dataclass(frozen=True)
class Estimate:
    """None where the records set no such figure, or no such end to its range."""

    value: float | None = None
    low: float | None = None
    high: float | None = None


def _four_digits(value: float) -> str:
    if 1e-8 <= value < 1e3:
        return np.format_float_positional(value, precision=4, fractional=False, trim="-")
    return f"{value:,.0f}" if 1e3 <= value < 1e12 else f"{value:.3E}"


def equation(fit: Fit) -> str:
    a, b = _four_digits(fit.a), _four_digits(fit.b)
    if fit.curve.model == HOCKEY_STICK:
        return f"R = {a} × min(S, {b})"
    return f"R = {a} × S × exp(−{b} × S)" if fit.curve.model == RICKER else f"R = {a} × S / (1 + {b} × S)"


def _estimate(best: Array, draws: Array, endless: Mask, vanishing: Mask | None = None) -> Estimate:
    """A refit at a bound says only that the figure could be any size, or nothing, so it counts as that."""
    draws = np.where(endless, np.inf, draws if vanishing is None else np.where(vanishing, 0.0, draws))
    return Estimate(*map(known, (best[0], *middle_range(draws))))


def estimates(study: Study) -> dict[str, Estimate]:
    found = dict.fromkeys(KEYS, Estimate())
    if (refits := study.refits) is None:
        return found
    curve, straight, flat = study.fit.curve, refits.is_straight, refits.is_flat
    found["a"] = _estimate(curve.a, refits.a, flat)
    found["b"] = _estimate(curve.b, refits.b, *((straight, flat) if study.model == HOCKEY_STICK else (flat, straight)))
    found["most_recruits"] = _estimate(curve.most_recruits, refits.most_recruits, straight)
    found["half_stock"] = _estimate(curve.half_stock, refits.half_stock, straight, flat)
    if total := study.total:
        best, refitted = total.best, total.refitted
        found["f_collapse"] = _estimate(best.f_collapse, refitted.f_collapse, flat)
        if isfinite(best.f_msy[0]):
            found["msy"] = _estimate(best.msy, refitted.msy, straight)
            found["f_msy"] = _estimate(best.f_msy, refitted.f_msy, np.zeros_like(flat))
            found["stock_msy"] = _estimate(best.stock_msy, refitted.stock_msy, straight)
    return found


def summary(study: Study, found: dict[str, Estimate]) -> dict[str, Cell]:
    msy = found["msy"].value
    return {
        **{key: estimate.value for key, estimate in found.items()},
        "msy_with_margin": None if msy is None else msy * (1 - study.margin),
        "sigma": None if study.flaw else study.fit.sigma,
        "equation": None if study.flaw else equation(study.fit),
    }


def tables(study: Study, found: dict[str, Estimate]) -> tuple[ResultTable, ...]:
    if study.flaw:
        return (*_curves(study), _records(study))
    curve = [_figures(study, found, "curve", _("The fitted curve"), KEYS[:4])]
    total = [_figures(study, found, "total_yield", _("The long-run harvest"), KEYS[4:])] if study.total else []
    return (*total, *curve, *_curves(study), _records(study))


def _figures(study: Study, found: dict[str, Estimate], key: str, title: str, shown: tuple[str, ...]) -> ResultTable:
    labels = {
        "a": _("a: recruits per breeder at a small stock"),
        "b": _("b: the stock at the bend") if study.model == HOCKEY_STICK else _("b: the strength of crowding"),
        "most_recruits": _("Most recruits in a median year"),
        "half_stock": _("The stock that gives half of that"),
        "msy": _("Greatest lasting yield (MSY)"),
        "f_msy": _("The F that gives it"),
        "stock_msy": _("The breeding stock at that F"),
        "f_collapse": _("The F of collapse"),
    }
    rows = tuple(
        {"figure": labels[name], "value": found[name].value, "low": found[name].low, "high": found[name].high}
        for name in shown
    )
    columns = (
        Measure("figure", _("Quantity"), "text"),
        Measure("value", _("Estimate"), "number"),
        Measure("low", _("95% range from"), "number"),
        Measure("high", _("up to"), "number"),
    )
    return ResultTable(key, title, columns, rows)


def _curves(study: Study) -> list[ResultTable]:
    if not study.fits:
        return []
    least = min(fit.aic for fit in study.fits.values())
    rows: list[dict[str, Cell]] = [
        {
            "curve": model_names()[model],
            "supported": fit.flaw is None,
            "a": None if fit.flaw else fit.a,
            "b": None if fit.flaw else fit.b,
            "sigma": fit.sigma,
            "delta_aic": round(fit.aic - least, 2),
        }
        for model, fit in study.fits.items()
    ]
    columns = (
        Measure("curve", _("Curve"), "text"),
        Measure("supported", _("Determined"), "text"),
        Measure("a", _("a"), "number"),
        Measure("b", _("b"), "number"),
        Measure("sigma", _("Scatter, σ"), "number"),
        Measure("delta_aic", _("ΔAIC"), "number"),
    )
    return [ResultTable("curves", _("The three curves compared"), columns, tuple(rows))]


def _records(study: Study) -> ResultTable:
    pairs = study.pairs
    fitted = None if study.flaw else study.fit.curve.recruits(pairs.stock)[0]
    figures = {"stock": pairs.stock, "recruits": pairs.recruits, "fitted": fitted}
    rows = tuple(
        {"year": None if pairs.years is None else int(pairs.years[row])}
        | {key: None if values is None else float(values[row]) for key, values in figures.items()}
        for row in range(pairs.stock.size)
    )
    columns = (
        year_measure(),
        Measure("stock", _("Breeding stock"), "number"),
        Measure("recruits", _("Recruits"), "number"),
        Measure("fitted", _("On the curve"), "number"),
    )
    return ResultTable("pairs", _("The records that were used"), columns, rows, reported=False)
