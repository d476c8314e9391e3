"""The yield curve, with a catch that can be dragged across it."""

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.rules.model.yield_curve import balances, logistic_balances, steady
from engine.analyses.rules.pages.limits import MOST_STOCK
from engine.analyses.rules.read import Study
from engine.declare.charts import NEUTRAL, Axis, Chart, Figure, Gesture, Layer, Line, Points, Threshold
from engine.declare.sheet import Sheet
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text, share_text


def curve_chart(study: Study) -> Chart:
    return Chart("yield", _("Yield curve"), (_yield_curve(study), _share_that_can_be_taken(study)))


def _drag_catch(sheet: Sheet, _stock: float, catch: float) -> Sheet:
    return sheet.with_value("trial_catch", significant(min(max(catch, 0), MOST_STOCK), 3))


def _yield_curve(study: Study) -> Figure:
    stock, catch, fullness = study.scenario.stock, study.trial_catch, np.linspace(0, 1, 201)
    layers: list[Layer] = [Line(_("This sheet's model"), *steady(stock, fullness), 0)]
    own = found = balances(stock, catch)
    if stock.shape is None:
        sizes = stock.capacity * fullness
        layers.append(Line(_("Textbook logistic curve"), sizes, stock.r * sizes * (1 - fullness), 1))
        found = own + logistic_balances(stock, catch)
    layers.append(Threshold(_("Catch of {catch}").format(catch=number_text(catch)), catch, danger=not own))
    for label, is_stable in ((_("Stable"), True), (_("Unstable"), False)):
        if at := [balance.stock for balance in found if balance.is_stable == is_stable]:
            layers.append(Points(label, at, [catch] * len(at), NEUTRAL, hollow=not is_stable, size=10))
    if len(own) == 2 and own[1].is_stable:
        note = _("Under this catch the stock settles at {high}, but collapses if it is ever under {low}.").format(
            high=number_text(own[1].stock), low=number_text(own[0].stock)
        )
    elif own:
        note = _("This stock grows so fast that it swings by itself, and does not settle under this catch.")
    else:
        note = _("No stock grows by this much, so this catch ends in collapse.") if catch else ""
    return Figure(
        _("The greatest sustainable yield is {msy}, from a stock of {stock}").format(
            msy=number_text(study.peak.catch), stock=number_text(study.peak.stock)
        ),
        Axis(heading_in(_("Stock before the catch"), study.unit), low=0),
        Axis(
            heading_in(_("Catch that holds the stock steady"), study.unit),
            low=0,
            high=1.25 * max(study.peak.catch, catch / 1.2),
        ),
        tuple(layers),
        name=_("Catch"),
        note=note,
        gesture=Gesture(_("Drag the catch"), _drag_catch, drags=True),
        hint=_("Drag up or down to move the catch."),
    )


def _share_that_can_be_taken(study: Study) -> Figure:
    sizes, catches = steady(study.scenario.stock, np.linspace(0.005, 1, 200))
    best = study.peak
    return Figure(
        _("The fuller the range, the smaller the share that can be taken"),
        Axis(heading_in(_("Stock before the catch"), study.unit), low=0),
        Axis(_("Share that holds the stock steady"), "share", low=0),
        (
            Line(_("This sheet's model"), sizes, catches / sizes, 0),
            Points(
                _("Greatest yield, at {rate}").format(rate=share_text(best.rate)), [best.stock], [best.rate], 1, size=10
            ),
        ),
        name=_("Share"),
        note=_("A growth rate holds only for the stock size at which it was measured."),
        reported=False,
    )
