"""A boundary file's features as the rows of a table: one for each name, with its area and its outline."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.declare.fields import LONGEST_TEXT, one_line
from engine.declare.outlines import LONGEST_OUTLINE, outline_text
from engine.declare.problems import UserError
from engine.declare.sheet import Rows
from engine.files.maps.ground import area_of_degrees, centre_of, flattened, from_mercator, simplified
from engine.files.maps.layers import Layer, Ring, signed_area
from engine.numerics.rounding import significant
from engine.text.language import _

MOST_SHAPES = 3000
METRES_IN = {"metres": 1.0, "feet": 0.3048}
REGION_STEPS, SHAPE_STEPS = 2000, 100  # an outline is true to so many parts of each one's width
MOST_LETTERS = 3_000_000  # of all the outlines together


@dataclass(frozen=True, eq=False)
class Naming:
    """A field that could name the shapes, or two fields together."""

    layer: Layer
    names: tuple[str, ...]  # of each feature; blank for none

    def joined(self, other: "Naming") -> "Naming":
        return Naming(self.layer, tuple(f"{a} {b}".strip() for a, b in zip(self.names, other.names, strict=True)))


def namings(layers: Sequence[Layer]) -> dict[str, Naming]:
    """By the field's name, after its layer's if the file has several. Shapes with no field at all are numbered."""
    found = {}
    for layer in layers:
        fields = dict.fromkeys(key for feature in layer.features for key in feature.attributes)
        names = {key: tuple(_name(feature.attributes.get(key)) for feature in layer.features) for key in fields}
        used = {one_line(key): listed for key, listed in names.items() if any(listed)}
        for key, listed in (used or {"#": tuple(str(at + 1) for at in range(len(layer.features)))}).items():
            found[f"{one_line(layer.name)}.{key}" if len(layers) > 1 else key] = Naming(layer, listed)
    return found


def _name(value: object) -> str:
    return one_line(value)[:LONGEST_TEXT] if isinstance(value, str | int | float) else ""


def is_in_degrees(layer: Layer) -> bool:
    rings = [ring for feature in layer.features for ring in feature.rings]
    return layer.metres is None and bool((np.abs(np.concatenate(rings)) <= (360, 90.001)).all())


def has_known_scale(layer: Layer) -> bool:
    return layer.is_mercator or layer.metres is not None or is_in_degrees(layer)


def shape_rows(naming: Naming, coordinates: str = "metres") -> Rows:
    """`coordinates` is used only if the file does not say: a key of METRES_IN, or "mercator"."""
    layer, named = naming.layer, dict[str, dict[bytes, tuple[Ring, ...]]]()
    for name, feature in zip(naming.names, layer.features, strict=True):
        if name:  # a feature that stands twice is counted once
            named.setdefault(name, {})[feature.rings[0].tobytes()] = feature.rings
    if len(named) > MOST_SHAPES:
        text = _("That gives {count:,} shapes, and the limit is {limit:,}. Choose another field, or export a part.")
        raise UserError(text.format(count=len(named), limit=MOST_SHAPES))
    shapes = [[ring for rings in features.values() for ring in rings] for features in named.values()]
    is_mercator = layer.is_mercator or (coordinates == "mercator" and not has_known_scale(layer))
    if is_mercator or is_in_degrees(layer):
        shapes = [list(map(from_mercator, rings)) for rings in shapes] if is_mercator else shapes
        areas = [sum(map(area_of_degrees, rings)) for rings in shapes]
        centre = centre_of([rings[0] for rings in shapes])
        shapes = [[flattened(ring, centre) for ring in rings] for rings in shapes]
    else:
        shapes = [[ring * (layer.metres or METRES_IN[coordinates]) for ring in rings] for rings in shapes]
        areas = [sum(map(signed_area, rings)) for rings in shapes]
    region = _width([ring for rings in shapes for ring in rings])
    longest = min(LONGEST_OUTLINE, MOST_LETTERS // len(shapes))
    return tuple(
        {"name": name, "area": significant(abs(area) / 1e6, 6), "outline": _outline(rings, region, longest)}
        for name, area, rings in zip(named, areas, shapes, strict=True)
    )


def _width(rings: Sequence[Ring]) -> float:
    return float(np.ptp(np.concatenate(rings), axis=0).max())


def _outline(rings: Sequence[Ring], region: float, longest: int) -> str | None:
    tolerance = max(min(region / REGION_STEPS, _width(rings) / SHAPE_STEPS), 1.0)
    while len(text := outline_text(simplified(rings, tolerance), max(round(tolerance / 2), 1))) > longest:
        tolerance *= 2
    return text or None
