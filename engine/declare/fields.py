"""The kinds of input. Each reads what a person wrote, shows what is stored, and says what is wrong with it.

A stored cell is a number, a flag, text or None. Text in a place that needs a number is a value that could
not be read: it is kept as it was typed, and blocks the run until it is mended.
"""

import re
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import date
from decimal import Decimal
from math import isfinite

from engine.declare import parse
from engine.declare.arithmetic import worked_out
from engine.declare.outlines import outline_rings
from engine.declare.parse import Marks, UnreadableError
from engine.declare.sheet import Cell, Rows, Sheet
from engine.text.language import _, in_every_language
from engine.text.wording import list_text, quoted

Raw = Cell | date

LONGEST_TEXT = 200
_CONTROLS = re.compile("[\x00-\x1f\x7f-\xa0\ud800-\udfff\u2028\u2029\ufffe\uffff]+")


def one_line(raw: Raw) -> str:
    text = f"{raw:.15g}" if isinstance(raw, float) else str(raw)
    return _CONTROLS.sub(" ", text).strip()


@dataclass(frozen=True)
class Field:
    """A setting, or a column of a table."""

    key: str
    label: str
    help: str = ""
    _: KW_ONLY
    unit: str = ""
    default: Cell = None
    if_blank: str = ""  # a word or two, shown in a blank box that has no default
    required: bool = False
    gaps: bool = False  # blank cells are normal in this column, even if it is required
    stand_ins: tuple[str, ...] = ()  # other columns or tables, any of which will do in place of this required one
    keeps_heading: bool = False  # a column that goes by the heading that it had in the user's file
    second_to: str = ""  # a file's second heading for that column is offered as this one
    advanced: bool = False  # a column that is folded away until it is used
    unseen: bool = False  # a column that is saved with its row, but that no table shows
    synonyms: tuple[str, ...] = ()  # other headings under which officers keep this column

    def read(self, raw: Raw, marks: Marks = Marks.PLAIN) -> Cell:
        """The value that `raw` stands for. Raises UnreadableError."""
        if raw is None or (isinstance(raw, str) and parse.is_missing(raw)):
            return None
        return self._read(raw, marks)

    def _read(self, raw: float | str | date, marks: Marks) -> Cell:
        raise NotImplementedError

    def keep(self, raw: Raw, marks: Marks = Marks.PLAIN) -> Cell:
        """The value, or the very text if it cannot be read."""
        try:
            return self.read(raw, marks)
        except UnreadableError:
            return one_line(raw) or None

    def typed(self, text: str, marks: Marks) -> Cell:
        return self.keep(text, marks)

    def show(self, cell: Cell, marks: Marks = Marks.POINT) -> str:  # noqa: ARG002
        """The cell at full precision, in a form that `read` gives back."""
        return "" if cell is None else one_line(cell)

    def fault(self, value: Cell) -> str | None:  # noqa: ARG002
        """Why a value that could be read is impossible."""
        return None

    def doubt(self, value: Cell) -> str | None:  # noqa: ARG002
        """Why a possible value is unusual."""
        return None

    def is_among(self, keys: Container[str]) -> bool:
        return any(key in keys for key in (self.key, *self.stand_ins))

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    low: float = 0
    high: float = 1e9
    usual: tuple[float, float] | None = None
    whole: bool = False
    counts: bool = False  # of animals or things, so that rows may be added up and 1,234 is hardly a fraction
    unit_setting: str = ""  # the setting that takes the unit in a file's heading, such as the kg of "Catch (kg)"

    def _read(self, raw: float | str | date, marks: Marks) -> Cell:
        if isinstance(raw, int | float) and not isinstance(raw, bool) and isfinite(parse.as_excel_keeps(raw)):
            return parse.as_excel_keeps(raw)
        return self._from_text(str(raw), marks)

    def typed(self, text: str, marks: Marks) -> Cell:
        value = worked_out(text, marks)
        return self.keep(text, marks) if value is None else value

    def _from_text(self, text: str, marks: Marks) -> float:
        value, percent = parse.number(text, Marks.POINT if self.whole and marks is Marks.PLAIN else marks)
        if percent and (self.counts or self.whole):
            raise UnreadableError(_("{text} is a per cent. Enter a number here.").format(text=quoted(text)))
        return value

    def show(self, cell: Cell, marks: Marks = Marks.POINT) -> str:
        text = super().show(cell)
        if isinstance(cell, float) and 1e-9 <= abs(cell) < 1e-4:  # Python would write 1.9e-05, and Excel does not
            text = f"{Decimal(text):f}"
        return text.replace(".", ",") if marks is Marks.COMMA and not isinstance(cell, str) else text

    def fault(self, value: Cell) -> str | None:
        assert isinstance(value, int | float)
        limits = {"value": one_line(value), "low": self._limit(self.low), "high": self._limit(self.high)}
        if not self.low <= value <= self.high:
            return _("{value} is out of range. Enter a number from {low} to {high}.").format(**limits)
        if self.whole and value != int(value):
            return _("{value} is not a whole number. Enter one from {low} to {high}.").format(**limits)
        return None

    def doubt(self, value: Cell) -> str | None:
        assert isinstance(value, int | float)
        if self.usual is None or self.usual[0] <= value <= self.usual[1]:
            return None
        return _("{value} is unusual: most lie from {low} to {high}. Check it.").format(
            value=self.show(value), low=self._limit(self.usual[0]), high=self._limit(self.usual[1])
        )

    def _limit(self, value: float) -> str:
        return f"{value:,.15g}"


@dataclass(frozen=True, kw_only=True)
class Share(Number):
    """Stored as a proportion, shown as a per cent."""

    high: float = 1

    def typed(self, text: str, marks: Marks) -> Cell:
        """As in Excel, 86 typed into a cell of per cents is 86%. The cell then shows how it was taken."""
        value = super().typed(text, marks)
        if isinstance(value, float) and abs(value) >= 2 and "%" not in parse.tidy(text):
            return parse.as_excel_keeps(value / 100)
        return value

    def show(self, cell: Cell, marks: Marks = Marks.POINT) -> str:
        if isinstance(cell, int | float):
            return super().show(parse.as_excel_keeps(100 * cell), marks) + "%"
        return super().show(cell)

    def fault(self, value: Cell) -> str | None:
        assert isinstance(value, int | float)
        if self.low <= value <= self.high:
            return None
        return _("{value} ({percent}) is out of range. Enter a share from {low:g} to {high:g}, "
                 "or a per cent such as {example}.").format(
            value=one_line(value), percent=self.show(value), low=self.low, high=self.high,
            example=self.show(round(0.86 * min(self.high, 1), 2)),
        )  # fmt: skip

    def _limit(self, value: float) -> str:
        return self.show(value)


@dataclass(frozen=True, kw_only=True)
class Year(Number):
    low: float = 1
    high: float = 9999
    whole: bool = True

    def _from_text(self, text: str, marks: Marks) -> float:  # noqa: ARG002
        return float(text) if re.fullmatch(r"[0-9]{1,3}", text) else float(parse.year(text))

    def _limit(self, value: float) -> str:
        return f"{value:g}"


@dataclass(frozen=True, kw_only=True)
class Age(Number):
    whole: bool = True

    def _from_text(self, text: str, marks: Marks) -> float:  # noqa: ARG002
        return float(parse.age(text))


@dataclass(frozen=True)
class Text(Field):
    def read(self, raw: Raw, marks: Marks = Marks.PLAIN) -> Cell:  # noqa: ARG002
        """A name such as "None" or "NA" stays a name."""
        return None if raw is None else one_line(raw) or None

    def fault(self, value: Cell) -> str | None:
        if len(str(value)) > LONGEST_TEXT:
            return _("This is longer than {limit} letters. Shorten it.").format(limit=LONGEST_TEXT)
        return None


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    options: Mapping[str, str] = field(default_factory=dict)  # what is stored → what is shown

    def _read(self, raw: float | str | date, marks: Marks) -> Cell:  # noqa: ARG002
        wanted = parse.tidy(one_line(raw))
        for key, label in self.options.items():
            if wanted == parse.tidy(key) or wanted in map(parse.tidy, in_every_language(label)):
                return key
        raise UnreadableError(
            _("{text} is not one of the choices. Choose from: {choices}.").format(
                text=quoted(raw), choices=list_text(list(self.options), most=12)
            )
        )

    def show(self, cell: Cell, marks: Marks = Marks.POINT) -> str:  # noqa: ARG002
        return self.options.get(str(cell)) or super().show(cell)


@dataclass(frozen=True, kw_only=True)
class Flag(Field):
    default: Cell = False

    def _read(self, raw: float | str | date, marks: Marks) -> Cell:  # noqa: ARG002
        word = parse.tidy(one_line(raw))
        if word in ("true", "yes", "y", "on", "1", "はい", "○", _("yes")):
            return True
        if word in ("false", "no", "n", "off", "0", "いいえ", "×", _("no")):
            return False
        raise UnreadableError(_("{text} is neither yes nor no. Enter one of those.").format(text=quoted(raw)))

    def show(self, cell: Cell, marks: Marks = Marks.POINT) -> str:  # noqa: ARG002
        return (_("yes") if cell else _("no")) if isinstance(cell, bool) else super().show(cell)


def checks() -> Flag:
    help_text = _("The refits, maps and rankings that follow the answer. They take time, and do not change it.")
    return Flag("checks", _("Run the checks"), help_text, default=True)


@dataclass(frozen=True, kw_only=True)
class Link(Text):
    """The name of another sheet, whose result this one takes. The run is given a `Linked`."""

    to: tuple[str, ...] = ()  # the analyses that it may name


@dataclass(frozen=True)
class Outline(Field):
    """A shape on a map."""

    def _read(self, raw: float | str | date, marks: Marks) -> Cell:  # noqa: ARG002
        if not outline_rings(str(raw)):
            raise UnreadableError(_("This outline is damaged. Read the boundary file again."))
        return str(raw)


@dataclass(frozen=True)
class More:
    """Further columns that the user names, which makes a table a matrix. A column's name is its key."""

    like: Field  # each is a copy of this; its label says what one is, such as "Fleet"
    _: KW_ONLY
    expected: Callable[[Sheet], Iterable[str]] = lambda _sheet: ()  # shown even while they are empty
    key_for: Callable[[str], str | None] = lambda heading: heading  # a file's heading → such a column, or None
    sums: bool = False  # the editor shows each one's sum


@dataclass(frozen=True)
class Table:
    key: str
    label: str
    help: str
    columns: tuple[Field, ...]
    _: KW_ONLY
    unique: tuple[str, ...] = ()  # the columns that together tell one row from another
    required: bool = False
    unless: str = ""  # a link: while it is set, a required table may be empty
    most_rows: int = 1000
    more: More | None = None
    locked: bool = False  # written only by actions, as a record that must not be altered
    # The columns that a log of single animals fills, each with the (sex, age class) of the animals that it counts.
    tallies: Mapping[str, Callable[[str, str], bool]] = field(default_factory=dict, compare=False)
    # What each row's blank cells stand for, where that depends on the rest of the sheet. The editor shows it faintly.
    implied: Callable[[Sheet], Rows] = field(default=lambda _sheet: (), compare=False)
    stacks_by: tuple[str, ...] = ()  # returned forms are added to its rows; these columns tell one visit from another

    @property
    def shown(self) -> tuple[Field, ...]:
        return tuple(column for column in self.columns if not column.unseen)

    def column(self, key: str) -> Field:
        if found := next((column for column in self.columns if column.key == key), None):
            return found
        if self.more is None:
            raise KeyError(key)
        return replace(self.more.like, key=key, label=key, synonyms=())

    def with_columns(self, keys: Iterable[str]) -> "Table":
        """With these further columns spelled out. Those that are all numbers, such as years, are put in order."""
        known = {column.key for column in self.columns}
        further = [key for key in dict.fromkeys(keys) if key not in known] if self.more else []
        if all(re.fullmatch("[0-9]{1,9}", key) for key in further):
            further.sort(key=int)
        return replace(self, columns=(*self.columns, *map(self.column, further))) if further else self

    def as_in(self, sheet: Sheet) -> "Table":
        """With every column that it has in this sheet."""
        table = self.beside(sheet)
        if self.more is None:
            return table
        whole = table.with_columns([*self.more.expected(sheet), *(key for row in sheet.rows(self.key) for key in row)])
        return whole._headed_as_imported(sheet)

    def beside(self, sheet: Sheet) -> "Table":
        """A column is not needed while another of the sheet's tables stands in for it."""
        spare = {column.key for column in self.columns if any(any(sheet.rows(key)) for key in column.stand_ins)}
        columns = (replace(one, required=False, advanced=True) if one.key in spare else one for one in self.columns)
        return replace(self, columns=tuple(columns)) if spare else self

    def _headed_as_imported(self, sheet: Sheet) -> "Table":
        """A column keeps a heading only if it came from that one alone, and no other column has it."""
        read: dict[str, list[str]] = {}
        for recipe in sheet.imports.get(self.key, ()):
            mapped = recipe.get("columns")
            for heading, key in mapped.items() if isinstance(mapped, Mapping) else ():
                read.setdefault(str(key), []).append(heading)
        taken = {parse.tidy(word) for column in self.columns for word in (column.key, *in_every_language(column.label))}
        columns = []
        for column in self.columns:
            heading, *others = dict.fromkeys(read.get(column.key, [column.key]))
            is_kept = column.keeps_heading and not others and heading.isprintable() and parse.tidy(heading) not in taken
            columns.append(replace(column, label=heading[:LONGEST_TEXT]) if is_kept else column)
            taken.add(parse.tidy(heading))
        return replace(self, columns=tuple(columns))


Input = Field | Table
