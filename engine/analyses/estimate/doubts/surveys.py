"""Under either model: surveys that disagree with the fit or with each other, and growth that was not expected."""

from itertools import combinations

import numpy as np

from engine.analyses.common.phrases import change_text
from engine.analyses.estimate.findings.found import STILL_RUNNING, Findings, SurveyFit
from engine.analyses.estimate.model.index import Index, method_of
from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.read.study import Study
from engine.declare.problems import Place, Problem, Rank
from engine.numerics.draws import Array
from engine.text.language import _
from engine.text.wording import quoted, share_text

STALE = 3  # years
LATELY, BEFORE, EFFORT_STEP = 3, 5, 1.5  # the last years' effort against that of those before, up or down


def survey_doubts(findings: Findings, assumed_growth: Normal) -> list[Problem]:
    found, growth = [], np.median(findings.growth)
    if abs(growth - assumed_growth.mean) > 2 * assumed_growth.sd:
        text = _(
            "The records pull growth to {growth} a year, outside the range that was given. "
            "Check the survey's timing and the culls."
        )
        found.append(Problem(text.format(growth=share_text(np.expm1(growth))), Place("growth_low"), True, Rank.DANGER))
    surveyed = [findings.study.years[np.isfinite(one.index.values)].max() for one in findings.surveys]
    if surveyed and max(surveyed) <= findings.study.years[-1] - STALE:
        text = _(
            "The last survey was in {year}. The herd has since been carried forward without one, and may be far off."
        )
        has_stopped = max(surveyed) <= findings.study.years[-1] - STILL_RUNNING
        rank = Rank.DANGER if has_stopped else Rank.CAUTION
        found.append(Problem(text.format(year=max(surveyed)), Place("records"), True, rank))
    found += _effort_doubts(findings.study)
    for survey in findings.surveys:
        found += _index_doubts(findings.study, survey)
    for first, second in combinations(findings.surveys, 2):
        one, other = first.index, second.index
        if first.covers == second.covers and _drifts(
            _logs(one) - _logs(other), method_of(one) * 100 + method_of(other)
        ):
            text = _("{one} and {other} disagree about the trend. Check whether a method changed.")
            text = text.format(one=quoted(one.name), other=quoted(other.name))
            found.append(Problem(text, Place("methods"), True, Rank.DANGER))
    return found


def _effort_doubts(study: Study) -> list[Problem]:
    """When permits are cut, those who still hunt each take more, and that reads as a herd that grows."""
    effort = study.column("effort")
    effort = effort[effort > 0]
    if [index.name for index in study.indices] != [study.per_effort] or len(effort) < 2 * LATELY:
        return []
    ratio = effort[-LATELY:].mean() / effort[-LATELY - BEFORE : -LATELY].mean()
    if 1 / EFFORT_STEP < ratio < EFFORT_STEP:
        return []
    text = _(
        "The only survey is the kill per hunter, and the hunting effort has lately changed by {change}. "
        "If the rules changed, the trend may be false. Check it with a count."
    )
    return [Problem(text.format(change=change_text(round(ratio - 1, 2))), Place("records"), True, Rank.DANGER)]


def _logs(index: Index) -> Array:
    return np.log(index.values + 0.5 * index.is_count)


def _index_doubts(study: Study, survey: SurveyFit) -> list[Problem]:
    index, harvest, found = survey.index, study.reported, []
    name, both = quoted(index.name), (index.values > 0) & (harvest > 0)
    if (
        both.sum() >= 4
        and index.name != study.per_effort
        and np.log(index.values[both] / harvest[both]).std() <= 0.05 * np.log(harvest[both]).std() + 1e-9
    ):
        text = _(
            "{name} is the cull itself, or nearly. "
            "That is badly biased when effort varies: use the catch per hunter-day, or a survey."
        )
        found.append(Problem(text.format(name=name), Place("records"), True, Rank.DANGER))
    misses = _logs(index) - np.log(np.median(survey.expected, axis=0) + 0.5 * index.is_count)
    error = float(np.median(survey.error))
    if _drifts(misses, method_of(index)):
        text = _("{name} drifts away from the fit over the years. Check whether its method changed.")
        found.append(Problem(text.format(name=name), Place("methods"), True, Rank.DANGER))
    elif error > 0.5:
        text = _("{name} fits poorly: in a usual year it is out by a factor of {factor:.1f}.")
        found.append(Problem(text.format(name=name, factor=np.exp(error)), Place("records"), True))
    return found


def _drifts(misses: Array, methods: np.ndarray) -> bool:
    """Whether the misses have a trend, within each method, that is both clear (t over 3) and large (30% end to end)."""
    known = np.isfinite(misses)
    years, misses, methods = np.flatnonzero(known).astype(float), misses[known], methods[known]
    for method in set(methods):
        years[methods == method] -= years[methods == method].mean()
        misses[methods == method] -= misses[methods == method].mean()
    freedom = len(years) - len(set(methods)) - 1
    if freedom < 3:
        return False
    slope = years @ misses / (years @ years)
    error = np.sqrt(((misses - slope * years) ** 2).sum() / freedom / (years @ years))
    return bool(abs(slope) > 3 * error and abs(slope) * np.ptp(years) > 0.3)
