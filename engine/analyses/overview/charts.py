"""The units, ranked by size and by trend."""

from collections.abc import Mapping

from engine.analyses.overview.findings import Region
from engine.declare.charts import Axis, Bars, Chart, Figure
from engine.text.language import _

BARS_IN_A_FIGURE = 17


def ranking_charts(region: Region, *, reported: bool) -> tuple[Chart, ...]:
    sizes = {unit.name: unit.sizes[0] for unit in region.units if unit.sizes}
    trends = {unit.name: unit.trend for unit in region.units if unit.trend is not None}
    charts = (
        ("size", _("Herd size"), sizes, _("The herd in each unit"), Axis(_("Animals"), "count")),
        ("trend", _("Trend"), trends, _("The trend in each unit"), Axis(_("Change a year"), "share")),
    )
    return tuple(
        Chart(key, label, _ranked(values, title, axis, reported=reported))
        for key, label, values, title, axis in charts
        if values or region.waiting
    )


def _ranked(by_unit: Mapping[str, float], title: str, axis: Axis, *, reported: bool) -> tuple[Figure, ...]:
    pairs, figures = sorted(((value, name) for name, value in by_unit.items()), reverse=True), []
    for start in range(0, len(pairs), BARS_IN_A_FIGURE):
        values, names = zip(*reversed(pairs[start : start + BARS_IN_A_FIGURE]), strict=True)
        name = _("{low} to {high}").format(low=start + 1, high=start + len(names))
        bars = Bars("", range(len(names)), values)
        figures.append(Figure(title, axis, Axis("", names=names), (bars,), name=name, reported=reported))
    return tuple(figures)
