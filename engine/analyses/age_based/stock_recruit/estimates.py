"""The stock-recruit sheet's figures with their ranges."""

from dataclasses import dataclass
from math import isfinite

import numpy as np

from engine.analyses.age_based.model.recruitment import HOCKEY_STICK, RICKER, Array, Fit, Mask
from engine.analyses.age_based.stock_recruit.study import Study, middle_range
from engine.analyses.common.result_parts import known

KEYS = ("a", "b", "most_recruits", "half_stock", "msy", "f_msy", "stock_msy", "f_collapse")


@dataclass(frozen=True)
class Estimate:
    """None where the records set no such figure, or no such end to its range."""

    value: float | None = None
    low: float | None = None
    high: float | None = None


def _four_digits(value: float) -> str:
    if 1e-8 <= value < 1e3:
        return np.format_float_positional(value, precision=4, fractional=False, trim="-")
    return f"{value:,.0f}" if 1e3 <= value < 1e12 else f"{value:.3E}"


def equation(fit: Fit) -> str:
    a, b = _four_digits(fit.a), _four_digits(fit.b)
    if fit.curve.model == HOCKEY_STICK:
        return f"R = {a} × min(S, {b})"
    return f"R = {a} × S × exp(−{b} × S)" if fit.curve.model == RICKER else f"R = {a} × S / (1 + {b} × S)"


def _estimate(best: Array, draws: Array, endless: Mask, vanishing: Mask | None = None) -> Estimate:
    """A refit at a bound says only that the figure could be any size, or nothing, so it counts as that."""
    draws = np.where(endless, np.inf, draws if vanishing is None else np.where(vanishing, 0.0, draws))
    return Estimate(*map(known, (best[0], *middle_range(draws))))


def estimates(study: Study) -> dict[str, Estimate]:
    found = dict.fromkeys(KEYS, Estimate())
    if (refits := study.refits) is None:
        return found
    curve, straight, flat = study.fit.curve, refits.is_straight, refits.is_flat
    found["a"] = _estimate(curve.a, refits.a, flat)
    found["b"] = _estimate(curve.b, refits.b, *((straight, flat) if study.model == HOCKEY_STICK else (flat, straight)))
    found["most_recruits"] = _estimate(curve.most_recruits, refits.most_recruits, straight)
    found["half_stock"] = _estimate(curve.half_stock, refits.half_stock, straight, flat)
    if total := study.total:
        best, refitted = total.best, total.refitted
        found["f_collapse"] = _estimate(best.f_collapse, refitted.f_collapse, flat)
        if isfinite(best.f_msy[0]):
            found["msy"] = _estimate(best.msy, refitted.msy, straight)
            found["f_msy"] = _estimate(best.f_msy, refitted.f_msy, np.zeros_like(flat))
            found["stock_msy"] = _estimate(best.stock_msy, refitted.stock_msy, straight)
    return found
