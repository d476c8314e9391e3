"""What the readers of other programs' files share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from math import isfinite

from engine.declare import parse
from engine.declare.fields import one_line
from engine.declare.parse import Marks, UnreadableError
from engine.declare.sheet import Cell, Row, Rows, Value
from engine.files.sources.grid import Content

MISSING = -9999  # EwE's blank


@dataclass
class Brought:
    """Inputs from a file, by their keys."""

    values: dict[str, Value] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_whole: bool = False  # a whole model, which replaces the sheet's


def text_of(content: Content) -> str:
    return "" if content is None else one_line(content if isinstance(content, str | float) else str(content))


def cell_of(content: Content, marks: Marks) -> Cell:
    """A number, a blank, or the very text, which the sheet then marks for mending."""
    if isinstance(content, float):
        return parse.as_excel_keeps(content) if isfinite(content) and content != MISSING else None
    if parse.is_missing(text := text_of(content)):
        return None
    try:
        value = parse.number(text, marks)[0]
    except UnreadableError:
        return text
    return None if value == MISSING else value


def matrix_rows(first: str, cells: Mapping[str, Mapping[str, Cell]], always: Iterable[str] = ()) -> Rows:
    """Without its zeros. The columns in `always` keep one, so that they still exist."""
    rows: list[dict[str, Cell]] = [
        {first: name, **{key: cell for key, cell in row.items() if cell}} for name, row in cells.items()
    ]
    for key in always:
        if rows and not any(key in row for row in rows):
            rows[0][key] = 0.0
    return tuple(rows)


def filled(rows: Iterable[Row]) -> Rows:
    """Only the rows that hold more than their name."""
    return tuple(row for row in rows if len(row) > 1)
