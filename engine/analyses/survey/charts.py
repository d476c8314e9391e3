"""The survey sheet's charts."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.analyses.common.result_parts import year_axis
from engine.analyses.survey.findings.density import Densities, Tally
from engine.analyses.survey.findings.plan import Plan
from engine.analyses.survey.findings.routes import Routes, against
from engine.analyses.survey.findings.sighting import Sighting
from engine.analyses.survey.model.detection import Curve
from engine.analyses.survey.model.index import Index
from engine.analyses.survey.pages import curve_names
from engine.analyses.survey.read.study import Dung, Study
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.numerics.draws import Array
from engine.text.language import _

MOST_UNITS_DRAWN = 60


def charts(found: Routes | Densities) -> tuple[Chart, ...]:
    own = _route_charts(found) if isinstance(found, Routes) else _density_charts(found)
    return (*own, *([_effort(found.plan)] if found.plan else []))


def _with_range(label: str, years: Array, values: Array, low: Array, high: Array) -> tuple[Layer, ...]:
    known = np.isfinite(low)
    band = (Band(_("90% range"), years[known], low[known], high[known]),) if known.any() else ()
    return (*band, Line(label, years, values))


def _index_figure(index: Index, unit: str = "", more: tuple[Layer, ...] = ()) -> Figure:
    empty = index.empty_years
    zeros = (Points(_("Nothing was seen"), empty, np.zeros(len(empty)), 1),) if empty else ()
    return Figure(
        unit or _("Index by year"),
        year_axis(),
        Axis(_("Index ({year} is 1)").format(year=index.years[0]), low=0),
        (*_with_range(_("Index"), index.years.astype(float), *against(index, 0)), *zeros, *more),
        name=unit or _("The whole area"),
        reported=not unit,
    )


def _route_charts(found: Routes) -> Iterator[Chart]:
    years, plain = found.yearly.index.to_numpy(), (found.yearly["count"] / found.yearly["effort"]).to_numpy()
    if index := found.index:
        means = Points(_("Plain mean"), years, plain / plain[years == index.years[0]], NEUTRAL, hollow=True)
        units = [_index_figure(one, unit) for unit, one in list(found.units.items())[:MOST_UNITS_DRAWN]]
        yield Chart("index", _("Index"), (_index_figure(index, more=(means,)), *units))
    bars = (Bars(_("Number of sites"), years, found.yearly["sites"].to_numpy()),)
    figure = Figure(
        _("Sites counted each year"), year_axis(), Axis(_("Number of sites"), "count", low=0), bars, reported=False
    )
    yield Chart("sites", _("By site"), (figure,))


def _years_figure(tallies: Sequence[Tally], unit: str = "") -> Figure:
    rows = [(one.year, one.figure.value, *one.figure.interval()) for one in tallies if one.figure and one.is_complete]
    years, values, low, high = np.array(rows, float).reshape(-1, 4).T
    label = _("Animals in all") if tallies[-1].total else _("Animals per km²")
    layers = _with_range(label, years, values, low, high)
    name = unit or _("The whole area")
    return Figure(
        unit or _("The survey's figure"), year_axis(), Axis(label, low=0), layers, name=name, reported=not unit
    )


def _density_charts(found: Densities) -> Iterator[Chart]:
    if found.sighting and len(found.sighting.distances.x):
        yield _histogram(found.sighting, found.study)
    if len(found.years) > 1 and found.scale:
        units = [_years_figure(years, unit) for unit, years in list(found.units.items())[:MOST_UNITS_DRAWN]]
        yield Chart("years", _("By year"), (_years_figure(found.years), *units))
    yield _sites(found.latest)
    if found.study.dung and found.study.dung.trial:
        yield _decay(found.study.dung, *found.study.dung.trial)


def _sites(tally: Tally) -> Chart:
    """Sites side by side within each stratum, from the lowest to the highest."""
    parts = tally.parts
    x = np.concatenate(
        [at + 0.6 * ((np.arange(p.rate.sites) + 0.5) / p.rate.sites - 0.5) for at, p in enumerate(parts)]
    )
    rates = np.concatenate([np.sort(part.counts / part.efforts) for part in parts])
    means = Bars(_("Mean"), np.arange(len(parts)), [part.rate.value for part in parts], NEUTRAL)
    figure = Figure(
        _("The latest count at each site"),
        Axis(_("Stratum"), names=tuple(part.name or _("The whole area") for part in parts)),
        Axis(_("Count per effort"), low=0),
        (means, Points(_("Each site"), x, rates, size=5)),
    )
    return Chart("sites", _("By site"), (figure,))


def _histogram(sighting: Sighting, study: Study) -> Chart:
    """The bars are scaled so that their area is the curve's."""
    distances, reach, x = sighting.distances, study.reach or 1, np.linspace(0, 1, 201)
    edges, figures = distances.bars(), []
    heights = distances.tally(edges) / np.diff(edges) / len(distances.x)
    corners = np.repeat(edges, 3)[1:-1] * reach
    curves: Sequence[Curve | None] = sorted(sighting.curves, key=lambda one: one is not sighting.chosen)
    for curve in curves or [None]:
        tall = heights * curve.share_seen if curve else heights / heights.max()
        tops = np.append(np.column_stack([0 * tall, tall, tall]).ravel(), 0)
        layers: list[Layer] = [Band(_("Groups seen"), corners, 0 * tops, tops, NEUTRAL)]
        name = curve_names()[curve.key] if curve else ""
        if curve:
            layers.append(Line(name, x * reach, curve.at(x)))
        if sighting.suggested and sighting.suggested < reach:
            layers.append(Threshold(_("Suggested truncation"), sighting.suggested, vertical=True))
        figures.append(
            Figure(
                _("Distances, and the curve fitted to them"),
                Axis(_("Distance from the line (m)"), low=0, high=reach),
                Axis(_("Chance of being seen"), "share", low=0),
                tuple(layers),
                name=name,
                note=_("The bars should follow the curve, and be level near the line."),
                reported=curve is sighting.chosen,
            )
        )
    return Chart("distances", _("Distances"), tuple(figures))


def _decay(dung: Dung, ages: Array, present: Array) -> Chart:
    classes = np.array_split(np.argsort(ages), min(10, len(ages)))
    points = Points(_("Marked groups"), [ages[at].mean() for at in classes], [present[at].mean() for at in classes], 1)
    layers: list[Layer] = [points]
    if decay := dung.decay:
        days = np.linspace(0, ages.max(), 101)
        layers += [Line(_("Fitted"), days, decay.present(days)), Threshold(_("Mean"), decay.days, vertical=True)]
    axes = Axis(_("Age in days"), low=0), Axis(_("Still there"), "share", low=0, high=1)
    return Chart("decay", _("Decay trial"), (Figure(_("How long dung lasts"), *axes, tuple(layers)),))


def _effort(plan: Plan) -> Chart:
    design = plan.design
    most = max(design.sites.sum(), 0 if plan.sites is None else plan.sites.sum())
    options = np.unique([design.shared_out(scale) for scale in np.geomspace(2, 2 * most, 150)], axis=0)
    shown = [sites for sites in options if most / 4 <= sites.sum() <= 2 * most] or list(options)
    layers = (
        Line(_("Best shared out"), [sites.sum() for sites in shown], [design.margin(sites) for sites in shown]),
        Points(_("The latest survey"), [design.sites.sum()], [plan.margin_now], 1, size=10),
        Threshold(_("Precision wanted, ±"), plan.wanted),
    )
    axes = Axis(_("Number of sites"), "count", low=0), Axis(_("Half the 90% range"), "share", low=0)
    return Chart("effort", _("Next year"), (Figure(_("How much effort next year?"), *axes, layers),))
