"""When the records cannot answer."""

from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from engine.analyses.estimate.findings import Fitted
from engine.analyses.estimate.model.problem import Array, Index, Normal
from engine.analyses.estimate.model.sampler import fit, method_of
from engine.declare.context import Context
from engine.declare.problems import Place, Problem
from engine.numerics.ranges import ranges
from engine.text.language import _
from engine.text.wording import quoted, rough_count_text, share_text

LEANS = 0.2  # a move of this share in the last year's median or range, when the growth prior is widened
BOUNDLESS = 1000  # a 90% range whose ends differ by this factor is no estimate


@dataclass(frozen=True)
class Refit:
    """The last year's herd with little assumed about growth. None if that fit did not settle."""

    size: dict[str, Array] | None
    growth: float

    @property
    def is_bounded(self) -> bool:
        return self.size is not None and bool(self.size["q95"] < BOUNDLESS * self.size["q05"])


def refit_with_wide_growth(fitted: Fitted, context: Context) -> Refit:
    survey, growth = fitted.survey, fitted.survey.priors.growth
    priors = replace(survey.priors, growth=Normal(growth.mean, max(0.5, 2 * growth.sd)))
    posterior = fit(survey.records, priors, survey.seed, context)
    return Refit(ranges(posterior.size[:, -1]) if posterior.converged else None, float(np.median(posterior.growth)))


def is_mostly_prior(fitted: Fitted) -> bool:
    """The records have cut the spread of the first year's herd by less than a quarter."""
    return bool(np.log(fitted.posterior.size[:, 0]).std() > 0.75 * fitted.survey.priors.start.sd)


def doubts(fitted: Fitted, refit: Refit | None) -> list[Problem]:
    survey, found = fitted.survey, []
    if is_mostly_prior(fitted):
        text = _("The estimate is much like the range assumed for the first year: the records add little to it.")
        found.append(Problem(text, Place("start_low")))
    rates = fitted.harvest_rate["median"][np.isfinite(survey.reported)]
    if not survey.has_known_share and rates.std() < 0.15 * rates.mean():
        found.append(
            Problem(
                _(
                    "The share culled hardly varied, so the records cannot tell a large, slow herd from a small, "
                    "fast one."
                ),
                Place("records"),
            )
        )
    found += _growth_doubts(fitted, refit)
    for number, index in enumerate(survey.records.indices):
        found += _index_doubts(fitted, number, index)
    for one, other in combinations(survey.records.indices, 2):
        if _drifts(_logs(one) - _logs(other), method_of(one) * 100 + method_of(other)):
            text = _("{one} and {other} disagree about the trend. Check whether a method changed.")
            found.append(Problem(text.format(one=quoted(one.name), other=quoted(other.name)), Place("methods")))
    return [replace(problem, stands_alone=True) for problem in found]


def _growth_doubts(fitted: Fitted, refit: Refit | None) -> list[Problem]:
    place, prior, found = Place("growth_low"), fitted.survey.priors.growth, []
    if refit and refit.size is None:
        found.append(
            Problem(_("The answer leans on the growth that was assumed: without that, the fit does not settle."), place)
        )
    elif refit and not refit.is_bounded:
        text = _("The answer leans on the growth that was assumed: without that, the records set no upper limit.")
        found.append(Problem(text, place))
    elif (
        refit
        and refit.size
        and any(
            abs(np.log(refit.size[key] / fitted.size[key][-1])) > np.log1p(LEANS) for key in ("q05", "median", "q95")
        )
    ):
        text = _(
            "The answer leans on the growth that was assumed: without that, the last year's range is {low} to {high}."
        )
        found.append(
            Problem(
                text.format(
                    low=rough_count_text(float(refit.size["q05"])), high=rough_count_text(float(refit.size["q95"]))
                ),
                place,
            )
        )
    growth = np.median(fitted.posterior.growth)
    if abs(growth - prior.mean) > 2 * prior.sd:
        text = _(
            "The records pull growth to {growth} a year, outside the range that was given. "
            "Check the survey's timing and the culls."
        )
        found.append(Problem(text.format(growth=share_text(np.expm1(growth))), place))
    return found


def _logs(index: Index) -> Array:
    return np.log(index.values + 0.5 * index.is_count)


def _index_doubts(fitted: Fitted, number: int, index: Index) -> list[Problem]:
    name, harvest, found = quoted(index.name), fitted.survey.records.harvest, []
    both = (index.values > 0) & (harvest > 0)
    if (
        both.sum() >= 4
        and index.name != fitted.survey.per_effort
        and np.log(index.values[both] / harvest[both]).std() <= 0.05 * np.log(harvest[both]).std() + 1e-9
    ):
        text = _(
            "{name} is the cull itself, or nearly. "
            "That is badly biased when effort varies: use the catch per hunter-day, or a survey."
        )
        found.append(Problem(text.format(name=name), Place("records")))
    misses = _logs(index) - np.log(fitted.expected(number)["median"] + 0.5 * index.is_count)
    error = float(np.median(fitted.posterior.observation[:, number]))
    if _drifts(misses, method_of(index)):
        text = _("{name} drifts away from the fit over the years. Check whether its method changed.")
        found.append(Problem(text.format(name=name), Place("methods")))
    elif error > 0.5:
        text = _("{name} fits poorly: in a usual year it is out by a factor of {factor:.1f}.")
        found.append(Problem(text.format(name=name, factor=np.exp(error)), Place("records")))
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
