"""The units, ranked by size and by trend."""

from engine.declare.charts import Axis, Bars, Chart, Figure
from engine.declare.sheet import Cell
from engine.text.language import _

BARS_IN_A_FIGURE = 17


def region_charts(rows: list[dict[str, Cell]]) -> tuple[Chart, ...]:
    return (
        Chart("size", _("Herd size"), _ranked(rows, "median", _("The herd in each unit"), Axis(_("Animals"), "count"))),
        Chart(
            "trend", _("Trend"), _ranked(rows, "trend", _("The trend in each unit"), Axis(_("Change a year"), "share"))
        ),
    )


def _ranked(rows: list[dict[str, Cell]], key: str, title: str, axis: Axis) -> tuple[Figure, ...]:
    pairs = sorted(((cell, str(row["unit"])) for row in rows if isinstance(cell := row[key], float)), reverse=True)
    figures = []
    for start in range(0, len(pairs), BARS_IN_A_FIGURE):
        values, names = zip(*reversed(pairs[start : start + BARS_IN_A_FIGURE]), strict=True)
        name = _("{low} to {high}").format(low=start + 1, high=start + len(names))
        figures.append(Figure(title, axis, Axis("", names=names), (Bars("", range(len(names)), values),), name=name))
    return tuple(figures)
