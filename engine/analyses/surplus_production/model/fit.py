"""The production curve that best explains an index, given the catches.

    ln index = ln(q B) + noise,    B at the start of the year

With normal noise the likelihood is greatest where the sum of squares is least, and ln q and σ are then the mean and
the root mean square of what is left. The search is over ln r, ln(K / greatest catch) and, if they are free,
ln(first B / K) and ln(1 + p). None of these has a unit, so the units of the catch and the index cannot matter.
"""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import product

import numpy as np
from numpy.typing import NDArray

from engine.analyses.surplus_production.model.least_squares import Residuals, Solved, slopes, solve, squares_of
from engine.analyses.surplus_production.model.production import SCHAEFER, Array, Stocks, follow
from engine.declare.context import Context
from engine.numerics.bootstrap import bootstrap, redrawn

# Above r = 2 the stock would swing by itself, and could mimic any noise.
BOUNDS = {"r": (0.002, 2.0), "K": (0.3, 20_000.0), "start": (0.01, 5.0), "shape": (0.1, 11.0)}
STARTS = {"r": tuple(np.geomspace(0.02, 1.6, 9)), "start": (0.15, 0.4, 0.8, 1.3), "shape": (0.6, 2.0, 4.0)}
CAPACITIES = np.geomspace(0.5, 20_000, 70)
SPARE_YEARS = 5  # of index, beyond one for each parameter that is searched for
CHI_SQUARE_95 = {1: 3.841, 2: 5.991, 3: 7.815, 4: 9.488}
VAGUEST = 2.0  # the standard error of ln r or ln K at which a 90% range spans a factor of about 700
BOOTSTRAP_BATCH = 500


class Flaw(Enum):
    """Why the records cannot support a fit."""

    TOO_FEW_YEARS = auto()
    NO_CATCH = auto()
    NO_CONTRAST = auto()
    AT_BOUND = auto()
    NOT_CONVERGED = auto()
    VAGUE = auto()


@dataclass(frozen=True)
class Records:
    catch: Array  # for each of a run of years
    index: Array  # NaN where there is none

    @property
    def observed(self) -> NDArray[np.intp]:
        return np.flatnonzero(~np.isnan(self.index))

    def without_last(self, years: int) -> "Records":
        return Records(self.catch[:-years], self.index[:-years])


@dataclass(frozen=True)
class Form:
    shape: float | None = SCHAEFER  # None: estimated
    starts_unfished: bool = True

    @property
    def free(self) -> tuple[str, ...]:
        return ("r", "K", *(() if self.starts_unfished else ("start",)), *(("shape",) if self.shape is None else ()))

    @property
    def fewest_years(self) -> int:
        return len(self.free) + SPARE_YEARS


@dataclass(frozen=True)
class Unsupported:
    flaw: Flaw
    parameter: str = ""  # the one at its bound


@dataclass(frozen=True)
class Fit:
    stock: Stocks
    q: float
    sigma: float
    residuals: Array  # for each observed year: ln index less its fitted value
    parameters: Array
    rival: Stocks | None  # a quite different stock that fits nearly as well


@dataclass(frozen=True)
class Bootstrap:
    stocks: Stocks
    troubled: float  # the share of its fits that ended at a bound or did not converge


def fit_stock(records: Records, form: Form, context: Context | None = None) -> Fit | Unsupported:
    """Maximum likelihood from many starts, or the reason why no figure should be given."""
    _check(records)
    logs = np.log(records.index[records.observed])
    if unsupported := lacking(records.catch, records.observed, form.fewest_years):
        return unsupported
    residuals = _residuals(records, form, logs[None])
    solved = solve(residuals, _starts(form, residuals), *_bounds(form), (context or Context()).check)
    best = int(np.argmin(solved.squares * np.where(solved.converged, 1, 1 + 1e-6)))
    at = solved.parameters[best : best + 1]
    if unsupported := _flaw(form, logs, residuals, solved, best):
        return unsupported
    stock = _stocks(records, form, at)
    misfit = logs - np.log(stock.biomass[records.observed, 0])
    rival = _rival(records, form, solved, best)
    return Fit(stock, float(np.exp(misfit.mean())), float(misfit.std()), misfit - misfit.mean(), at[0], rival)


def refitted(records: Records, form: Form, fit: Fit, fits: int, seed: int, context: Context) -> Bootstrap:
    """The bootstrap. Fits that end at a bound are kept: to drop them would hide the doubt that they show."""

    def refit(logs: Array) -> tuple[Array, NDArray[np.bool_]]:
        starts = np.tile(fit.parameters, (len(logs), 1))
        solved = solve(_residuals(records, form, logs), starts, *_bounds(form), context.check)
        return solved.parameters, _at_bound(form, solved.parameters).any(axis=1) | ~solved.converged

    logs = np.log(fit.stock.biomass[records.observed, 0]) + redrawn(fit.residuals, len(form.free) + 1, fits, seed)
    parameters, is_troubled = bootstrap(refit, logs, BOOTSTRAP_BATCH, context)
    return Bootstrap(_stocks(records, form, parameters), float(is_troubled.mean()))


def _check(records: Records) -> None:
    if records.catch.shape != records.index.shape or not np.all(records.catch >= 0) or np.any(records.index <= 0):
        raise ValueError("each year needs a catch of 0 or more, and an index that is above 0 or NaN")


def _stocks(records: Records, form: Form, parameters: Array) -> Stocks:
    values = dict(zip(form.free, np.exp(parameters.T), strict=True))
    r, capacity = values["r"], values["K"] * records.catch.max()
    shape = values["shape"] - 1 if form.shape is None else float(form.shape)
    path = follow(values.get("start", np.ones_like(r)), r, shape, records.catch[:, None] / capacity)
    return Stocks(r, capacity, shape + np.zeros_like(r), capacity * path)


def _residuals(records: Records, form: Form, logs: Array) -> Residuals:
    """`logs` has one row for all the problems, or one for each. A stock that the catches wipe out is impossible."""
    observed = records.observed

    def residuals(parameters: Array, problems: NDArray[np.intp]) -> Array:
        biomass = _stocks(records, form, parameters).biomass
        fitted = np.log(np.where(biomass[-2] > 0, np.maximum(biomass[observed], 1e-300), np.nan)).T
        misfit: Array = (logs if len(logs) == 1 else logs[problems]) - fitted
        misfit -= misfit.mean(axis=1, keepdims=True)
        return misfit

    return residuals


def _bounds(form: Form) -> tuple[Array, Array]:
    low, high = np.log([BOUNDS[name] for name in form.free]).T
    return low, high


def _at_bound(form: Form, parameters: Array) -> NDArray[np.bool_]:
    low, high = _bounds(form)
    return (parameters < low + 0.01) | (parameters > high - 0.01)


def _starts(form: Form, residuals: Residuals) -> Array:
    """A spread of the other parameters, each with the K that suits it best."""
    others = list(product(*(STARTS[name] for name in form.free if name != "K")))
    grid = np.log([[(r, capacity, *rest) for capacity in CAPACITIES] for r, *rest in others])
    flat = grid.reshape(-1, len(form.free))
    squares = squares_of(residuals(flat, np.zeros(len(flat), np.intp))).reshape(len(others), -1)
    starts: Array = grid[np.arange(len(others)), squares.argmin(axis=1)][np.isfinite(squares.min(axis=1))]
    return starts


def _flaw(form: Form, logs: Array, residuals: Residuals, solved: Solved, best: int) -> Unsupported | None:
    count, size, squares = len(logs), len(form.free), solved.squares[best]
    at = solved.parameters[best : best + 1]
    # The likelihood ratio test against an index that is flat but for noise.
    if count * logs.var() <= squares * np.exp(CHI_SQUARE_95[size] / count) + 1e-12:
        return Unsupported(Flaw.NO_CONTRAST)
    if (is_at_bound := _at_bound(form, at)[0]).any():
        return Unsupported(Flaw.AT_BOUND, form.free[int(np.flatnonzero(is_at_bound)[-1])])
    if not solved.converged[best]:
        return Unsupported(Flaw.NOT_CONVERGED)
    jacobian = slopes(residuals, at, np.zeros(1, np.intp))[1][0]
    curvatures, axes = np.linalg.eigh(jacobian @ jacobian.T)
    variances = max(squares / (count - size - 1), 1e-10) * (axes**2 / np.maximum(curvatures, 1e-14)).sum(axis=1)
    return Unsupported(Flaw.VAGUE) if variances[:2].max() > VAGUEST**2 else None


def _rival(records: Records, form: Form, solved: Solved, best: int) -> Stocks | None:
    """Another peak of the likelihood, not rejected at 5%, with a yield or a depletion that is out by half."""
    stocks = _stocks(records, form, solved.parameters)
    is_close = solved.squares <= solved.squares[best] * np.exp(CHI_SQUARE_95[1] / len(records.observed))
    gaps = np.abs(np.log([stocks.msy / stocks.msy[best], stocks.depletion / stocks.depletion[best]])).max(axis=0)
    rivals = np.flatnonzero(is_close & solved.converged & (gaps > np.log(1.5)))
    return _stocks(records, form, solved.parameters[rivals[[solved.squares[rivals].argmin()]]]) if rivals.size else None


def lacking(catch: Array, observed: NDArray[np.intp], fewest_years: int) -> Unsupported | None:
    """What rules out a fit by either method before it is tried."""
    if len(observed) < fewest_years:
        return Unsupported(Flaw.TOO_FEW_YEARS)
    return None if catch[: observed[-1]].any() else Unsupported(Flaw.NO_CATCH)
