"""The yearly review: what happened, against what an adopted plan forecast."""

from dataclasses import dataclass

from engine.analyses.herd.read.review import NEAR_THE_QUOTA, Season
from engine.analyses.herd.read.study import Study
from engine.declare.inputs import Record

Span = tuple[float, float]


@dataclass(frozen=True)
class Verdict:
    """On the latest season that an adopted plan had forecast."""

    year: int
    season: Season
    count_span: Span | None
    herd_span: Span | None  # that was forecast for the herd of today
    herd: float

    @property
    def filled(self) -> float | None:
        return self.season.culled / self.season.quota if self.season.quota and self.season.culled is not None else None

    @property
    def checks(self) -> dict[str, bool]:
        """Those that can be made, of the "cull", the "count" and the "herd"."""
        found = {} if self.filled is None else {"cull": abs(self.filled - 1) <= NEAR_THE_QUOTA}
        for key, figure, span in (("count", self.season.count, self.count_span), ("herd", self.herd, self.herd_span)):
            if figure is not None and span:
                found[key] = side_of(span, figure) == 0
        return found

    @property
    def is_on_track(self) -> bool:
        return all(self.checks.values())


def herd_span(record: Record) -> Span | None:
    """Kept in whole animals, so half an animal is allowed at each end."""
    return None if None in (record["q05"], record["q95"]) else (record["q05"] - 0.5, record["q95"] + 0.5)


def count_span(record: Record, season: Season) -> Span | None:
    """In the units of that season's count."""
    if not season.survey:
        return herd_span(record)
    span = record["survey_q05"], record["survey_q95"]
    return span if record["survey"] == season.survey and None not in span else None


def side_of(span: Span, figure: float) -> int:
    return (figure > span[1]) - (figure < span[0])


def latest_verdict(study: Study) -> Verdict | None:
    """A season whose cull is still to come is judged by its survey alone, and only if no other has passed."""
    seasons = study.review.seasons
    for adoption in study.review.adoptions:
        passed = [record for record in adoption if herd_span(record) and record["year"] in seasons]
        latest = max(passed, key=lambda r: (seasons[r["year"]].culled is not None, r["year"]), default=None)
        if latest:
            year, season = latest["year"], seasons[latest["year"]]
            now = next((herd_span(r) for r in adoption if r["year"] == study.first_year > year), None)
            verdict = Verdict(year, season, count_span(latest, season), now, study.scenario.herd.total)
            if verdict.checks:
                return verdict
    return None
