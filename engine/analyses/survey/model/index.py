"""An index by year from sites that come and go: TRIM's model 3 (Pannekoek and van Strien 2005).

E[y] = effort · exp(site + year)        var y = φ·E[y]
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import nan

import numpy as np
import scipy
from numpy.typing import NDArray

from engine.numerics.draws import Array

Codes = NDArray[np.int64]
MOST_STEPS = 200


@dataclass(frozen=True, eq=False)
class Index:
    years: Codes  # those that can be compared with each other
    logs: Array  # of the count per effort, had every site been counted with its usual effort
    covariance: Array  # of the logs about their mean: P·V·P. NaN if the data leave no freedom
    between_sites: Array  # the same, from how far the sites disagree, with no assumed form of variance
    dispersion: float
    df: float
    sites: int
    empty_years: tuple[int, ...] = ()  # in which nothing was seen at these sites
    is_from_visits: bool = False  # φ comes from repeat visits, for want of sites

    @property
    def own_errors(self) -> Array:
        """Each year's standard error on the log scale, with no year as the base."""
        return np.sqrt(np.maximum(np.diag(self.covariance), 0))

    def errors_against(self, base: int, covariance: Array | None = None) -> Array:
        matrix = self.covariance if covariance is None else covariance
        return np.asarray(np.sqrt(np.maximum(np.diag(matrix) + matrix[base, base] - 2 * matrix[base], 0)))

    def cautious_errors_against(self, base: int) -> Array:
        """One φ for all understates the error where busy sites vary most, so ranges take the larger of the two."""
        return np.maximum(self.errors_against(base), self.errors_against(base, self.between_sites))


def fit_index(sites: Codes, years: Codes, efforts: Array, counts: Array) -> Index | None:
    """From one entry for each visit. None if no two years can be compared."""
    (_names, site), (all_years, year) = np.unique(sites, return_inverse=True), np.unique(years, return_inverse=True)
    effort, count = np.zeros((2, site.max() + 1, len(all_years)))
    np.add.at(effort, (site, year), efforts)
    np.add.at(count, (site, year), counts)
    rows, columns = _comparable(effort, count)
    if columns.sum() < 2:
        return None
    empty = all_years[effort[rows].any(axis=0) & ~count.any(axis=0)]
    effort, count = effort[rows][:, columns], count[rows][:, columns]
    if (effects := _year_effects(effort, count)) is None:
        return None
    expected = _expected(effort, count, effects)
    per_effort = np.divide(expected, effort, out=np.zeros_like(effort), where=effort > 0)
    unknowns, seen = sum(effort.shape) - 1, effort > 0
    observed, fitted = count[seen], expected[seen]
    if is_from_visits := len(observed) == unknowns:
        used = rows[site] & columns[year]
        cells = (np.cumsum(rows)[site[used]] - 1, np.cumsum(columns)[year[used]] - 1)
        observed, fitted = counts[used], efforts[used] * per_effort[cells]
    df = len(observed) - unknowns
    dispersion = float(((observed - fitted) ** 2 / fitted).sum() / df) if df else nan
    inverse = _centred_inverse(_information(expected))
    site_rates = count.sum(axis=1) / (effort @ np.exp(effects))
    level = np.average(site_rates, weights=effort.sum(axis=1) / seen.sum(axis=1))
    return Index(
        years=all_years[columns],
        logs=effects + np.log(level),
        covariance=dispersion * inverse,
        between_sites=_sandwich(count, expected, inverse),
        dispersion=dispersion,
        df=df,
        sites=len(effort),
        empty_years=tuple(map(int, empty)),
        is_from_visits=is_from_visits and df > 0,
    )


def _comparable(effort: Array, count: Array) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The sites and years of the longest run that shared sites tie together, in which every effect is finite.

    A site points to the years in which it was counted, and a year to the sites at which something was seen. Effects
    are finite within a strongly connected part, which leaves out the sites and years that are always zero.
    """
    counted, seen = scipy.sparse.csr_array(effort > 0), scipy.sparse.csr_array(count.T > 0)
    graph = scipy.sparse.bmat([[None, counted], [seen, None]], format="csr")
    parts = scipy.sparse.csgraph.connected_components(graph, connection="strong")[1]
    of_sites, of_years = parts[: len(effort)], parts[len(effort) :]
    longest = of_years[np.bincount(of_years)[of_years].argmax()]
    return of_sites == longest, of_years == longest


def _expected(effort: Array, count: Array, effects: Array) -> Array:
    """Given the years' effects, a site's own is whatever makes its total right."""
    weights = effort * np.exp(effects - effects.max())
    return np.asarray(weights * (count.sum(axis=1) / weights.sum(axis=1))[:, None])


def _information(expected: Array) -> Array:
    """XᵀWX for the years, with the sites eliminated, so that 2,000 sites cost no more than a sum."""
    return np.asarray(np.diag(expected.sum(axis=0)) - expected.T @ (expected / expected.sum(axis=1)[:, None]))


def _centred_inverse(information: Array) -> Array:
    inverse = np.zeros_like(information)
    inverse[1:, 1:] = np.linalg.inv(information[1:, 1:])
    centring = np.eye(len(inverse)) - 1 / len(inverse)
    return np.asarray(centring @ inverse @ centring)


def _year_effects(effort: Array, count: Array) -> Array | None:
    """Newton's steps, halved while the likelihood falls, until none moves by 1e-9. None if they do not settle."""

    def likelihood(effects: Array) -> float:
        return float(scipy.special.xlogy(count, _expected(effort, count, effects)).sum())

    effects = np.log(count.sum(axis=0) / effort.sum(axis=0))
    for _step in range(MOST_STEPS):
        expected = _expected(effort, count, effects)
        try:
            step = _centred_inverse(_information(expected)) @ (count - expected).sum(axis=0)
        except np.linalg.LinAlgError:
            return None
        if (longest := np.abs(step).max()) < 1e-9:
            return np.asarray(effects - effects.mean())
        step, now = step / max(longest / 2, 1), likelihood(effects)
        while np.abs(step).max() > 1e-3 and likelihood(effects + step) < now:
            step /= 2
        effects = effects + step
    return None


def _sandwich(count: Array, expected: Array, inverse: Array) -> Array:
    """Each site's misses are enlarged by its pull on the fit, as leaving it out would show them."""
    pull = np.minimum(expected / expected.sum(axis=0), 0.9)
    misses = (count - expected) / np.sqrt(1 - pull)
    moves = (misses - expected * (misses.sum(axis=1) / expected.sum(axis=1))[:, None]) @ inverse
    return np.asarray(moves.T @ moves)


def area_shares(parts: Sequence[Index], areas: Array) -> Array:
    """[stratum, year]: each stratum's share of the animals."""
    animals = areas[:, None] * np.exp([part.logs for part in parts])
    return np.asarray(animals / animals.sum(axis=0))


def weighted_by_area(parts: Sequence[Index], areas: Array, pooled: Index) -> Index:
    """The mean of the strata's own counts per effort, which must all cover the same years."""
    shares = area_shares(parts, areas)

    def summed(matrices: list[Array]) -> Array:
        return np.asarray(np.einsum("hs,hst,ht->st", shares, matrices, shares))

    return Index(
        years=pooled.years,
        logs=np.log(np.average(np.exp([part.logs for part in parts]), axis=0, weights=areas)),
        covariance=summed([part.covariance for part in parts]),
        between_sites=summed([part.between_sites for part in parts]),
        dispersion=pooled.dispersion,
        df=sum(part.df for part in parts),
        sites=sum(part.sites for part in parts),
        empty_years=pooled.empty_years,
    )
