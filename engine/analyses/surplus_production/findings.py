"""A fit, with its ranges and all that follows from it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.surplus_production.model.equilibrium import OldFit, old_fit
from engine.analyses.surplus_production.model.fit import (
    Bootstrap,
    Fit,
    Flaw,
    Records,
    Unsupported,
    fit_stock,
    lacking,
    refitted,
)
from engine.analyses.surplus_production.model.production import FOX, SCHAEFER, Array, Stocks
from engine.analyses.surplus_production.model.state_space import Beliefs, Posterior, fit_states
from engine.analyses.surplus_production.read import STARTS, Study
from engine.declare.context import Context
from engine.numerics.ranges import ends
from engine.text.language import _

VAGUE = 4  # the ratio of a range's ends past which no one catch is named
COLLAPSED = 0.1  # of the unfished stock, under which no catch is suggested
CHECKING = 300  # effective draws, for a refit


@dataclass(frozen=True)
class Variant:
    """The fit under one other assumption."""

    key: str  # of the setting
    value: str | float
    found: "Findings | None"  # None if it did not settle


@dataclass(frozen=True)
class Findings:
    study: Study
    fit: Fit
    bootstrap: Bootstrap | None = None
    peels: tuple[Fit | None, ...] = ()  # without the last 1, 2 … years; None where that cannot be fitted
    freer: Fit | None = None  # with the first stock estimated, if the sheet takes it as unfished
    posterior: Posterior | None = None  # with good and bad years
    variants: tuple[Variant, ...] = ()

    @property
    def best(self) -> Stocks:
        return self.fit.stock

    @property
    def doubt(self) -> Stocks | None:
        """The other stocks that the records allow."""
        drawn = self.posterior or self.bootstrap
        return drawn.stocks if drawn else None

    @property
    def draws(self) -> int:
        """How many independent ones a chance is counted over."""
        return int(self.posterior.sample.effective) if self.posterior else self.study.bootstraps or 1

    @property
    def further_creep(self) -> float:
        return float(np.median(self.posterior.parameters.creep)) if self.posterior else 0.0

    @property
    def limit(self) -> float | None:
        """The most to take next year, unless the records are too weak to name it."""
        span = self.range(self.suggested_catch)
        return None if span is not None and span[1] > VAGUE * span[0] else self.value(self.suggested_catch)

    def path(self, catch: float) -> Array:
        """The stock in the years ahead, under a fixed catch."""
        if self.posterior is None:
            return self.best.projected(catch, self.study.years_ahead)[:, 0]
        stocks = self.posterior.stocks
        ratios: Array = np.median(stocks.projected(catch, self.study.years_ahead) / stocks.msy_stock, axis=1)
        return ratios * self.best.msy_stock

    def value(self, measure: Callable[[Stocks], Array]) -> float:
        return float(measure(self.best)[0])

    def range(self, measure: Callable[[Stocks], Array]) -> Array | None:
        """[low or high, …]: the middle 90% of the stocks that the records allow."""
        return None if self.doubt is None else ends(measure(self.doubt), -1)

    def stock_ratios(self, stocks: Stocks) -> Array:
        """B / B_MSY as [year of the records, stock]."""
        ratios: Array = stocks.biomass[:-1] / stocks.msy_stock
        return ratios

    def rate_ratios(self, stocks: Stocks) -> Array:
        """The share that was caught, over the share that gives the greatest yield."""
        ratios: Array = self.study.records.catch[:, None] / stocks.biomass[:-1] / stocks.msy_rate
        return ratios

    def sustainable_catch(self, stocks: Stocks) -> Array:
        """Next year's stock at the rate of the greatest yield, and never more than that yield."""
        catch: Array = np.minimum(stocks.msy_rate * stocks.biomass[-1], stocks.msy)
        return catch

    @property
    def is_collapsed(self) -> bool:
        return bool(self.best.biomass[-1, 0] < COLLAPSED * self.best.capacity[0])

    @property
    def is_too_heavy(self) -> bool:
        return bool(self.rate_ratios(self.best)[-1, 0] > 1)

    def suggested_catch(self, stocks: Stocks) -> Array:
        return (0 if self.is_collapsed else 1 - self.study.margin) * self.sustainable_catch(stocks)

    @property
    def p_overfished(self) -> float | None:
        return None if self.doubt is None else float(np.mean(self.stock_ratios(self.doubt)[-1] < 1))

    @property
    def p_overfishing(self) -> float | None:
        return None if self.doubt is None else float(np.mean(self.rate_ratios(self.doubt)[-1] > 1))

    @property
    def catchability(self) -> float | None:
        """The share of the stock that one unit of effort takes: the geometric mean of catch / (effort × B)."""
        study, known = self.study, ~np.isnan(self.study.effort)
        shares = study.records.catch[known] / (study.effort[known] * self.best.biomass[:-1, 0][known])
        return float(np.exp(np.log(shares).mean())) if known.any() else None

    @property
    def old_fit(self) -> OldFit | None:
        study, known = self.study, ~np.isnan(self.study.effort)
        return old_fit(study.effort[known], study.records.catch[known], is_fox=study.form.shape == FOX)

    @property
    def mohns_rho(self) -> float | None:
        """By how much, on average, a refit's last stock exceeds what all the years say of that same year."""
        errors = [
            peel.stock.biomass[-2, 0] / self.best.biomass[-2 - dropped, 0] - 1
            for dropped, peel in enumerate(self.peels, 1)
            if peel
        ]
        return float(np.mean(errors)) if errors else None

    @property
    def autocorrelation(self) -> float:
        """Of each residual with the next."""
        residuals = self.fit.residuals
        return float(residuals[1:] @ residuals[:-1]) / max(float(residuals @ residuals), 1e-9)


def find(study: Study, context: Context) -> Findings | Unsupported:
    """The answer, with its ranges and without its checks."""
    if study.beliefs:
        return _with_states(study, context)
    fit = fit_stock(study.records, study.form, context)
    if isinstance(fit, Unsupported):
        return fit
    if not study.bootstraps:
        return Findings(study, fit)
    return Findings(study, fit, refitted(study.records, study.form, fit, study.bootstraps, study.seed, context))


def _with_states(study: Study, context: Context, like: Posterior | None = None) -> Findings | Unsupported:
    assert study.beliefs
    series, seen = study.series, study.records.observed
    if unsupported := lacking(series.catch, seen, study.fewest_years):
        return unsupported
    posterior = fit_states(series, study.beliefs, study.seed, context, CHECKING if like else 1000, like)
    if posterior is None:
        return Unsupported(Flaw.NOT_CONVERGED)
    best, efficiency = posterior.middle, (1 + np.median(posterior.parameters.creep)) ** (study.years - study.last_year)
    study = replace(
        study, records=Records(series.catch, series.indices[0] / efficiency), effort=study.effort * efficiency
    )
    misfit = np.log(study.records.index[seen] / best.biomass[seen, 0])
    noise = float(np.hypot(np.median(posterior.parameters.noises[0]), series.errors[0, seen].mean()))
    return Findings(
        study,
        Fit(best, float(np.exp(misfit.mean())), noise, misfit - misfit.mean(), np.empty(0), None),
        posterior=posterior,
    )


def with_checks(study: Study, found: Findings, context: Context) -> Findings:
    peels = []
    for dropped in range(1, min(study.peels, len(study.years) - study.fewest_years) + 1):
        context.progress(dropped / study.peels, _("Refitting without the last years"))
        shorter = study.without_last(dropped)
        if found.posterior:
            refit = _with_states(shorter, context, found.posterior)
            peels.append(refit.fit if isinstance(refit, Findings) else None)
        else:
            peel = fit_stock(shorter.records, study.form, context)
            peels.append(peel if isinstance(peel, Fit) else None)
    if found.posterior:
        return replace(found, peels=tuple(peels), variants=tuple(_variants(study, found.posterior, context)))
    form = study.form
    freer = fit_stock(study.records, replace(form, starts_unfished=False), context) if form.starts_unfished else None
    return replace(found, peels=tuple(peels), freer=freer if isinstance(freer, Fit) else None)


def _variants(study: Study, posterior: Posterior, context: Context) -> Iterator[Variant]:
    beliefs = study.beliefs
    assert beliefs
    others: list[tuple[str, str | float, Beliefs]] = [
        *(
            ("creep", rise, replace(beliefs, creep=((1 + rise) / (1 + study.creep) - 1,) * 2))
            for rise in (0.0, 0.02, 0.04)
        ),
        *(("start", key, replace(beliefs, start=STARTS[key])) for key in ("unfished", "half", "low")),
        *(("model", key, replace(beliefs, shape=shape)) for key, shape in (("schaefer", SCHAEFER), ("fox", FOX))),
    ]
    for done, (key, value, other) in enumerate(others):
        context.progress(done / len(others), _("Trying the other assumptions"))
        if other != beliefs:
            refit = _with_states(replace(study, beliefs=other), context, posterior)
            yield Variant(key, value, refit if isinstance(refit, Findings) else None)
