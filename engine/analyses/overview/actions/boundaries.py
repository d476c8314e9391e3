"""Buttons that read the boundaries, and settle which unit each shape belongs to."""

from functools import lru_cache
from pathlib import Path

from engine.analyses.overview.matching import Names
from engine.analyses.overview.places import Places, places_of, unit_names
from engine.declare.analysis import Action, Done, FileKind, Request
from engine.declare.fields import Choice, Field
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Sheet
from engine.files.disk import read_bytes
from engine.files.maps.opening import MOST_BYTES, SUFFIXES, open_layers
from engine.files.maps.shapes import Naming, has_known_scale, namings, shape_rows
from engine.text.language import _
from engine.text.wording import list_text

MOST_ASKED = 10  # units at a time


def actions() -> tuple[Action, ...]:
    return (
        Action(
            "boundaries",
            _("Read boundaries…"),
            _("Reads a zipped shapefile, or a GeoJSON, KML or GeoPackage file, and matches its shapes to the units."),
            _read,
            asks_of_result=_ask_names,
            file=FileKind(_("Boundary files"), SUFFIXES),
            fills="shapes",
        ),
        Action(
            "match",
            _("Match the rest…"),
            _("Choose a shape for each unit that has none. To give a unit more shapes, type its name in their rows."),
            _match,
            _ask_shapes,
        ),
    )


@lru_cache(maxsize=1)
def _namings_in(path: Path, _content: int) -> dict[str, Naming]:
    return namings(open_layers(path))


def _namings(request: Request) -> dict[str, Naming]:
    """The file is parsed once, for the questions and for the answer."""
    assert request.path
    return _namings_in(request.path, hash(read_bytes(request.path, MOST_BYTES)))


def _units(sheet: Sheet) -> list[str]:
    return unit_names(sheet.rows("units")) or unit_names(sheet.rows("records"))


def _ask_names(request: Request) -> tuple[Field, ...]:
    """The field that names the most units comes first. With no units yet, the one that looks most like names."""
    found, units = _namings(request), Names(_units(request.sheet))
    distinct = {key: [name for name in dict.fromkeys(naming.names) if name] for key, naming in found.items()}
    matched = {key: len(set(units.owners(names).values())) for key, names in distinct.items()}

    def promise(key: str) -> tuple[int, bool, bool, int]:
        names = distinct[key]
        is_counter = key.lower().rpartition(".")[2] in ("fid", "objectid") or all(n[:4] == "kml_" for n in names)
        has_letters = any(letter.isalpha() for name in names for letter in name)
        return 2 * matched[key] - is_counter, has_letters and len(names) > 1, "." not in names[0], len(names)

    def label(key: str) -> str:
        text = _("{place}: {problem}").format(place=key, problem=_(", ").join(name[:14] for name in distinct[key][:3]))
        return _("{field} (units matched: {count})").format(field=text, count=matched[key]) if matched[key] else text

    options = {key: label(key) for key in sorted(found, key=promise, reverse=True)}
    best = next(iter(options))
    name = Choice(
        "name", _("The shapes are named by"), _("Shapes of one name become one."), options=options, default=best
    )
    second = _("Only where it takes two fields to tell the shapes apart, such as a city and its ward.")
    scale = Choice(
        "coordinates",
        _("Its coordinates are in"),
        _("The file does not say. Most national grids are in metres. Check one area that you know."),
        options={"metres": _("metres"), "feet": _("feet"), "mercator": _("Web Mercator")},
        default="metres",
    )
    is_known = all(map(has_known_scale, {naming.layer for naming in found.values()}))
    return name, Choice("name2", _("A second field, if needed"), second, options=options), *[scale] * (not is_known)


def _read(request: Request) -> Done:
    """A shape that was there before keeps the unit that the user gave it."""
    found, answers = _namings(request), request.answers
    naming = found[answers["name"]]
    if answers["name2"]:
        if found[answers["name2"]].layer is not naming.layer:
            raise refuse(_("This field is of another layer. Choose both from one layer."), Place("name2"))
        naming = naming.joined(found[answers["name2"]])
    given = {row.get("name"): row.get("unit") for row in request.sheet.rows("shapes")}
    rows = shape_rows(naming, answers.get("coordinates") or "metres")
    sheet = request.sheet.with_value("shapes", tuple({**row, "unit": given.get(row["name"])} for row in rows))
    sheet = sheet.owned(f"shapes.{column}" for column in ("name", "unit", "area", "outline"))
    lines = [_("Shapes read: {count:,}.").format(count=len(rows))]
    if nameless := naming.names.count(""):
        lines.append(_("Left out, because they have no name in that field: {count:,}.").format(count=nameless))
    if not has_known_scale(naming.layer):
        text = _("The file does not say what its coordinates are in. Check that {name} covers {area:,.1f} km².")
        lines.append(text.format(name=rows[0]["name"], area=rows[0]["area"]))
    units = _units(sheet)
    lines += _matches(units, places_of(units, sheet.rows("shapes"))) if units else []
    return Done(sheet, "\n".join(lines), sheet.name)


def _matches(units: list[str], places: Places) -> list[str]:
    bare = [unit for unit in units if not places.of(unit)]
    free = [shape.name for shape in places.shapes if not shape.unit]
    joined = [
        f"{unit} = {' + '.join(shape.name for shape in places.of(unit))}" for unit in units if len(places.of(unit)) > 1
    ]
    parts = (
        (_("Units of several shapes: {names}."), joined),
        (_("Units with no shape: {names}. Settle them with “Match the rest”."), bare),
        (_("Shapes of no unit, which are left blank: {names}."), free),
    )
    lines = [_("Units with a shape: {count} of {all}.").format(count=len(units) - len(bare), all=len(units))]
    return lines + [text.format(names=list_text(names, most=12)) for text, names in parts if names]


def _unmatched(sheet: Sheet) -> tuple[list[str], list[str]]:
    units = _units(sheet)
    places = places_of(units, sheet.rows("shapes"))
    free = sorted(shape.name for shape in places.shapes if not shape.unit)
    return [unit for unit in units if free and not places.of(unit)][:MOST_ASKED], free


def _ask_shapes(sheet: Sheet) -> tuple[Field, ...]:
    bare, free = _unmatched(sheet)
    options, about = {name: name for name in free}, _("The shapes that belong to no unit yet.")
    return tuple(Choice(f"shape{at}", unit, about, options=options) for at, unit in enumerate(bare))


def _match(request: Request) -> Sheet | Done:
    bare, _free = _unmatched(request.sheet)
    if not bare:
        return Done(message=_("There is nothing to match: every unit has a shape, or no shape is free."))
    row_of = {row.get("name"): at for at, row in enumerate(request.sheet.rows("shapes"))}
    chosen = dict[Place, str]()
    for at, unit in enumerate(bare):
        shape = request.answers[f"shape{at}"]
        if shape and chosen.setdefault(Place("shapes", row_of[shape], "unit"), unit) != unit:
            raise refuse(_("That shape has been chosen for another unit. Choose another."), Place(f"shape{at}"))
    return request.sheet.with_cells(chosen)
