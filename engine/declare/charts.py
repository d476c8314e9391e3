"""Charts as plain data. The window, the report and the workbook each draw them in their own way."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from engine.declare.outlines import Rings, crossings
from engine.declare.sheet import Sheet

Values = Sequence[float] | NDArray[np.floating] | NDArray[np.integer]

# Okabe and Ito's colours, which colour-blind readers can tell apart, with an indigo for their green: green is kept
# for targets. A series also has its own dashes, for a black-and-white printer.
COLOURS = ("#0072B2", "#D55E00", "#5B3FA8", "#CC79A7", "#E69F00", "#56B4E9")
NEUTRAL = -1  # the series that is drawn in the colour of the text


@dataclass(frozen=True)
class Line:
    label: str
    x: Values
    y: Values
    series: int = 0


@dataclass(frozen=True)
class Points:
    label: str
    x: Values
    y: Values
    series: int = 0
    _: KW_ONLY
    names: tuple[str, ...] = ()  # one for each point, read on hovering
    named: bool = False  # the names are also written beside the points
    hollow: bool = False
    size: float = 7  # pixels across


@dataclass(frozen=True)
class Band:
    label: str
    x: Values
    low: Values
    high: Values
    series: int = 0
    in_legend: bool = True


@dataclass(frozen=True)
class Bars:
    """Bars from `base` to each value. They lie on their side when the chart's y axis has names."""

    label: str
    at: Values
    values: Values
    series: int = 0
    base: float = 0
    width: float = 0.8


@dataclass(frozen=True)
class Threshold:
    """A level across the whole chart; with `upto`, a shaded zone."""

    label: str
    value: float
    _: KW_ONLY
    upto: float | None = None
    vertical: bool = False
    danger: bool = False


@dataclass(frozen=True)
class HeatMap:
    """`z[row, column]` at `y[row]`, `x[column]`, both evenly spaced. NaN is left blank."""

    label: str
    x: Values
    y: Values
    z: NDArray[np.floating]
    scale: "Axis"  # how z is written, and the ends of the colours


@dataclass(frozen=True)
class Contours:
    """Lines through a grid laid out as a HeatMap's, each marked with its level."""

    label: str
    x: Values
    y: Values
    z: NDArray[np.floating]
    scale: "Axis"
    levels: tuple[float, ...]
    series: int = NEUTRAL


@dataclass(frozen=True)
class Network:
    """Named nodes, and links (from, to, weight from 0 to 1) between their positions in the list."""

    label: str
    x: Values
    y: Values
    names: tuple[str, ...]
    sizes: Values  # pixels across
    colours: tuple[int, ...]  # a series for each node
    links: tuple[tuple[int, int, float], ...]


@dataclass(frozen=True, eq=False)
class Patch:
    """A place on a map."""

    name: str
    rings: Rings
    reading: str = ""  # what hovering shows under its name
    opens: str = ""  # the sheet that a click turns to

    @cached_property
    def corners(self) -> NDArray[np.float64]:
        """The south-west one, and the north-east one."""
        points = np.concatenate(self.rings)
        return np.array([points.min(axis=0), points.max(axis=0)])

    def holds(self, x: float, y: float) -> bool:
        (west, south), (east, north) = self.corners
        return bool(west <= x <= east and south <= y <= north and np.searchsorted(crossings(self.rings, y), x) % 2)


@dataclass(frozen=True)
class Areas:
    """One class of a map's places. A figure of these has no axes, and one scale both ways."""

    label: str
    patches: tuple[Patch, ...]
    colour: str = ""  # blank leaves them unfilled
    _: KW_ONLY
    hatched: bool = False
    backdrop: bool = False  # they are drawn faintly, and the view need not hold them


Layer = Line | Points | Band | Bars | Threshold | HeatMap | Contours | Network | Areas


@dataclass(frozen=True)
class Show:
    """Turn to this figure of the result."""

    chart: str
    figure: str


@dataclass(frozen=True)
class Gesture:
    """What a click at (x, y) does: an ordinary undoable edit, or turning to another figure."""

    label: str  # of the undo step
    apply: Callable[[Sheet, float, float], Sheet | Show]
    drags: bool = False  # it follows the mouse while the button is held, all in one step


@dataclass(frozen=True)
class Axis:
    label: str
    style: Literal["number", "count", "year", "share", "mirrored"] = "number"  # mirrored: counts, both ways from 0
    _: KW_ONLY
    low: float | None = None
    high: float | None = None
    runs: int = 0  # for a chance: over how many runs it was counted
    hidden: bool = False  # where position means nothing, as across a network
    names: tuple[str, ...] = ()  # of the positions 0, 1, 2 …


@dataclass(frozen=True)
class Figure:
    title: str
    x: Axis
    y: Axis
    layers: tuple[Layer, ...]
    _: KW_ONLY
    name: str = ""  # in the list from which the user picks one of a chart's figures
    note: str = ""
    reported: bool = True  # whether the report and the workbook show it
    gesture: Gesture | None = None
    hint: str = ""  # how to use the gesture: shown in the window, not in reports

    @property
    def areas(self) -> list[Areas]:
        return [layer for layer in self.layers if isinstance(layer, Areas)]

    def patch_at(self, x: float, y: float) -> Patch | None:
        return next((patch for layer in self.areas[::-1] for patch in layer.patches if patch.holds(x, y)), None)


@dataclass(frozen=True)
class Chart:
    """One tab of the result. A chart with no figures yet is still being worked out."""

    key: str
    label: str
    figures: tuple[Figure, ...]
