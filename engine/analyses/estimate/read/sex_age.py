"""From the study to the problem that the model by sex and age is set."""

from dataclasses import replace
from math import log

import numpy as np

from engine.analyses.common.phrases import years_text
from engine.analyses.estimate.model.index import Index, method_of
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.model.sex_age.problem import (
    ALL,
    OLDER,
    YOUNG,
    Animals,
    Form,
    Priors,
    Rates,
    Series,
    Stage,
    Task,
    cover,
)
from engine.analyses.estimate.model.sex_age.unknowns import logit
from engine.analyses.estimate.read import samples
from engine.analyses.estimate.read.animal import columns_of, rates_of
from engine.analyses.estimate.read.study import Study, parts_are_whole, read_growth, read_start, refuse_if_sizeless
from engine.analyses.estimate.read.surveys import log_range
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _

FEWEST_YEARS = 4
CULL_ERROR = 0.05
LEAST_SURVEY_ERROR = 0.05  # for one that states no error of its own: a few results may fit too well by chance
# Records rule out too small a herd far more firmly than too large a one. So where the user gives no range for the herd,
# the last cull is loosely taken to be a fair share of it, or the estimate would run high, and the quota with it.
LAST_SHARE = Normal(log(0.3), 1.2)
MAIN_PART = 0.15  # of the cull: the cull per effort speaks for the animals that make up this much of it


def read_problem(study: Study, inputs: Inputs) -> Task:
    if len(study.years) < FEWEST_YEARS:
        text = _("There are too few years of records: {count}. An estimate needs at least {fewest}.")
        raise refuse(text.format(count=len(study.years), fewest=FEWEST_YEARS), Place("records"))
    assert study.species
    rates = rates_of(samples.with_pregnancy_found(columns_of(study.species), study))
    ages = len(rates.births)
    culls = _culls(study, ages)
    killed = np.nansum([one.values for one in culls], axis=0) if culls else np.zeros(1)
    refuse_if_sizeless(study, killed)
    surveys = [_survey(index, study, culls, ages) for index in study.indices]
    scales = dict(samples.SCALES)
    for index in study.indices:
        scales |= {_scale_key(index, method): VAGUE_SCALE for method in range(len(index.breaks))}
        scales[_scale_key(index, len(index.breaks))] = index.detection
    priors = Priors(
        start=read_start(study, inputs, float(killed[killed > 0].mean()) if killed.any() else 0),
        male_survival=_male_survival(rates, inputs),
        errors=samples.ERRORS | {index.key: inputs["observation_scale"] for index in study.indices},
        scales=scales,
        last_share=LAST_SHARE if inputs["start_low"] is None and inputs["start_median"] is None else None,
        hidden=study.unreported,
        growth=read_growth(study, inputs),
        capacity=log_range(inputs, "capacity"),
    )
    series = (*culls, *surveys, *samples.read_samples(study, inputs, ages))
    used = tuple(one for one in series if np.isfinite(one.values).any())
    return Task(len(study.years), rates, priors, used, study.column("effort") if study.has("effort") else None)


def _male_survival(rates: Rates, inputs: Inputs) -> Normal:
    ratio = log_range(inputs, "male_deaths")
    if ratio is None:
        return Priors.male_survival
    females, males = logit(rates.survival[:, -1])
    return Normal(float(females - males) - ratio.mean, ratio.sd)


def _culls(study: Study, ages: int) -> list[Series]:
    """Each year's recorded deaths, as parts that do not overlap. Those of no known sex are shared among the parts."""
    sexed = OLDER if study.has("harvest_young") else ALL
    antlered = OLDER if study.has("harvest_young", "harvest_antlerless") else ALL
    covers = {
        "harvest_young": cover(ages, females=YOUNG, males=YOUNG),
        "harvest_females": cover(ages, females=sexed),
        "harvest_antlerless": cover(ages, females=ALL, males=YOUNG),
        "harvest_males": cover(ages, males=antlered),
    }
    found: dict[tuple[str, bytes], Series] = {}
    for year, row in enumerate(study.rows):
        parts = {key: (row[key], covers[key]) for key in covers if row[key] is not None}
        known, rest = sum(value for value, _cover in parts.values()), 1 - sum(one for _value, one in parts.values())
        spare = row["harvest"] - known if row["harvest"] is not None else row["harvest_unsexed"] or 0
        if row["harvest"] is not None and (
            not parts or (np.any(rest) and not (parts_are_whole(row) and row["harvest_unsexed"]))
        ):
            parts["harvest"], known, spare = (spare, rest * np.ones((2, ages))), row["harvest"], 0
        spare += row["other_deaths"] or 0
        if spare and parts and not known:
            parts, known, spare = {"harvest": (spare, np.ones((2, ages)))}, spare, 0
        for key, (value, classes) in parts.items():
            name = _("The rest of the cull") if key == "harvest" and len(parts) > 1 else study.label(key)
            blank = Series(name, "cull", np.full(len(study.rows), np.nan), Animals(Stage.CULLED, classes))
            found.setdefault((name, classes.tobytes()), blank).values[year] = value and value * (1 + spare / known)
    culls = [replace(one, variance=CULL_ERROR**2 + 0.25 / np.fmax(one.values, 1) ** 2) for one in found.values()]
    missing = np.array([all(np.isnan(one.values[year]) for one in culls) for year in range(len(study.rows))])
    missing[-1] &= not study.is_open
    if culls and missing.any():
        text = _(
            "No cull is recorded for {years}, so it is taken to be like those before and after. If none was shot, "
            "enter 0."
        )
        study.warnings.append(Problem(text.format(years=years_text(study.years[missing])), Place("records"), True))
    return culls


def _scale_key(index: Index, method: int) -> str:
    return f"{index.key} {method}"


def _survey(index: Index, study: Study, culls: list[Series], ages: int) -> Series:
    classes = {
        "all": cover(ages, females=ALL, males=ALL),
        "older": cover(ages, females=OLDER, males=OLDER),
        "females": cover(ages, females=OLDER),
        "males": cover(ages, males=OLDER),
        "young": cover(ages, females=YOUNG, males=YOUNG),
    }[index.covers]
    timing = index.timing or study.timing
    if index.name == study.per_effort:
        timing, total = index.timing or "during", sum(np.nansum(one.values) for one in culls)
        main = [one.counted.cover for one in culls if one.counted and np.nansum(one.values) >= MAIN_PART * total]
        classes = np.max(main, axis=0) if main and index.covers == "all" else classes
    stage, early = samples.TIMINGS[timing]
    errors = np.nan * index.values if index.errors is None or index.is_count else index.errors / index.values
    methods = samples.moved(method_of(index), early, len(index.breaks))
    return Series(
        index.name,
        "survey",
        samples.moved(index.values, early),
        Animals(stage, classes),
        form=Form.POISSON if index.is_count else Form.LOGNORMAL,
        variance=np.log1p(np.nan_to_num(samples.moved(errors, early), nan=LEAST_SURVEY_ERROR) ** 2),
        error=index.key,
        scales=tuple(_scale_key(index, int(method)) for method in methods),
    )
