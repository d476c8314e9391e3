"""Buttons for every unit at once: adopt their plans, hand them the shared values, and write the permit list."""

from dataclasses import replace

from engine.analyses.overview.findings import Region
from engine.analyses.overview.reach import applied_to_all
from engine.declare.analysis import Action, Done, FileKind, Request
from engine.declare.check import check_settings
from engine.declare.fields import Field, Flag
from engine.declare.problems import UserError
from engine.declare.sheet import Project, Sheet
from engine.files.disk import write_bytes
from engine.files.results_csv import csv_bytes
from engine.project.catalog import analysis_named
from engine.text.language import _
from engine.text.wording import list_text


def actions() -> tuple[Action, ...]:
    return (
        Action(
            "adopt",
            _("Adopt every plan…"),
            _("Adopts each unit's advised plan. After the next update of the records, each is checked against it."),
            _adopt,
            asks_of_result=_ask_adoption,
            needs_result=True,
        ),
        Action(
            "apply",
            _("Apply to every unit"),
            _("Gives every unit this sheet's assumptions, aims and records, in place of changes in its own sheets."),
            lambda request: applied_to_all(request.project, request.sheet),
        ),
        Action(
            "permits",
            _("Save the permit list…"),
            _("Writes each holder's animals as a workbook."),
            _save_permits,
            needs_result=True,
            file=FileKind(_("Excel workbooks"), (".xlsx",), is_written=True),
        ),
    )


def _region(request: Request) -> Region:
    region = request.result and request.result.handover
    assert isinstance(region, Region)
    return region


def _ask_adoption(request: Request) -> tuple[Field, ...]:
    about = _("Their quotas rest mostly on what was assumed.")
    is_asked = any(unit.is_sizeless and unit.quota for unit in _region(request).units)
    return (Flag("sizeless", _("Also where the size is unknown"), about),) * is_asked


def _adopt(request: Request) -> Done:
    project, adopt, left = request.project, analysis_named("herd").actions["adopt"], []
    units = _region(request).units
    for unit in units:
        if not (unit.plan and unit.plan.sheet and unit.quota) or (unit.is_sizeless and not request.answers["sizeless"]):
            left.append(unit.name)
            continue
        own = Request(project, unit.plan.sheet, {}, unit.plan)
        try:
            answers = check_settings(adopt.questions(own), Sheet("", "")).or_raise().inputs
            change = adopt.carry_out(replace(own, answers=answers)).change
        except UserError:
            left.append(unit.name)
            continue
        project = change if isinstance(change, Project) else project.with_sheet(change) if change else project
    lines = [_("Plans adopted: {count}. Next season, update the records here.").format(count=len(units) - len(left))]
    lines += [_("Not adopted: {names}.").format(names=list_text(left, 12))] * bool(left)
    return Done(project, "\n".join(lines))


def _save_permits(request: Request) -> Done:
    from engine.files.workbook.results import table_bytes  # noqa: PLC0415 - loads XlsxWriter

    assert request.result
    assert request.path
    table, year = request.result.table("permits"), _region(request).year
    if not table.rows:
        raise UserError(_("No unit has a quota yet, so there are no permits. Mend the units first."))
    title = _("{year}: {decision}").format(year=year, decision=table.title) if year else table.title
    is_csv = request.path.suffix.lower() == ".csv"
    write_bytes(request.path, csv_bytes(table) if is_csv else table_bytes(replace(table, title=title)))
    return Done()
