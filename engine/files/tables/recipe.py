"""Every choice that turns a file into a table."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.files.sources.grid import address, position
from engine.text.language import _

UNIT_SCALES = {"plain": 1.0, "percent": 0.01, "thousands": 1e3, "ten-thousands": 1e4}
MOST_HEADER_ROWS = 3

# Source columns that are not in the file. No heading can be confused with them, since none holds a line break.
UNFOLDED_YEAR = "\nyear"
ROW_COUNT = "\ncount"


@dataclass(frozen=True, kw_only=True)
class Recipe:
    file: str = ""
    sheet: str = ""
    start: str = "A1"  # the first cell of the headings
    end: str = ""  # the last cell; blank: wherever the table ends, so that next year's rows are read too
    across: bool = False  # the headings run down the side, and each column is a record
    header_rows: int = 1
    unfold: bool = False  # years in the headings become rows
    columns: Mapping[str, str] = field(default_factory=dict)  # heading → column; several for one are added together
    unread: list[str] = field(default_factory=list)  # headings that the user left out, which are not guessed at again
    units: Mapping[str, str] = field(default_factory=dict)  # column → a key of UNIT_SCALES; otherwise worked out
    missing: list[str] = field(default_factory=list)  # words that the user has said mean "no value"
    marks: str = ""  # a value of Marks; otherwise worked out
    keep: Mapping[str, list[str]] = field(default_factory=dict)  # heading → the only values whose rows are read
    drop: Mapping[str, list[str]] = field(default_factory=dict)  # heading → values whose rows are left out
    add_up: bool = False  # rows of one year are summed
    first_month: int = 1  # of the season, for dates
    merge: bool = False  # the table keeps the columns that the file does not have

    def stored(self) -> dict[str, Any]:
        plain = asdict(Recipe())
        return {key: value for key, value in asdict(self).items() if value != plain[key]}

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Recipe":
        plain = asdict(cls())
        if all(key in plain and type(value) is type(plain[key]) for key, value in stored.items()):
            recipe = cls(**stored)
            if recipe._is_sound():
                return recipe
        raise UserError(_("The saved choices for this file are damaged. Import the file again."))

    def _is_sound(self) -> bool:
        filters = [self.unread, self.missing, *self.keep.values(), *self.drop.values()]
        return (
            all(isinstance(key, str) for key in self.columns.values())
            and all(unit in list(UNIT_SCALES) for unit in self.units.values())
            and all(isinstance(values, list) and all(isinstance(v, str) for v in values) for values in filters)
            and self.marks in ("", *(marks.value for marks in Marks))
            and 0 <= self.header_rows <= MOST_HEADER_ROWS
            and 1 <= self.first_month <= 12
        )

    def corner(self, text: str) -> tuple[int, int]:
        """An address as (line, position in the line), where a line is a row, or a column if `across`."""
        found = position(text)
        if found is None:
            raise UserError(
                _("“{text}” is not a cell. Write the range as B4:H20, or just its first cell.").format(text=text)
            )
        return self.turned(*found)

    def turned(self, first: int, second: int) -> tuple[int, int]:
        return (second, first) if self.across else (first, second)

    def address(self, line: int, place: int) -> str:
        return address(*self.turned(line, place))


def source_label(name: str) -> str:
    return {UNFOLDED_YEAR: _("(the years across the top)"), ROW_COUNT: _("(count the rows)")}.get(name, name)
