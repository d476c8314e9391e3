"""A sheet's values once they have been checked, with the defaults filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from engine.declare.problems import Place


@dataclass(frozen=True)
class Record:
    """A row of a table, which knows where it stands so that a message can point at it."""

    table: str
    index: int
    cells: Mapping[str, Any]

    def __getitem__(self, column: str) -> Any:
        return self.cells[column]

    def place(self, column: str | None = None) -> Place:
        return Place(self.table, self.index, column)


# A setting gives its value (None if blank with no default, or switched off); a table gives a list of Records.
Inputs = Mapping[str, Any]
