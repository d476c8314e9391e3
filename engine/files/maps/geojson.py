"""GeoJSON (RFC 7946), and its older form with a `crs` member."""

import json
from collections.abc import Iterator
from typing import Any

from engine.files.maps.layers import Feature, Layer, NotBoundariesError, Ring, decoded, polygon


def read_geojson(name: str, content: bytes) -> Layer:
    document = json.loads(decoded(content, "utf-8-sig", "cp932"))
    if document["type"] not in ("FeatureCollection", "Feature"):
        raise NotBoundariesError
    features = [
        Feature({**({"id": one["id"]} if "id" in one else {}), **(one.get("properties") or {})}, rings)
        for one in document.get("features", [document])
        if (rings := tuple(_rings(one.get("geometry"))))
    ]
    return Layer(name, tuple(features), str(((document.get("crs") or {}).get("properties") or {}).get("name", "")))


def _rings(geometry: Any) -> Iterator[Ring]:
    kind = geometry and geometry["type"]
    if kind == "GeometryCollection":
        for part in geometry["geometries"]:
            yield from _rings(part)
    elif kind in ("Polygon", "MultiPolygon"):
        for rings in [geometry["coordinates"]] if kind == "Polygon" else geometry["coordinates"]:
            yield from polygon([point[:2] for point in ring] for ring in rings if ring)
