"""What both models read from the records: the years, the cull and the surveys."""

from dataclasses import dataclass
from itertools import pairwise
from math import log, log1p

import numpy as np
from numpy.typing import NDArray

from engine.analyses.common.species import Species, Words, plain_words
from engine.analyses.common.table_rows import arrays, in_order
from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.pages.records import BY_SEX_OR_AGE, CULL_PARTS, MOST_YEARS
from engine.analyses.estimate.read.animal import read_species, usual_growth
from engine.analyses.estimate.read.effort import with_effort_applied
from engine.analyses.estimate.read.linked import (
    read_links,
    timing_of_seen,
    with_animals_seen,
    with_figures,
    with_open_season,
)
from engine.analyses.estimate.read.surveys import log_range, overridden, read_detection, read_indices, survey_label
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.numerics.draws import Z95, Array
from engine.text.language import _
from engine.text.wording import count_text

USUAL_HERD = 5  # times the cull, when the user gives no range


@dataclass(frozen=True)
class Study:
    """The whole question that an estimate sheet asks."""

    is_by_sex_and_age: bool
    rows: list[Record]  # one for each year, in order
    years: NDArray[np.int64]
    reported: Array  # the cull; NaN where it is not known
    indices: tuple[Index, ...]
    timing: str
    seen_timing: str
    per_effort: str | None  # the name of the survey that is the cull per effort
    unreported: Normal  # ln(all killed / reported)
    species: Species | None
    seed: int
    warnings: list[Problem]

    @property
    def words(self) -> Words:
        return self.species.words if self.species else plain_words()

    @property
    def has_known_share(self) -> bool:
        return any(index.detection.sd < 2 for index in self.indices)

    @property
    def is_open(self) -> bool:
        """The last year's survey is in, and its cull is still to come."""
        return self.timing in ("before", "during") and all(
            self.rows[-1][key] is None for key in ("harvest", *CULL_PARTS)
        )

    @property
    def next_year(self) -> int:
        return int(self.years[-1]) + (not self.is_open)

    def column(self, key: str) -> Array:
        return arrays(self.rows, key)[0]

    def has(self, *keys: str) -> bool:
        return _has(self.rows, *keys)

    def label(self, key: str) -> str:
        return self.rows[0].labels[key]


def _has(rows: list[Record], *keys: str) -> bool:
    return any(row[key] is not None for row in rows for key in keys)


def read_study(inputs: Inputs, context: Context) -> Study:
    rows, warnings = in_order(inputs["records"], "year"), list[Problem]()
    species, links = read_species(inputs), read_links(inputs, context.quiet(), warnings)
    rows = with_open_season(rows, links, inputs["timing"])
    has_parts = _has(with_animals_seen(rows, links), *BY_SEX_OR_AGE)
    by_sex_and_age = inputs["model"] == "sex-age" or (inputs["model"] == "auto" and has_parts)
    if species is None and inputs["model"] != "total":
        raise refuse(_("Choose the species. It sets how fast the herd can grow."), Place("species"))
    rows = _every_year(rows, may_skip=by_sex_and_age)
    rows = with_animals_seen(rows, links) if by_sex_and_age else rows
    reported = np.array([_cull(row) for row in rows])
    warnings += _gaps_in_parts(rows) if not by_sex_and_age else []
    surveyed = with_effort_applied(rows, reported, inputs, warnings, is_linked=bool(links))
    surveyed = with_figures(surveyed, links, warnings)
    indices = read_indices(surveyed, inputs, {link.key: link.detection for link in links})
    return Study(
        is_by_sex_and_age=by_sex_and_age,
        rows=rows,
        years=np.array([row["year"] for row in rows]),
        reported=reported,
        indices=indices,
        timing=inputs["timing"],
        seen_timing=inputs["seen_timing"] or timing_of_seen(links, indices, inputs) or inputs["timing"],
        per_effort=survey_label("effort", rows, inputs) if any(row["effort"] for row in surveyed) else None,
        unreported=log_range(inputs, "unreported", shift=1) or Normal(log1p(inputs["unreported"]), 0),
        species=species,
        seed=inputs["seed"],
        warnings=warnings,
    )


def _every_year(rows: list[Record], *, may_skip: bool) -> list[Record]:
    whole = rows[:1]
    for earlier, row in pairwise(rows):
        if row["year"] != earlier["year"] + 1 and (not may_skip or row["year"] - rows[0]["year"] >= MOST_YEARS):
            text = _("There is no row for {year}. Add one with its cull, even if there was no survey.")
            raise refuse(text.format(year=earlier["year"] + 1), row.place("year"))
        blanks = (dict.fromkeys(row.cells) | {"year": year} for year in range(earlier["year"] + 1, row["year"]))
        whole += [*(Record(row.table, row.index, cells, row.labels) for cells in blanks), row]
    return whole


def parts_are_whole(row: Record) -> bool:
    return row["harvest_males"] is not None and (row["harvest_females"], row["harvest_antlerless"]) != (None, None)


def _cull(row: Record) -> float:
    total, parts = row["harvest"], sum(row[key] or 0.0 for key in CULL_PARTS)
    if row["harvest_antlerless"] is not None and (row["harvest_females"], row["harvest_young"]) != (None, None):
        text = _("The antlerless are the females and the young, so these would count twice. Clear one or the other.")
        raise refuse(text, row.place("harvest_antlerless"))
    if total is None:
        return float(parts) if parts_are_whole(row) else np.nan
    if parts > total + 0.5:
        text = _("The columns by sex and age add up to more than this cull of {total}. Correct one of them.")
        raise refuse(text.format(total=count_text(total)), row.place("harvest"))
    return float(total)


def _gaps_in_parts(rows: list[Record]) -> list[Problem]:
    summed = [row for row in rows if row["harvest"] is None and row["harvest_females"] is not None]
    return [
        Problem(_("This is blank, so it adds nothing to that year's cull."), blank[0].place(key))
        for key in ("harvest_young", "harvest_unsexed")
        if 0 < len(blank := [row for row in summed if row[key] is None]) < len(summed)
    ]


def read_start(study: Study, inputs: Inputs, usual_cull: float) -> Normal:
    """ln of the first year's herd: as given, or else from a count of known share, or else from the cull."""
    start = log_range(inputs, "start")
    if all(index.key != "index" for index in study.indices) and read_detection(inputs) != VAGUE_SCALE:
        text = _("The cull per effort is not a count of the herd. Untick this, or fill in the Survey column.")
        raise refuse(text, Place("detection"))
    if start is None:
        count = next((index for index in study.indices if index.detection.sd < 2), None)
        first = count.values[np.isfinite(count.values)][0] if count else 0
        start = Normal(log1p(first) - count.detection.mean if count else log1p(USUAL_HERD * usual_cull), 1)
        if inputs["start_median"] is None:
            low, high = (count_text(np.exp(start.mean + side * Z95)) for side in (-1, 1))
            text = _("No range is given for the first year's herd, so {low} to {high} is assumed from the records.")
            if study.indices and not count:
                text += " " + _("If the survey counts the herd itself, say what share it finds, under “What you know”.")
            study.warnings.append(Problem(text.format(low=low, high=high), Place("start_low"), True, Rank.NOTE))
    return overridden(start, inputs["start_median"] and log(inputs["start_median"]), inputs["start_log_sd"])


def read_growth(study: Study, inputs: Inputs) -> Normal:
    """r with no cull. An end of the range that is left blank is the species'."""
    usual = dict(zip(("growth_low", "growth_high"), usual_growth(study.species), strict=True))
    growth = log_range({key: usual[key] if inputs[key] is None else inputs[key] for key in usual}, "growth", shift=1)
    assert growth
    return overridden(growth, inputs["growth_mean"], inputs["growth_sd"])


def refuse_if_sizeless(study: Study, killed: Array) -> None:
    if not np.nansum(killed) and not study.has_known_share:
        text = _(
            "With no cull, a survey cannot tell how many there are. Enter the culls, "
            "or give the share of the herd that the survey finds, under “What you know”."
        )
        raise refuse(text, Place("records", None, "harvest"))
