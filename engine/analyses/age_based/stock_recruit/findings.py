"""The curves fitted to the records and, with a yield-per-recruit sheet, the total yield under the chosen one."""

from dataclasses import dataclass
from functools import partial
from math import isfinite

import numpy as np

from engine.analyses.age_based.handover import FromYieldPerRecruit, Pairs
from engine.analyses.age_based.model.equilibrium import Fishery, Landmarks
from engine.analyses.age_based.model.recruitment import (
    HOCKEY_STICK,
    MODELS,
    Array,
    Curves,
    Fit,
    Flaw,
    Mask,
    fit,
    flaw_in,
    refitted,
)
from engine.analyses.age_based.stock_recruit.read import cohort_of, read_joined, read_pairs
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank
from engine.numerics.ranges import Estimate
from engine.text.language import _

KEYS = (
    "a",
    "b",
    "most_recruits",
    "half_stock",
    "msy",
    "f_msy",
    "stock_msy",
    "f_collapse",
    "breeders",
    "escapement",
    "surplus",
)
LATELY, POOR = 5, 2 / 3  # years, and the share of the curve's recruits under which they were poor
NEAR_MOST = 0.8  # of the most recruits


@dataclass(frozen=True)
class TotalYield:
    fishery: Fishery
    current_f: float | None
    best: Landmarks
    refitted: Landmarks


@dataclass(frozen=True)
class Study:
    model: str
    pairs: Pairs
    fits: dict[str, Fit]  # all three curves, or none if the records rule out a fit
    flaw: Flaw | None  # of the chosen curve
    refits: Curves | None  # None if there is a flaw
    total: TotalYield | None
    margin: float
    same_units: bool
    warnings: tuple[Problem, ...]

    @property
    def latest(self) -> float | None:
        """The breeding stock in the last year that has its recruits."""
        return None if self.pairs.years is None else float(self.pairs.stock[-1])

    @property
    def poor_lately(self) -> float | None:
        """The share of the curve's recruits that the last years brought, if all fell short, and by far."""
        if self.flaw or self.pairs.years is None:
            return None
        misses = self.fit.residuals[-LATELY:]
        share = float(np.exp(misses.mean()))
        return share if misses.max() < 0 and share < POOR else None

    @property
    def fit(self) -> Fit:
        return self.fits[self.model]


def find(inputs: Inputs, context: Context) -> Study:
    warnings: list[Problem] = []
    cohort, model = cohort_of(inputs, context, warnings), inputs["model"]
    pairs, left_out = read_pairs(inputs, cohort)
    warnings += left_out
    joined = read_joined(inputs, cohort, context, warnings)
    flaw = flaw_in(pairs.stock)
    fits = {} if flaw else {kind: fit(kind, pairs.stock, pairs.recruits) for kind in MODELS}
    flaw = flaw or fits[model].flaw
    refits = total = None
    if flaw is None:
        refits = refitted(fits[model], pairs.stock, inputs["bootstraps"], inputs["seed"], context)
        if joined:
            total = _total_yield(joined, inputs["unit_factor"], fits[model], refits, warnings)
    return Study(
        model, pairs, fits, flaw, refits, total, inputs["safety_margin"], inputs["same_units"], tuple(warnings)
    )


def _total_yield(
    joined: FromYieldPerRecruit, units: float, best: Fit, refits: Curves, warnings: list[Problem]
) -> TotalYield | None:
    fishery = Fishery(joined.life, units)
    if best.a * fishery.spawners(np.zeros(1))[0] <= 1:
        text = _(
            "By these two sheets the stock cannot replace itself even unharvested, so there is no total yield. "
            "Most often their units differ: check this factor."
        )
        warnings.append(Problem(text, Place("unit_factor"), rank=Rank.DANGER))
        return None
    return TotalYield(fishery, joined.current_f, fishery.exact_landmarks(best.curve), fishery.landmarks(refits))


def _estimate(best: Array, draws: Array, endless: Mask, vanishing: Mask | None = None) -> Estimate:
    """A refit at a bound says only that the figure could be any size, or nothing, so it counts as that."""
    draws = np.where(endless, np.inf, draws if vanishing is None else np.where(vanishing, 0.0, draws))
    return Estimate.of(best[0], partial(np.quantile, draws, method="nearest"))  # actual draws, which may be infinite


def estimates(study: Study) -> dict[str, Estimate]:
    """A figure that the records do not set is left out."""
    found: dict[str, Estimate] = {}
    if (refits := study.refits) is None:
        return found
    curve, straight, flat = study.fit.curve, refits.is_straight, refits.is_flat
    found["a"] = _estimate(curve.a, refits.a, flat)
    found["b"] = _estimate(curve.b, refits.b, *((straight, flat) if study.model == HOCKEY_STICK else (flat, straight)))
    found["most_recruits"] = _estimate(curve.most_recruits, refits.most_recruits, straight)
    found["half_stock"] = _estimate(curve.half_stock, refits.half_stock, straight, flat)
    if total := study.total:
        best, others = total.best, total.refitted
        found["f_collapse"] = _estimate(best.f_collapse, others.f_collapse, flat)
        if isfinite(best.f_msy[0]):
            found["msy"] = _estimate(best.msy, others.msy, straight)
            found["f_msy"] = _estimate(best.f_msy, others.f_msy, np.zeros_like(flat))
            found["stock_msy"] = _estimate(best.stock_msy, others.stock_msy, straight)
    if study.same_units and study.fit.a > 1:
        found["breeders"] = found["escapement"] = _estimate(curve.escapement, refits.escapement, straight)
        found["surplus"] = _estimate(curve.surplus, refits.surplus, straight)
    elif not study.same_units:
        found["breeders"] = found.get("stock_msy") or _estimate(
            curve.stock_for(NEAR_MOST), refits.stock_for(NEAR_MOST), straight, flat
        )
    return found
