"""A fit, with its ranges and all that follows from it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.surplus_production.model.equilibrium import OldFit, old_fit
from engine.analyses.surplus_production.model.fit import Bootstrap, Fit, fit_stock, refitted
from engine.analyses.surplus_production.model.production import FOX, Array, Stocks
from engine.analyses.surplus_production.read import Study
from engine.declare.context import Context
from engine.numerics.ranges import ends
from engine.text.language import _


@dataclass(frozen=True)
class Findings:
    study: Study
    fit: Fit
    bootstrap: Bootstrap | None = None
    peels: tuple[Fit | None, ...] = ()  # without the last 1, 2 … years; None where that cannot be fitted
    freer: Fit | None = None  # with the first stock estimated, if the sheet takes it as unfished

    @property
    def best(self) -> Stocks:
        return self.fit.stock

    @property
    def doubt(self) -> Stocks | None:
        return self.bootstrap.stocks if self.bootstrap else None

    def value(self, measure: Callable[[Stocks], Array]) -> float:
        return float(measure(self.best)[0])

    def range(self, measure: Callable[[Stocks], Array]) -> Array | None:
        """[low or high, …]: the middle 90% of the bootstrap fits."""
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

    def suggested_catch(self, stocks: Stocks) -> Array:
        return (1 - self.study.margin) * self.sustainable_catch(stocks)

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


def examine(study: Study, fit: Fit, context: Context) -> Findings:
    records, form = study.records, study.form
    ranges = refitted(records, form, fit, study.bootstraps, study.seed, context) if study.bootstraps else None
    peels = []
    for dropped in range(1, min(study.peels, len(study.years) - form.fewest_years) + 1):
        context.progress(dropped / study.peels, _("Refitting without the last years"))
        peel = fit_stock(records.without_last(dropped), form, context)
        peels.append(peel if isinstance(peel, Fit) else None)
    freer = fit_stock(records, replace(form, starts_unfished=False), context) if form.starts_unfished else None
    return Findings(study, fit, ranges, tuple(peels), freer if isinstance(freer, Fit) else None)
