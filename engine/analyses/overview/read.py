"""The rules across the overview's inputs, and who shares each quota."""

from dataclasses import dataclass, replace

from engine.analyses.overview.aims import aim_fields, answers_for, herd_for
from engine.analyses.overview.matching import Names
from engine.analyses.overview.pages import MOST_UNITS
from engine.analyses.overview.reach import shared_keys
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import InputError, Place, refuse
from engine.declare.sheet import Project, Row, Rows, Sheet, trimmed
from engine.project.running import refusals
from engine.text.language import _
from engine.text.wording import quoted


@dataclass(frozen=True)
class Holder:
    name: str
    weight: float


def row_of(record: Record) -> Row:
    return {key: cell for key, cell in record.cells.items() if isinstance(cell, int | float | str)}


def rows_of(records: list[Record]) -> Rows:
    return trimmed(map(row_of, records))


def shared_aim(inputs: Inputs) -> Sheet:
    keys = (*(item.key for item in aim_fields()), "base_year")
    return Sheet("", "", {key: inputs[key] for key in keys if inputs[key] is not None})


def check_units(inputs: Inputs) -> None:
    if (count := len({record["unit"] for record in inputs["records"]})) > MOST_UNITS:
        text = _("There are {count:,} units, and one project takes {limit}. Filter the table.")
        raise refuse(text.format(count=count, limit=MOST_UNITS), Place("records"))
    if not inputs["units"]:
        text = _("There are no units yet. Import a table with each unit's years, culls and surveys.")
        raise refuse(text, Place("records"))
    shared = shared_aim(inputs)
    for record in (None, *inputs["units"]):
        try:
            herd_for("", Sheet("", ""), answers_for(shared, row_of(record) if record else {}))
        except InputError as error:
            raise refuse(error.problems[0].text, record.place("target") if record else Place("target")) from None
    _check_shared(inputs["units"])


def _check_shared(units: list[Record]) -> None:
    """What stops every unit, and can be mended here for all of them, is asked for here."""
    keys, common = shared_keys(), None
    for record in (record for record in units if record["estimate"]):
        problems = refusals(record["estimate"].sheet.with_value("surveys", None), Project())
        found = {one.place.key: one for one in problems if one.place and one.place.key in keys}
        if not (common := found if common is None else {key: one for key, one in common.items() if key in found}):
            return
    if common:
        raise InputError(replace(problem, place=Place(key)) for key, problem in common.items())


def read_holders(inputs: Inputs) -> dict[str, list[Holder]]:
    """By unit."""
    names, basis = Names(record["unit"] for record in inputs["units"]), inputs["share_by"]
    holders, firsts = dict[str, list[Holder]](), dict[str, Record]()
    for record in inputs["holders"]:
        if (unit := names.unit(record["unit"])) is None:
            text = _("There is no unit named {name}. Write it as in the table of units.")
            raise refuse(text.format(name=quoted(record["unit"])), record.place("unit"))
        if record[basis] is None:
            text = _("The quota is shared by this column. Enter a figure, or 0, or share it by another column.")
            raise refuse(text, record.place(basis))
        holders.setdefault(unit, []).append(Holder(record["holder"], record[basis]))
        firsts.setdefault(unit, record)
    for unit, listed in holders.items():
        if not any(holder.weight for holder in listed):
            text = _("Every holder in {name} has 0 here, so nothing can be shared. Enter a figure for one of them.")
            raise refuse(text.format(name=quoted(unit)), firsts[unit].place(basis))
    return holders
