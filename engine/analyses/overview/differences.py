"""Where the units' sheets differ from the overview: after an edit in one of them, or in an exported workbook."""

from collections import Counter
from dataclasses import dataclass

from engine.analyses.overview.reach import has_own_aim, records_by_unit, shared_keys, with_every_record
from engine.analyses.overview.read import row_of, rows_of, shared_aim
from engine.declare.check import check_sheet
from engine.declare.inputs import Inputs
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.text.language import _


@dataclass(frozen=True)
class Differences:
    """By unit, and in words."""

    conflicts: dict[str, tuple[str, ...]]  # the overview shows one value, and the answer rests on another
    exceptions: dict[str, tuple[str, ...]]  # what a unit may well have of its own


def differences(inputs: Inputs) -> Differences:
    """A shared assumption that most of the units do not use is a conflict. In fewer, it is their exception."""
    estimate, shared = analysis_named("estimate"), shared_aim(inputs)
    units = {record["unit"]: record for record in inputs["units"] if record["estimate"]}
    rows = tuple({**row, "year": float(row["year"] or 0)} for row in rows_of(inputs["records"]) if row)
    records = records_by_unit(Sheet("", "", {"records": rows}), list(units))
    surveys = {row["survey"].sheet.name for row in inputs["surveys"]}
    labels = {key: item.label for key, item in (estimate.settings | estimate.tables).items()}
    keys = [key for key in shared_keys() if key != "checks"]

    def assumed(sheet: Sheet) -> Inputs:
        return check_sheet(estimate, sheet.with_value("records", None)).inputs

    def cells(value: object) -> object:
        return rows_of(value) if isinstance(value, list) else value

    blank, own = assumed(Sheet("", "estimate")), {}
    for name, record in units.items():
        used = assumed(record["estimate"].sheet)
        own[name] = [key for key in keys if cells(used[key]) != cells(inputs[key])]
    counts = Counter(key for found in own.values() for key in found)
    # An overview from version 1.0 has no records, and shares only what has been given since.
    unused = {key for key, count in counts.items() if 2 * count > len(units) and (rows or inputs[key] != blank[key])}
    found = Differences({}, {})
    for name, record in units.items():
        sheet, herd, years = record["estimate"].sheet, record["herd"], records.get(name, {})
        conflicts = {
            _("Aim"): herd and has_own_aim(shared, row_of(record), sheet, herd.sheet),
            _("Records"): with_every_record(sheet, years) != sheet,
            _("Field sheets"): surveys - {row.get("survey") for row in sheet.rows("surveys")},
        } | {labels[key]: key in unused for key in own[name]}
        found.conflicts[name] = tuple(label for label, is_so in conflicts.items() if is_so)
        columns = {key for row in sheet.rows("records") for key in row}.difference(*years.values())
        extra = [_("Records")] * bool(years and columns)
        found.exceptions[name] = (*(labels[key] for key in own[name] if key not in unused), *extra)
    return found
