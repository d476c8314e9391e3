"""The estimate in words."""

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.estimate.doubts import is_mostly_prior
from engine.analyses.estimate.findings import Fitted
from engine.numerics.ranges import ranges
from engine.text.language import _
from engine.text.wording import rough_count_text

TREND_YEARS = 5


def conclusion(fitted: Fitted) -> str:
    words = {key: rough_count_text(fitted.size[key][-1]) for key in ("median", "q05", "q95")}
    words["year"] = str(fitted.survey.years[-1])
    if is_mostly_prior(fitted):
        return _(
            "These records cannot tell how many there are. "
            "The range for {year}, {q05} to {q95}, comes mostly from what was assumed."
        ).format(**words)
    size = _("There were about {median} animals in {year} (90% range {q05} to {q95}).").format(**words)
    growth = whole_share_text(float(np.expm1(np.median(fitted.posterior.growth))))
    unculled = _("With no cull, and uncrowded, it would grow about {growth} a year.").format(growth=growth)
    return " ".join((size, _trend(fitted), unculled))


def _trend(fitted: Fitted) -> str:
    """The change over the last few years, from no earlier than the first survey."""
    years, size = fitted.survey.years, fitted.posterior.size
    first_survey = min(int(np.isfinite(index.values).argmax()) for index in fitted.survey.records.indices)
    since = min(max(first_survey, len(years) - 1 - TREND_YEARS), len(years) - 2)
    change = ranges(size[:, -1] / size[:, since] - 1)
    if change["q05"] > 0:
        text = _("The herd has grown by about {change} since {since}.")
    elif change["q95"] < 0:
        text = _("The herd has fallen by about {change} since {since}.")
    else:
        text = _("It has not clearly risen or fallen since {since}.")
    return text.format(change=f"{abs(float(change['median'])):.0%}", since=years[since])
