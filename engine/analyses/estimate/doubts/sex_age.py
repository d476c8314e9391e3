"""When the model by sex and age cannot answer, or its checks change the answer."""

import numpy as np

from engine.analyses.common.phrases import change_text, whole_share_text
from engine.analyses.estimate.findings.checks import Checks
from engine.analyses.estimate.findings.found import Findings
from engine.analyses.estimate.findings.sex_age import Groups
from engine.analyses.estimate.model.sex_age.fit import Posterior
from engine.analyses.estimate.model.sex_age.problem import Form, Series
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, quoted

COUNT_ERROR, COLLARS = 0.2, 50  # what one count, or one season of collars, might manage
MOST_RHO = 0.2  # Hurtado-Ferro and others (2015), for long-lived species
POOR_FIT = 0.5  # a sample's usual miss on the scale of log odds, beyond what its size explains
SHOT_OUT = 0.8


def most_helpful_record(findings: Findings, groups: Groups) -> str:
    """Whichever would pin the size more closely. Collars do so through the share of them that is shot."""
    group = max(("females", "males"), key=lambda key: np.median(groups.shares_shot[key][:, -3:]))
    shot = float(np.median(groups.shares_shot[group][:, -3:]))
    if 1 - shot < COLLARS * shot * COUNT_ERROR**2:
        text = _("What would help most is collars on about {count} {animals}, with a record of which are shot.")
        return text.format(count=COLLARS, animals=getattr(findings.study.words, group))
    return _("What would help most is one count that finds a known share of the herd.")


def changes_of_answer(checks: Checks) -> str:
    moved = [
        _("{change} {case}").format(change=change_text(round(one.change or 0, 2)), case=one.what)
        for one in checks.variants
        if one.matters
    ]
    return _("The latest herd changes by {changes}.").format(changes=list_text(moved)) if moved else ""


def sex_age_doubts(findings: Findings, posterior: Posterior, groups: Groups) -> list[Problem]:
    found = []
    if findings.is_sizeless:
        text = _("These records cannot give the size of the herd: the figures come mostly from what was assumed.")
        found.append(Problem(f"{text} {most_helpful_record(findings, groups)}", Place("detection"), True, Rank.DANGER))
    if not findings.surveys:
        text = _("There is no survey, so the trend too rests on the cull and the samples alone.")
        found.append(Problem(text, Place("records"), True, Rank.DANGER))
    for key, shares in groups.shares_shot.items():
        if (share := float(np.median(shares, axis=0).max())) > SHOT_OUT:
            text = _(
                "The fit has {share} of the {animals} shot in one season. Check the cull, and whether animals move in."
            )
            text = text.format(share=whole_share_text(share), animals=getattr(findings.study.words, key))
            found.append(Problem(text, Place("records"), True))
    for series in posterior.problem.series:
        if series.form == Form.BINOMIAL and _misfit(posterior, series) > POOR_FIT:
            text = _("{name} fits poorly. Check which animals it covers, and when it was taken.")
            found.append(Problem(text.format(name=quoted(series.name)), Place("records"), True))
    return found


def _misfit(posterior: Posterior, series: Series) -> float:
    assert series.trials is not None
    known = np.isfinite(series.values)
    these, rest = series.values[known] + 0.5, series.trials[known] - series.values[known] + 0.5
    share = np.clip(np.median(posterior.expected(series), axis=0)[known], 1e-3, 1 - 1e-3)
    sampling = np.maximum(1 / these + 1 / rest, 1 / ((these + rest) * share * (1 - share)))
    excess = np.average(np.log(these / rest * (1 - share) / share) ** 2 - 2 * sampling, weights=1 / sampling)
    return float(np.sqrt(max(excess, 0)))


def check_doubts(checks: Checks) -> list[Problem]:
    found = []
    if checks.mohns_rho is not None and abs(checks.mohns_rho) > MOST_RHO:
        text = (
            _(
                "Estimates made in the last few years have since been lowered, by {share} on average. This one may "
                "be too."
            )
            if checks.mohns_rho > 0
            else _(
                "Estimates made in the last few years have since been raised, by {share} on average. This one may "
                "be too."
            )
        )
        share = whole_share_text(abs(1 / (1 + checks.mohns_rho) - 1))
        found.append(Problem(text.format(share=share), None, True, Rank.DANGER))
    for one in checks.hindcasts:
        if one.forecasts >= 3 and one.miss > 1.2 * one.naive_miss:
            text = _("The model forecasts {name} less well than “the same as last time” does.")
            found.append(Problem(text.format(name=quoted(one.name)), None, True, Rank.NOTE))
    return found
