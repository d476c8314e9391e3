"""What a run gives back: plain data, with no knowledge of how it will be shown."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import isfinite
from typing import Literal

from engine import VERSION
from engine.declare.charts import Chart
from engine.declare.problems import Problem
from engine.declare.sheet import Cell, Sheet
from engine.text.language import _, year_text
from engine.text.wording import chance_text, count_text, number_text, share_text


@dataclass(frozen=True)
class Measure:
    """A column of a result table."""

    key: str
    label: str
    style: Literal["text", "year", "count", "number", "share", "chance"] = "count"
    runs: int = 1  # for a chance: over how many runs it was counted
    detail: bool = False  # left out where room is short

    def show(self, value: Cell) -> str:
        if value is None or (isinstance(value, float) and not isfinite(value)):
            return _("–")
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if self.style == "text" or isinstance(value, str):
            return str(value)
        if self.style == "chance":
            return chance_text(value, self.runs)
        if self.style == "year":
            return year_text(value)
        return {"count": count_text, "number": number_text, "share": share_text}[self.style](value)


@dataclass(frozen=True)
class ResultTable:
    key: str
    title: str
    columns: tuple[Measure, ...]
    rows: tuple[Mapping[str, Cell], ...]
    reported: bool = True
    note: str = ""  # what a reader needs to understand it
    unshown: tuple[str, ...] = ()  # further keys of the rows, which only scripts get
    opens: str = ""  # the key under which a row names the sheet that a click on it turns to

    @property
    def keys(self) -> tuple[str, ...]:
        return (*(column.key for column in self.columns), *self.unshown)

    @property
    def brief_columns(self) -> tuple[Measure, ...]:
        """The columns for a narrow place: no details, and none that is empty."""
        return tuple(
            column
            for column in self.columns
            if not column.detail and any(row[column.key] is not None for row in self.rows)
        )


@dataclass(frozen=True)
class KeyFigure:
    """A large figure of the answer, such as "Hinds", "640", "last season 410"."""

    label: str
    value: str
    beside: str = ""  # what it should be compared with


@dataclass(frozen=True)
class Result:
    conclusion: str
    summary: Mapping[str, Cell]
    tables: tuple[ResultTable, ...]  # the first is the main one, shown under the conclusion
    charts: tuple[Chart, ...]
    warnings: tuple[Problem, ...] = ()
    basis: str = ""  # what the figures rest on, such as the number of runs
    seed: int | None = None
    opens_on_tables: bool = False  # the tables say more than the charts
    converged: bool = True  # False if a fit or solver did not; then the conclusion says so and offers no figure
    handover: object = field(default=None, repr=False, compare=False)  # for linked sheets, and this sheet's actions
    sheet: Sheet | None = field(default=None, repr=False)  # the inputs that made it
    sources: tuple[Sheet, ...] = field(default=(), repr=False)  # and the sheets that it draws on, however indirectly
    version: str = VERSION
    headline: str = ""  # the decision in one line, which the conclusion then explains
    key_figures: tuple[KeyFigure, ...] = ()  # three to five
    rests_on: tuple[str, ...] = ()  # for a committee, in up to three lines: the records and the main assumptions
    # For the committee: the first stands under the chart of page one if it is short, and the rest go overleaf.
    front_tables: tuple[ResultTable, ...] = ()
    parts: tuple["Result", ...] = field(default=(), repr=False)  # each has one page of the report, under its `title`
    title: str = ""

    def table(self, key: str) -> ResultTable:
        return next(table for table in self.tables if table.key == key)
