"""A regression across sites, each weighted by its precision.

    y_i = x_i·β + u_i + e_i

e is the error of measurement, with the site's own standard error, and u is how sites really differ beyond what x
explains. The variance of u is the one that makes the weighted residuals as large as expected (Paule and Mandel's
estimate). Without it, one precisely measured site would decide everything. With no standard errors this is
ordinary least squares.
"""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from engine.numerics.ranges import Estimate

Array = NDArray[np.float64]

FEWEST_SPARE = 2  # sites beyond the number of coefficients


@dataclass(frozen=True)
class Fit:
    coefficients: Array
    covariance: Array
    weights: Array  # they sum to 1
    freedom: float

    def at(self, x: Array) -> Estimate:
        """x·β."""
        value, error = x @ self.coefficients, np.sqrt(np.maximum(x @ self.covariance @ x, 0))
        return Estimate.of(value, lambda level: value + scipy.special.stdtrit(self.freedom, level) * error)

    def ratio(self, top: Array, bottom: Array) -> Estimate | None:
        """top·β / bottom·β, by Fieller's method. None if the bottom could be zero, for then the range is endless."""
        a, b = top @ self.coefficients, bottom @ self.coefficients

        def end(level: float) -> float:
            spread = scipy.special.stdtrit(self.freedom, level) ** 2 * self.covariance
            square, middle = b**2 - bottom @ spread @ bottom, a * b - top @ spread @ bottom
            reach = np.sqrt(np.maximum(middle**2 - square * (a**2 - top @ spread @ top), 0))
            return float((middle + np.sign(level - 0.5) * reach) / square)

        low, high = self.at(bottom).wide
        return None if low <= 0 <= high else Estimate.of(a / b, end)


def fit_sites(design: Array, values: Array, errors: Array) -> Fit | None:
    """None with too few sites, if the values never vary, or if the columns cannot be told apart."""
    spare, sizes, unit = len(values) - design.shape[1], np.linalg.norm(design, axis=0), float(values.std())
    if spare < FEWEST_SPARE or unit <= 1e-12 * np.abs(values).max() or not sizes.all():
        return None
    x, y, variances = design / sizes, values / unit, np.minimum(errors / unit, 1e6) ** 2
    if np.linalg.matrix_rank(x, tol=1e-6) < x.shape[1]:
        return None

    def solve(between: float) -> tuple[Array, Array, float]:
        roots = (variances + between) ** -0.5
        inverse = np.linalg.pinv(x * roots[:, None])
        coefficients = inverse @ (y * roots)
        return coefficients, inverse @ inverse.T, float((((y - x @ coefficients) * roots) ** 2).sum())

    between = 1e-12
    if solve(between)[2] > spare:
        between = np.exp(
            scipy.optimize.brentq(lambda power: solve(np.exp(power))[2] - spare, np.log(between), np.log(2 * len(y)))
        )
    coefficients, covariance, _misfit = solve(between)
    weights = 1 / (variances + between)
    # Where a few sites hold most of the weight, the interval rests on those few, and so is widened.
    freedom = max(weights.sum() ** 2 / (weights @ weights) - x.shape[1], FEWEST_SPARE)
    return Fit(
        coefficients * unit / sizes,
        covariance * unit**2 / np.outer(sizes, sizes),
        weights / weights.sum(),
        float(freedom),
    )


def association(hunting: Array, habitat: Array) -> float:
    """The correlation of habitat with hunting; the multiple correlation, where hunting has a column for each class."""
    x, y = hunting - hunting.mean(axis=0), habitat - habitat.mean()
    fitted = x @ np.linalg.lstsq(x, y, rcond=None)[0]
    return float(np.sqrt(fitted @ fitted / (y @ y)))
