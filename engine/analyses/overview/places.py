"""Where each unit lies: its shapes, from the table of shapes or from mesh codes, and its area."""

from dataclasses import dataclass

from engine.analyses.overview.matching import Names
from engine.declare.outlines import Rings, outline_rings
from engine.declare.sheet import Rows, Sheet
from engine.files.maps.ground import area_of_degrees, centre_of, flattened
from engine.files.maps.mesh import mesh_cell
from engine.numerics.rounding import significant


@dataclass(frozen=True, eq=False)
class Shape:
    name: str
    unit: str | None
    area: float | None  # km²
    rings: Rings
    is_settled: bool  # the user named its unit


@dataclass(frozen=True)
class Places:
    shapes: tuple[Shape, ...]

    def of(self, unit: str) -> list[Shape]:
        return [shape for shape in self.shapes if shape.unit == unit]

    def area(self, unit: str) -> float | None:
        areas = [shape.area for shape in self.of(unit)]
        return sum(filter(None, areas)) if areas and None not in areas else None

    def rings(self, unit: str) -> Rings:
        return tuple(ring for shape in self.of(unit) for ring in shape.rings)


def places_of(units: list[str], shapes: Rows) -> Places:
    """Mesh cells are drawn only where no boundary file has been read, since the two would not lie on one map."""
    names, rows = Names(units), {str(row["name"]): row for row in shapes if row.get("name")}
    has_outlines = any(row.get("outline") for row in rows.values())
    if not has_outlines:
        listed = {names.unit(str(row.get("unit") or name)) for name, row in rows.items()}
        rows |= {unit: {} for unit in units if unit not in listed | rows.keys() and mesh_cell(unit) is not None}
    cells = {name: cell for name in rows if not has_outlines and (cell := mesh_cell(name)) is not None}
    centre = centre_of(list(cells.values())) if cells else (0, 0)
    owners = names.owners(name for name, row in rows.items() if not row.get("unit"))
    found = []
    for name, row in rows.items():
        unit = names.unit(str(row["unit"])) if row.get("unit") else owners.get(name)
        area = area_of_degrees(cells[name]) / 1e6 if name in cells else None
        rings = (flattened(cells[name], centre),) if name in cells else outline_rings(str(row.get("outline")))
        given = row.get("area")
        found.append(Shape(name, unit, given if isinstance(given, float) else area, rings, bool(row.get("unit"))))
    return Places(tuple(found))


def unit_names(units: Rows) -> list[str]:
    return list(dict.fromkeys(str(row["unit"]) for row in units if row.get("unit")))


def implied_units(overview: Sheet) -> Rows:
    """For each row of the table of shapes: the unit that it was matched to, and a mesh cell's area."""
    shapes = {
        shape.name: shape for shape in places_of(unit_names(overview.rows("units")), overview.rows("shapes")).shapes
    }
    found = (shapes.get(str(row.get("name"))) for row in overview.rows("shapes"))
    return tuple({"unit": one.unit, "area": one.area and significant(one.area, 6)} if one else {} for one in found)
