"""The growth rate of a run of counts, allowing both for real ups and downs and for counting error.

    ln count_t = a + r·t + other effects + W_t + e_t

W is a random walk whose steps have variance s·V, and e is counting error of variance (1 − s)·V. A short run says
little about s, and intervals that treat its estimate as known are too narrow. So the generalised least-squares fits
are averaged over s, each weighted by its restricted likelihood, which makes r a mixture of t distributions.
"""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

from engine.numerics.ranges import Estimate

Array = NDArray[np.float64]

# Closer together at the ends, where the fit changes fastest: equal weights here are the arcsine prior.
SHARES = np.sin(np.pi / 2 * (np.arange(24) + 0.5) / 24) ** 2
FEWEST_SPARE = 2  # counts beyond the number of coefficients
LONGEST_SURVEY = 100


@dataclass(frozen=True)
class GrowthFit:
    """Arrays are by level of SHARES."""

    weights: Array
    coefficients: Array
    errors: Array
    variances: Array
    spare: int

    @property
    def mean(self) -> Array:
        return np.asarray(self.weights @ self.coefficients)

    @property
    def process_variance(self) -> float:
        return float(self.weights @ (self.variances * SHARES))

    @property
    def observation_variance(self) -> float:
        return float(self.weights @ (self.variances * (1 - SHARES)))

    def below(self, column: int, value: float) -> float:
        """The chance that this coefficient is under the value."""
        scores = (value - self.coefficients[:, column]) / self.errors[:, column]
        return float(self.weights @ scipy.special.stdtr(self.spare, scores))

    def change(self, column: int) -> Estimate:
        """This coefficient as a proportional change."""
        centres, errors = self.coefficients[:, column], self.errors[:, column]
        bounds = (centres - 20 * errors).min(), (centres + 20 * errors).max()

        def quantile(level: float) -> float:
            return float(
                scipy.optimize.brentq(lambda at: self.below(column, at) - level, *bounds, xtol=1e-6 * errors.min())
            )

        return Estimate.of(self.mean[column], quantile).through(lambda log: np.expm1(min(log, 50)))


def fit_growth(years: Array, logs: Array, effects: Array) -> GrowthFit | None:
    """The coefficients are the level in the last year, r, and one for each column of `effects`.

    None if there are too few counts, or the effects cannot be told apart.
    """
    design = np.column_stack([np.ones(len(years)), years - years[-1], effects])
    spare = len(years) - design.shape[1]
    sizes = np.linalg.norm(design, axis=0)
    if spare < FEWEST_SPARE or not sizes.all() or np.linalg.matrix_rank(design / sizes, tol=1e-6) < design.shape[1]:
        return None
    # In the eigenvectors of the walk's covariance, every level of s is a weighted regression.
    roots, vectors = np.linalg.eigh(np.minimum.outer(years, years) - years[0] + 1)
    x, y = vectors.T @ (design / sizes), vectors.T @ logs
    precision = 1 / (SHARES[:, None] * roots + 1 - SHARES[:, None])
    information = x.T @ (precision[:, :, None] * x)
    inverse = np.linalg.inv(information)
    coefficients = np.einsum("sij,sj->si", inverse, (precision * y) @ x)
    variances = np.maximum((precision * (y - coefficients @ x.T) ** 2).sum(axis=1) / spare, 1e-14)
    likelihood = (np.log(precision).sum(axis=1) - np.linalg.slogdet(information)[1] - spare * np.log(variances)) / 2
    weights = np.exp(likelihood - likelihood.max())
    errors = np.sqrt(variances[:, None] * np.diagonal(inverse, axis1=1, axis2=2))
    return GrowthFit(weights / weights.sum(), coefficients / sizes, errors / sizes, variances, spare)


def slope_error(counts: int, process: float, observation: float) -> float:
    """The standard error of r from so many yearly counts.

    Their differences have a tridiagonal covariance, whose eigenvectors are sines, so 1ᵀΣ⁻¹1 is a plain sum.
    """
    angles = np.pi * np.arange(1, counts, 2) / counts
    loadings = 2 / counts / np.tan(angles / 2) ** 2
    return float((loadings / (process + 2 * observation * (1 - np.cos(angles)))).sum() ** -0.5)


def power_curve(change: float, process: float, observation: float) -> tuple[Array, Array]:
    """Years of counts, and the chance that a test at the 5% level shows a yearly change of this size."""
    counts = np.arange(2 + FEWEST_SPARE, LONGEST_SURVEY + 1)
    errors = np.array([slope_error(count, process, observation) for count in counts.tolist()])
    return counts.astype(float), scipy.special.stdtr(
        counts - 2, abs(np.log1p(change)) / errors - scipy.special.stdtrit(counts - 2, 0.975)
    )
