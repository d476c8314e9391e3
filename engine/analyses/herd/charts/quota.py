"""The map of culls, and the years after the quota."""

from functools import partial

import numpy as np

from engine.analyses.herd.actions.plan_rows import with_plan_replaced
from engine.analyses.herd.charts.plans import goal_layers, plan_colours
from engine.analyses.herd.findings.quota import Quota
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q95
from engine.analyses.herd.model.quota import MAP_RUNS, success_map, with_holding
from engine.analyses.herd.model.scenario import Cull, Plan
from engine.analyses.herd.read.study import Study
from engine.declare.charts import NEUTRAL, Axis, Band, Chart, Contours, Figure, Gesture, HeatMap, Layer, Line, Points
from engine.declare.context import Context
from engine.declare.sheet import Sheet
from engine.text.language import _


def quota_chart(study: Study, quota: Quota, context: Context | None) -> Chart:
    """With no context, the map is still to come."""
    if context is None:
        return Chart("quota", _("Fixed culls"), ())
    figures = [_map(study, quota, context)] if study.goal.year > 0 else []
    figures += [_afterwards(study, quota)] if quota.offers and not study.history else []
    return Chart("quota", _("Fixed culls"), tuple(figures))


def _afterwards(study: Study, quota: Quota) -> Figure:
    layers: list[Layer] = []
    for offer in quota.offers:
        herd, series = offer.outcome.quantiles, plan_colours(study)[offer.plan.name]
        years = study.first_year + np.arange(len(herd))
        band = Band(
            _("{plan}: 90% range").format(plan=offer.plan.name),
            years,
            herd[:, Q05],
            herd[:, Q95],
            series,
            in_legend=False,
        )
        layers = [band, *layers, Line(offer.plan.name, years, herd[:, MEDIAN], series)]
    top = 1.1 * max(float(offer.outcome.quantiles[: study.goal.year + 1, Q95].max()) for offer in quota.offers)
    return Figure(
        _("The herd under the quota, and afterwards"),
        Axis(_("Year"), "year"),
        Axis(_("Animals before the cull"), "count", low=0, high=top),
        (*layers, *goal_layers(study)),
        name=_("The years after"),
        note=_("Lines are medians. Each band holds 90% of that plan's runs."),
    )


def _map(study: Study, quota: Quota, context: Context) -> Figure:
    first = quota.fixed.plan.culls[0] if quota.fixed else Cull(0)
    most = 1.6 * max(first.females, first.males) or study.scenario.herd.total / 4
    numbers, success, risk = success_map(study.scenario, study.goal, most, context)
    runs = min(MAP_RUNS, study.scenario.runs) if study.scenario.chance.plays_a_part else 1
    layers: list[Layer] = [
        HeatMap(_("Chance of success"), numbers, numbers, success, Axis("", "share", low=0, high=1, runs=runs))
    ]
    if study.goal.floor is not None:
        levels = tuple(sorted({quota.risk, 0.25, 0.75})) if runs > 1 else (0.5,)
        layers.append(
            Contours(_("Chance of the floor"), numbers, numbers, risk, Axis("", "share", runs=runs), levels, 1)
        )
    if quota.fixed:
        layers.append(Points(quota.fixed.plan.name, [first.females], [first.males], NEUTRAL, size=11))
    return Figure(
        _("The chance of success for each yearly cull until {year}").format(year=study.target_year),
        Axis(_("Females a year"), "count"),
        Axis(_("Males a year"), "count"),
        tuple(layers),
        name=_("Map of culls"),
        note=_("Success is a herd in the target, never under the floor, and with both sexes left to breed."),
        hint=_("Click to make a plan."),
        gesture=Gesture(_("Make a plan from the map"), partial(_plan_from_map, study)),
    )


def _plan_from_map(study: Study, sheet: Sheet, females: float, males: float) -> Sheet:
    first = Cull(0, max(round(females), 0), max(round(males), 0))
    culls = with_holding(study.scenario, study.goal.year, first, Context())
    return with_plan_replaced(sheet, Plan(_("From the map"), culls), study.first_year)
