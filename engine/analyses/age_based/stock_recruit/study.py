"""The curves fitted to the records and, with a yield-per-recruit sheet, the total yield under the chosen one."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.age_based.handover import FromCohort, FromYieldPerRecruit, Pairs
from engine.analyses.age_based.model.equilibrium import Fishery, Landmarks
from engine.analyses.age_based.model.recruitment import MODELS, Array, Curves, Fit, Flaw, bootstrap, fit, flaw_in
from engine.analyses.age_based.stock_recruit.records import cohort_of, read_pairs
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _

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
