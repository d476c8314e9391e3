"""An edit to the overview reaches its units' sheets. Only what changed is handed on, so the rest of a unit's sheets
stays as the user left it, and a unit that the edit does not touch is not run again.
"""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from engine.analyses.overview.aims import GOAL, OWN_SETTINGS, answers_for, base_year, herd_for, is_given
from engine.analyses.overview.matching import Names
from engine.analyses.overview.pages import MOST_UNITS, shared_sections
from engine.analyses.overview.places import places_of, unit_names
from engine.declare.problems import InputError
from engine.declare.sheet import MOST_SHEETS, Cell, Project, Row, Sheet
from engine.files.tables.recipe import Recipe
from engine.numerics.rounding import significant
from engine.text.language import _

LINKS = ("estimate", "herd")
Years = dict[Cell, Row]


def shared_keys() -> list[str]:
    return [item.key for section in shared_sections() for item in section.all_inputs]


def records_by_unit(sheet: Sheet, units: list[str]) -> dict[str, Years]:
    """A file that writes 1A where last year's had 01A means the same unit."""
    names, found = Names(units), dict[str, Years]()
    known = {name: names.unit(name) or name for name in unit_names(sheet.rows("records"))}
    for row in sheet.rows("records"):
        if row.get("unit") and isinstance(row.get("year"), float):
            cells = {key: cell for key, cell in row.items() if key != "unit"}
            found.setdefault(known[str(row["unit"])], {})[row["year"]] = cells
    return found


def reach(project: Project, before: Sheet, after: Sheet) -> Project:
    after = _with_kept_cells(before, after)
    units = unit_names(after.rows("units"))
    was, now = records_by_unit(before, units), records_by_unit(after, units)
    added = [name for name in now if name not in units and (name not in was or not units)]
    if added and not was.keys() & now.keys():
        project, after = _without_example(project, after)
    if len(after.rows("units")) + len(added) <= MOST_UNITS:
        after = after.with_value("units", (*after.rows("units"), *({"unit": name} for name in added)))
    after = _with_areas(before, after)
    changed = [key for key in shared_keys() if before.values.get(key) != after.values.get(key)]
    earlier = {row.get("estimate"): row for row in before.rows("units")}
    rows = []
    for row in after.rows("units"):
        name, links = str(row.get("unit")), dict[str, Cell]()
        if estimate := project.sheet(str(row.get("estimate"))):
            estimate = _with_records(_with_shared(estimate, after, changed), was.get(name, {}), now.get(name, {}))
            project = _with(project, _with_surveys(estimate, before, after, name))
            if herd := project.sheet(str(row.get("herd"))):
                old = earlier.get(estimate.name, {})
                is_first = is_given(after, row) and not is_given(before, old)
                herd = _with_aim(herd, estimate, None if is_first else _answers(before, old), _answers(after, row))
                project = _with(project, _with_shared(herd, after, [key for key in changed if key == "checks"]))
        elif name in now and not row.get("estimate") and len(project.sheets) + 2 <= MOST_SHEETS:
            project, links = _with_new_unit(project, after, row, now[name])
        rows.append({**row, **links})
    return _with(project, after.with_value("units", tuple(rows)))


def applied_to_all(project: Project, overview: Sheet) -> Project:
    """As if every value had just been typed. A goal that stands as it is keeps its years."""
    units = unit_names(overview.rows("units"))
    records = records_by_unit(overview, units)
    rows = (*overview.rows("units"), *({"unit": name} for name in records if name not in units))
    given = [key for key in shared_keys() if key in overview.values or records]
    for row in rows:
        if estimate := project.sheet(str(row.get("estimate"))):
            name = str(row.get("unit"))
            estimate = with_every_record(_with_shared(estimate, overview, given), records.get(name, {}))
            project = _with(project, _with_surveys(estimate, Sheet("", ""), overview, name))
            if (herd := project.sheet(str(row.get("herd")))) and has_own_aim(overview, row, estimate, herd):
                herd = _with_shared(herd, Sheet("", ""), list(OWN_SETTINGS))
                project = _with(project, _with_aim(herd, estimate, None, _answers(overview, row)))
    return reach(project, overview, overview.with_value("units", rows))


def with_every_record(estimate: Sheet, years: Years) -> Sheet:
    """The overview's columns become just as it has them. One that only the unit has stays."""
    columns = {key for row in years.values() for key in row}
    held = {row.get("year"): {key: row[key] for key in columns & row.keys()} for row in estimate.rows("records")}
    return _with_records(estimate, {year: row for year, row in held.items() if year in years or len(row) > 1}, years)


def has_own_aim(overview: Sheet, row: Row, estimate: Sheet, herd: Sheet) -> bool:
    with suppress(InputError):
        wanted = herd_for("", estimate, answers_for(overview, row), base_year(herd)).values
        keys = ["target_unit", "target_low", "target_high", "target_year", "floor", *OWN_SETTINGS]
        keys += ["area"] * ("area" in wanted)
        return is_given(overview, row) and any(wanted.get(key) != herd.values.get(key) for key in keys)
    return False


def _with(project: Project, sheet: Sheet) -> Project:
    """A sheet that is as it was stays the very same one, which is quick to compare."""
    return project if project.sheet(sheet.name) == sheet else project.with_sheet(sheet)


def _with_kept_cells(before: Sheet, after: Sheet) -> Sheet:
    """A file of aims, or of shapes' units, takes the place of a table's rows. It must not cost links and outlines."""
    for table, name, kept in (("units", "unit", (*LINKS, "area")), ("shapes", "name", ("outline", "area"))):
        old = {str(row[name]): row for row in before.rows(table) if name in row and kept[0] in row}
        if old and not any(kept[0] in row for row in after.rows(table)):
            names = Names(old)
            new = {names.unit(str(row[name])) or str(row[name]): row for row in after.rows(table) if name in row}
            rows = [{**old.get(key, {}), **new.get(key, {}), name: key} for key in dict.fromkeys([*old, *new])]
            after = after.with_value(table, tuple(rows)) if new else after
    return after


def _without_example(project: Project, overview: Sheet) -> tuple[Project, Sheet]:
    """Another region's records have come in, so an example's units leave, with their shapes and holders."""
    linked = [project.sheet(str(row.get(link))) for row in overview.rows("units") for link in LINKS]
    if not linked or not all(sheet and sheet.is_untouched_example for sheet in linked):
        return project, overview
    for sheet in filter(None, linked):
        project = project.without(sheet.name)
    return project, overview.with_value("units", None).with_value("shapes", None).with_value("holders", None)


def _with_areas(before: Sheet, after: Sheet) -> Sheet:
    """An area that the user typed stays."""
    was, now = (places_of(unit_names(sheet.rows("units")), sheet.rows("shapes")) for sheet in (before, after))

    def with_area(row: Row) -> Row:
        old, new = (significant(area, 4) if (area := one.area(str(row.get("unit")))) else None for one in (was, now))
        return {**row, "area": new} if row.get("area") in (None, old) else row

    return after.with_value("units", tuple(map(with_area, after.rows("units"))))


def _with_shared(sheet: Sheet, overview: Sheet, keys: list[str]) -> Sheet:
    for key in keys:
        sheet = sheet.with_value(key, overview.values.get(key))
    return sheet


def _with_records(estimate: Sheet, was: Years, now: Years) -> Sheet:
    """Cell by cell, so that a survey which was added in the unit's own sheet stays."""
    if was == now:
        return estimate
    rows = {row.get("year"): dict(row) for row in estimate.rows("records") if row}
    for year in was.keys() | now.keys():
        old, new = was.get(year, {}), now.get(year, {})
        if cells := {key: new.get(key) for key in old.keys() | new.keys() if old.get(key) != new.get(key)}:
            rows[year] = rows.get(year, dict(new)) | cells | {"year": year}
    filled = [row for year, row in rows.items() if year in now or sum(cell is not None for cell in row.values()) > 1]
    return estimate.with_value("records", tuple(sorted(filled, key=_year_of)))


def _with_surveys(estimate: Sheet, before: Sheet, after: Sheet, unit: str) -> Sheet:
    was, now = ([row["survey"] for row in sheet.rows("surveys") if "survey" in row] for sheet in (before, after))
    rows = [row for row in estimate.rows("surveys") if row.get("survey") in now or row.get("survey") not in was]
    added = [name for name in now if name not in was and all(row.get("survey") != name for row in rows)]
    return estimate.with_value("surveys", (*rows, *({"survey": name, "unit": unit} for name in added)))


def _year_of(row: Row) -> float:
    return year if isinstance(year := row.get("year"), float) else float("inf")


def _with_recipes(estimate: Sheet, overview: Sheet, unit: str) -> Sheet:
    """Its surveys then go by the file's headings, as they do when one unit is imported from that file."""
    recipes = []
    for recipe in map(Recipe.from_stored, overview.imports.get("records", ())):
        columns = {heading: key for heading, key in recipe.columns.items() if key != "unit"}
        keep = {heading: [unit] for heading in recipe.columns.keys() - columns.keys()}
        recipes.append(replace(recipe, columns=columns, keep={**recipe.keep, **keep}).stored())
    return replace(estimate, imports={"records": tuple(recipes)}) if recipes else estimate


def _answers(overview: Sheet, row: Row) -> dict[str, Any] | None:
    with suppress(InputError):  # the overview shows it, and the cure is then an edit like any other
        answers = answers_for(overview, row)
        herd_for("", Sheet("", ""), answers)
        return answers
    return None


def _with_aim(herd: Sheet, estimate: Sheet, was: dict[str, Any] | None, now: dict[str, Any] | None) -> Sheet:
    if now is None or was == now:
        return herd
    changed = {key for key in now if (now[key] is not None if was is None else was[key] != now[key])}
    keys = [key for key in OWN_SETTINGS if key in changed]
    wanted = herd_for(herd.name, estimate, now, None if changed & set(GOAL) else base_year(herd))
    if changed - set(OWN_SETTINGS):
        keys += ["base_year", "target_year", *(key for key in wanted.values if key not in (*OWN_SETTINGS, "estimate"))]
        keys += ["area"] * bool(now["density"])
    return _with_shared(herd, wanted, keys)


def _with_new_unit(project: Project, overview: Sheet, row: Row, years: Years) -> tuple[Project, dict[str, Cell]]:
    estimate = _with_shared(Sheet(project.free_name(str(row["unit"])), "estimate"), overview, shared_keys())
    estimate = _with_recipes(_with_records(estimate, {}, years), overview, str(row["unit"]))
    project = project.with_sheet(_with_surveys(estimate, Sheet("", ""), overview, str(row["unit"])))
    name = project.free_name(_("Quota for {name}").format(name=row["unit"]))
    herd = herd_for(name, estimate, _answers(overview, row) or answers_for(Sheet("", ""), {}))
    return project.with_sheet(_with_shared(herd, overview, ["checks"])), {"estimate": estimate.name, "herd": name}
