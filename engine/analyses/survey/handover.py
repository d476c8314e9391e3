"""What a survey hands to the estimates that take it."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

ESTIMATES_LINKS = "surveys"  # the key of an estimate's table of the survey sheets that it takes


def name_key(name: str) -> str:
    """Staff write one name in several ways: "Route 1", "route1" and "Ｒｏｕｔｅ １" are the same."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


@dataclass(frozen=True)
class Series:
    """A survey's figures for one area."""

    figures: Mapping[int, tuple[float, float | None]]  # by year: the figure, and that year's own standard error
    seen: Mapping[int, Mapping[str, float]]  # by year: seen_young, seen_females and seen_males, where recorded
    shared_cv: float = 0  # of the detection curve and the multipliers, which is one error for all the years
    is_whole_herd: bool = False  # the figures are totals that allow for the animals that were missed


@dataclass(frozen=True)
class Surveyed:
    whole: Series
    units: Mapping[str, Series]  # by the name of a stratum, or of a management unit

    def of_unit(self, name: str) -> Series | None:
        return next((series for unit, series in self.units.items() if name_key(unit) == name_key(name)), None)
