"""Counts per effort in each stratum, and the density or total that they add up to."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import exp, inf, isfinite, log1p, nan, sqrt

import numpy as np
import scipy

from engine.numerics.draws import Array


@dataclass(frozen=True)
class Rate:
    """One stratum's count per effort in one year."""

    sites: int
    count: float
    effort: float
    variance: float  # NaN where nothing can tell it
    df: float
    is_borrowed: bool = False

    @property
    def value(self) -> float:
        return self.count / self.effort


def ratio(counts: Array, efforts: Array) -> Rate:
    """R = Σy / Σl, with var R = k/(k − 1) · Σ(y − R·l)² / (Σl)²: estimator R2 of Fewster and others (2009)."""
    sites, count, effort = len(counts), float(counts.sum()), float(efforts.sum())
    squares = float(((counts - count / effort * efforts) ** 2).sum())
    return Rate(sites, count, effort, sites / (sites - 1) * squares / effort**2 if sites > 1 else nan, sites - 1)


def with_borrowed_variance(rates: Sequence[Rate], together: Rate) -> list[Rate]:
    """A stratum of one site is given the relative spread that sites have within the other strata.

    Where no other stratum shows one, it is the spread of all the sites `together`, which errs on the wide side.
    """
    lenders = [rate for rate in rates if rate.sites > 1 and rate.count] or [together] * bool(together.count)
    df = sum(rate.df for rate in lenders)
    if not df:
        return list(rates)
    spread = sum(rate.df * rate.sites * rate.variance / rate.value**2 for rate in lenders) / df
    return [
        rate  # a lone site where nothing was seen is not thereby certain, so it counts as one animal here
        if rate.sites > 1
        else replace(rate, variance=spread * (max(rate.count, 1) / rate.effort) ** 2, df=df, is_borrowed=True)
        for rate in rates
    ]


@dataclass(frozen=True)
class Scale:
    """What turns a count per effort into animals per km². Its error is the same in every stratum and year."""

    factor: float = 1
    detection_cv: float = 0
    detection_df: float = inf
    multipliers_cv: float = 0

    @property
    def cv(self) -> float:
        return sqrt(self.detection_cv**2 + self.multipliers_cv**2)


@dataclass(frozen=True)
class Amount:
    value: float
    se: float
    sampling_se: float  # the part that is this year's own
    df: float
    is_normal: bool

    def times(self, factor: float) -> "Amount":
        return replace(self, value=self.value * factor, se=self.se * factor, sampling_se=self.sampling_se * factor)

    @property
    def cv(self) -> float:
        return self.se / self.value if self.value else nan

    def interval(self, level: float = 0.9) -> tuple[float, float]:
        """Normal, or from D/C to D·C with C = exp(t·√ln(1 + CV²))."""
        if not isfinite(self.cv):
            return nan, nan
        reach = t_value(inf if self.is_normal else self.df, level)
        if self.is_normal:
            return max(self.value - reach * self.se, 0), self.value + reach * self.se
        stretch = exp(reach * sqrt(log1p(self.cv**2)))
        return self.value / stretch, self.value * stretch


def t_value(df: float, level: float = 0.9) -> float:
    return float(scipy.special.stdtrit(min(df, 1e9), (1 + level) / 2))


def combined(rates: Sequence[Rate], sizes: Array, blocks: Array, scale: Scale, *, is_normal: bool) -> Amount:
    """Σ A·R over strata of size A, with variance Σ A²·(1 − n/N)·var R, and the scale's error added once.

    `blocks` is N, or infinity. The degrees of freedom are Satterthwaite's. As in Distance's dht2, the multipliers
    count towards those of one stratum, and not towards those of a sum.
    """
    value = scale.factor * float(sizes @ [rate.value for rate in rates])
    uncounted = 1 - np.array([rate.sites for rate in rates]) / blocks
    terms = (scale.factor * sizes) ** 2 * np.where(uncounted > 0, uncounted * [rate.variance for rate in rates], 0)
    sampling, detection = float(terms.sum()), (value * scale.detection_cv) ** 2
    variance = sampling + (value * scale.cv) ** 2
    below = float((terms**2 / [max(rate.df, 1) for rate in rates]).sum()) + detection**2 / scale.detection_df
    above = variance if len(rates) == 1 else sampling + detection
    se = sqrt(variance) if value else nan
    return Amount(value, se, sqrt(sampling), above**2 / below if below > 0 else inf, is_normal)
