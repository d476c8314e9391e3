"""What every kind of boundary file is read into."""

import contextlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Ring = NDArray[np.float64]  # [point, (east, north)]

MERCATOR_CODES = ("3857", "900913", "3785", "102100", "102113")
MOST_POINTS = 3_000_000


class NotBoundariesError(ValueError):
    """The file is damaged, or is of another kind."""


@dataclass(frozen=True, eq=False)
class Feature:
    attributes: Mapping[str, object]
    rings: tuple[Ring, ...]  # outlines run one way round, and their holes the other


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    features: tuple[Feature, ...]
    system: str = ""  # of its coordinates, in the file's words: well-known text, or a name with an EPSG code

    @property
    def is_mercator(self) -> bool:
        named = re.search(r"(?i)PROJECTION\[\"(Mercator_Aux|Popular)|Web.Mercator|Pseudo.Mercator", self.system)
        return bool(named) or self.system.rpartition(":")[2] in MERCATOR_CODES

    @property
    def metres(self) -> float | None:
        """In one step of its coordinates, if the file says, and if its projection keeps areas nearly true."""
        is_stretched = re.search(r"(?i)(PROJECTION|METHOD)\[\"(Mercator|Plate|Equi(dist|rect)|Miller)", self.system)
        units = re.findall(r"(?i)UNIT\[\"[^\"]*\",\s*([0-9]*\.?[0-9]+)", self.system)
        return (
            float(units[-1])
            if units and self.system.upper().startswith(("PROJ", "COMP")) and not is_stretched
            else None
        )


def signed_area(ring: Ring) -> float:
    """By the shoelace formula: positive if it runs anticlockwise."""
    x, y = (ring - ring[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def checked_ring(points: object) -> Ring:
    ring = np.asarray(points, float)
    if ring.ndim != 2 or ring.shape[1] < 2 or not len(ring) or not (np.abs(ring[:, :2]) < 1e9).all():
        raise NotBoundariesError
    return ring[:, :2]


def polygon(rings: Iterable[object]) -> list[Ring]:
    """From an outline and then its holes, whichever way round each was written."""
    checked = map(checked_ring, rings)
    return [ring if (signed_area(ring) > 0) == (at == 0) else ring[::-1] for at, ring in enumerate(checked)]


def decoded(content: bytes, *encodings: str) -> str:
    """By the first that fits."""
    for encoding in encodings:
        with contextlib.suppress(UnicodeError, LookupError):
            return content.decode(encoding)
    return content.decode("cp1252", errors="replace")
