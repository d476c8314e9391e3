"""The data-poor sheet's charts."""

from dataclasses import replace

import numpy as np

from engine.analyses.common.result_parts import band
from engine.analyses.data_poor.findings import Species, method_names
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.text.language import _
from engine.text.wording import share_text

MOST_BARS = 12
LONGEST_BAR = 5.0  # times the limit


def charts(species: list[Species], fraction: float) -> tuple[Chart, ...]:
    ranked = sorted(species, key=lambda one: -one.pressure)
    limited = [one for one in ranked if one.limits and one.size]
    judged = [one for one in ranked if one.limits and one.take is not None]
    inverted = [one for one in ranked if one.young_needed is not None]
    compared = [one for one in species if one.above_fraction is not None]
    by_density = [replace(_by_density(one), reported=one is limited[0]) for one in limited]
    found = [
        Chart("take", _("Take and limit"), (_pressure(judged),) if judged else ()),
        Chart("needed", _("Daughters needed"), (_young_needed(inverted),) if inverted else ()),
        Chart("density", _("Wrong density"), tuple(by_density)),
        Chart("fraction", _("Share to keep"), (_fraction(compared, fraction),) if compared else ()),
    ]
    return tuple(chart for chart in found if chart.figures)


def _rows(species: list[Species]) -> tuple[list[Species], Axis, str]:
    """Those that fit, from the bottom up, with their axis and a note if some do not."""
    shown = species[:MOST_BARS][::-1]
    note = _("Only {count} species are drawn. The table has all.").format(count=MOST_BARS)
    names = tuple(one.name if len(one.name) <= 30 else one.name[:29] + "…" for one in shown)
    room = 0.5 + max(4 - len(shown), 0) / 2  # or one species' bar would fill the chart
    return shown, Axis("", names=names, low=-room, high=len(shown) - 1 + room), note if len(species) > MOST_BARS else ""


def _pressure(species: list[Species]) -> Figure:
    shown, y, note = _rows(species)
    width = 0.7 / max(len(one.limits) for one in shown)
    layers: list[Layer] = []
    for series, (method, name) in enumerate(method_names().items()):
        rows = {row: one for row, one in enumerate(shown) if method in one.limits}
        at = [row + ((len(one.limits) - 1) / 2 - list(one.limits).index(method)) * width for row, one in rows.items()]
        shares = [min((one.take or 0) / max(one.limits[method], 1e-100), LONGEST_BAR) for one in rows.values()]
        layers += (
            [Bars(_("The take, against {method}").format(method=name), at, shares, series, width=width)] if rows else []
        )
    margin = shown[0].margin
    layers.append(Threshold(_("Limit"), 1, vertical=True, danger=True))
    layers.append(Threshold(_("With a {margin} margin").format(margin=share_text(margin)), 1 - margin, vertical=True))
    cut = _("Bars stop at {share}.").format(share=share_text(LONGEST_BAR)) if species[0].pressure > LONGEST_BAR else ""
    note = " ".join(filter(None, (_("A bar past the limit is too high. A shorter one is not proved safe."), cut, note)))
    x = Axis(_("Take as a share of the limit"), "share", low=0)
    return Figure(_("The take against each limit"), x, y, tuple(layers), note=note)


def _young_needed(species: list[Species]) -> Figure:
    shown, y, note = _rows(species)
    label = _("Daughters a year")
    return Figure(
        _("The breeding that the take would need"),
        Axis(label, low=0),
        y,
        (
            Bars(label, np.arange(len(shown)), [min(one.young_needed or 0, 1e6) for one in shown], width=0.6),
            Threshold(_("One young a year, of either sex"), 0.5, vertical=True),
        ),
        note=" ".join(filter(None, (_("If the species breeds more slowly than its bar, the take is too high."), note))),
    )


def _by_density(one: Species) -> Figure:
    assert one.size
    shares = np.linspace(0, 2, 41)
    layers: list[Layer] = []
    if one.surplus and one.surplus.range:
        layers.append(
            band(shares, [max(end, 0) * shares for end in (one.surplus.range.low, one.surplus.range.high)], 1)
        )
    for series, (method, name) in enumerate(method_names().items()):
        if method in one.limits:
            layers.append(Line(name, shares, one.limits[method] * shares, series))
    layers.append(Points(_("As entered"), np.ones(len(one.limits)), list(one.limits.values()), NEUTRAL))
    if one.take is not None:
        layers.append(Threshold(_("Take"), one.take, danger=True))
    return Figure(
        _("The limit for {species} if the density is wrong, or changes").format(species=one.name),
        Axis(_("True density, as a share of the one entered"), "share", low=0),
        Axis(_("Animals a year"), low=0),
        tuple(layers),
        name=one.name,
        note=_("The limit falls with the density, so a fixed take grows more dangerous as numbers drop."),
    )


def _fraction(species: list[Species], fraction: float) -> Figure:
    shown, y, note = _rows(sorted(species, key=lambda one: one.above_fraction or 0))
    shares = [(1 + (one.above_fraction or 0)) * fraction for one in shown]
    label = _("Share of the unhunted density")
    return Figure(
        _("Each population against its unhunted size"),
        Axis(label, "share", low=0, high=max(1, *shares)),
        y,
        (
            Bars(label, np.arange(len(shown)), shares, width=0.6),
            Threshold(_("Share to keep"), fraction, vertical=True, danger=True),
        ),
        note=" ".join(filter(None, (_("The unhunted size is seldom known, and it changes with the habitat."), note))),
    )
