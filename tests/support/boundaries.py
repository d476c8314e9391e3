"""Boundary files of every kind, from {name: [polygon, …]}, where a polygon is an outline and then its holes."""

import json
import sqlite3
import struct
import zipfile
from contextlib import closing
from io import BytesIO

import numpy as np
import shapefile


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def ragged(column, row, points):
    """A closed ring of so many points, in a cell a tenth of a degree wide."""
    turn = np.linspace(0, 2 * np.pi, points)
    reach = 0.04 + sum(0.004 / wave**0.7 * np.sin(wave * wave * turn + column + row) for wave in range(2, 16))
    ring = np.column_stack([10 + column / 10 + reach * np.cos(turn), 60 + row / 10 + reach * np.sin(turn)])
    return np.round(ring, 6).tolist()


def geojson(path, shapes, crs=None):
    features = [
        {"type": "Feature", "properties": {"fid": at, "name": name}}
        | {"geometry": {"type": "MultiPolygon", "coordinates": polygons}}
        for at, (name, polygons) in enumerate(shapes.items())
    ]
    system = {"crs": {"type": "name", "properties": {"name": crs}}} if crs else {}
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features} | system), encoding="utf-8")
    return path


def kml(path, shapes):
    def ring(points, side):
        text = " ".join(f"{x},{y},0" for x, y in points)
        return f"<{side}BoundaryIs><LinearRing><coordinates>{text}</coordinates></LinearRing></{side}BoundaryIs>"

    def polygon(rings):
        return f"<Polygon>{ring(rings[0], 'outer')}{''.join(ring(hole, 'inner') for hole in rings[1:])}</Polygon>"

    marks = "".join(
        f"<Placemark><name>{name}</name><MultiGeometry>{''.join(map(polygon, polygons))}</MultiGeometry></Placemark>"
        for name, polygons in shapes.items()
    )
    path.write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{marks}</Document></kml>', encoding="utf-8")
    return path


def zipped_shapefile(path, shapes, encoding="utf-8", prj=None, without=()):
    """Written by pyshp, with one feature for each polygon."""
    parts = {ending: BytesIO() for ending in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts, encoding=encoding) as writer:
        writer.field("name", "C", 40)
        for name, polygons in shapes.items():
            for outline, *holes in polygons:
                writer.poly([outline[::-1], *holes])
                writer.record(name)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for ending in parts.keys() - without:
            archive.writestr(f"data/units.{ending.upper()}", parts[ending].getvalue())
        if prj:
            archive.writestr("data/units.prj", prj)
    return path


def geopackage(path, shapes):
    def polygon(rings):
        packed = [struct.pack(">I", len(ring)) + np.array(ring, ">f8").tobytes() for ring in rings]
        return struct.pack(">BII", 0, 3, len(rings)) + b"".join(packed)

    with closing(sqlite3.connect(path)) as database, database:
        database.executescript("""
            CREATE TABLE gpkg_spatial_ref_sys (srs_id, definition, organization_coordsys_id);
            CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
            INSERT INTO gpkg_geometry_columns VALUES ('my "units"', 'geom', 4326);
            CREATE TABLE 'my "units"' (geom, name);
        """)
        for name, polygons in shapes.items():
            blob = b"GP\0\1" + struct.pack("<iBII", 4326, 1, 6, len(polygons)) + b"".join(map(polygon, polygons))
            database.execute("""INSERT INTO 'my "units"' VALUES (?, ?)""", (blob, name))
    return path
