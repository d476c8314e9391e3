"""The refits that a reviewer expects: without the last years or a kind of record, and with other assumptions."""

from dataclasses import dataclass, replace
from math import log

import numpy as np

from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.sex_age.fit import Posterior, fit
from engine.analyses.estimate.model.sex_age.problem import ALL, Animals, Kind, Task, cover
from engine.analyses.estimate.model.sex_age.unknowns import logit
from engine.analyses.estimate.read.samples import TIMINGS
from engine.analyses.estimate.read.sex_age import FEWEST_YEARS
from engine.analyses.estimate.read.study import Study
from engine.declare.context import Context
from engine.numerics.draws import Array
from engine.numerics.ranges import ranges
from engine.text.language import _
from engine.text.wording import quoted

PEELS = 5
EFFECTIVE = 300  # enough for a median to about 2%
CHANGES_THE_ANSWER = log(1.25)


@dataclass(frozen=True)
class Variant:
    what: str  # it follows "The latest herd …"
    latest: dict[str, Array] | None  # None if its fit did not converge
    change: float | None  # of the median, as a share

    @property
    def matters(self) -> bool:
        return self.change is not None and abs(np.log1p(self.change)) > CHANGES_THE_ANSWER


@dataclass(frozen=True)
class Hindcast:
    """The mean miss of a survey's forecasts a year ahead, and that of "the same as last time", on the log scale."""

    name: str
    forecasts: int
    miss: float
    naive_miss: float


@dataclass(frozen=True)
class Checks:
    variants: list[Variant]
    peels: list[Array]  # the median herd by year, from records that end ever earlier
    mohns_rho: float | None
    hindcasts: list[Hindcast]


def run_checks(study: Study, posterior: Posterior, context: Context) -> Checks:
    problem = posterior.problem
    everyone = Animals(TIMINGS[study.timing][0], cover(problem.ages, females=ALL, males=ALL))
    medians = np.median(posterior.animals(everyone), axis=0)
    changed, ends = _variants(problem), range(problem.years - 1, max(problem.years - PEELS, FEWEST_YEARS) - 1, -1)
    variants: list[Variant] = []
    peels: list[Array] = []
    misses: dict[str, list[tuple[float, float]]] = {}

    def refit(task: Task, done: int) -> Posterior | None:
        context.progress(done / (len(changed) + len(ends)), _("Checking the fit"))
        found = fit(task, study.seed, context, effective=EFFECTIVE, start=posterior.sample.proposal)
        return found if found.sample.converged else None

    for done, (what, task) in enumerate(changed.items()):
        latest = ranges(found.animals(everyone)[:, -1]) if (found := refit(task, done)) else None
        variants.append(Variant(what, latest, float(latest["median"] / medians[-1] - 1) if latest else None))
    for done, end in enumerate(ends, start=len(changed)):
        if found := refit(_blind_after(problem, end), done):
            peels.append(np.median(found.animals(everyone)[:, :end], axis=0))
            _add_forecasts(misses, problem, found, end)
    rho = float(np.mean([peel[-1] / medians[len(peel) - 1] - 1 for peel in peels])) if peels else None
    hindcasts = [Hindcast(name, len(pairs), *np.abs(pairs).mean(axis=0).tolist()) for name, pairs in misses.items()]
    return Checks(variants, peels, rho, hindcasts)


def _variants(problem: Task) -> dict[str, Task]:
    priors, surveys = problem.priors, problem.of_kind("survey")
    kinds: dict[Kind, str] = {
        "seen": _("without the animals seen"),
        "aged": _("without the ages of the cull"),
        "pregnant": _("without the yearly pregnancies"),
        "collars": _("without the collars"),
    }
    left_out = {_("without {name}").format(name=quoted(one.name)): [one] for one in surveys}
    left_out |= {what: problem.of_kind(kind) for kind, what in kinds.items() if problem.of_kind(kind)}
    females, males = logit(problem.rates.survival[:, -1])
    alike, start = float(females - males), priors.start
    assumed = {
        _("if males survive as well as females"): replace(priors, male_survival=Normal(alike, 0.02)),
        _("if males die at three times the females' rate"): replace(priors, male_survival=Normal(alike - log(3), 0.02)),
        _("if the first year's guess is tripled"): replace(priors, start=Normal(start.mean + log(3), start.sd)),
        _("with a wider range for the first year"): replace(
            priors, start=Normal(start.mean, 1.5 * start.sd), last_share=None
        ),
    }
    return {
        what: replace(problem, series=tuple(one for one in problem.series if all(one is not other for other in gone)))
        for what, gone in left_out.items()
    } | {what: replace(problem, priors=other) for what, other in assumed.items()}


def _blind_after(problem: Task, years: int) -> Task:
    """The first years' records, and then one more season of which only the cull is known."""
    short, seen = problem.until(years + 1), np.arange(years + 1) < years
    series = (
        one if one.kind == "cull" else replace(one, values=np.where(seen, one.values, np.nan)) for one in short.series
    )
    return replace(short, series=tuple(series))


def _add_forecasts(misses: dict[str, list[tuple[float, float]]], problem: Task, blind: Posterior, year: int) -> None:
    for survey in problem.of_kind("survey"):
        earlier = [at for at in range(year) if survey.values[at] > 0 and survey.scale_in(at) == survey.scale_in(year)]
        if earlier and survey.values[year] > 0:
            forecasts = np.median(blind.expected(survey.until(year + 1))[:, year]), survey.values[earlier[-1]]
            ours, naive = np.log(np.array(forecasts) / survey.values[year]).tolist()
            misses.setdefault(survey.name, []).append((ours, naive))
