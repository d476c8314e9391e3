"""The button that makes a sheet of harvest rules for the fitted stock."""

import numpy as np

from engine.declare.analysis import Action, Done, Request
from engine.declare.problems import UserError
from engine.language import _
from engine.project import Rows, Sheet, Value
from engine.rounding import significant
from engine.surplus_production.model.production import FittedStock

YEARS = 30
LONGEST_NAME = 150  # which leaves room for the words that are added


def send_to_rules() -> Action:
    return Action(
        "send_to_rules",
        _("Find a safe rule"),
        _("Makes a sheet that tries harvest rules on this stock, with its uncertainty. It follows any change here."),
        _send,
        needs_result=True,
    )


def _send(request: Request) -> Done:
    fitted = request.result.handover if request.result else None
    if not isinstance(fitted, FittedStock):
        raise UserError(_("These records cannot support a fit, so there is no stock to try rules on."))
    msy_stock, source = float(fitted.best.msy_stock[0]), request.sheet
    margin = source.values.get("safety_margin")
    floor = _floor(fitted)
    guesses: dict[str, Value] = {"floor": floor, "catch_error": 0.1, "growth_error": 0.3}
    values: dict[str, Value] = {
        "fitted": source.name,
        "rules": _rules(fitted, floor),
        "safety_margin": margin if isinstance(margin, float) else 0.25,
        "years": float(YEARS),
        "recovery": significant(msy_stock, 3),
        "trial_catch": significant(fitted.last_catch or float(fitted.best.msy[0]), 3),
        "errors": "lognormal",
        "count_error": min(round(fitted.noise, 2), 2.0),
        **({"creep": source.values["creep"]} if source.values.get("creep") else {}),
        **guesses,
    }
    name = request.project.free_name(_("Rules for {name}").format(name=source.name[:LONGEST_NAME]))
    sheet = Sheet(name, "rules", values).on_loan(_("Starting values: replace them with your own"), guesses)
    return Done(request.project.with_sheet(sheet), view=name)


def _floor(fitted: FittedStock) -> float:
    """Half the best stock; or, if the stock may be near that already, a fifth under the least that it may be now."""
    now = (fitted.doubt or fitted.best).biomass[-1]
    half = float(fitted.best.msy_stock[0]) / 2
    return significant(max(min(half, 0.8 * float(np.quantile(now, 0.02))), half / 5), 2)


def _rules(fitted: FittedStock, floor: float) -> Rows:
    best = fitted.best
    rate, upper = significant(min(float(best.msy_rate[0]), 1), 3), significant(float(best.msy_stock[0]), 3)
    above = significant(min(float(best.msy[0]) / (upper - floor), 1), 3)  # so that it takes the MSY from the best stock
    return (
        {"rule": _("Catch as now"), "kind": "quota", "level": fitted.last_catch, "margin": 0.0},
        {"rule": _("Fixed quota"), "kind": "quota", "level": significant(float(best.msy[0]), 3)},
        {"rule": _("Fixed rate"), "kind": "rate", "level": rate},
        {"rule": _("Ramp"), "kind": "ramp", "level": rate, "lower": floor, "upper": upper},
        {"rule": _("Threshold"), "kind": "threshold", "level": above, "lower": floor},
    )
