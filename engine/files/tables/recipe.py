"""Every choice that turns a file into a table."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.files.sources.grid import Spot, address, position
from engine.files.tables.units import UNIT_SCALES
from engine.text.language import _

MOST_HEADER_ROWS = 3

# Source columns that are not in the file. No heading can be confused with them, since none holds a line break.
UNFOLDED_YEAR = "\nyear"
ROW_COUNT = "\ncount"
PIECE = "\npiece"  # the worksheet or block that a row comes from
UNHEADED = "[#]"  # the figures under years that run across, when nothing else heads them
GATHERED_NAME, GATHERED_VALUE = "\nname", "\nvalue"

SEXES, AGES = ("female", "male", "unknown"), ("young", "yearling", "adult", "unknown")
# Choices that are blank until the user has made them, and are asked for only if the file needs them.
OPTIONS = {
    "marks": tuple(marks.value for marks in Marks),
    "date_order": ("day", "month"),
    "hidden": ("read", "leave"),
    "unaged": ("share", "leave"),
    "undated": ("above", "leave"),
    "totals": ("found", "named"),
}


@dataclass(frozen=True, kw_only=True)
class Recipe:
    file: str = ""
    sheet: str = ""
    start: str = "A1"  # the first cell of the headings
    end: str = ""  # the last cell; blank: wherever the table ends, so that next year's rows are read too
    across: bool = False  # the headings run down the side, and each column is a record
    header_rows: int = 1
    unfold: bool = False  # years in the headings become rows
    gather: bool = False  # every heading but the year's is a name, and its column becomes rows
    stack: bool = False  # like worksheets are read one under another
    columns: Mapping[str, str] = field(default_factory=dict)  # heading → column; several for one are added together
    unread: list[str] = field(default_factory=list)  # headings that the user left out, which are not guessed at again
    units: Mapping[str, str] = field(default_factory=dict)  # column → a key of UNIT_SCALES; otherwise worked out
    missing: list[str] = field(default_factory=list)  # words that the user has said mean "no value"
    marks: str = ""  # a value of Marks; otherwise worked out
    keep: Mapping[str, list[str]] = field(default_factory=dict)  # heading → the only values whose rows are read
    drop: Mapping[str, list[str]] = field(default_factory=dict)  # heading → values whose rows are left out
    add_up: bool = False  # rows of one year are summed
    first_month: int = 0  # of the season, for dates; 0: January, unless the dates run over New Year
    date_order: str = ""  # which comes first in 03/04/2020
    hidden: str = ""  # what is done with hidden rows
    unaged: str = ""  # and with animals that were not aged
    undated: str = ""  # and with a log's animals that have no date
    totals: str = ""  # "found": also rows that only nearly add up; "named": only rows that say that they are totals
    sex: str = ""  # the heading of a log's column of sexes
    age: str = ""  # and of ages
    sexes: Mapping[str, str] = field(default_factory=dict)  # a log's word → one of SEXES; otherwise worked out
    ages: Mapping[str, str] = field(default_factory=dict)  # and → one of AGES
    accept: list[str] = field(default_factory=list)  # doubts that the user has waved through, by cell or heading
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
        filters = [self.unread, self.missing, self.accept, *self.keep.values(), *self.drop.values()]
        return (
            all(isinstance(key, str) for key in self.columns.values())
            and all(unit in list(UNIT_SCALES) for unit in self.units.values())
            and all(isinstance(values, list) and all(isinstance(v, str) for v in values) for values in filters)
            and all(getattr(self, name) in ("", *options) for name, options in OPTIONS.items())
            and all(sex in SEXES for sex in self.sexes.values())
            and all(age in AGES for age in self.ages.values())
            and 0 <= self.header_rows <= MOST_HEADER_ROWS
            and 0 <= self.first_month <= 12
        )

    def reading_as(self, names: Iterable[str], key: str) -> "Recipe":
        return replace(self, columns={**self.columns, **dict.fromkeys(names, key)})

    def accepting(self, doubt: str) -> "Recipe":
        return replace(self, accept=[*self.accept, doubt])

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

    def spot(self, line: int, place: int) -> Spot:
        return Spot(*self.turned(line, place), self.sheet)

    def address(self, line: int, place: int) -> str:
        return address(*self.turned(line, place))


def source_label(name: str) -> str:
    labels = {
        UNFOLDED_YEAR: _("(the years across the top)"),
        ROW_COUNT: _("(count the rows)"),
        PIECE: _("(worksheet or block)"),
        GATHERED_NAME: _("(the names across the top)"),
        GATHERED_VALUE: _("(the figures under them)"),
        UNHEADED: _("(the figures)"),
    }
    return labels.get(name, name)
