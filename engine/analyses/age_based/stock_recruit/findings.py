"""The curves fitted to the records and, with a yield-per-recruit sheet, the total yield under the chosen one."""

from dataclasses import dataclass
from math import isfinite

import numpy as np

from engine.analyses.age_based.handover import FromCohort, FromYieldPerRecruit, Pairs
from engine.analyses.age_based.model.equilibrium import Fishery, Landmarks
from engine.analyses.age_based.model.recruitment import (
    HOCKEY_STICK,
    MODELS,
    RICKER,
    Array,
    Curves,
    Fit,
    Flaw,
    Mask,
    bootstrap,
    fit,
    flaw_in,
)
from engine.analyses.age_based.stock_recruit.read import cohort_of, read_pairs
from engine.analyses.common.result_parts import known
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _

KEYS = ("a", "b", "most_recruits", "half_stock", "msy", "f_msy", "stock_msy", "f_collapse")
TAIL = 0.025  # of the bootstrap fits, on each side of a range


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
    warnings: tuple[Problem, ...]

    @property
    def fit(self) -> Fit:
        return self.fits[self.model]


def middle_range(draws: Array) -> Array:
    """The two ends, over the first axis. They are actual draws, so an infinite one does no harm."""
    return np.quantile(draws, (TAIL, 1 - TAIL), axis=0, method="nearest")


def read_study(inputs: Inputs, context: Context) -> Study:
    cohort, model = cohort_of(inputs, context), inputs["model"]
    pairs, warnings = read_pairs(inputs, cohort)
    joined = _joined(inputs, cohort, context, warnings)
    flaw = flaw_in(pairs.stock)
    fits = {} if flaw else {kind: fit(kind, pairs.stock, pairs.recruits) for kind in MODELS}
    flaw = flaw or fits[model].flaw
    refits = total = None
    if flaw is None:
        doing = _("Refitting the curve")
        count, seed = inputs["bootstraps"], inputs["seed"]
        refits = bootstrap(fits[model], pairs.stock, count, seed, lambda done: context.progress(done, doing))
        if joined:
            total = _total_yield(joined, inputs["unit_factor"], fits[model], refits, warnings)
    return Study(model, pairs, fits, flaw, refits, total, inputs["safety_margin"], tuple(warnings))


def _joined(
    inputs: Inputs, cohort: FromCohort | None, context: Context, warnings: list[Problem]
) -> FromYieldPerRecruit | None:
    if inputs["per_recruit"] is None:
        return None
    joined = inputs["per_recruit"].result(context).handover
    assert isinstance(joined, FromYieldPerRecruit)
    if joined.life.spawning is None:
        raise refuse(
            _("That sheet has no breeding stock. Enter the maturity of each age on its Ages tab."), Place("per_recruit")
        )
    if cohort and cohort.ages[0] != joined.life.ages[0]:
        text = _("That sheet starts at age {its}, but these recruits are of age {ours}. Start it at the same age.")
        raise refuse(text.format(its=joined.life.ages[0], ours=cohort.ages[0]), Place("per_recruit"))
    if cohort and not _breed_alike(cohort, joined):
        text = _("That sheet and the cohort sheet differ in weight or maturity, so the total yield may be wrong.")
        warnings.append(Problem(text, Place("per_recruit")))
    return joined


def _breed_alike(cohort: FromCohort, joined: FromYieldPerRecruit) -> bool:
    assert cohort.spawning is not None
    assert joined.life.spawning is not None
    shared = min(cohort.ages.size, joined.life.ages.size)
    return bool(np.allclose(cohort.spawning[:shared], joined.life.spawning[:shared], rtol=0.1))


def _total_yield(
    joined: FromYieldPerRecruit, units: float, best: Fit, refits: Curves, warnings: list[Problem]
) -> TotalYield | None:
    fishery = Fishery(joined.life, units)
    if best.a * fishery.spawners(np.zeros(1))[0] <= 1:
        text = _(
            "By these two sheets the stock cannot replace itself even unharvested, so there is no total yield. "
            "Most often their units differ: check this factor."
        )
        warnings.append(Problem(text, Place("unit_factor")))
        return None
    return TotalYield(fishery, joined.current_f, fishery.exact_landmarks(best.curve), fishery.landmarks(refits))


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
