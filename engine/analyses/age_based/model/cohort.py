"""Numbers at age, worked back along each year class from its last catch above zero.

    at the last catch    N = C·Z / (F·(1 − exp(−Z))),  Z = F + M,  F given
    before it (Pope)     N = N'·exp(M) + C·exp(M / 2)
    before it (exact)    C = N'·(F / Z)·(exp(Z) − 1), solved for F;  N = N'·exp(Z)

A plus group comes from the two oldest ages of the year before, and is shared between them as their catches are.
With one M, that gives both the same F.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

LEAST_SHARE = 0.001  # of the terminal F: with none, a catch would stand for endless animals


@dataclass(frozen=True)
class Catches:
    catch: Array  # [age, year]
    mortality: Array  # by age
    terminal_f: Array  # by age
    exact: bool = False
    plus_group: bool = False

    def scaled(self, *, terminal_f: float = 1, mortality: float = 1) -> "Catches":
        return replace(self, terminal_f=self.terminal_f * terminal_f, mortality=self.mortality * mortality)


@dataclass(frozen=True)
class Stock:
    """[age, year]. Both figures are NaN in a year class of which nothing was ever caught."""

    numbers: Array  # at the start of the year
    f: Array
    is_worked_back: Mask  # elsewhere F was given, or the year class had had its last catch


def numbers_from_catch(catch: Array, f: Array, mortality: Array) -> Array:
    total = f + mortality
    return catch * total / (f * -np.expm1(-total))


def pope_f(survivors: Array, catch: Array, mortality: Array) -> Array:
    """F = ln(N / N') − M, taking the whole catch at mid-year."""
    return np.log1p(catch / survivors * np.exp(-mortality / 2))


def exact_f(survivors: Array, catch: Array, mortality: Array) -> Array:
    """Newton's method on the logarithms of both F and the equation, from Pope's F.

    That function is convex and rising, so the method converges from any start.
    """
    f = pope_f(survivors, catch, mortality)
    caught = f > 0
    rate, wanted, natural = f[caught], np.log(catch[caught] / survivors[caught]), mortality[caught]
    for _step in range(50):
        total = rate + natural
        dying = -np.expm1(-total)
        miss = np.log(rate / total * dying) + total - wanted
        rate = rate * np.exp(-miss / (natural / total + rate / dying))
        if not np.any(np.abs(miss) > 1e-12):
            break
    f[caught] = rate
    return f


def reconstruct(catches: Catches) -> Stock:
    catch, mortality = catches.catch, catches.mortality
    numbers, f = np.full(catch.shape, np.nan), np.full(catch.shape, np.nan)
    is_worked_back = np.zeros(catch.shape, bool)
    solve = exact_f if catches.exact else pope_f
    for year in reversed(range(catch.shape[1])):
        survivors = _survivors(catches, numbers, year)
        back = is_worked_back[:, year] = survivors > 0
        f[back, year] = solve(survivors[back], catch[back, year], mortality[back])
        numbers[back, year] = survivors[back] * np.exp(f[back, year] + mortality[back])
        last = ~back & (catch[:, year] > 0)
        f[last, year] = catches.terminal_f[last]
        numbers[last, year] = numbers_from_catch(catch[last, year], f[last, year], mortality[last])
    _carry_forward(catches, numbers, f)
    return Stock(numbers, f, is_worked_back)


def _survivors(catches: Catches, numbers: Array, year: int) -> Array:
    """How many of each age lived to the next year. NaN where no later catch tells."""
    survivors = np.full(len(numbers), np.nan)
    if year + 1 < numbers.shape[1]:
        survivors[:-1] = numbers[1:, year + 1]
        if catches.plus_group:
            # An age that gave no catch was still there, so the usual shares stand in for that year's.
            choices = (catches.catch[-2:, year], catches.catch[-2:].sum(axis=1), np.ones(2))
            shares = next(pair for pair in choices if pair.all())
            survivors[-2:] = numbers[-1, year + 1] * shares / shares.sum()
    return survivors


def _carry_forward(catches: Catches, numbers: Array, f: Array) -> None:
    """Those that outlive their year class's last catch die only of natural causes."""
    for year in range(1, numbers.shape[1]):
        left = numbers[:, year - 1] * np.exp(-f[:, year - 1] - catches.mortality)
        older = np.concatenate([[np.nan], left[:-1]])
        if catches.plus_group and not np.isnan(left[-1]):
            older[-1] = np.nansum(left[-2:])
        carried = np.isnan(numbers[:, year]) & ~np.isnan(older)
        numbers[carried, year], f[carried, year] = older[carried], 0.0


def spawners(stock: Stock, spawning: Array, mortality: Array, f_before: float, m_before: float) -> Array:
    """For each year, Σ N·weight·maturity·exp(−f_before·F − m_before·M). `spawning` is weight × maturity."""
    alive = stock.numbers * np.exp(-f_before * stock.f - m_before * mortality[:, None])
    return spawning @ np.nan_to_num(alive)


def mean_f_by_age(stock: Stock, years: slice) -> Array | None:
    """Over the cells in which F was worked out, not given. An age with none takes the nearest ages' F."""
    counted = stock.is_worked_back[:, years]
    cells = counted.sum(axis=1)
    known = np.flatnonzero(cells)
    means = np.where(counted, stock.f[:, years], 0).sum(axis=1)[known] / cells[known]
    return np.interp(np.arange(len(cells)), known, means) if means.any() else None


def matching_selectivity(catches: Catches, terminal_f: float, years: slice) -> Array | None:
    """Shares of the terminal F by age that equal the selectivity which they lead to in those years.

    Found by repeated substitution. None if that does not settle within 200 rounds.
    """
    shares: Array = np.ones(len(catches.catch))
    for _round in range(200):
        recent = mean_f_by_age(reconstruct(replace(catches, terminal_f=terminal_f * shares)), years)
        if recent is None:
            return None
        before = shares
        shares = np.maximum(recent / float(recent.max()), LEAST_SHARE)
        if np.abs(shares - before).max() < 1e-4:
            return shares
    return None
