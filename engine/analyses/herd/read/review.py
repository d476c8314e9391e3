"""What has happened: the plans that were adopted, and the seasons' surveys and culls."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.common.result_parts import known
from engine.analyses.estimate.handover import History
from engine.declare.inputs import Inputs, Record

SEASONS_WEIGHED = 3  # the latest, from which the share filled is taken
NEAR_THE_QUOTA = 0.15


@dataclass(frozen=True)
class Season:
    count: float | None = None
    culled: float | None = None
    estimate: float | None = None
    survey: str = ""  # its key, if the count is a survey's figure and not a number of animals
    quota: float | None = None  # as it was adopted


@dataclass(frozen=True)
class Review:
    adoptions: list[list[Record]]  # the latest first; each has its years in order
    seasons: dict[int, Season]
    survey_name: str

    @property
    def largest_cull(self) -> float:
        return max((season.culled or 0.0 for season in self.seasons.values()), default=0.0)

    def missed(self, before: int) -> tuple[float, float] | None:
        """If the latest quotas were not filled: the share that was, and the last of those quotas.

        One bad season is forgiven once a later quota has been filled.
        """
        years = range(before - SEASONS_WEIGHED, before)
        judged = [one for year in years if (one := self.seasons.get(year)) and one.quota and one.culled is not None]
        quotas = [one.quota or 0.0 for one in judged]
        is_short = [
            (one.culled or 0.0) < (1 - NEAR_THE_QUOTA) * quota for one, quota in zip(judged, quotas, strict=True)
        ]
        filled = sum(one.culled or 0.0 for one in judged) / sum(quotas) if judged else 1.0
        return (filled, quotas[-1]) if filled < 1 - NEAR_THE_QUOTA and (is_short[-1] or sum(is_short) > 1) else None


def expected_quota(record: Record) -> float | None:
    return None if record["females"] is None else float(record["females"] + (record["males"] or 0))


def issued_quotas(adoption: list[Record]) -> dict[int, float]:
    """A plan that is revised yearly issues only its first season's."""
    quotas = [(record["year"], quota) for record in adoption if (quota := expected_quota(record)) is not None]
    return dict(quotas[:1] if adoption[0]["revised"] else quotas)


def read_review(inputs: Inputs, history: History | None) -> Review:
    """The seasons come from the estimate if there is one. What the user typed goes before it."""
    numbers = sorted({record["number"] for record in inputs["forecasts"]}, reverse=True)
    adoptions = [
        sorted((r for r in inputs["forecasts"] if r["number"] == number), key=lambda r: r["year"]) for number in numbers
    ]
    seasons, name = {}, ""
    if history:
        forecast = [record["survey"] for adoption in adoptions for record in adoption]
        key = next((one for one in forecast if one in history.surveys), history.watch.key if history.watch else "")
        name, counts = history.surveys.get(key, ("", np.nan * history.culled))
        for year, *figures in zip(history.years.tolist(), counts, history.culled, history.sizes, strict=True):
            count, culled, estimate = map(known, figures)
            seasons[year] = Season(count, culled, estimate, key)
    for record in inputs["seasons"]:
        season = seasons.get(record["year"], Season())
        if record["count"] is not None:
            season = replace(season, count=record["count"], survey="")
        sexes = [record[key] for key in ("females", "males") if record[key] is not None]
        seasons[record["year"]] = replace(season, culled=sum(sexes)) if sexes else season
    issued = {year: quota for adoption in adoptions[::-1] for year, quota in issued_quotas(adoption).items()}
    return Review(adoptions, {year: replace(season, quota=issued.get(year)) for year, season in seasons.items()}, name)
