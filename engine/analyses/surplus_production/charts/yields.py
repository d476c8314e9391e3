"""The charts of a stock that has settled: yield against stock and against effort, and the money."""

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.surplus_production.findings import Findings
from engine.analyses.surplus_production.model.equilibrium import Steady, steady
from engine.analyses.surplus_production.tables import economic_points
from engine.declare.charts import NEUTRAL, Axis, Chart, Figure, Layer, Line, Points, Threshold
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text

FULLNESS = np.linspace(1, 0.005, 200)


def yield_chart(found: Findings) -> Chart:
    figures = [_production(found)]
    if (catchability := found.catchability) is not None:
        curve = steady(found.best, catchability, found.best.capacity * FULLNESS)
        figures = [*_against_effort(found, curve), *_money(found, curve, catchability), *figures]
    return Chart("yield", _("Yield curve"), tuple(figures))


def _production(found: Findings) -> Figure:
    best, study = found.best, found.study
    sizes, names = best.capacity * FULLNESS[::-1], tuple(map(str, study.years))
    return Figure(
        _("The stock's growth at each size, and what was caught"),
        Axis(heading_in(_("Stock at the start of the year"), study.unit), low=0),
        Axis(heading_in(_("Growth and catch"), study.unit), low=0),
        (
            Line(_("The stock's growth"), sizes, best.surplus(sizes)),
            Points(_("Each year's catch"), best.biomass[:-1, 0], study.records.catch, NEUTRAL, names=names, size=6),
            Threshold(_("Stock that yields most"), float(best.msy_stock[0]), vertical=True),
        ),
        name=_("Against stock"),
        note=_("A catch above the curve made the stock fall."),
        reported=False,
    )


def _against_effort(found: Findings, curve: Steady) -> list[Figure]:
    """The old equilibrium fit beside this one: as yield, and as the line of catch per effort that it is."""
    study, old, known = found.study, found.old_fit, ~np.isnan(found.study.effort)
    effort, catch, names = study.effort[known], study.records.catch[known], tuple(map(str, study.years[known]))
    right = 1.5 * max(float(effort.max()), float(curve.effort[curve.catch.argmax()]))
    shown, efforts = curve.effort <= right, np.linspace(0, right, 100)
    words = {"old": number_text(old.msy if old else 0), "msy": number_text(found.best.msy[0])}
    if old is None:
        note = _("The old equilibrium method finds no peak here, since catch per effort does not fall with effort.")
    elif old.msy > found.best.msy[0]:
        note = _("The old equilibrium method promises {old}, not {msy}: it takes a falling stock's catch for growth.")
    else:
        note = _("The old equilibrium method gives {old}, against {msy}. It usually promises too much: do not use it.")
    figures = []
    for name, title, measured, per_effort in (
        (_("Against effort"), _("The lasting catch at each effort"), heading_in(_("Catch"), study.unit), False),
        (_("Catch per effort"), _("Catch per effort against effort"), _("Catch per effort"), True),
    ):
        # At no effort the curve's own catch per effort is 0 ÷ 0, so that one point is left out.
        x, y = curve.effort[shown][1:], curve.catch[shown][1:]
        layers: list[Layer] = [Line(_("This fit"), x, y / x if per_effort else y, 0)]
        if old:
            layers.append(
                Line(_("Old equilibrium fit"), efforts, old.per_effort(efforts) * (1 if per_effort else efforts), 1)
            )
        layers.append(
            Points(_("Each year"), effort, catch / effort if per_effort else catch, NEUTRAL, names=names, size=6)
        )
        axes = Axis(_("Effort"), low=0), Axis(measured, low=0)
        figures.append(
            Figure(title, *axes, tuple(layers), name=name, note=note.format(**words), reported=not per_effort)
        )
    return figures


def _money(found: Findings, curve: Steady, catchability: float) -> list[Figure]:
    market, points = found.study.market, economic_points(found)
    if market is None:
        return []
    marks = steady(found.best, catchability, np.array(list(points.values())))
    shown = curve.effort <= 1.4 * min(marks.effort.max(), 4 * marks.effort[1])
    effort, now = curve.effort[shown], found.study.effort[-1]
    layers: list[Layer] = [
        Line(_("Income"), effort, market.price * curve.catch[shown], 0),
        Line(_("Cost"), effort, market.cost * effort, 1),
        Points("", marks.effort, market.price * marks.catch, NEUTRAL, names=tuple(points), named=True, size=9),
    ]
    if not np.isnan(now):
        layers.append(Threshold(_("Effort in {year}").format(year=found.study.last_year), float(now), vertical=True))
    profit = significant(market.profit(marks)[0], 3)
    if marks.stock[2] < found.best.capacity[0]:
        note = _(
            "Profit is greatest, {profit} a year, at an effort of {best}. Open access draws in {open}, and leaves none."
        )
    else:
        note = _("At this price and cost no effort pays, even on an unfished stock.")
    words = {"profit": number_text(profit), "best": number_text(marks.effort[0]), "open": number_text(marks.effort[2])}
    return [
        Figure(
            _("Income and cost once the stock has settled"),
            Axis(_("Effort"), low=0, high=float(max(effort.max(), np.nan_to_num(now)))),
            Axis(_("Money a year"), low=0, high=1.4 * market.price * float(found.best.msy[0])),
            tuple(layers),
            name=_("Money"),
            note=note.format(**words),
        )
    ]
