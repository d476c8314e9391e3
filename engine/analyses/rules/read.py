"""The whole question that a sheet of rules asks: this stock, these rules, this risk."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.linked import handed_over
from engine.analyses.common.phrases import whole_share_text
from engine.analyses.rules.model.scenario import Array, Errors, Goal, Kind, Rule, Scenario, Stock
from engine.analyses.rules.model.yield_curve import Peak, peak
from engine.analyses.rules.pages.limits import MOST_RUN_YEARS
from engine.analyses.surplus_production.handover import FittedStock
from engine.analyses.surplus_production.model.production import Stocks
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import number_text, quoted

LOW_FLOOR = 0.4  # of the stock that yields most
USUAL_FLOOR = 0.2  # of the unfished stock: a common limit, which is never called low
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
    fitted: FittedStock | None
    warnings: tuple[Problem, ...]

    @property
    def floor_share(self) -> float:
        """Of the unfished stock."""
        return (self.scenario.goal.floor or 0) / self.scenario.stock.capacity

    @property
    def is_under_floor(self) -> bool:
        return self.scenario.stock.start < (self.scenario.goal.floor or 0)

    @property
    def is_refused(self) -> bool:
        """The fit is too weak to name a safe catch, so no rule is called safe either."""
        return self.fitted is not None and self.fitted.limit is None

    @property
    def years(self) -> NDArray[np.int64]:
        return self.first_year + np.arange(self.scenario.years + 1)


def read_study(inputs: Inputs, context: Context) -> Study:
    warnings: list[Problem] = []
    if inputs["runs"] * inputs["years"] > MOST_RUN_YEARS:
        text = _("Runs × years may be at most {limit:,}. Lower one of them.")
        raise refuse(text.format(limit=MOST_RUN_YEARS), Place("runs"))
    if inputs["tune"] and inputs["floor"] is None and inputs["floor_share"] is None:
        raise refuse(_("Tuning needs a floor to measure the risk by. Enter one."), Place("floor"))
    rules = tuple(_rule(record, inputs, warnings) for record in inputs["rules"]) or (
        Rule(_("No catch"), Kind.QUOTA, 0),
    )
    errors = _errors(inputs)
    fitted = _fitted(inputs, context, warnings) if inputs["fitted"] else None
    stock = _fitted_stock(fitted, inputs["compensation"]) if fitted else _typed_stock(inputs)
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
        first_year=inputs["first_year"] or (fitted.next_year if fitted else 0),
        peak=best,
        unit=(fitted and fitted.unit) or inputs["unit"] or "",
        trial_catch=0.75 * best.catch if inputs["trial_catch"] is None else inputs["trial_catch"],
        tunes=inputs["tune"],
        tunes_lower=bool(inputs["tune_lower"]),
        fitted=fitted,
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


def _fitted(inputs: Inputs, context: Context, warnings: list[Problem]) -> FittedStock:
    fitted, name, place = (
        handed_over(inputs, "fitted", context, warnings),
        quoted(inputs["fitted"].sheet.name),
        Place("fitted"),
    )
    if not isinstance(fitted, FittedStock):
        text = _("The records in {name} cannot support a fit. Mend that sheet, or clear this and type r and K.")
        raise refuse(text.format(name=name), place)
    if unused := [key for key in ("r", "K", "start") if inputs[key] is not None]:
        text = _("The growth rate and sizes come from {name}, so those typed here are not used.")
        warnings.append(Problem(text.format(name=name), Place(unused[0]), rank=Rank.NOTE))
    if inputs["made_for"] and abs(np.log(fitted.best.msy_stock[0] / inputs["made_for"])) > MOVED:
        text = _(
            "The fit has changed since these rules and this floor were set. "
            "Press “Find a safe rule” on {name} again to renew them."
        )
        warnings.insert(0, Problem(text.format(name=name), Place("made_for"), stands_alone=True, rank=Rank.DANGER))
    if fitted.doubt is None:
        text = _("{name} has no bootstrap fits, so its uncertainty is left out and the risks are too small.")
        warnings.append(Problem(text.format(name=name), place, rank=Rank.DANGER))
    if inputs["compensation"] or inputs["unreported"]:
        text = _("The fit already reflects what went on in the past. Enter here only what would be new.")
        warnings.append(Problem(text, Place("compensation" if inputs["compensation"] else "unreported")))
    return fitted


def _fitted_stock(fitted: FittedStock, compensation: float) -> Stock:
    r, capacity, start, shape = map(float, _columns(fitted.best)[0])
    if (doubt := fitted.doubt) is None:
        return Stock(r, capacity, start, shape, compensation)
    swing = 0.0 if doubt.swing is None else float(np.sqrt(np.expm1(np.mean(doubt.swing**2))))
    return Stock(r, capacity, start, shape, compensation, _columns(doubt), swing)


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
    floor, share, grace = inputs["floor"], inputs["floor_share"], inputs["floor_from"]
    if floor is not None and share is not None:
        raise refuse(_("The floor is given both as a size and as a share. Clear one of them."), Place("floor_share"))
    floor = floor if share is None else share * stock.capacity
    if grace > inputs["years"]:
        raise refuse(_("This is more than the years ahead. Lower it."), Place("floor_from"))
    if floor is not None and stock.start < floor and not grace:
        text = _("The stock is under the floor already, at {start}, so every rule fails. Allow some years of grace.")
        warnings.append(Problem(text.format(start=number_text(stock.start)), Place("floor_from"), rank=Rank.DANGER))
    elif floor is not None and stock.start < floor:
        text = _(
            "The stock is under the floor now, at {share} of its unfished size. "
            "The first {years} years are not counted."
        )
        text = text.format(share=whole_share_text(stock.start / stock.capacity), years=grace)
        warnings.append(Problem(text, Place("floor_from"), stands_alone=True, rank=Rank.DANGER))
    if floor is not None and floor < min(LOW_FLOOR * best.stock, USUAL_FLOOR * stock.capacity):
        text = _("The floor is only {share} of the unfished stock, so a rule can be called safe and still ruin it.")
        place = Place("floor" if share is None else "floor_share")
        warnings.append(Problem(text.format(share=whole_share_text(floor / stock.capacity)), place, rank=Rank.DANGER))
    return Goal(
        floor,
        grace,
        best.stock if inputs["recovery"] is None else inputs["recovery"],
        inputs["min_catch"],
        share is not None,
    )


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
