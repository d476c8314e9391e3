"""Cells as a file holds them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.text.language import _

MOST_BYTES = 100_000_000
MOST_UNPACKED_BYTES = 600_000_000
MOST_CELLS = 12_000_000


@dataclass(frozen=True)
class Broken:
    """An error such as #REF!, or a formula that was saved without its value."""

    text: str

    def __str__(self) -> str:
        return self.text


UNSAVED = Broken("=?")


class Percent(float):
    """A number that the spreadsheet shows as a per cent, so that 0.86 is surely 86%."""


Content = str | float | bool | date | Broken | None


class Spot(NamedTuple):
    """A cell's place in a book."""

    row: int
    column: int
    sheet: str


@dataclass(frozen=True)
class Grid:
    name: str
    rows: list[list[Content]]  # all of one width
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()  # by hand or by a filter
    lengths: Sequence[int] = ()  # of a text file's rows as they were written, if they differ

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0


@dataclass(frozen=True)
class Book:
    name: str
    grids: tuple[Grid, ...]
    marks: Marks = Marks.PLAIN  # how to read 1,234 when no other number in the table settles it

    def grid(self, name: str) -> Grid | None:
        """A file's only sheet serves under any name, since next year's may be called after next year."""
        if len(self.grids) == 1:
            return self.grids[0]
        return next((grid for grid in self.grids if grid.name == name), None)

    def where(self, grid: Grid, cell: tuple[int, int] | None = None) -> str:
        parts = [self.name]
        if grid.name:
            parts.append(_("sheet “{name}”").format(name=grid.name))
        if cell:
            parts.append(_("cell {address}").format(address=address(*cell)))
        return _(", ").join(parts)


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def position(text: str) -> tuple[int, int] | None:
    """(row, column) of an address such as B4."""
    found = re.fullmatch(r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})", text.strip())
    return (int(found[2]) - 1, column_number(found[1])) if found else None


def check_cells(file: str, cells: int) -> None:
    if cells > MOST_CELLS:
        text = _("{file} spans more than {limit:,} cells, which is the limit. Copy just the table to a new file.")
        raise UserError(text.format(file=file, limit=MOST_CELLS))
