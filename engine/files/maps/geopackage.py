"""OGC's GeoPackage: an SQLite database whose shapes are well-known binary."""

import sqlite3
import struct
import time
from collections.abc import Iterator
from contextlib import closing

import numpy as np

from engine.files.maps.layers import Feature, Layer, NotBoundariesError, Ring, polygon

MOST_SECONDS = 20
ENVELOPE_BYTES = (0, 32, 48, 48, 64)
POLYGON, COLLECTIONS = 3, (6, 7, 12)
LAYERS = """
    SELECT g.table_name, g.column_name, s.definition, s.organization_coordsys_id
    FROM gpkg_geometry_columns g JOIN sqlite_master m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
    LEFT JOIN gpkg_spatial_ref_sys s USING (srs_id)
"""


def read_geopackage(content: bytes) -> list[Layer]:
    """From a copy in memory, so that nothing is written beside the file."""
    deadline = time.monotonic() + MOST_SECONDS
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(content[:18] + b"\1\1" + content[20:])  # marked as having no write-ahead log
            database.execute("PRAGMA trusted_schema = OFF")
            database.set_progress_handler(lambda: time.monotonic() > deadline, 10_000)
            return [_layer(database, *row) for row in database.execute(LAYERS).fetchall()]
    except sqlite3.Error:
        raise NotBoundariesError from None


def _layer(database: sqlite3.Connection, table: str, column: str, definition: object, code: object) -> Layer:
    rows = database.execute('SELECT * FROM "{}"'.format(table.replace('"', '""')))
    names, features = [described[0] for described in rows.description], []
    shapes = next((name for name in names if name.lower() == column.lower()), column)
    for row in rows:
        attributes = dict(zip(names, row, strict=True))
        blob = attributes.pop(shapes)
        if blob and (rings := tuple(_Geometry(blob).rings())):
            features.append(Feature(attributes, rings))
    return Layer(table, tuple(features), str(definition) if "[" in str(definition) else f"EPSG:{code}")


class _Geometry:
    def __init__(self, blob: bytes) -> None:
        if blob[:2] != b"GP":
            raise NotBoundariesError
        self._blob, self._at, self._order = blob, 8 + ENVELOPE_BYTES[blob[3] >> 1 & 7], "<"

    def _count(self) -> int:
        self._at += 4
        return int(struct.unpack_from(self._order + "I", self._blob, self._at - 4)[0])

    def _ring(self, width: int) -> Ring:
        points = np.frombuffer(self._blob, self._order + "f8", width * self._count(), self._at)
        self._at += points.nbytes
        return points.reshape(-1, width)

    def rings(self) -> Iterator[Ring]:
        self._order = "<" if self._blob[self._at] else ">"
        self._at += 1
        extras, kind = divmod(self._count(), 1000)  # heights, measures, or both
        if kind == POLYGON:
            yield from polygon(self._ring((2, 3, 3, 4)[extras]) for _ring in range(self._count()))
        elif kind in COLLECTIONS:
            for _part in range(self._count()):
                yield from self.rings()
