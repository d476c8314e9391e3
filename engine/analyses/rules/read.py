"""The whole question that a sheet of rules asks: this stock, these rules, this risk."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.rules.model.scenario import Array, Errors, Goal, Kind, Rule, Scenario, Stock
from engine.analyses.rules.model.yield_curve import Peak, peak
from engine.analyses.rules.pages.limits import MOST_RUN_YEARS
from engine.analyses.surplus_production.model.production import FittedStock, Stocks
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Linked, Record
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import number_text, quoted

MOVED = 0.1  # of the best stock, on the log scale

# The columns that each kind reads, beyond its level and the options that every rule has.
OWN_COLUMNS = {
    Kind.QUOTA: (),
    Kind.RATE: (),
    Kind.RAMP: ("lower", "upper"),
    Kind.THRESHOLD: ("lower",),
    Kind.TREND: ("signal", "window", "response"),
    Kind.ROTATION: ("areas", "mixing"),
    Kind.RESERVE: ("closed", "mixing"),
}


@dataclass(frozen=True)
class Study:
    scenario: Scenario
    rules: tuple[Rule, ...]
    risk: float  # the greatest that is accepted
    first_year: int
    peak: Peak
    unit: str  # of the catch and the stock
    trial_catch: float
    tunes: bool
    tunes_lower: bool
    warnings: tuple[Problem, ...]

    @property
    def years(self) -> NDArray[np.int64]:
        return self.first_year + np.arange(self.scenario.years + 1)


def read_study(inputs: Inputs, context: Context) -> Study:
    warnings: list[Problem] = []
    if inputs["runs"] * inputs["years"] > MOST_RUN_YEARS:
        text = _("Runs × years may be at most {limit:,}. Lower one of them.")
        raise refuse(text.format(limit=MOST_RUN_YEARS), Place("runs"))
    if inputs["tune"] and inputs["floor"] is None:
        raise refuse(_("Tuning needs a floor to measure the risk by. Enter one."), Place("floor"))
    rules = tuple(_rule(record, inputs, warnings) for record in inputs["rules"]) or (
        Rule(_("No catch"), Kind.QUOTA, 0),
    )
    errors = _errors(inputs)
    stock, first_year, unit = (
        _fitted_stock(inputs, context, warnings) if inputs["fitted"] else (_typed_stock(inputs), 0, "")
    )
    best = peak(stock)
    scenario = Scenario(
        stock,
        inputs["years"],
        errors,
        _goal(inputs, stock, best, warnings),
        unreported=inputs["unreported"],
        creep=inputs["creep"],
        runs=inputs["runs"],
        seed=inputs["seed"],
    )
    return Study(
        scenario,
        rules,
        risk=inputs["risk"],
        first_year=inputs["first_year"] or first_year,
        peak=best,
        unit=unit or inputs["unit"] or "",
        trial_catch=0.75 * best.catch if inputs["trial_catch"] is None else inputs["trial_catch"],
        tunes=inputs["tune"],
        tunes_lower=bool(inputs["tune_lower"]),
        warnings=tuple(warnings),
    )


def _typed_stock(inputs: Inputs) -> Stock:
    for key in ("r", "K"):
        if inputs[key] is None:
            raise refuse(_("This is blank. Enter a value, or choose a fitted stock."), Place(key))
    start = inputs["K"] if inputs["start"] is None else inputs["start"]
    if start > 100 * inputs["K"]:
        raise refuse(_("This is over 100 times the unharvested size. Use the same unit for both."), Place("start"))
    return Stock(inputs["r"], inputs["K"], start, compensation=inputs["compensation"])


def _fitted_stock(inputs: Inputs, context: Context, warnings: list[Problem]) -> tuple[Stock, int, str]:
    """With its first year and its unit."""
    link: Linked = inputs["fitted"]
    fitted, name, place = link.result(context).handover, quoted(link.sheet.name), Place("fitted")
    if not isinstance(fitted, FittedStock):
        text = _("The records in {name} cannot support a fit. Mend that sheet, or clear this and type r and K.")
        raise refuse(text.format(name=name), place)
    if unused := [key for key in ("r", "K", "start") if inputs[key] is not None]:
        text = _("The growth rate and sizes come from {name}, so those typed here are not used.")
        warnings.append(Problem(text.format(name=name), Place(unused[0])))
    if inputs["made_for"] and abs(np.log(fitted.best.msy_stock[0] / inputs["made_for"])) > MOVED:
        text = _(
            "The fit has changed since these rules and this floor were set. "
            "Press “Find a safe rule” on {name} again to renew them."
        )
        warnings.insert(0, Problem(text.format(name=name), Place("made_for"), stands_alone=True))
    if fitted.doubt is None:
        text = _("{name} has no bootstrap fits, so its uncertainty is left out and the risks are too small.")
        warnings.append(Problem(text.format(name=name), place))
    if fitted.is_shaky:
        text = _("The fit in {name} has warnings, which hold for these risks too. Read them.")
        warnings.append(Problem(text.format(name=name), place, stands_alone=True))
    if inputs["compensation"] or inputs["unreported"]:
        text = _("The fit already reflects what went on in the past. Enter here only what would be new.")
        warnings.append(Problem(text, Place("compensation" if inputs["compensation"] else "unreported")))
    r, capacity, start, shape = map(float, _columns(fitted.best)[0])
    doubt = None if fitted.doubt is None else _columns(fitted.doubt)
    return Stock(r, capacity, start, shape, inputs["compensation"], doubt), fitted.next_year, fitted.unit


def _columns(stocks: Stocks) -> Array:
    return np.column_stack([stocks.r, stocks.capacity, stocks.biomass[-1], stocks.shape])


def _errors(inputs: Inputs) -> Errors:
    is_lognormal = inputs["errors"] == "lognormal"
    for key in ("count_error", "catch_error"):
        if inputs[key] > 1 and not is_lognormal:
            text = _("A uniform error over 100% would give figures under zero. Lower it, or choose lognormal errors.")
            raise refuse(text, Place(key))
    return Errors(
        inputs["count_error"], inputs["catch_error"], inputs["growth_error"], inputs["autocorrelation"], is_lognormal
    )


def _goal(inputs: Inputs, stock: Stock, best: Peak, warnings: list[Problem]) -> Goal:
    floor, grace = inputs["floor"], inputs["floor_from"]
    if grace > inputs["years"]:
        raise refuse(_("This is more than the years ahead. Lower it."), Place("floor_from"))
    if floor is not None and stock.start < floor and not grace:
        text = _("The stock is under the floor already, at {start}, so every rule fails. Allow some years of grace.")
        warnings.append(Problem(text.format(start=number_text(stock.start)), Place("floor_from")))
    return Goal(floor, grace, best.stock if inputs["recovery"] is None else inputs["recovery"], inputs["min_catch"])


def check_rule(kind: Kind, cells: Inputs) -> tuple[str, str] | None:
    """What is wrong with a rule's figures, and in which column."""
    if not kind.is_in_numbers and cells["level"] > 1:
        text = _("The level of this kind of rule is a share, and {level} is over 1. For a tenth, enter 0.1 or 10%.")
        return text.format(level=number_text(cells["level"])), "level"
    for column in ("lower", "upper"):
        if column in OWN_COLUMNS[kind] and cells[column] is None:
            return _("This kind of rule needs this stock size. Enter it."), column
    if kind is Kind.RAMP and cells["upper"] < cells["lower"] + 1e-12 * max(cells["lower"], 1):
        return _("A ramp's upper stock must be above its lower stock. Raise it."), "upper"
    return None


def _rule(record: Record, inputs: Inputs, warnings: list[Problem]) -> Rule:
    kind = Kind[record["kind"].upper()]
    if fault := check_rule(kind, record.cells):
        raise refuse(fault[0], record.place(fault[1]))
    if unused := [key for keys in OWN_COLUMNS.values() for key in keys if record[key] and key not in OWN_COLUMNS[kind]]:
        warnings.append(Problem(_("This kind of rule does not use this figure."), record.place(unused[0])))
    return Rule(
        record["rule"],
        kind,
        record["level"],
        margin=inputs["safety_margin"] if record["margin"] is None else record["margin"],
        max_cut=next(cut for cut in (record["max_cut"], inputs["max_cut"], 1.0) if cut is not None),
        follows_effort=record["signal"] == "cpue",
        **{key: record[key] for key in OWN_COLUMNS[kind] if key != "signal" and record[key] is not None},
    )
