"""Boundary files: their areas against closed forms and published figures, their outlines, and their refusals."""

import random
import zipfile
from contextlib import suppress
from functools import partial

import numpy as np
import pytest

from engine.declare.charts import Patch
from engine.declare.outlines import LONGEST_OUTLINE, outline_rings
from engine.declare.problems import UserError
from engine.files.maps import opening
from engine.files.maps.ground import RADIUS, area_of_degrees, simplified
from engine.files.maps.layers import signed_area
from engine.files.maps.mesh import mesh_cell
from engine.files.maps.opening import open_layers
from engine.files.maps.shapes import has_known_scale, namings, shape_rows
from tests.support.boundaries import box, geojson, geopackage, kml, ragged, zipped_shapefile

SHAPES = {
    "能勢町": [[box(135, 0, 136, 1), box(135.25, 0.25, 135.75, 0.75)]],
    "Two isles": [[box(137, 0, 138, 1)], [box(139, -1, 140, 0)]],
}
DEGREE = 12308.46  # km²: a square degree at the equator, on GRS80
WRITERS = {
    "a.geojson": geojson,
    "a.kml": kml,
    "a.gpkg": geopackage,
    "a.zip": zipped_shapefile,
    "japanese.zip": partial(zipped_shapefile, encoding="cp932"),
}


def rows_in(path, **choices):
    return {row["name"]: row for row in shape_rows(namings(open_layers(path))["name"], **choices)}


@pytest.mark.parametrize("file", WRITERS)
def test_every_kind_gives_the_same_names_areas_and_holes(file, tmp_path):
    rows = rows_in(WRITERS[file](tmp_path / file, SHAPES))
    areas = {name: row["area"] for name, row in rows.items()}
    assert areas == pytest.approx({"能勢町": 0.75 * DEGREE, "Two isles": 2 * DEGREE}, rel=1e-4)
    ring = Patch("", outline_rings(rows["能勢町"]["outline"]))
    (west, _south), (x, y) = ring.corners[0], ring.corners.mean(axis=0)
    assert (ring.holds(x, y), ring.holds(west + 5000, y), ring.holds(west - 5000, y)) == (False, True, False)


def test_projected_files_are_scaled_and_mercator_is_turned_back(tmp_path):
    square = {"A": [[box(500_000, 200_000, 510_000, 210_000)]]}
    feet = 'PROJCS["x",GEOGCS["y",UNIT["Degree",0.01745]],PROJECTION["Lambert_Conformal_Conic"],UNIT["Foot",0.3048]]'
    assert rows_in(zipped_shapefile(tmp_path / "feet.zip", square, prj=feet))["A"]["area"] == pytest.approx(9.2903)
    unsaid = geojson(tmp_path / "grid.geojson", square, "urn:ogc:def:crs:EPSG::31370")
    assert not has_known_scale(open_layers(unsaid)[0])
    assert [rows_in(unsaid, coordinates=unit)["A"]["area"] for unit in ("metres", "feet")] == [100, 9.2903]
    south, north = RADIUS * np.arcsinh(np.tan(np.radians([60, 61])))
    web = geojson(tmp_path / "web.geojson", {"A": [[box(0, south, RADIUS * np.pi / 180, north)]]}, "EPSG:3857")
    assert rows_in(web)["A"]["area"] == pytest.approx(6123.1, rel=1e-3)


def test_a_unit_across_the_180th_meridian_keeps_its_area_and_its_shape(tmp_path):
    (row,) = rows_in(geojson(tmp_path / "a.geojson", {"A": [[box(179.5, 0, -179.5, 1)]]})).values()
    assert row["area"] == pytest.approx(DEGREE, rel=1e-4)
    assert np.ptp(outline_rings(row["outline"])[0], axis=0) == pytest.approx([111_000, 111_000], rel=0.01)


@pytest.mark.parametrize(
    ("code", "corner", "area"),
    [
        ("5339232", (139.4375, 35.5), 26.208),
        ("６４４１４２１", (141.25, 43), 23.582),
        ("5339-23-27", (139.4375, 35.5), 26.208),
    ],
)
def test_a_mesh_code_gives_the_cell_that_jismesh_gives(code, corner, area):
    cell = mesh_cell(code)
    assert (*cell[0], area_of_degrees(cell) / 1e6) == pytest.approx((*corner, area), abs=1e-3)
    assert [mesh_cell(other) for other in ("5339235", "5339282", "27207", "North")] == [None] * 4


def test_no_point_lies_further_from_the_simplified_outline_than_the_tolerance():
    ring = 1e5 * np.array(ragged(0, 0, 3000))
    (kept,) = simplified([ring, np.array(box(0, 0, 5, 5), float)], 30)
    starts, points = kept @ [1, 1j], (ring @ [1, 1j])[:, None]
    chords = np.roll(starts, -1) - starts
    along = np.clip(((points - starts) / chords).real, 0, 1)
    assert 20 < np.abs(points - starts - along * chords).min(axis=1).max() <= 30
    assert len(kept) < 600
    assert signed_area(kept) == pytest.approx(signed_area(ring), rel=0.005)


def test_a_very_detailed_outline_still_fits_a_workbooks_cell(tmp_path):
    teeth = [(10 + at / 2e4, 60 + at % 2 / 50) for at in range(20_000)]
    (row,) = rows_in(geojson(tmp_path / "a.geojson", {"A": [[[*teeth, (11, 61), (10, 61)]]]})).values()
    assert 0 < len(row["outline"]) <= LONGEST_OUTLINE


@pytest.mark.parametrize("file", WRITERS)
def test_a_damaged_file_is_read_or_refused_and_a_cut_one_is_refused(file, tmp_path):
    path, dice = WRITERS[file](tmp_path / file, SHAPES), random.Random(1)
    whole = path.read_bytes()
    for cut in (0, 20, len(whole) // 2):
        path.write_bytes(whole[:cut])
        with pytest.raises(UserError, match=file):
            open_layers(path)
    for _trial in range(60):
        content = bytearray(whole)
        content[dice.choice([at for at, byte in enumerate(whole) if byte])] = dice.randrange(256)
        path.write_bytes(content)
        with suppress(UserError):
            assert all(map(shape_rows, namings(open_layers(path)).values()))


def test_each_refusal_names_its_cause(tmp_path, monkeypatch):
    with pytest.raises(UserError, match=r"no \.dbf"):
        open_layers(zipped_shapefile(tmp_path / "a.zip", SHAPES, without={"dbf"}))
    points = tmp_path / "points.geojson"
    points.write_text('{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}}')
    with pytest.raises(UserError, match="no polygons"):
        open_layers(points)
    swelling = tmp_path / "a.kml"
    swelling.write_text('<!DOCTYPE kml [<!ENTITY a "aaaa">]>' + kml(swelling, SHAPES).read_text("utf-8"), "utf-8")
    with pytest.raises(UserError, match="damaged"):
        open_layers(swelling)
    monkeypatch.setattr(opening, "MOST_POINTS", 10)
    with pytest.raises(UserError, match="20 points, and the limit is 10"):
        open_layers(geojson(tmp_path / "a.geojson", SHAPES))
    monkeypatch.setattr(opening, "MOST_BYTES", 1_000_000)
    with zipfile.ZipFile(tmp_path / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.shp", bytes(3_000_000))
    with pytest.raises(UserError, match="unpacks to 3 MB, and the limit is 1 MB"):
        open_layers(tmp_path / "big.zip")
