"""Which unit a name in another file stands for."""

import re
from collections.abc import Iterable

from engine.declare.parse import tidy

Key = tuple[str, ...]


def key_of(name: str) -> Key:
    """Its words and numbers, without case, marks or leading zeros: 01A, 1a and 1-A are one name."""
    return tuple(part.lstrip("0") or "0" for part in re.findall(r"[0-9]+|[^\W0-9_]+", tidy(name)))


def _forms(name: str) -> list[Key]:
    """The whole name, and what it may go by: 13 for WMU 13, 大阪市北区 for 大阪市 北区, 能勢町 for 豊能郡 能勢町."""
    key = key_of(name)
    if len(key) < 2 or key[0].isdigit():
        return [key]
    if key[1].isdigit():
        return [key, key[1:]]
    return [key, ("".join(key),), *[key[-1:]] * (not key[-1].isascii())]


class Names:
    """The units' names."""

    def __init__(self, units: Iterable[str]) -> None:
        self._units = set(units)
        self._whole, self._any = dict[Key, set[str]](), dict[Key, set[str]]()
        for unit in self._units:
            self._whole.setdefault(key_of(unit), set()).add(unit)
            for form in _forms(unit):
                self._any.setdefault(form, set()).add(unit)

    def unit(self, name: str) -> str | None:
        """The one that is so named, but for zeros, case and marks."""
        found = {name} if name in self._units else self._whole.get(key_of(name), set()) if key_of(name) else set()
        return min(found) if len(found) == 1 else None

    def owners(self, shapes: Iterable[str]) -> dict[str, str]:
        """By shape. A looser likeness serves only a unit that has no shape of its own name, and only if it is the one
        such likeness. A unit that still has none takes its lettered parts: 53 takes 53A and 53B.
        """
        owners = {shape: self.unit(shape) for shape in shapes}
        free = self._units - set(owners.values())
        alike: dict[str, list[str]] = {}
        for shape in [shape for shape, unit in owners.items() if unit is None]:
            units = {unit for form in _forms(shape) for unit in self._any.get(form, ()) if form}
            if len(units) == 1 and units <= free:
                alike.setdefault(min(units), []).append(shape)
        owners |= {found[0]: unit for unit, found in alike.items() if len(found) == 1}
        free -= set(owners.values())
        for shape in [shape for shape, unit in owners.items() if unit is None]:
            key = key_of(shape)
            stems = [key[:end] for end in range(len(key) - 1, 0, -1) if all(len(part) <= 2 for part in key[end:])]
            units = next((self._any[stem] for stem in stems if stem in self._any), set())
            owners[shape] = min(units) if len(units) == 1 and units <= free else None
        return {shape: unit for shape, unit in owners.items() if unit}
