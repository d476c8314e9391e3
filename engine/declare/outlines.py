"""An area's outline on a flat map in metres, and the text as which one cell holds it.

The text is the size of a step, and then for each ring a ";" and the steps east and north from point to point.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Rings = tuple[NDArray[np.float64], ...]  # each is [point, (east, north)]; one inside another is a hole

LONGEST_OUTLINE = 30_000  # letters, so that a workbook's cell holds it
_OUTLINE = re.compile(r"[1-9][0-9]{0,9}(?:;-?[0-9]{1,10},-?[0-9]{1,10}(?: -?[0-9]{1,10},-?[0-9]{1,10}){2,})+")


def outline_text(rings: Sequence[NDArray[np.float64]], step: int) -> str:
    moves = [np.diff(np.rint(ring / step).astype(np.int64), axis=0, prepend=0).tolist() for ring in rings]
    return ";".join([str(step), *(" ".join(f"{x},{y}" for x, y in ring) for ring in moves)]) if rings else ""


@lru_cache(maxsize=4096)
def outline_rings(text: str) -> Rings:
    """None of them, if the text is not an outline."""
    if len(text) > LONGEST_OUTLINE or not _OUTLINE.fullmatch(text):
        return ()
    step, *rings = text.replace(",", " ").split(";")
    return tuple(int(step) * np.array(ring.split(), float).reshape(-1, 2).cumsum(axis=0) for ring in rings)


def crossings(rings: Rings, y: float) -> NDArray[np.float64]:
    """Where a line from west to east enters and leaves the area, in order."""
    starts, ends = np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])
    crosses = (starts[:, 1] > y) != (ends[:, 1] > y)
    (x0, y0), (x1, y1) = starts[crosses].T, ends[crosses].T
    return np.sort(x0 + (y - y0) / (y1 - y0) * (x1 - x0))
