"""Which method suits my data?"""

from collections.abc import Iterable
from dataclasses import dataclass

from engine.declare.analysis import Analysis


@dataclass(frozen=True)
class Suitability:
    analysis: Analysis
    lacking: tuple[str, ...]  # kinds of data


def by_suitability(analyses: Iterable[Analysis], have: set[str]) -> list[Suitability]:
    """Those that apply, then those that one more kind of data would open up, then the rest."""
    found = [Suitability(analysis, tuple(kind for kind in analysis.needs if kind not in have)) for analysis in analyses]
    return sorted(found, key=lambda one: min(len(one.lacking), 2) if have else 0)
