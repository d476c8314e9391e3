"""Next year's effort."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.survey.model.effort import Design
from engine.numerics.draws import Array


@dataclass(frozen=True, eq=False)
class Plan:
    names: tuple[str, ...]  # of the design's strata
    design: Design
    wanted: float
    sites: Array | None  # None if no effort would do

    @property
    def margin_now(self) -> float:
        return self.design.margin(self.design.sites)


def plan_for(names: tuple[str, ...], design: Design, wanted: float) -> Plan | None:
    """None where the survey does not show how its sites vary."""
    if not np.isfinite(design.spread).all() or not design.spread.any():
        return None
    return Plan(names, design, wanted, design.sites_for(wanted))
