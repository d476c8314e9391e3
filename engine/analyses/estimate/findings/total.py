"""What the model of one total found, and how far that leans on the growth that was assumed."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.estimate.findings.found import Findings, SurveyFit
from engine.analyses.estimate.model.index import method_of
from engine.analyses.estimate.model.priors import Normal
from engine.analyses.estimate.model.total.problem import Priors, Records
from engine.analyses.estimate.model.total.sampler import Posterior, fit, next_count
from engine.analyses.estimate.read.study import Study
from engine.declare.context import Context
from engine.numerics.draws import Array
from engine.numerics.ranges import ranges
from engine.text.language import _

BOUNDLESS = 1000  # a 90% range whose ends differ by this factor is no estimate


@dataclass(frozen=True)
class Refit:
    """The last year's herd with little assumed about growth. None if that fit did not settle."""

    size: dict[str, Array] | None

    @property
    def is_bounded(self) -> bool:
        return self.size is not None and bool(self.size["q95"] < BOUNDLESS * self.size["q05"])


def refit_with_wide_growth(records: Records, priors: Priors, seed: int, context: Context) -> Refit:
    wide = replace(priors, growth=Normal(priors.growth.mean, max(0.5, 2 * priors.growth.sd)))
    posterior = fit(records, wide, seed, context)
    return Refit(ranges(posterior.size[:, -1]) if posterior.converged else None)


def total_findings(study: Study, records: Records, priors: Priors, posterior: Posterior) -> Findings:
    before_cull = posterior.size + records.harvest * (records.timing == "after")
    surveys = tuple(
        SurveyFit(
            index, records.timing, (True,) * 3, scales[:, method_of(index)] * posterior.size, scales[:, -1], error
        )
        for index, scales, error in zip(records.indices, posterior.scales, posterior.observation.T, strict=True)
    )
    return Findings(
        study=study,
        sizes=posterior.size,
        before_cull=before_cull,
        share_killed=records.harvest / before_cull,
        next_sizes=posterior.size[:, -1].copy() if study.is_open else next_count(records, posterior, study.seed),
        growth=posterior.growth,
        surveys=surveys,
        parameters={_("Good and bad years, σ"): posterior.process},
        effective=posterior.effective,
        # The records have cut the spread of the first year's herd by less than a quarter.
        is_sizeless=bool(np.log(posterior.size[:, 0]).std() > 0.75 * priors.start.sd),
        unreported=np.full(len(posterior.growth), np.expm1(study.unreported.mean)),
        yearly_spread=float(np.median(posterior.process)),
        capacity=posterior.capacity,
    )
