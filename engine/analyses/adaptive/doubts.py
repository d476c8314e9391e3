"""The adaptive sheet's warnings."""

import numpy as np

from engine.analyses.adaptive.findings import Advice, Outlook
from engine.analyses.adaptive.read.study import Study
from engine.analyses.common.phrases import with_unit
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import number_text

RUNNING = 5  # counts; so many fall under a true prediction once in 32 times


def _falling_short(study: Study) -> list[Problem]:
    """Small misses pass the test of the variance, though all on one side they add up to a decline."""
    tested = np.isfinite(study.predicted[0])
    counts, expected = study.counts[tested][-RUNNING:], (study.trial.weights @ study.predicted[:, tested])[-RUNNING:]
    if len(counts) < RUNNING or (counts >= expected).any() or counts[-1] >= counts[0]:
        return []
    text = _(
        "The counts are falling, and each of the last {count} was under the prediction. The rivals may all be too "
        "hopeful, and the harvest too high."
    )
    return [Problem(text.format(count=RUNNING), rank=Rank.DANGER)]


def policy_warnings(study: Study, advice: Advice | None, outlook: Outlook | None) -> list[Problem]:
    if study.task is None or study.all_miss:
        return []
    warnings = _falling_short(study)
    if advice and advice.is_one_off:
        text = _(
            "This season's harvest of {harvest} cannot be kept up: in the long run the policy yields about "
            "{lasting} a year. It must be cut when the count falls."
        )
        warnings.append(
            Problem(
                text.format(
                    harvest=with_unit(number_text(advice.harvest), study.unit),
                    lasting=with_unit(number_text(advice.lasting), study.unit),
                ),
                rank=Rank.DANGER,
            )
        )
    grid, trial = study.task.populations, study.trial
    if advice is None or (outlook and not outlook.knowledge.converged):
        text = _(
            "The long-run value did not settle, so what rests on it is left out. "
            "The population may hardly move on this grid: try a narrower range or a larger variance."
        )
        warnings.append(Problem(text, Place("population_high")))
    if not grid[0] <= trial.population <= grid[-1] or (outlook and outlook.learning.off_grid @ trial.weights > 0.05):
        text = _(
            "The population is, or often goes, outside the grid of {low} to {high}, where the policy is unreliable. "
            "Widen the grid, and check that the rivals neither die out nor grow without end."
        )
        warnings.append(
            Problem(
                text.format(low=number_text(grid[0]), high=number_text(grid[-1])),
                Place("population_high"),
                rank=Rank.DANGER,
            )
        )
    return warnings
