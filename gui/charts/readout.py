"""The values under the mouse, in words."""

from math import hypot

import numpy as np
from PySide6.QtCore import QRectF

from engine.declare.charts import Axis, Band, Bars, Contours, Figure, HeatMap, Line, Network, Points
from engine.text.language import _
from engine.text.wording import chance_text
from gui.charts.axes import value_text


def readout(figure: Figure, x: float, y: float, view: QRectF) -> str:
    if patch := figure.patch_at(x, y):
        return f"{patch.name}\n{patch.reading}".strip()
    return _named_point(figure, x, y, view) or _grid_cell(figure, x, y) or _cross_section(figure, x, y)


def _named_point(figure: Figure, x: float, y: float, view: QRectF) -> str:
    near = [
        (hypot((at_x - x) / view.width(), (at_y - y) / view.height()), name, at_x, at_y)
        for layer in figure.layers
        if isinstance(layer, Points | Network)
        for name, at_x, at_y in zip(layer.names, layer.x, layer.y, strict=False)
        if np.isfinite(at_x + at_y)
    ]
    distance, name, at_x, at_y = min(near, default=(1.0, "", 0.0, 0.0))
    return "\n".join([name, *_position(figure, at_x, at_y)]) if distance < 0.04 else ""


def _grid_cell(figure: Figure, x: float, y: float) -> str:
    lines: list[str] = []
    for layer in figure.layers:
        if isinstance(layer, HeatMap | Contours):
            column, row = (int(np.argmin(np.abs(np.subtract(at, to)))) for at, to in ((layer.x, x), (layer.y, y)))
            lines = lines or _position(figure, layer.x[column], layer.y[row])
            if layer.label and np.isfinite(value := float(layer.z[row, column])):
                lines.append(
                    _("{place}: {problem}").format(
                        place=layer.scale.label or layer.label, problem=_text(layer.scale, value)
                    )
                )
    return "\n".join(lines)


def _position(figure: Figure, x: float, y: float) -> list[str]:
    pairs = [(axis, value) for axis, value in ((figure.x, x), (figure.y, y)) if not axis.hidden]
    return [_("{place}: {problem}").format(place=axis.label, problem=_text(axis, value)) for axis, value in pairs]


def _cross_section(figure: Figure, x: float, y: float) -> str:
    """Every layer's value at the nearest position: along x, or along y for bars on their side."""
    lying = bool(figure.y.names)
    pointer, along, measured = (y, figure.y, figure.x) if lying else (x, figure.x, figure.y)
    layers = [layer for layer in figure.layers if isinstance(layer, Line | Points | Band | Bars)]
    positions = [
        np.round(layer.at, 0 if along.names or along.style == "year" else 12)
        if isinstance(layer, Bars)
        else np.asarray(layer.x)
        for layer in layers
    ]
    everywhere = np.concatenate(positions or [np.empty(0)])
    everywhere = everywhere[np.isfinite(everywhere)]  # a gap in a line has no position
    if not everywhere.size:
        return ""
    nearest = everywhere[np.argmin(np.abs(everywhere - pointer))]
    lines = [value_text(along, nearest)]
    for layer, at in zip(layers, positions, strict=True):
        columns = (
            (layer.low, layer.high)
            if isinstance(layer, Band)
            else (layer.values if isinstance(layer, Bars) else layer.y,)
        )
        values = [column[int(index)] for index in np.flatnonzero(at == nearest) for column in columns]
        if values and np.all(np.isfinite(values)):
            joint = _(" to ") if isinstance(layer, Band) else _(", ")
            texts = [_text(measured, value) for value in values]
            lines.append(_("{place}: {problem}").format(place=layer.label, problem=joint.join(texts)))
    return "\n".join(lines)


def _text(axis: Axis, value: float) -> str:
    return chance_text(value, axis.runs) if axis.runs else value_text(axis, value)
