"""One column of a file as values: its decimal mark, its unit, and each cell that cannot be read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

from engine.declare import parse
from engine.declare.fields import Age, Field, Number, Year
from engine.declare.parse import AmbiguousError, Marks, UnreadableError
from engine.declare.sheet import Cell
from engine.files.sources.grid import UNSAVED, Broken, Content, Percent
from engine.files.tables.looks import figure_of, text_of
from engine.files.tables.recipe import UNIT_SCALES
from engine.text.language import _
from engine.text.wording import quoted


@dataclass
class Values:
    cells: list[Cell]  # what could not be read stays as its text
    faults: dict[int, UnreadableError] = field(default_factory=dict)


def is_measure(column: Field) -> bool:
    """A quantity, as against a name, a year or an age."""
    return isinstance(column, Number) and not isinstance(column, Year | Age)


def marks_shown(columns: Iterable[Sequence[Content]], otherwise: Marks) -> Marks:
    """How the table writes its numbers, if any of them shows it."""
    texts = {cell for cells in columns for cell in set(cells) if isinstance(cell, str) and not cell.isdigit()}
    shown = {marks for text in texts if (marks := parse.decimal_mark_shown(text))}
    if len(shown) > 1:
        return Marks.UNKNOWN
    return shown.pop() if shown else otherwise


def _has_percent_sign(cell: Content) -> bool:
    return isinstance(cell, Percent) or (isinstance(cell, str) and "%" in parse.tidy(cell))


def share_evidence(cells: Sequence[Content], marks: Marks) -> tuple[set[float], bool]:
    """A column's bare numbers other than 0, and whether any cell has a per cent sign in its text."""
    bare = {figure_of(cell, marks) for cell in cells if not _has_percent_sign(cell)}
    return {value for value in bare if value}, any(isinstance(c, str) and _has_percent_sign(c) for c in cells)


def share_unit(cells: Sequence[Content], marks: Marks, *, headed_percent: bool, beside_shares: bool) -> str:
    """Whether the bare numbers in a column of shares are per cents. Raises AmbiguousError if nothing tells."""
    bare, signed = share_evidence(cells, marks)
    if not bare:
        return "plain"
    if headed_percent and max(bare) > 1:
        return "percent"
    if headed_percent:
        raise AmbiguousError(
            _("{value:g} under a per cent heading is ambiguous: it may be {value:g}% or {hundredfold:g}%. "
              "Write the % sign in the cells.").format(value=max(bare), hundredfold=100 * max(bare))
        )  # fmt: skip
    if min(bare) >= 2 and max(bare) <= 100:
        return "percent"
    among_percents = signed or sum(value >= 2 for value in bare) > len(bare) / 2
    if 1 in bare and min(bare) == 1 and (among_percents or (bare == {1} and not beside_shares)):
        raise AmbiguousError(_("1 is ambiguous here: it may be 1% or 100%. Write the % sign in the cells."))
    return "plain"


def read_values(column: Field, cells: Sequence[Content], marks: Marks, unit: str, first_month: int = 1) -> Values:
    values = Values([])
    known: dict[tuple[type, Content], tuple[Cell, UnreadableError | None]] = {}
    for index, cell in enumerate(cells):
        key = (type(cell), cell)
        if key not in known:
            try:
                known[key] = _read(column, cell, marks, unit, first_month), None
            except UnreadableError as error:
                known[key] = text_of(cell), error
        value, fault = known[key]
        values.cells.append(value)
        if fault:
            values.faults[index] = fault
    return values


def _read(column: Field, cell: Content, marks: Marks, unit: str, first_month: int) -> Cell:
    if isinstance(cell, Broken):
        raise UnreadableError(broken_text(cell))
    if isinstance(column, Year) and isinstance(cell, date):
        return float(cell.year - (cell.month < first_month))
    if isinstance(column, Year) and isinstance(cell, str) and first_month > 1 and not parse.is_missing(cell):
        return float(parse.year(cell, first_month))
    value = column.read(text_of(cell) if isinstance(cell, date) else cell, marks)
    if not isinstance(value, float) or not isinstance(column, Number):
        return value
    if column.counts and (unit == "percent" or isinstance(cell, Percent)):
        raise UnreadableError(_("{text} is a per cent. Enter a number here.").format(text=quoted(text_of(cell))))
    return value if _has_percent_sign(cell) else parse.as_excel_keeps(value * UNIT_SCALES[unit])


def broken_text(cell: Broken) -> str:
    if cell is UNSAVED:
        return _("This formula has no saved value. Open the file in Excel and save it again.")
    return _("This cell holds the error {error}. Mend it in the file.").format(error=cell.text)


def unit_labels() -> dict[str, str]:
    return {
        "plain": _("as written"),
        "percent": _("per cent"),
        "thousands": _("thousands"),
        "ten-thousands": _("ten thousands"),
    }
