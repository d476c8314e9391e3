"""From a file's coordinates to true areas, and to a flat map in metres with few points."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from engine.files.maps.layers import Ring, signed_area

RADIUS, ECCENTRICITY = 6378137.0, 0.0818191910428  # GRS80
MOST_DEPTH = 20  # after which a stretch is halved: a staircase traced from a grid would shed one step at a time


def from_mercator(ring: Ring) -> Ring:
    """Web Mercator's metres back to degrees."""
    east, north = ring.T / RADIUS
    return np.column_stack([np.degrees(east), np.degrees(np.arctan(np.sinh(np.clip(north, -9, 9))))])


def area_of_degrees(ring: Ring) -> float:
    """In m², signed, on the ellipsoid's cylindrical equal-area projection (Snyder 1987, equation 3-12).

    x = a λ,   y = a (1 − e²) / 2 · (s / (1 − e² s²) + artanh(e s) / e),   s = sin(latitude)
    """
    e, s = ECCENTRICITY, np.sin(np.radians(ring[:, 1]))
    y = (1 - e**2) / 2 * (s / (1 - (e * s) ** 2) + np.arctanh(e * s) / e)
    return signed_area(RADIUS * np.column_stack([np.unwrap(np.radians(ring[:, 0])), y]))


def centre_of(rings: Sequence[Ring]) -> tuple[float, float]:
    """In degrees. It also serves a region that lies across the 180th meridian."""
    east, north = np.radians([ring[0] for ring in rings]).T
    return float(np.degrees(np.angle(np.exp(1j * east).mean()))), float(np.degrees(north.min() + north.max()) / 2)


def flattened(ring: Ring, centre: tuple[float, float]) -> Ring:
    """Lambert's azimuthal equal-area projection on a sphere, for drawing only."""
    east, north, middle = np.radians(ring[:, 0] - centre[0]), np.radians(ring[:, 1]), np.radians(centre[1])
    nearness = 1 + np.sin(middle) * np.sin(north) + np.cos(middle) * np.cos(north) * np.cos(east)
    up = np.cos(middle) * np.sin(north) - np.sin(middle) * np.cos(north) * np.cos(east)
    scale = RADIUS * np.sqrt(2 / np.maximum(nearness, 1e-6))
    return np.column_stack([scale * np.cos(north) * np.sin(east), scale * up])


def simplified(rings: Sequence[Ring], tolerance: float) -> list[Ring]:
    """Douglas and Peucker's method, splitting every stretch of every ring at once. Specks are dropped."""
    points = np.concatenate([np.vstack([ring, ring[:1]]) for ring in rings]) @ np.array([1, 1j])
    ends = np.cumsum([len(ring) + 1 for ring in rings])
    is_kept = np.zeros(len(points), bool)
    is_kept[[0, *ends[:-1], *(ends - 1)]] = True
    in_doubt: NDArray[np.intp] = np.flatnonzero(~is_kept)
    depth = 0
    while in_doubt.size:
        kept = np.flatnonzero(is_kept)
        stretch = np.searchsorted(kept, in_doubt)
        start = points[kept[stretch - 1]]
        chord, offset = points[kept[stretch]] - start, points[in_doubt] - start
        along = np.clip((offset * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-18), 0, 1)
        distance = np.abs(offset - along * chord)
        firsts = np.flatnonzero(np.diff(stretch, prepend=0))
        farthest = np.repeat(np.maximum.reduceat(distance, firsts), np.diff(firsts, append=len(stretch)))
        is_middle = in_doubt == (kept[stretch - 1] + kept[stretch]) // 2
        is_split = is_middle if (depth := depth + 1) > MOST_DEPTH else distance == farthest
        peaks = np.flatnonzero(is_split & (farthest > tolerance))
        is_kept[in_doubt[peaks[np.diff(stretch[peaks], prepend=0) > 0]]] = True
        in_doubt = in_doubt[(farthest > tolerance) & ~is_kept[in_doubt]]
    parts = zip(np.split(points, ends[:-1]), np.split(is_kept, ends[:-1]), strict=True)
    lines = [line[keep][:-1] for line, keep in parts]
    return [np.column_stack([line.real, line.imag]) for line in lines if len(line) > 2]
