"""Groups and fleets, found by name. The tables of a food web refer to each other in this way."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import SupportsIndex

from engine.declare.problems import InputError, Place, refuse
from engine.declare.sheet import Sheet
from engine.text.language import _
from engine.text.wording import quoted

IMPORT = "Import"  # the diet's row for food from outside the web


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """Case, spacing and the width of Japanese letters do not tell two names apart."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def is_import(name: str) -> bool:
    return plain(name) in ("import", "imports", "移入", "系外")


def is_sum(name: str) -> bool:
    """The two rows that EwE puts under a diet."""
    return plain(name).replace(" ", "") in ("sum", "(1-sum)", "1-sum", "total", "合計")


@dataclass(frozen=True)
class Names:
    names: tuple[str, ...]
    unknown: str  # the message for a name that is not among them

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {plain(name): number for number, name in enumerate(self.names)}

    def get(self, name: str) -> int | None:
        """By its name, or as in EwE by its number in the list."""
        if (found := self._numbers.get(plain(name))) is not None:
            return found
        return int(name) - 1 if re.fullmatch("[0-9]{1,4}", name) and 1 <= int(name) <= len(self.names) else None

    def find(self, name: str, place: Place) -> int:
        if (found := self.get(name)) is not None:
            return found
        raise self.refusal(name, place)

    def refusal(self, name: str, place: Place) -> InputError:
        text = self.unknown.format(name=quoted(name))
        if close := difflib.get_close_matches(name, self.names, n=1):
            text += " " + _("Did you mean {name}?").format(name=quoted(close[0]))
        return refuse(text, place)

    def __getitem__(self, number: SupportsIndex) -> str:
        return self.names[number]

    def __len__(self) -> int:
        return len(self.names)


def group_names(names: Sequence[str]) -> Names:
    return Names(
        tuple(names), _("There is no group named {name}. Spell it as in the table of groups, or add it there.")
    )


def fleet_names(names: Sequence[str]) -> Names:
    return Names(
        tuple(names), _("There is no fleet named {name}. Spell it as in the table of fleets, or add it there.")
    )


def named_in(sheet: Sheet, table: str, column: str, kind: str | None = None) -> list[str]:
    """The names in a sheet that may not yet run: of every row, or of the groups of one type."""
    rows = [row for row in sheet.rows(table) if kind is None or row.get("type", "consumer") == kind]
    return [name for row in rows if isinstance(name := row.get(column), str)]


def still_wanted(sheet: Sheet, table: str, names: list[str]) -> list[str]:
    """A matrix's columns for these names, spelled as the matrix already has them."""
    keys = {key for row in sheet.rows(table) for key in row}
    spelled = {plain(key): key for key in sorted(keys)}
    if any(key.isdigit() and key not in names for key in keys):  # headed by number, as in EwE
        return []
    return [spelled.get(plain(name), name) for name in names]
