"""Both policies from the middle of every cell of the plane. The work is kept, so a cancelled map goes on later."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array, Pair
from engine.analyses.predator_prey.model.path import Path, horizon
from engine.analyses.predator_prey.model.policies import best_sustainable, most_valuable
from engine.analyses.predator_prey.model.value_grid import ValueGrid
from engine.declare.context import Context

FREE = 5e-4  # a cost under this rounds to 0%


def cost_of(value: float, best: float) -> float:
    """The share of the greatest value that is given up."""
    share = 1 - value / best if best > 0 else 0.0
    return share if share >= FREE else 0.0


@dataclass(frozen=True)
class CostMap:
    """Arrays are [predator, prey]. NaN is a cell that is not done, or from which no path could be vouched for."""

    x1: Array
    x2: Array
    best: Array
    sustainable: Array
    cost: Array
    harvests: Array  # of the sustainable path in its first year, by species along a third axis
    ends: Array  # its last stocks, likewise
    done: float  # the share of the cells
    paths: dict[tuple[int, int], Path]  # the sustainable one from each cell that has one


class MapMaker:
    def __init__(self, grid: ValueGrid, top: Pair, cells: int, generation: int, least: Pair = (0.0, 0.0)) -> None:
        self._grid, self._generation, self._cells, self._least = grid, generation, cells, least
        self._x1, self._x2 = ((np.arange(cells) + 0.5) * edge / cells for edge in top)
        self._solved: dict[tuple[int, int], tuple[float, Path] | None] = {}
        self._lock = threading.Lock()  # a report may ask for the same map from another thread

    def fill(self, context: Context) -> Iterator[float]:
        """Solve the cells that remain, and give the share done after each."""
        for row, column in np.ndindex(self._cells, self._cells):
            if (row, column) not in self._solved:
                cell = self._solve(row, column, context)
                with self._lock:
                    self._solved[row, column] = cell
                yield len(self._solved) / self._cells**2

    def _solve(self, row: int, column: int, context: Context) -> tuple[float, Path] | None:
        fishery, start = self._grid.fishery, (float(self._x1[column]), float(self._x2[row]))
        context.check()
        best = most_valuable(self._grid, start, horizon(fishery, self._generation))
        if best is None:
            return None
        beside = self._solved.get((row, column - 1) if column else (row - 1, column))
        fair = best_sustainable(
            fishery, start, self._generation, best, context, [beside[1]] if beside else None, least=self._least
        )
        if beside and not (fair and fair.converged):
            fair = best_sustainable(fishery, start, self._generation, best, context, least=self._least)
        return (max(best.path.value, fair.path.value), fair.path) if fair and fair.converged else None

    def so_far(self) -> CostMap:
        best, sustainable, cost = np.full((3, self._cells, self._cells), np.nan)
        harvests, ends = np.full((2, self._cells, self._cells, len((PREY, PREDATOR))), np.nan)
        with self._lock:
            solved = dict(self._solved)
        for at, cell in solved.items():
            if cell:
                best[at], path = cell
                sustainable[at], cost[at] = path.value, cost_of(path.value, cell[0])
                harvests[at], ends[at] = path.harvests[0], path.stocks[-1]
        paths = {at: cell[1] for at, cell in solved.items() if cell}
        return CostMap(self._x1, self._x2, best, sustainable, cost, harvests, ends, len(solved) / self._cells**2, paths)
