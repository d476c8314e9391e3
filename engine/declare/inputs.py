"""A sheet's values once they have been checked, with the defaults filled in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.declare.context import Context
from engine.declare.problems import Place
from engine.declare.result import Result
from engine.declare.sheet import Sheet


@dataclass(frozen=True)
class Record:
    """A row of a table, which knows where it stands so that a message can point at it."""

    table: str
    index: int
    cells: Mapping[str, Any]
    labels: Mapping[str, str] = field(default_factory=dict)  # of its columns, as this sheet has them

    def __getitem__(self, column: str) -> Any:
        return self.cells[column]

    def place(self, column: str | None = None) -> Place:
        return Place(self.table, self.index, column)


@dataclass(frozen=True)
class Linked:
    """What a Link gives: the other sheet, which is run only if its result is asked for."""

    sheet: Sheet
    result: Callable[[Context], Result]  # raises InputError, at the link, if that sheet cannot run


# A setting gives its value (None if blank with no default, or switched off); a table gives a list of Records,
# whose cells hold every column, in order.
Inputs = Mapping[str, Any]
