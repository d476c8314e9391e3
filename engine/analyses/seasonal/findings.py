"""What each management option gives: at the share that is shot, at the best share, and across the doubt."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.common.result_parts import known
from engine.analyses.seasonal.model.settle import SHARES, Settled, best_share, collapse_share, settle
from engine.analyses.seasonal.model.year import Array, Year
from engine.declare.context import Context
from engine.numerics.ranges import ends

DOUBT_SHARES = SHARES[::4]


@dataclass(frozen=True)
class Finding:
    """A figure is None where the stock grows without end."""

    name: str
    year: Year
    curve: Settled  # over SHARES
    stock: float | None
    bag: float | None
    swings: bool
    best_share: float | None
    best_stock: float | None
    best_bag: float | None
    collapse_share: float | None

    @property
    def is_endless(self) -> bool:
        return bool(np.isnan(self.curve.stock).any())


@dataclass(frozen=True)
class Doubt:
    """90% ranges, along a first axis. They are NaN where any draw grows without end."""

    draws: int
    p_dies_out: float
    stock: Array
    bag: Array
    best_share: Array
    stocks: Array  # over DOUBT_SHARES
    bags: Array
    risks: Array  # the chance of dying out


def find(name: str, year: Year, share: float, context: Context) -> Finding:
    curve = settle(year, SHARES, context.check)
    best = best_share(year, curve, context.check)
    at = settle(year, np.array([share, share if best is None else best]), context.check)
    best_stock, best_bag = (None, None) if best is None else (known(at.stock[1]), known(at.bag[1]))
    return Finding(
        name,
        year,
        curve,
        known(at.stock[0]),
        known(at.bag[0]),
        bool(at.swings.any()),
        best,
        best_stock,
        best_bag,
        collapse_share(year),
    )


def doubt_of(year: Year, share: float, draws: int, seed: int, context: Context) -> Doubt:
    settled = settle(year.drawn(draws, seed), np.append(DOUBT_SHARES, share), context.check, halvings=18)
    stocks, bags = ends(settled.stock), ends(settled.bag)
    curves = settled.bag[:, :-1]
    best = np.where(np.isnan(curves).any(axis=1), np.nan, DOUBT_SHARES[curves.argmax(axis=1)])
    return Doubt(
        draws,
        float((settled.stock[:, -1] == 0).mean()),
        stocks[:, -1],
        bags[:, -1],
        ends(best),
        stocks[:, :-1],
        bags[:, :-1],
        (settled.stock[:, :-1] == 0).mean(axis=0),
    )
