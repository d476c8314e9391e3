"""The large figures of the answer card."""

import numpy as np

from engine.analyses.common.species import capitalised
from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.findings.quota import Offer
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q95, Outcome
from engine.analyses.herd.model.scenario import Array
from engine.analyses.herd.read.study import Study
from engine.declare.result import KeyFigure
from engine.text.language import _
from engine.text.wording import chance_text, count_text, rough_count_text


def _last_parts(study: Study) -> Array:
    """The females, the males and the young, as the records have them. NaN for any that they lack."""
    history = study.history
    if history is None or study.first_year - 1 not in history.years:
        return np.full(3, np.nan)
    at = study.first_year - 1 - history.years[0]
    return np.append(history.culled_by_sex[at], history.culled_young[at])


def last_season(study: Study) -> list[float | None]:
    """The older females, the older males and the young, if the records count them apart."""
    parts = _last_parts(study)
    return parts.tolist() if np.isfinite(parts).all() else [None] * 3


def quota_figures(study: Study, best: Offer) -> tuple[KeyFigure, ...]:
    """Where the office counts the young with their sex, so does the card, or last season could not stand beside it."""
    words, last, counts = study.words, _last_parts(study), list(best.issued)
    labels = [capitalised(label) for label in (words.females, words.males, words.young)]
    besides = [_("last season {count}").format(count=count_text(count)) for count in last[np.isfinite(last)]]
    if np.isnan(last[:2]).any():
        besides = [_("aged 1 or more"), _("aged 1 or more"), _("of both sexes")]
    elif np.isnan(last[2]):
        labels[:2], counts[:2] = (_("All females"), _("All males")), best.first.sum(axis=1)
        besides.append(_("among those"))
    figures = map(KeyFigure, labels, map(count_text, counts), besides)
    return (*figures, *_chance(study, best.outcome, best.risk_year), _herd(_("Herd today"), best.outcome, 0, study))


def plan_figures(study: Study, best: Finding) -> tuple[KeyFigure, ...]:
    outcome = best.outcome
    females, males = map(count_text, outcome.mean_quota[0])
    cull = KeyFigure(
        _("Cull in {year}").format(year=study.first_year),
        count_text(outcome.mean_quota[0].sum()),
        _("{females} females, {males} males").format(females=females, males=males),
    )
    later = _herd(_("Herd in {year}").format(year=study.target_year), outcome, study.goal.year, study)
    return (cull, *_chance(study, outcome, study.last_year), _herd(_("Herd today"), outcome, 0, study), later)


def _herd(label: str, outcome: Outcome, step: int, study: Study) -> KeyFigure:
    low, median, high = (rough_count_text(outcome.quantiles[step, level]) for level in (Q05, MEDIAN, Q95))
    if step == 0:
        median = rough_count_text(study.scenario.herd.total)
    unsure = "?" * bool(study.history and study.history.is_sizeless)
    return KeyFigure(label, median + unsure, _("{low} to {high}").format(low=low, high=high) if low != high else "")


def _chance(study: Study, outcome: Outcome, risk_year: int) -> list[KeyFigure]:
    risk = (
        None
        if outcome.below_floor is None
        else chance_text(outcome.below_floor[risk_year - study.first_year], outcome.runs)
    )
    if study.goal.has_target and outcome.success is not None:
        label = _("Chance of the aim") if outcome.runs > 1 else _("Meets the aim")
        beside = _("under the floor: {risk}").format(risk=risk) if risk else ""
        return [KeyFigure(label, chance_text(outcome.success[study.goal.year], outcome.runs), beside)]
    return [KeyFigure(_("Under floor by {year}").format(year=risk_year), risk)] if risk else []
