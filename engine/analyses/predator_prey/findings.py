"""Solve a study. What does not depend on the start is kept, so that a click on the plane is quick."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from threading import Lock
from typing import Generic, TypeVar

from engine.analyses.predator_prey.model.cost_map import CostMap, MapMaker, cost_of
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array, Pair
from engine.analyses.predator_prey.model.path import Path, horizon
from engine.analyses.predator_prey.model.policies import (
    SAME,
    Found,
    best_sustainable,
    most_valuable,
    value_ceiling,
    years_that_count,
)
from engine.analyses.predator_prey.model.simple_policies import each_alone
from engine.analyses.predator_prey.model.steady import Steady, elasticities, steady_state, sustainable_line
from engine.analyses.predator_prey.model.value_grid import ValueGrid, value_grid
from engine.analyses.predator_prey.read import Study
from engine.declare.context import Context
from engine.declare.problems import Place, refuse
from engine.text.language import _

Kept = TypeVar("Kept")
MOST_KEPT = 6


class Shelf(Generic[Kept]):
    """The last few things made. Unlike functools' cache, it leaves the run's context out of the key."""

    def __init__(self) -> None:
        self._items: dict[Hashable, Kept] = {}
        self._lock = Lock()

    def get(self, key: Hashable, make: Callable[[], Kept]) -> Kept:
        item = self._items.get(key) or make()
        with self._lock:
            self._items.pop(key, None)
            self._items[key] = item
            if len(self._items) > MOST_KEPT:
                del self._items[next(iter(self._items))]
        return item


_GRIDS: Shelf[ValueGrid] = Shelf()
_MAPS: Shelf[MapMaker] = Shelf()


@dataclass(frozen=True)
class Policy:
    key: str
    label: str
    path: Path
    series: int


@dataclass(frozen=True)
class Findings:
    grid: ValueGrid
    best: Found
    alone: Path | None
    steady: Steady | None
    elasticities: dict[str, Array]
    line: list[Steady]
    ceiling: float
    fair: Found | None = None  # None: none was found, or `is_early`
    is_early: bool = True
    cost_map: CostMap | None = None

    @property
    def policies(self) -> list[Policy]:
        paths = (
            ("pv", _("Most valuable"), self.best.path),
            ("sustainable", _("Sustainable"), self.fair.path if self.fair else None),
            ("alone", _("Each as if alone"), self.alone),
        )
        return [Policy(key, label, path, series) for series, (key, label, path) in enumerate(paths) if path]

    def cost(self, path: Path) -> float | None:
        """The share of the greatest value that this path gives up; None if there is no value to give up."""
        return cost_of(path.value, self.best.path.value) if self.best.path.value > 0 else None

    @property
    def is_at_ceiling(self) -> bool:
        fair = self.fair
        return bool(fair and self.cost(fair.path) and fair.path.value >= (1 - SAME) * self.ceiling > 0)


def _grid(study: Study, shown: Pair, context: Context) -> ValueGrid:
    top = (max(shown[PREY], study.usual_top[PREY]), max(shown[PREDATOR], study.usual_top[PREDATOR]))
    return _GRIDS.get((study.fishery, top), lambda: value_grid(study.fishery, top, context))


def find_most_valuable(study: Study, context: Context) -> Findings:
    fishery, years = study.fishery, horizon(study.fishery, study.generation)
    grid = _grid(study, study.plane_top, context)
    best, alone = most_valuable(grid, study.start, years), each_alone(fishery, study.start, years)
    if alone and (best is None or alone.value > best.path.value):
        best = most_valuable(grid, study.start, years, [alone])
    if best is None:
        raise refuse(_("No harvest keeps both stocks above 0 from here. Check the stocks."), Place("x2"))
    prey, predators = best.path.left[min(years_that_count(fishery), 3 * years // 4)]
    steady = steady_state(fishery, (float(prey), float(predators)))
    return Findings(
        grid=grid,
        best=best,
        alone=alone,
        steady=steady,
        elasticities=elasticities(fishery, steady) if steady else {},
        line=sustainable_line(fishery, steady) if steady else [],
        ceiling=value_ceiling(fishery),
    )


def with_sustainable(study: Study, findings: Findings, context: Context) -> Findings:
    best = findings.best
    fair = best_sustainable(study.fishery, study.start, study.generation, best, context, least=study.least)
    if fair and fair.path.value <= 0 and not fair.converged:
        fair = None  # never fishing is always sustainable, but is no answer if better may exist
    if fair and fair.path.value > best.path.value:
        best = most_valuable(findings.grid, study.start, len(fair.path.profits) - 1, [fair.path]) or fair
    return replace(findings, best=best, fair=fair, is_early=False)


def map_maker(study: Study, context: Context) -> MapMaker | None:
    if (cells := study.map_cells) is None:
        return None
    grid, key = (
        _grid(study, study.map_top, context),
        (study.fishery, study.map_top, cells, study.generation, study.least),
    )
    return _MAPS.get(key, lambda: MapMaker(grid, study.map_top, cells, study.generation, study.least))
