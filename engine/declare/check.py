"""From what is stored to what a run may use: impossible values are refused, and unusual ones are named."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from engine.declare.analysis import Analysis
from engine.declare.fields import Choice, Field, Link, Number, Table
from engine.declare.inputs import Record
from engine.declare.parse import UnreadableError
from engine.declare.problems import InputError, Place, Problem
from engine.declare.sheet import Cell, Row, Rows, Sheet
from engine.text.language import _
from engine.text.wording import list_text


@dataclass
class Checked:
    inputs: dict[str, Any] = field(default_factory=dict)
    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def or_raise(self) -> "Checked":
        if self.errors:
            raise InputError(self.errors)
        return self


def check_sheet(analysis: Analysis, sheet: Sheet) -> Checked:
    checked = Checked()
    for section in analysis.sections():
        is_on = section.is_on(sheet)
        if section.switch:
            _check_cell(section.switch, sheet.cell(Place(section.switch.key)), Place(section.switch.key), checked)
            checked.inputs[section.switch.key] = is_on
        for item in section.inputs:
            place = Place(item.key)
            if isinstance(item, Table):
                rows = sheet.rows(item.key)
                is_needed = is_on and (any(rows) or item.unless not in sheet.values)
                checked.inputs[item.key] = check_table(item.as_in(sheet), rows, checked) if is_needed else []
            else:
                checked.inputs[item.key] = _check_cell(item, sheet.cell(place), place, checked) if is_on else None
    checked.warnings += _still_borrowed(analysis, sheet)
    return checked


def _still_borrowed(analysis: Analysis, sheet: Sheet) -> list[Problem]:
    """Once the main table is the user's own, an example's settings on another tab are easily overlooked."""
    if not sheet.loans:
        return []
    main = next(iter(analysis.tables), "")
    cells = [Place(main, index, key) for index, row in enumerate(sheet.rows(main)) for key in row]
    links = [key for key, item in analysis.inputs.items() if isinstance(item, Link) and key in sheet.values]
    is_made_from_own = any(not sheet.lender(Place(key)) for key in links)  # and its table worked out from that sheet
    own = {None, *(map(sheet.lender, cells) if is_made_from_own else ())}
    if sum(sheet.lender(place) in own for place in cells) <= len(sheet.rows(main)):
        return []
    in_use = [
        (page, item) for page in analysis.pages for part in page.sections if part.is_on(sheet) for item in part.inputs
    ]
    left = [
        (page, item) for page, item in in_use if isinstance(item, Number) and sheet.lender(Place(item.key)) not in own
    ]
    if not left:
        return []
    text = _("Some settings are still an example's or a preset's, under {tabs}. Check that they suit your own data.")
    return [Problem(text.format(tabs=list_text(list(dict.fromkeys(page.label for page, _item in left)))))]


def check_settings(fields: Iterable[Field], sheet: Sheet) -> Checked:
    checked = Checked()
    for item in fields:
        checked.inputs[item.key] = _check_cell(item, sheet.cell(Place(item.key)), Place(item.key), checked)
    return checked


def check_table(table: Table, rows: Rows, checked: Checked) -> list[Record]:
    filled = [(index, row) for index, row in enumerate(rows) if row]
    if not filled and table.required:
        checked.errors.append(Problem(_("This table is empty. Import, paste or type its rows."), Place(table.key)))
    if len(filled) > table.most_rows:
        text = _("This table has {count:,} rows, and the limit is {limit:,}. Remove some rows.")
        checked.errors.append(Problem(text.format(count=len(filled), limit=table.most_rows), Place(table.key)))
        return []
    used = {key for _index, row in filled for key in row}
    empty = [column.key for column in table.columns if column.required and filled and not column.is_among(used)]
    for key in empty:
        checked.errors.append(Problem(_("This column is empty. Fill it in."), Place(table.key, None, key)))
    errors_before = len(checked.errors)
    labels = {column.key: column.label for column in table.columns}
    records = [Record(table.key, index, cells, labels) for index, cells in _checked_rows(table, filled, empty, checked)]
    checked.warnings += _defaults_in_gaps(table, filled)
    if table.unique and not empty and len(checked.errors) == errors_before:
        checked.errors += _repeats(table, records)
    return records


def _checked_rows(
    table: Table, filled: list[tuple[int, Row]], empty: list[str], checked: Checked
) -> Iterator[tuple[int, dict[str, Any]]]:
    """A long table repeats its values, so one that has passed in a column is not checked there again."""
    columns = [(column, dict[tuple[type, Cell], Any]()) for column in table.columns if column.key not in empty]
    for index, row in filled:
        cells = {}
        for column, passed in columns:
            cell = row.get(column.key)
            try:
                cells[column.key] = passed[type(cell), cell]
            except (KeyError, TypeError):
                remarks = len(checked.errors) + len(checked.warnings)
                cells[column.key] = _check_cell(column, cell, Place(table.key, index, column.key), checked)
                if remarks == len(checked.errors) + len(checked.warnings) and isinstance(cell, Cell):
                    passed[type(cell), cell] = cells[column.key]
        yield index, cells


def _check_cell(item: Field, cell: Cell, place: Place, checked: Checked) -> Any:
    try:
        value = item.read(cell)
    except UnreadableError as error:
        checked.errors.append(Problem(str(error), place))
        return None
    if value is None:
        if item.required and not item.gaps and item.default is None:
            checked.errors.append(
                Problem(
                    _("Choose one from the list.") if isinstance(item, Choice) else _("This is blank. Enter a value."),
                    place,
                )
            )
        value = item.default
    elif fault := item.fault(value):
        checked.errors.append(Problem(fault, place))
        return None
    elif doubt := item.doubt(value):
        checked.warnings.append(Problem(doubt, place))
    if isinstance(item, Number) and value is not None:
        return int(value) if item.whole else float(value)
    return value


def _defaults_in_gaps(table: Table, filled: list[tuple[int, Row]]) -> list[Problem]:
    """A column that is left out is meant to be neutral, but one blank cell among figures may be a slip."""
    problems = []
    for column in table.columns:
        blank = [index for index, row in filled if column.key not in row]
        if (
            isinstance(column, Number)
            and column.default is not None
            and not column.gaps
            and 0 < len(blank) < len(filled)
        ):
            text = _("This is blank, so {default} is used.").format(default=column.show(column.default))
            problems.append(Problem(text, Place(table.key, blank[0], column.key)))
    return problems


def _repeats(table: Table, records: list[Record]) -> list[Problem]:
    columns = [table.column(key) for key in table.unique]
    seen: set[tuple[Any, ...]] = set()
    problems = []
    for record in records:
        identity = tuple(record[column.key] for column in columns)
        if identity in seen:
            named = [column for column in columns if record[column.key] not in (None, column.default)] or columns
            what = list_text([f"{column.label} {column.show(record[column.key])}" for column in named])
            text = _("There are two rows for {what}. Remove or change one of them.").format(what=what)
            problems.append(Problem(text, record.place(named[-1].key)))
        seen.add(identity)
    return problems


def place_text(analysis: Analysis, place: Place, *, keys: bool = False) -> str:
    """A place in the window's words; with `keys`, also by the names that scripts use."""

    def name(item: Field | Table) -> str:
        return f"{item.label} [{item.key}]" if keys else item.label

    item = analysis.inputs[place.key]
    parts = [name(item)]
    if sum(other.label == item.label for other in analysis.inputs.values()) > 1:
        section = next(section for section in analysis.sections() if item in section.all_inputs)
        parts[:0] = [title] if (title := section.switch.label if section.switch else section.label) else []
    if place.row is not None:
        parts.append(_("row {number}").format(number=place.row + 1))
    if place.column is not None and isinstance(item, Table):
        parts.append(name(item.column(place.column)))
    return _(", ").join(parts)


def problem_text(analysis: Analysis, problem: Problem, *, keys: bool = False) -> str:
    if problem.place is None or (problem.stands_alone and not keys):
        return problem.text
    return _("{place}: {problem}").format(place=place_text(analysis, problem.place, keys=keys), problem=problem.text)
