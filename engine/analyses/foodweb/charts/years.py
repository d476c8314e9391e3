"""The years ahead: biomass, catch, profit and the state of the ecosystem."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.foodweb.charts.web import MOST_BARS
from engine.analyses.foodweb.findings import Projection, change_text, measure_labels, short
from engine.analyses.foodweb.model.web import Array
from engine.declare.charts import COLOURS, NEUTRAL, Axis, Bars, Chart, Figure, Line, Threshold
from engine.text.language import _

LONGEST_BAR = 4  # times today's: one group that multiplies a hundredfold must not flatten the rest


def outlook_charts(projection: Projection) -> tuple[Chart, ...]:
    fleets = [_by_fleet(projection, _("Catch"), projection.fleet_catch)] if len(projection.fishery.fleets) else []
    if projection.profit is not None:
        fleets.insert(0, _by_fleet(projection, _("Profit"), projection.profit, projection.money_unit))
    if projection.revenue is not None:
        fleets.append(
            _by_fleet(projection, _("Landed value"), projection.revenue, projection.money_unit, reported=False)
        )
    if fleets:
        fleets.append(_by_fleet(projection, _("Effort"), projection.effort, reported=False, summed=False))
    charts = (
        Chart("biomass", _("Biomass"), _biomass_figures(projection)),
        Chart("fleets", _("Catch and profit"), tuple(fleets)),
        Chart("ecosystem", _("Ecosystem"), _indicator_figures(projection)),
    )
    return tuple(chart for chart in charts if chart.figures)


def _years(projection: Projection) -> tuple[Array, Axis]:
    return np.arange(projection.years + 1.0) + projection.first_year, Axis(_("Year"), "year")


def change_figure(
    title: str, parts: Sequence[tuple[str, Sequence[str], Array]], name: str, note: str = "", *, reported: bool = True
) -> Figure:
    """Bars from today's level. Each part is a label, names and their multiples of today's, from the top down."""
    names = [
        f"{short(each)}  {change_text(value)}"
        for _l, every, values in parts
        for each, value in zip(every, values, strict=True)
    ]
    layers, top = [], len(names) - 1
    for series, (label, _names, values) in enumerate(parts):
        layers.append(Bars(label, top - np.arange(len(values)), np.minimum(values, LONGEST_BAR), series, base=1))
        top -= len(values)
    if any(values.max(initial=0) > LONGEST_BAR for _label, _names, values in parts):
        note = (note + " " + _("Bars stop at {limit} times today's.").format(limit=LONGEST_BAR)).strip()
    return Figure(
        title,
        Axis(_("Share of today's"), "share"),
        Axis("", names=tuple(reversed(names))),
        (*layers, Threshold(_("Today"), 1, vertical=True)),
        name=name,
        note=note,
        reported=reported,
    )


def _biomass_figures(projection: Projection) -> tuple[Figure, ...]:
    (years, axis), groups, relative = _years(projection), projection.fishery.groups, projection.relative
    moved = projection.most_changed
    lines = tuple(
        Line(short(groups[group]), years, relative[:, group], series)
        for series, group in enumerate(moved[: len(COLOURS)])
    )
    ranked = sorted(moved[:MOST_BARS], key=lambda group: -projection.outcome[group])
    last = projection.first_year + projection.years
    return (
        Figure(
            _("The groups that change most"),
            axis,
            Axis(_("Share of today's biomass"), "share", low=0, high=None if relative[:, moved].max() > 1.2 else 1.25),
            lines,
            name=_("Most changed"),
        ),
        change_figure(
            _("Winners and losers by year {year}").format(year=last),
            [(_("Biomass"), [groups[group] for group in ranked], projection.outcome[ranked])],
            _("Winners and losers"),
        ),
        *(
            Figure(
                _("Biomass and catch of {name}").format(name=name),
                axis,
                Axis(_("Biomass, and catch a year"), low=0),
                (
                    Line(_("Biomass"), years, projection.biomass[:, group], 0),
                    Line(_("Catch"), years, projection.catch[:, group], 1),
                ),
                name=f"{group + 1}. {name}",
                reported=False,
            )
            for group, name in enumerate(groups.names)
        ),
    )


def _by_fleet(
    projection: Projection,
    what: str,
    values: Array,
    unit: str | None = None,
    *,
    reported: bool = True,
    summed: bool = True,
) -> Figure:
    years, axis = _years(projection)
    lines = [
        Line(short(name), years, values[:, fleet], fleet) for fleet, name in enumerate(projection.fishery.fleets.names)
    ]
    if summed and len(lines) > 1:
        lines.insert(0, Line(_("All fleets"), years, values.sum(axis=1), NEUTRAL))
    return Figure(
        _("{what} of each fleet, year by year").format(what=what),
        axis,
        Axis(heading_in(what, unit), low=0 if values.min() >= 0 else None),
        tuple(lines),
        name=what,
        reported=reported,
    )


def _indicator_figures(projection: Projection) -> tuple[Figure, ...]:
    years, axis = _years(projection)
    notes = {
        "depletion": _("The mean over the listed species, from 1 (not depleted) to 90. Its levels are inferred."),
        "diversity": _("It is higher when biomass is spread more evenly among the groups."),
        "maturity": _("Biomass weighted by length of life. It is higher with more long-lived animals."),
        "jobs": _("Each fleet's landed value, times its jobs per value."),
    }
    labels, found = measure_labels(), projection.indicators
    return tuple(
        Figure(
            labels[key],
            axis,
            Axis(labels[key], low=0, high=1.25 * float(found[key].max()) or 1),
            (Line(labels[key], years, found[key]),),
            note=note,
            reported=key == "depletion",
        )
        for key, note in notes.items()
        if key in found
    )
