"""Buttons that lead on from an estimate: to a cull plan, and to the same for many units."""

from dataclasses import replace

from engine.analyses.common.aims import aim_questions, herd_sheet
from engine.analyses.estimate.pages.records import MOST_YEARS, records_table
from engine.declare.analysis import Action, Done, Request
from engine.declare.fields import Field, Table, Text
from engine.declare.inputs import Inputs
from engine.declare.problems import UserError
from engine.declare.sheet import MOST_SHEETS, Project, Row, Rows, Sheet
from engine.text.language import _

MOST_UNITS = 200
ONE_UNITS_OWN = ("start_low", "start_high", "start_median", "start_log_sd", "crowding", "capacity_low", "capacity_high")


def actions() -> tuple[Action, ...]:
    return (
        Action(
            "plan",
            _("Find the quota…"),
            _("Adds a herd sheet that starts from this estimate, and finds the cull that meets your target."),
            _plan,
            _ask,
        ),
        Action(
            "units",
            _("Many units…"),
            _(
                "Reads a long table with a column for the unit. "
                "Each unit gets an estimate with this sheet's assumptions "
                "and a herd sheet, and one overview lists them all. Use it again next year to update their records."
            ),
            _many_units,
            _ask,
            table=_long_table(),
            question=_("How many are there in each of several units?"),
        ),
    )


def _long_table() -> Table:
    records = records_table()
    words = (
        "wmu",
        "region",
        "area",
        "district",
        "zone",
        "management unit",
        "地域",
        "地区",
        "管理ユニット",
        "ユニット",
        "都道府県",
        "市町村",
    )
    unit = Text("unit", _("Management unit"), _("The name of the management unit."), required=True, synonyms=words)
    return replace(
        records, columns=(unit, *records.columns), unique=("unit", "year"), most_rows=MOST_UNITS * MOST_YEARS
    )


def _ask(_sheet: Sheet) -> tuple[Field, ...]:
    return aim_questions()


def _plan(request: Request) -> Done:
    name = request.project.free_name(_("Quota for {name}").format(name=request.sheet.name))
    return Done(herd_sheet(name, request.sheet, request.answers), view=name)


def _by_unit(rows: Rows) -> dict[str, list[Row]]:
    units: dict[str, list[Row]] = {}
    for row in rows:
        units.setdefault(str(row["unit"]), []).append({key: cell for key, cell in row.items() if key != "unit"})
    return units


def _many_units(request: Request) -> Done:
    """A unit that is already in the overview keeps its herd sheet, and so its target and its adopted plans."""
    project, units = request.project, _by_unit(request.rows)
    overview = next((sheet for sheet in project.sheets if sheet.analysis == "overview"), None)
    overview = overview or Sheet(project.free_name(_("All units")), "overview")
    listed = {row.get("unit"): row for row in overview.rows("units")}
    if (
        len(units.keys() | listed.keys()) > MOST_UNITS
        or len(project.sheets) + 2 * len(units.keys() - listed.keys()) >= MOST_SHEETS
    ):
        raise UserError(
            _("There are {count:,} units, and one project takes {limit}. Filter the table.").format(
                count=len(units), limit=MOST_UNITS
            )
        )
    project, shared = (
        project.with_sheet(overview),
        request.sheet.owned(f"records.{column.key}" for column in records_table().columns),
    )
    for key in ONE_UNITS_OWN:
        shared = shared.with_value(key, None)
    for unit, rows in units.items():
        project, listed[unit] = _with_unit(
            project, unit, listed.get(unit, {}), shared.with_value("records", tuple(rows)), request.answers
        )
    message = _(
        "Units made or updated: {count}. Sizes differ from unit to unit, so the first year's herd is assumed from each "
        "unit's own cull, and crowding is left out. You can change those in a unit's sheet."
    )
    return Done(
        project.with_sheet(overview.with_value("units", tuple(listed.values()))),
        message.format(count=len(units)),
        overview.name,
    )


def _with_unit(project: Project, unit: str, listed: Row, estimate: Sheet, answers: Inputs) -> tuple[Project, Row]:
    old = project.sheet(str(listed.get("estimate")))
    estimate = replace(estimate, name=old.name if old else project.free_name(unit), imports={})
    for key in ONE_UNITS_OWN if old else ():
        estimate = estimate.with_value(key, old.values.get(key) if old else None)
    project = project.with_sheet(estimate)
    herd = project.sheet(str(listed.get("herd"))) or herd_sheet(
        project.free_name(_("Quota for {name}").format(name=unit)), estimate, answers
    )
    return project.with_sheet(herd), {"unit": unit, "estimate": estimate.name, "herd": herd.name}
