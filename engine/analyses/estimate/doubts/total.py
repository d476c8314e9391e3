"""When the model of one total cannot answer."""

import numpy as np

from engine.analyses.estimate.findings.found import Findings
from engine.analyses.estimate.findings.total import Refit
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import rough_count_text

LEANS = 0.2  # a move of this share in the last year's median or range, when the growth prior is widened


def total_doubts(findings: Findings, refit: Refit | None) -> list[Problem]:
    found = []
    if findings.is_sizeless:
        text = _("The estimate is much like the range assumed for the first year: the records add little to it.")
        found.append(Problem(text, Place("start_low"), True, Rank.DANGER))
    rates = findings.harvest_rate["median"][np.isfinite(findings.study.reported)]
    if not findings.study.has_known_share and rates.std() < 0.15 * rates.mean():
        text = _(
            "The share culled hardly varied, so the records cannot tell a large, slow herd from a small, fast one."
        )
        found.append(Problem(text, Place("records"), True))
    if refit and (text := _leaning(findings, refit)):
        found.append(Problem(text, Place("growth_low"), True))
    return found


def _leaning(findings: Findings, refit: Refit) -> str:
    if refit.size is None:
        return _("The answer leans on the growth that was assumed: without that, the fit does not settle.")
    if not refit.is_bounded:
        return _("The answer leans on the growth that was assumed: without that, the records set no upper limit.")
    if all(
        abs(np.log(refit.size[key] / findings.size[key][-1])) <= np.log1p(LEANS) for key in ("q05", "median", "q95")
    ):
        return ""
    text = _("The answer leans on the growth that was assumed: without that, the last year's range is {low} to {high}.")
    return text.format(low=rough_count_text(float(refit.size["q05"])), high=rough_count_text(float(refit.size["q95"])))
