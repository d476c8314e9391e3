"""Which colour each of the user's plans has, counted from 0. It is their order, until an edit would change that."""

from collections.abc import Iterable, Mapping
from itertools import count
from typing import Any

from engine.declare.sheet import Sheet
from engine.text.language import _


def colours_in(rows: Iterable[Mapping[str, Any]]) -> dict[str, int]:
    named = [(_name_in(row), row.get("colour_number")) for row in rows if row]
    stored: dict[str, int] = {}
    for name, colour in named:
        if isinstance(colour, int | float) and colour not in stored.values():
            stored.setdefault(name, int(colour))
    free = (colour for colour in count() if colour not in stored.values())
    return {name: stored[name] if name in stored else next(free) for name in dict(named)}


def with_colours_kept(old: Sheet, new: Sheet) -> Sheet:
    rows = [row if row.keys() - {"colour_number"} else {} for row in new.rows("plans")]
    before = colours_in(old.rows("plans"))
    if any(before.get(name, colour) != colour for name, colour in colours_in(rows).items()):
        rows = [row and {**row, "colour_number": _stored(before.get(_name_in(row)))} for row in rows]
    return new.with_value("plans", tuple(rows))


def _name_in(row: Mapping[str, Any]) -> str:
    return str(row.get("plan", _("Plan")))


def _stored(colour: int | None) -> float | None:
    return None if colour is None else float(colour)
