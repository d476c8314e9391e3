"""How many sites give a wanted precision, and how to share them among strata (Cochran 1977, section 5.5)."""

from dataclasses import dataclass
from math import inf, sqrt

import numpy as np

from engine.analyses.survey.model.ratio import t_value
from engine.numerics.draws import Array

FEWEST_SITES = 2  # in a stratum, or it has no variance of its own
MOST_SITES = 1e6


@dataclass(frozen=True, eq=False)
class Design:
    """What the latest survey says of the next. Each array has an entry for each stratum."""

    sites: Array
    spread: Array  # with n of its N sites, a stratum adds spread² · (1/n − 1/N) to the figure's CV²
    effort: Array  # of one site
    most: Array  # N, or infinity
    fixed_cv: float = 0  # of the multipliers, which more sites do not lessen
    detection_cv: float = 0
    detections: Array | None = None  # at one site
    earlier_detections: float = 0  # of other years, which share the curve
    is_normal: bool = False

    def margin(self, sites: Array) -> float:
        """Half the width of the 90% range, as a share of the figure."""
        terms = self.spread**2 * (1 / sites - 1 / self.most)
        variance = float(terms.sum()) + self.fixed_cv**2
        if self.detections is not None:
            now, then = (self.earlier_detections + float(self.detections @ one) for one in (self.sites, sites))
            variance += self.detection_cv**2 * now / then
        below = float((terms**2 / np.maximum(sites - 1, 1)).sum())
        return t_value(inf if self.is_normal or not below else variance**2 / below) * sqrt(variance)

    def shared_out(self, scale: float) -> Array:
        """The least effort for a given variance puts sites in proportion to spread / √effort."""
        weights = self.spread / np.sqrt(self.effort) if self.spread.any() else self.sites
        return np.asarray(np.minimum(np.maximum(np.ceil(scale * weights / weights.max()), FEWEST_SITES), self.most))

    def sites_for(self, margin: float) -> Array | None:
        """None if no effort would do."""
        low, high = 1.0, MOST_SITES
        if self.margin(self.shared_out(high)) > margin:
            return None
        while high / low > 1 + 1e-7:
            middle = sqrt(low * high)
            low, high = (middle, high) if self.margin(self.shared_out(middle)) > margin else (low, middle)
        return self.shared_out(high)
