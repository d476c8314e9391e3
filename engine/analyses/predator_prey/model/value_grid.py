"""The greatest present value from every pair of stocks, by dynamic programming.

Profit separates, so V = R + M, where M(x) = max over s ≤ x of [beta V(x'(s)) − R(s)]. That is a running maximum along
each axis of a grid, and a sweep costs as much as the grid is large. Along the axis of a species that is fished, M is
flat, and is what is interpolated. Where the species rests, V is the smoother of the two, and is interpolated instead.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array, Fishery, Pair
from engine.declare.context import Context

Masks = tuple[NDArray[np.bool_], NDArray[np.bool_]]

NODES = 120  # along each axis, closer at small stocks, besides those towards nothing and past the window
MOST_SWEEPS = 800
TOLERANCE = 1e-5


def _axis(top: float) -> Array:
    main = top * np.linspace(0, 1, NODES + 1)[5:] ** 1.5
    beyond = top * 4 ** (np.linspace(0, 1, 21)[1:] ** 1.8)
    return np.concatenate([np.geomspace(top / 20_000, main[0], 16)[:-1], main, beyond])


def _bracket(axis: Array, values: Array) -> tuple[NDArray[np.intp], Array]:
    position = np.interp(np.log(values), np.log(axis), np.arange(len(axis)))
    below = np.minimum(position.astype(np.intp), len(axis) - 2)
    return below, position - below


class _Lookup:
    """V at given stocks, from any M on the grid. Under the grid V is taken as level, and above it M is."""

    def __init__(self, fishery: Fishery, axes: tuple[Array, Array], x1: Array, x2: Array) -> None:
        x1, x2 = np.maximum(x1, axes[PREY][0]), np.maximum(x2, axes[PREDATOR][0])
        (column, right), (row, up) = _bracket(axes[PREY], x1), _bracket(axes[PREDATOR], x2)
        width = len(axes[PREY])
        self._cells = np.array([row * width + column + offset for offset in (0, 1, width, width + 1)])
        self._weights = np.array([(1 - up) * (1 - right), (1 - up) * right, up * (1 - right), up * right])
        self._worth = fishery.worth(x1, x2)
        self._bends = (  # what interpolating R in ln x adds to it
            fishery.p1 * np.maximum((1 - right) * axes[PREY][column] + right * axes[PREY][column + 1] - x1, 0),
            fishery.p2 * np.maximum((1 - up) * axes[PREDATOR][row] + up * axes[PREDATOR][row + 1] - x2, 0),
        )

    def _between(self, grid: Array) -> Array:
        return np.asarray(np.einsum("k...,k...->...", self._weights, grid.take(self._cells)))

    def correction(self, rests: Masks) -> Array:
        """What turns the interpolation of M into that of V, for each species where it rests."""
        prey, predator = (
            bend * self._between(mask.astype(float)) for bend, mask in zip(self._bends, rests, strict=True)
        )
        return np.asarray(prey + predator)

    def __call__(self, best: Array) -> Array:
        return self._worth + self._between(best)


@dataclass(frozen=True)
class ValueGrid:
    """Arrays are [predator, prey]."""

    fishery: Fishery
    axes: tuple[Array, Array]
    best: Array  # M
    leave: tuple[Array, Array]  # of each species, at each node
    rests: Masks  # where each is not fished
    converged: bool

    def values(self, x1: Array, x2: Array) -> Array:
        lookup = _Lookup(self.fishery, self.axes, x1, x2)
        return np.maximum(lookup(self.best) + lookup.correction(self.rests), 0)

    def rule(self, _year: int, stocks: Pair) -> Pair:
        """The policy at the node just above these stocks."""
        column, row = (min(int(axis.searchsorted(x)), len(axis) - 1) for axis, x in zip(self.axes, stocks, strict=True))
        prey, predators = (
            np.inf if rests[row, column] else float(leave[row, column])
            for rests, leave in zip(self.rests, self.leave, strict=True)
        )
        return prey, predators

    def harvests(self, x1: Array, x2: Array) -> tuple[Array, Array]:
        """At the crossings of these two axes. The policy can jump between nodes, so each point takes the best of the
        policies at the four around it.
        """
        f, stocks = self.fishery, np.array(np.meshgrid(x1, x2))
        column, row = (_bracket(axis, x)[0] for axis, x in zip(self.axes, (x1, x2), strict=True))
        limits = np.where(self.rests, np.inf, self.leave)
        left = np.array(
            [np.minimum(stocks, limits[:, row[:, None] + up, column + right]) for up in (0, 1) for right in (0, 1)]
        )
        s1, s2 = left[:, PREY], left[:, PREDATOR]
        grown = f.grown(s1, s2)
        chosen = np.where(grown[PREY] > 0, f.beta * self.values(*grown) - f.worth(s1, s2), -np.inf).argmax(axis=0)
        prey, predators = stocks - np.take_along_axis(left, chosen[None, None], axis=0)[0]
        return prey, predators


def value_grid(fishery: Fishery, top: Pair, context: Context) -> ValueGrid:
    """Sweeps stop when one adds nearly the same everywhere; the rest of that series is then summed (MacQueen)."""
    axes, beta = (_axis(top[PREY]), _axis(top[PREDATOR])), fishery.beta
    s1, s2 = np.meshgrid(*axes)
    x1, x2 = fishery.grown(s1, s2)
    next_value, worth = _Lookup(fishery, axes, x1, x2), fishery.worth(s1, s2)
    charge = np.where(x1 > 0, worth, np.inf)  # no policy may leave so many predators that the prey turns negative
    charge[0, 0] = worth[0, 0]
    best, ahead, scale = -worth, beta / (1 - beta), fishery.prices @ top + fishery.costs.min()
    rows, columns = np.indices(best.shape)
    correction = np.zeros(best.shape)
    for tolerance in (100 * TOLERANCE, TOLERANCE):  # the first pass finds where each species rests
        for _sweep in range(MOST_SWEEPS):
            context.check()
            choices = beta * (next_value(best) + correction) - charge
            along = np.maximum.accumulate(choices, axis=1)
            before, best = best, np.maximum.accumulate(along, axis=0)
            gain = best - before
            if converged := bool(ahead * np.ptp(gain) <= tolerance * scale):
                break
        row = np.maximum.accumulate(np.where(along == best, rows, 0), axis=0)
        column = np.maximum.accumulate(np.where(choices == along, columns, 0), axis=1)[row, columns]
        rests = (column == columns, row == rows)
        correction = next_value.correction(rests)
    leave = (axes[PREY][column], axes[PREDATOR][row])
    return ValueGrid(fishery, axes, best + ahead * float(np.median(gain)), leave, rests, converged)
