"""The values under the mouse, in words."""

import numpy as np

from engine.declare.charts import Axis, Band, Bars, Figure, Threshold
from engine.language import _
from engine.wording import chance_text
from gui.charts.axes import value_text


def readout(figure: Figure, x: float, y: float) -> str:
    """Every layer's value at the nearest position: along x, or along y for bars on their side."""
    lying = bool(figure.y.names)
    pointer, along, measured = (y, figure.y, figure.x) if lying else (x, figure.x, figure.y)
    layers = [layer for layer in figure.layers if not isinstance(layer, Threshold)]
    positions = [np.round(layer.at) if isinstance(layer, Bars) else np.asarray(layer.x) for layer in layers]
    everywhere = np.concatenate(positions or [np.empty(0)])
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
