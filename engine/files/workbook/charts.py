"""Figures as native Excel charts, over their data on a worksheet."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.declare.charts import COLOURS, Axis, Band, Bars, Contours, Figure, HeatMap, Line, Points, Threshold, Values
from engine.files.workbook.writer import Writer
from engine.text.language import _

DASHES = ("solid", "dash", "round_dot", "dash_dot", "square_dot")
FORMATS = {"count": "#,##0", "mirrored": "#,##0;#,##0", "year": "0", "share": "0%", "number": "General"}
MOST_SERIES = 60


@dataclass(frozen=True)
class Series:
    label: str
    x: Values
    y: Values
    look: dict[str, Any]
    is_bars: bool = False


def _colour(series: int) -> str:
    return "#606963" if series < 0 else COLOURS[series % len(COLOURS)]


def _line(series: int, width: float, dash: str | None = None) -> dict[str, Any]:
    line = {"color": _colour(series), "width": width, "dash_type": dash or DASHES[series % len(DASHES)]}
    return {"line": line, "marker": {"type": "none"}}


def _series_of(figure: Figure) -> Iterator[Series]:
    look: dict[str, Any]
    drawn = [np.asarray(layer.x, float) for layer in figure.layers if isinstance(layer, Line | Band | Points)]
    along = np.concatenate(drawn or [np.empty(0)])
    along = along[np.isfinite(along)]
    for layer in figure.layers:
        if isinstance(layer, Line):
            yield Series(layer.label, layer.x, layer.y, _line(layer.series, 2.25))
        elif isinstance(layer, Band):
            for text, edge in ((_("{name}: low"), layer.low), (_("{name}: high"), layer.high)):
                yield Series(text.format(name=layer.label), layer.x, edge, _line(layer.series, 0.75, "solid"))
        elif isinstance(layer, Points):
            marker = {"type": "circle", "size": 6, "fill": {"color": _colour(layer.series)}, "border": {"none": True}}
            yield Series(layer.label, layer.x, layer.y, {"line": {"none": True}, "marker": marker})
        elif isinstance(layer, Bars):
            for part in np.array_split(np.arange(len(layer.at)), 2 if len(set(layer.at)) < len(layer.at) else 1):
                look = {"fill": {"color": _colour(layer.series)}, "gap": 40}
                yield Series(layer.label, np.take(layer.at, part), np.take(layer.values, part), look, is_bars=True)
        elif isinstance(layer, Threshold) and not layer.vertical and along.size:
            for level in (layer.value,) if layer.upto is None else (layer.value, layer.upto):
                line = {"color": "#B3261E" if layer.danger else "#2E8B57", "width": 1, "dash_type": "long_dash"}
                look = {"line": line, "marker": {"type": "none"}}
                yield Series(layer.label, [along.min(), along.max()], [level, level], look)


def _by_category(figure: Figure, series: list[Series]) -> tuple[list[str | float], list[Series]]:
    """A bar chart has one list of categories, which every series must share."""
    axis = figure.y if figure.y.names else figure.x
    digits = 0 if axis.names or axis.style == "year" else 10
    places = sorted({round(float(at), digits) for one in series if one.is_bars for at in one.x})
    shared = []
    for one in series:
        values = {round(float(at), digits): float(value) for at, value in zip(one.x, one.y, strict=True)}
        if one.is_bars or set(places) <= set(values):
            shared.append(Series(one.label, places, [values.get(at, np.nan) for at in places], one.look, one.is_bars))
    names = dict(enumerate(axis.names))
    return [names.get(int(at), "") if axis.names else at for at in places], shared


class ChartData:
    """The worksheet that holds the charts' figures. Titles come from cells too, so that none is taken for a formula."""

    def __init__(self, writer: Writer, worksheet: Any) -> None:
        self._writer, self._worksheet, self._column = writer, worksheet, 0

    def _write(self, label: str, cells: Any) -> tuple[list[Any], list[Any]]:
        column, name = self._column, self._worksheet.name
        self._column += 1
        self._worksheet.set_column(column, column, 14)
        self._writer.put(self._worksheet, 1, column, label, self._writer.style("heading"))
        for row, cell in enumerate(cells, start=2):
            self._writer.put(self._worksheet, row, column, cell if isinstance(cell, str) else float(cell))
        return [name, 1, column], [name, 2, column, max(len(cells), 1) + 1, column]

    def chart(self, figure: Figure) -> Any:
        """None for a figure that Excel has no chart for. A map is written as coloured cells instead."""
        title = [self._worksheet.name, 0, self._column]
        grids = [layer for layer in figure.layers if isinstance(layer, HeatMap | Contours)]
        series = [one for one in _series_of(figure) if len(one.x)][:MOST_SERIES]
        if not grids and not series:
            return None
        self._writer.put(self._worksheet, 0, self._column, figure.title, self._writer.style("section"))
        for layer in grids:
            self._grid(figure, layer)
        chart = (
            None
            if grids
            else self._bars(figure, series)
            if any(s.is_bars for s in series)
            else self._scatter(figure, series)
        )
        self._column += 1
        if chart:
            chart.set_title({"name": title, "name_font": {"size": 12}})
            chart.set_legend({"position": "bottom"})
            chart.set_size({"width": 760, "height": 380})
        return chart

    def _grid(self, figure: Figure, layer: HeatMap | Contours) -> None:
        down, across = (slice(None, None, len(values) // 30 + 1) for values in (layer.y, layer.x))
        self._write(f"{layer.label}: {figure.y.label} ↓  {figure.x.label} →", np.asarray(layer.y)[down])
        first = self._column
        for x, cells in zip(np.asarray(layer.x)[across], layer.z[down, across].T, strict=True):
            self._write(f"{x:.4g}", cells)
        scale = {"type": "2_color_scale", "min_color": "#FDFADE", "max_color": "#4292C6"}
        self._worksheet.conditional_format(2, first, len(layer.y) + 1, self._column - 1, scale)

    def _scatter(self, figure: Figure, series: list[Series]) -> Any:
        chart = self._writer.book.add_chart({"type": "scatter", "subtype": "straight"})
        for one in series:
            x = self._write(figure.x.label, one.x)[1]
            name, y = self._write(one.label, one.y)
            chart.add_series({"name": name, "categories": x, "values": y} | one.look)
        years = np.concatenate([np.asarray(one.x, float) for one in series])
        ends = {"min": np.nanmin(years), "max": np.nanmax(years), "major_unit": np.ptp(years) // 12 + 1}
        chart.set_x_axis(_axis(figure.x) | (ends if figure.x.style == "year" and np.ptp(years) > 0 else {}))
        chart.set_y_axis(_axis(figure.y))
        return chart

    def _bars(self, figure: Figure, series: list[Series]) -> Any:
        categories, series = _by_category(figure, series)
        chart = self._writer.book.add_chart({"type": "bar" if figure.y.names else "column"})
        lines = self._writer.book.add_chart({"type": "line"})
        x = self._write((figure.y if figure.y.names else figure.x).label, categories)[1]
        for one in series:
            name, y = self._write(one.label, one.y)
            (chart if one.is_bars else lines).add_series({"name": name, "categories": x, "values": y} | one.look)
        if lines.series and not figure.y.names:
            chart.combine(lines)
        chart.set_x_axis(_axis(figure.x))
        chart.set_y_axis(_axis(figure.y))
        return chart


def _axis(axis: Axis) -> dict[str, Any]:
    look = {
        "name": axis.label.replace("!", "！"),  # XlsxWriter takes a name with a ! in it for a cell's address
        "name_font": {"bold": False},
        "num_format": FORMATS[axis.style],
        "label_position": "low",
        "major_gridlines": {"visible": not axis.names, "line": {"color": "#E2E5E2"}},
    }
    return look | {key: end for key, end in (("min", axis.low), ("max", axis.high)) if end is not None}
