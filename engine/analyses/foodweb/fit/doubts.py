"""What rules a fit out, and reasons to distrust one."""

import numpy as np

from engine.analyses.foodweb.fit.findings import Outcome, typical_miss
from engine.analyses.foodweb.fit.read import Study
from engine.analyses.foodweb.model.fit import HIGHEST, LOWEST, Fit
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, quoted

LOOSE = 30  # the ratio of the ends of a range, in v − 1, beyond which a vulnerability is hardly known
POOR_FIT = 0.5
IN_RUNS = 0.5  # the correlation of each miss with the one before, beyond which the ranges are plainly too narrow


def obstacle_to_fit(study: Study, movement: float) -> Problem | None:
    if movement < 1e-3:
        text = _(
            "Nothing moves the web, so the records say nothing of its vulnerabilities. Enter the effort of each year."
        )
        return Problem(text, Place("effort_by_year"), rank=Rank.DANGER)
    fewest = tuple(study.candidates if study.is_listed else [0])
    if not np.isfinite(study.history.aicc(Fit(fewest, np.zeros(len(fewest)), 1.0))):
        return Problem(
            _("There are too few figures for this fit. Add years, or fit fewer groups."),
            Place("series"),
            rank=Rank.DANGER,
        )
    return None


def cautions(outcome: Outcome) -> list[Problem]:
    study, fit, found = outcome.study, outcome.fit, []
    is_loose = (
        np.array([each.wide[1] - 1 > LOOSE * (each.wide[0] - 1) for each in outcome.ranges], bool)
        | (fit.values < LOWEST + 1e-3)
        | (fit.values > 0.95 * HIGHEST)
    )
    if loose := [quoted(study.fishery.groups[group]) for group, flag in zip(fit.groups, is_loose, strict=True) if flag]:
        text = _("The records hardly fix the vulnerability of {names}: it has a wide range, or lies at a bound.")
        found.append(Problem(text.format(names=list_text(loose)), Place("series")))
    if fit.groups and study.history.aicc(fit) >= study.history.aicc(outcome.steps[0]):
        text = _("By AICc this fit is no better than none: it has more values than the records support. Fit fewer.")
        found.append(Problem(text, Place("fitted_groups"), rank=Rank.DANGER))
    records, gaps = study.history.records, study.history.gaps(outcome.after)[0]
    order = np.lexsort((records.year, records.series))
    in_turn = (gaps[order][1:] * gaps[order][:-1])[np.diff(records.series[order]) == 0].sum()
    if (miss := typical_miss(outcome, fit)) > POOR_FIT or (miss > 0.01 and in_turn > IN_RUNS * gaps @ gaps):
        text = _(
            "The web misses the records widely, or on the same side for years on end, so the ranges are too narrow. "
            "Check the effort of each year, and whether production changed."
        )
        found.append(Problem(text, Place("series"), rank=Rank.DANGER))
    return found
