"""Open a boundary file of any kind."""

import struct
import zipfile
import zlib
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path, PurePosixPath

from engine.declare.problems import UserError
from engine.files.disk import read_bytes
from engine.files.maps.geojson import read_geojson
from engine.files.maps.geopackage import read_geopackage
from engine.files.maps.kml import read_kml
from engine.files.maps.layers import MOST_POINTS, Layer
from engine.files.maps.shapefile import PARTS, read_shapefile
from engine.text.language import _

SUFFIXES = (".zip", ".shp", ".geojson", ".json", ".kml", ".kmz", ".gpkg")
MOST_BYTES = 60_000_000
# What a parser raises on bytes that are not as its format says. ElementTree's is a SyntaxError.
_DAMAGE = (
    *(ValueError, LookupError, TypeError, AttributeError, OverflowError, RuntimeError, SyntaxError, EOFError, OSError),
    *(struct.error, zlib.error, zipfile.BadZipFile),
)


def open_layers(path: Path) -> list[Layer]:
    """Those that have polygons."""
    content, suffix = read_bytes(path, MOST_BYTES), path.suffix.lower()
    try:
        if suffix in (".zip", ".kmz"):
            files = _unzipped(content, path.name)
        else:
            files = {PurePosixPath(path.stem + suffix): content} | (_beside(path) if suffix == ".shp" else {})
        layers = [layer for layer in _layers(files) if layer.features]
    except _DAMAGE:
        text = _("{file} is damaged, or is not a boundary file. Export it again from your GIS, or fetch a new copy.")
        raise UserError(text.format(file=path.name)) from None
    if not layers:
        text = _(
            "{file} holds no polygons. Choose a zipped shapefile, or a GeoJSON, KML or GeoPackage file, "
            "in which the units are areas and not lines or points."
        )
        raise UserError(text.format(file=path.name))
    if (count := sum(len(ring) for layer in layers for one in layer.features for ring in one.rings)) > MOST_POINTS:
        text = _("{file} has {count:,} points, and the limit is {limit:,}. Simplify it in your GIS, or export a part.")
        raise UserError(text.format(file=path.name, count=count, limit=MOST_POINTS))
    return layers


def _beside(path: Path) -> dict[PurePosixPath, bytes]:
    others = {part: path.with_suffix(part.upper() if path.suffix.isupper() else part) for part in PARTS[1:]}
    return {
        PurePosixPath(path.stem + part): read_bytes(one, MOST_BYTES) for part, one in others.items() if one.exists()
    }


def _unzipped(content: bytes, file: str) -> dict[PurePosixPath, bytes]:
    with zipfile.ZipFile(BytesIO(content)) as archive:
        named = {PurePosixPath(entry.filename): entry for entry in archive.infolist()}
        wanted = {
            name.with_suffix(name.suffix.lower()): entry
            for name, entry in named.items()
            if name.suffix.lower() in (*PARTS, ".geojson", ".kml", ".gpkg") and not name.name.startswith("._")
        }
        if any(name.suffix == ".shp" for name in wanted):  # the others are then copies of it
            wanted = {name: entry for name, entry in wanted.items() if name.suffix in PARTS}
        if (size := sum(entry.file_size for entry in wanted.values())) > MOST_BYTES:
            text = _("{file} unpacks to {size:,.0f} MB, and the limit is {limit:,.0f} MB. Export only your own region.")
            raise UserError(text.format(file=file, size=size / 1e6, limit=MOST_BYTES / 1e6))
        return {name: archive.open(entry).read(entry.file_size) for name, entry in wanted.items()}


def _layers(files: Mapping[PurePosixPath, bytes]) -> list[Layer]:
    layers = []
    for name, content in files.items():
        if name.suffix == ".shp":
            parts = {part: files[other] for part in PARTS if (other := name.with_suffix(part)) in files}
            if ".dbf" not in parts:
                text = _(
                    "{file} has no .dbf file with it, which holds the names. Zip all the shapefile's parts together."
                )
                raise UserError(text.format(file=name.name))
            layers.append(read_shapefile(name.stem, parts))
        elif name.suffix == ".gpkg":
            layers += read_geopackage(content)
        elif name.suffix not in PARTS:
            layers.append((read_kml if name.suffix == ".kml" else read_geojson)(name.stem, content))
    return layers
