"""One column of a file as values: its decimal mark, its unit, and each cell that cannot be read."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

from engine.declare import parse
from engine.declare.fields import Age, Field, Number, Share, Year
from engine.declare.parse import AmbiguousError, Marks, UnreadableError
from engine.declare.sheet import Cell
from engine.files.sources.grid import UNSAVED, Broken, Content, Percent
from engine.files.tables.looks import figure_of, is_figure, text_of
from engine.files.tables.units import UNIT_SCALES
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


def shared_suffix(cells: Sequence[Content]) -> tuple[str, list[Content]] | None:
    """The word that follows every figure, if one does, and the cells without it."""
    bare: dict[Content, Content] = {}
    suffixes = set()
    for cell in dict.fromkeys(cells):
        if is_figure(cell):
            return None
        if isinstance(cell, str) and (found := re.fullmatch(r"(\d[\d.,'’\s]{0,20}?)\s?([^\W\d]\D{0,20})", cell)):
            bare[cell] = found[1]
            suffixes.add(found[2])
    return (suffixes.pop(), [bare.get(cell, cell) for cell in cells]) if len(suffixes) == 1 else None


def _has_percent_sign(cell: Content) -> bool:
    return isinstance(cell, Percent) or (isinstance(cell, str) and "%" in parse.tidy(cell))


def marks_by_size(column: Field, cells: Iterable[Content], marks: Marks, *, are_shown: bool) -> Marks:
    """Where every mark is doubtful, the column's sizes may tell: 1.010 among 880 and 972 is a thousand and ten."""
    distinct = set(cells)
    doubtful = [cell for cell in distinct if isinstance(cell, str) and not cell.isdigit() and parse.is_doubtful(cell)]
    used = {mark for cell in doubtful for mark in ".," if mark in parse.tidy(cell)}
    if len(used) != 1 or isinstance(column, Share) or not isinstance(column, Number):
        return marks
    grouped, decimal = (Marks.COMMA, Marks.POINT) if used == {"."} else (Marks.POINT, Marks.COMMA)
    others = [figure for cell in distinct.difference(doubtful) if (figure := figure_of(cell, decimal))]
    small = [figure_of(cell, decimal) or 1 for cell in doubtful]
    if marks is grouped or not all(figure.is_integer() for figure in others):
        return marks
    are_larger = bool(others) and min(others) > max(small)
    if are_larger and max(others) >= 100 * min(small) and (column.counts or len(others) > 1):
        return Marks.UNKNOWN if are_shown else grouped
    # Animals are whole, so a fraction of them is at least in doubt.
    is_in_doubt = marks is not Marks.POINT or (bool(others) and max(others) >= 20 * min(small) and not are_shown)
    return Marks.UNKNOWN if column.counts and is_in_doubt else marks


def share_evidence(cells: Sequence[Content], marks: Marks) -> tuple[set[float], set[float]]:
    """The sizes, other than 0, of a column's bare numbers, and of those that are written with a per cent sign."""
    distinct = [cell for _kind, cell in {(type(cell), cell) for cell in cells}]
    bare = {figure_of(cell, marks) for cell in distinct if not _has_percent_sign(cell)}
    signed = {figure_of(cell, marks) for cell in distinct if isinstance(cell, str) and _has_percent_sign(cell)}
    return {abs(value) for value in bare if value}, {100 * abs(value) for value in signed if value}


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
    large, small = {value for value in bare if value >= 2}, {value for value in bare if value <= 1}
    if not large and (min(bare) < 1 or not signed) and (bare != {1} or beside_shares):
        return "plain"
    if large and max(bare) > 100 and min(bare) < 2:
        return "plain"
    percents = large | signed
    # A 1 is 1% among 9 and 4, but among 86 and 93 it may have been meant as all of them.
    if not small or (percents and min(percents) < 50 and (min(small) == 1 or 2 * len(percents) >= len(small))):
        return "percent" if max(bare) <= 100 else "plain"
    raise AmbiguousError(
        _("{value:g} is ambiguous here: it may be {value:g}% or {hundredfold:g}%. Write the % sign in the cells.")
        .format(value=max(small), hundredfold=100 * max(small))
    )  # fmt: skip


def read_values(column: Field, cells: Sequence[Content], marks: Marks, unit: str, factor: float = 1) -> Values:
    # 1.0, True and Percent(1) are equal as keys, so where they may meet, their types tell them apart.
    is_mixed = not {bool, Percent}.isdisjoint(map(type, cells))
    keys: Sequence[object] = [(type(cell), cell) for cell in cells] if is_mixed else cells
    known: dict[object, Cell] = {}
    faults: dict[object, UnreadableError] = {}
    for key, cell in dict(zip(keys, cells, strict=True)).items():
        try:
            known[key] = _read(column, cell, marks, unit, factor)
        except UnreadableError as error:
            known[key], faults[key] = text_of(cell), error
    placed = {index: faults[key] for index, key in enumerate(keys) if key in faults} if faults else {}
    return Values(list(map(known.__getitem__, keys)), placed)


def _read(column: Field, cell: Content, marks: Marks, unit: str, factor: float) -> Cell:
    if isinstance(cell, Broken):
        raise UnreadableError(broken_text(cell))
    value = column.read(text_of(cell) if isinstance(cell, date) else cell, marks)
    if not isinstance(value, float) or not isinstance(column, Number):
        return value
    if column.counts and (unit == "percent" or isinstance(cell, Percent)):
        raise UnreadableError(_("{text} is a per cent. Enter a number here.").format(text=quoted(text_of(cell))))
    return value if _has_percent_sign(cell) else parse.as_excel_keeps(value * UNIT_SCALES[unit] * factor)


def broken_text(cell: Broken) -> str:
    if cell is UNSAVED:
        return _("This formula has no saved value. Open the file in Excel and save it again.")
    return _("This cell holds the error {error}. Mend it in the file.").format(error=cell.text)
