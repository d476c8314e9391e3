"""The button that makes a sheet of harvest rules for the fitted stock."""

import numpy as np

from engine.analyses.surplus_production.handover import FittedStock
from engine.declare.analysis import Action, Done, Request
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Rows, Sheet, Value
from engine.numerics.rounding import significant
from engine.text.language import _

YEARS, MOST_GRACE = 30, 20
UNDER_FLOOR = 0.02  # the chance of being under the floor from which a stock is given years of grace
YEARLY_SWING = 0.1  # of the stock, at most, from good and bad years: r × the growth's error
LONGEST_NAME = 150  # which leaves room for the words that are added


def send_to_rules() -> Action:
    return Action(
        "send_to_rules",
        _("Find a safe rule"),
        _("Makes a sheet that tries harvest rules on this stock, with its uncertainty. Press it again to renew them."),
        _send,
        needs_result=True,
    )


def _send(request: Request) -> Done:
    fitted = request.result.handover if request.result else None
    if not isinstance(fitted, FittedStock):
        raise UserError(_("These records cannot support a fit, so there is no stock to try rules on."))
    msy_stock, source = float(fitted.best.msy_stock[0]), request.sheet
    margin = source.values.get("safety_margin")
    floor = significant(msy_stock / float(fitted.best.capacity[0]) / 2, 2)  # half the stock that yields most
    guesses: dict[str, Value] = {"floor_share": floor, "catch_error": 0.1, "growth_error": None}
    if fitted.doubt is None or fitted.doubt.swing is None:
        guesses["growth_error"] = significant(min(0.3, YEARLY_SWING / float(fitted.best.r[0])), 2)
    worked_out: dict[str, Value] = {
        "rules": _rules(fitted, significant(msy_stock / 2, 2)),
        "floor": None,
        "floor_from": _grace(fitted, floor),
        "made_for": significant(msy_stock, 3),
        "safety_margin": margin if isinstance(margin, float) else 0.25,
        "years": float(YEARS),
        "recovery": significant(msy_stock, 3),
        "trial_catch": significant(fitted.last_catch or float(fitted.best.msy[0]), 3),
        "errors": "lognormal",
        "count_error": min(round(fitted.noise, 2), 2.0),
        "creep": min(round(fitted.creep, 3), 0.2) or None,
    }
    name = request.project.free_name(_("Rules for {name}").format(name=source.name[:LONGEST_NAME]))
    earlier = (sheet for sheet in request.project.sheets if _has_rules_as_made(sheet, source))
    sheet = next(earlier, Sheet(name, "rules", {"fitted": source.name}))
    sheet = _lent(sheet, worked_out, _("Worked out from the fitted stock"))
    if "floor" in sheet.values:  # the user's own
        del guesses["floor_share"]
    sheet = _lent(sheet, guesses, _("Starting values: replace them with your own"))
    return Done(request.project.with_sheet(sheet), view=sheet.name)


def _has_rules_as_made(sheet: Sheet, source: Sheet) -> bool:
    """Such a sheet is renewed. One whose rules the user has changed is left alone."""
    cells = [Place("rules", at, key) for at, row in enumerate(sheet.rows("rules")) for key in row]
    is_linked = sheet.analysis == "rules" and sheet.values.get("fitted") == source.name
    return is_linked and bool(cells) and all(map(sheet.lender, cells))


def _lent(sheet: Sheet, values: dict[str, Value], lender: str) -> Sheet:
    """With these values, except for the settings that the user has given."""
    for key, value in values.items():
        if isinstance(value, tuple):
            sheet = sheet.with_value(key, value).on_loan(lender, [f"{key}.{column}" for row in value for column in row])
        elif key not in sheet.values or sheet.lender(Place(key)):
            sheet = sheet.with_value(key, value)
            sheet = sheet.owned([key]) if value is None else sheet.on_loan(lender, [key])
    return sheet


def _grace(fitted: FittedStock, floor: float) -> float:
    """For a stock that may be under the floor now: twice the years that it needs to climb out with no catch."""
    stocks = fitted.doubt or fitted.best
    under = (stocks.projected(0, MOST_GRACE) < floor * stocks.capacity).mean(axis=1)
    return float(min(2 * int(np.append(under <= UNDER_FLOOR, True).argmax()), MOST_GRACE))


def _rules(fitted: FittedStock, floor: float) -> Rows:
    best = fitted.best
    rate, upper = significant(min(float(best.msy_rate[0]), 1), 3), significant(float(best.msy_stock[0]), 3)
    above = significant(min(float(best.msy[0]) / (upper - floor), 1), 3)  # so that it takes the MSY from the best stock
    return (
        {"rule": _("Catch as now"), "kind": "quota", "level": fitted.last_catch, "margin": 0.0},
        {
            "rule": _("Fixed quota"),
            "kind": "quota",
            "level": significant(float(min(best.msy_rate[0] * best.biomass[-1, 0], best.msy[0])), 5),
        },
        {"rule": _("Fixed rate"), "kind": "rate", "level": rate},
        {"rule": _("Ramp"), "kind": "ramp", "level": rate, "lower": floor, "upper": upper},
        {"rule": _("Gentle ramp"), "kind": "ramp", "level": rate / 2, "lower": floor, "upper": upper},
        {"rule": _("Threshold"), "kind": "threshold", "level": above, "lower": floor},
    )
