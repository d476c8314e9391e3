"""What the model by sex and age found."""

from dataclasses import dataclass
from math import log

import numpy as np

from engine.analyses.estimate.findings.found import Findings, SurveyFit, by_season
from engine.analyses.estimate.handover import WholeDraws
from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.sex_age.fit import Posterior
from engine.analyses.estimate.model.sex_age.packed import SPRING, scale_keys
from engine.analyses.estimate.model.sex_age.problem import ALL, OLDER, YOUNG, Animals, Stage, cover
from engine.analyses.estimate.model.sex_age.unknowns import drawn_capacity
from engine.analyses.estimate.read.samples import TIMINGS
from engine.analyses.estimate.read.sex_age import LEAST_SURVEY_ERROR
from engine.analyses.estimate.read.study import Study
from engine.numerics.draws import Array
from engine.text.language import _

WIDEST = 5  # high ÷ low of a 90% range that still gives the size
MOST_PULL = log(4 / 3) / log(3)  # the median may move by a third when the first year's guess is tripled
RECENT = 5  # years, whose selectivity is taken to go on


@dataclass(frozen=True)
class Groups:
    """[draw, year] for the "females" and "males" aged one or more, and for the "young"."""

    sizes: dict[str, Array]  # at the survey
    shares_shot: dict[str, Array]
    young_per_female: Array


def groups_found(study: Study, posterior: Posterior) -> Groups:
    ages, stage = posterior.problem.ages, TIMINGS[study.timing][0]
    covers = {
        "females": cover(ages, females=OLDER),
        "males": cover(ages, males=OLDER),
        "young": cover(ages, females=YOUNG, males=YOUNG),
    }
    sizes, before, culled = (
        {key: posterior.animals(Animals(when, classes)) for key, classes in covers.items()}
        for when in (stage, Stage.BEFORE, Stage.CULLED)
    )
    return Groups(sizes, {key: culled[key] / before[key] for key in covers}, before["young"] / before["females"])


def sex_age_findings(study: Study, posterior: Posterior) -> Findings:
    problem, given = posterior.problem, posterior.given
    everyone = cover(problem.ages, females=ALL, males=ALL)
    sizes, before, culled = (
        posterior.animals(Animals(stage, everyone)) for stage in (TIMINGS[study.timing][0], Stage.BEFORE, Stage.CULLED)
    )
    numbers = posterior.herd[:, -1 - study.is_open].copy()
    low, high = np.quantile(sizes[:, -1], [0.05, 0.95])
    return Findings(
        study=study,
        sizes=sizes,
        before_cull=before,
        share_killed=culled / before,
        next_sizes=numbers.sum(axis=(1, 2)),
        growth=np.log(posterior.growth),
        surveys=tuple(fit for index in study.indices if (fit := _survey(study, posterior, index))),
        parameters=_parameters(posterior),
        effective=posterior.sample.effective,
        is_sizeless=bool(high > WIDEST * low or posterior.pull_of_first_guess() > MOST_PULL),
        unreported=np.expm1(given.hidden),
        yearly_spread=float(np.median(given.winter)),
        capacity=drawn_capacity(problem, posterior.sample.points),
        whole=WholeDraws(
            numbers=numbers,
            survival=posterior.survival,
            births=posterior.births,
            most_young=problem.rates.most_young,
            selectivity=_selectivity(posterior),
            winter=given.winter,
            winter_weight=posterior.data.winter_weight[: problem.ages],
            spring=given.spring,
            memory=given.memory,
            next_spring=posterior.states[:, -1 - study.is_open, 2 * problem.ages + SPRING].copy(),
            crowding=given.crowding,
        ),
    )


def _survey(study: Study, posterior: Posterior, index: Index) -> SurveyFit | None:
    series = next((one for one in posterior.problem.series if one.error == index.key), None)
    if series is None or series.counted is None:
        return None
    classes, is_early = series.counted.cover, TIMINGS[index.timing or study.timing][1]
    return SurveyFit(
        by_season(index, series.values, is_early),
        series.counted.stage.name.lower(),
        (bool(classes[:, 0].any()), bool(classes[0, 1]), bool(classes[1, 1])),
        posterior.expected(series),
        np.exp(posterior.scale(series.scales[-1])),
        np.hypot(
            posterior.error(index.key), LEAST_SURVEY_ERROR * (index.errors is None or np.isnan(index.errors).all())
        ),
    )


def _selectivity(posterior: Posterior) -> Array:
    """The young as they have lately been shot beside the females, if those were shot at all.

    Where females are spared that would make the young the favourites, so above 1 they are set beside both sexes.
    """
    selectivity = posterior.problem.rates.selectivity.copy()
    females, males = np.median(1 - posterior.spared[:, -RECENT:], axis=0).sum(axis=0)
    if females[-1] > 0.02 * RECENT:
        most = np.clip(2 * females[0] / (females[-1] + males[-1]), 1, 5)
        selectivity[0] = selectivity[-1] * min(females[0] / females[-1], most)
    return selectivity


def _parameters(posterior: Posterior) -> dict[str, Array]:
    survival, given = posterior.survival, posterior.given
    found = {
        _("Survival of the young"): survival[:, :, 0].mean(axis=1),
        _("Survival of adult females"): survival[:, 0, -1],
        _("Survival of adult males"): survival[:, 1, -1],
        _("Young of an adult female"): posterior.births[:, -1],
        _("Good and bad winters, σ"): given.winter,
        _("Good and bad springs, σ"): given.spring,
        _("Good and bad springs come in runs, ρ"): given.memory,
    }
    if "males seen" in scale_keys(posterior.problem):
        found[_("Males are seen this well, against females")] = np.exp(posterior.scale("males seen"))
    if posterior.problem.priors.hidden.sd:
        found[_("Unreported kill on top")] = np.expm1(given.hidden)
    return found
