"""A survey with its posterior, and what follows from the two."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.analyses.estimate.handover import History
from engine.analyses.estimate.model.problem import Array
from engine.analyses.estimate.model.sampler import Posterior, method_of, next_count
from engine.analyses.estimate.read.survey import Survey
from engine.numerics.ranges import ranges


@dataclass(frozen=True)
class Fitted:
    survey: Survey
    posterior: Posterior

    @cached_property
    def size(self) -> dict[str, Array]:
        return ranges(self.posterior.size)

    @cached_property
    def before_cull(self) -> Array:
        records = self.survey.records
        return self.posterior.size + records.harvest * (records.timing == "after")

    @cached_property
    def harvest_rate(self) -> dict[str, Array]:
        return ranges(self.survey.records.harvest / self.before_cull + 0 * self.survey.reported)

    def scale(self, index: int) -> Array:
        """[draw, year]: q."""
        return self.posterior.scales[index][:, method_of(self.survey.records.indices[index])]

    def expected(self, index: int) -> dict[str, Array]:
        """What this survey should find, in its own units."""
        return ranges(self.scale(index) * self.posterior.size)

    def history(self) -> History:
        """For the herd sheet, which starts at the next count: the last one here, if its cull is still to come."""
        survey, posterior, records = self.survey, self.posterior, self.survey.records
        is_open = bool(np.isnan(survey.reported[-1]))
        implied = np.array(
            [index.values / np.median(self.scale(at), axis=0) for at, index in enumerate(records.indices)]
        )
        surveyed = np.isfinite(implied).sum(axis=0)
        counts = np.where(surveyed, np.nansum(implied, axis=0) / np.maximum(surveyed, 1), np.nan)
        return History(
            years=survey.years,
            culled=survey.reported,
            culled_by_sex=survey.by_sex,
            culled_young=survey.young,
            unreported=survey.unreported,
            sizes=np.median(self.before_cull, axis=0),
            counts=counts + records.harvest * (records.timing == "after"),
            next_year=int(survey.years[-1]) + (not is_open),
            next_sizes=posterior.size[:, -1].copy() if is_open else next_count(records, posterior, survey.seed),
            growth=np.exp(posterior.growth),
            yearly_spread=float(np.median(posterior.process)),
            capacity=None if posterior.capacity is None else float(np.median(posterior.capacity)),
            is_approximate=records.timing == "during",
        )
