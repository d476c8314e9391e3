"""The survey sheets that an estimate draws on, as further cells of its records."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import hypot

from engine.analyses.common.linked import handed_over
from engine.analyses.common.phrases import years_text
from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.pages.records import CULL_PARTS, ERROR_SUFFIX
from engine.analyses.estimate.pages.samples import RATIOS, SEEN
from engine.analyses.survey.handover import ESTIMATES_LINKS, Series, Surveyed
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank
from engine.text.language import _
from engine.text.wording import list_text, quoted

METHODS_DOUBT = 0.1  # of a total, for assumptions that its standard error leaves out


@dataclass(frozen=True)
class LinkedSurvey:
    key: str  # of the column that it fills
    name: str
    series: Series
    place: Place

    @property
    def detection(self) -> Normal:
        return Normal(0, hypot(self.series.shared_cv, METHODS_DOUBT)) if self.series.is_whole_herd else VAGUE_SCALE


def read_links(inputs: Inputs, context: Context, warnings: list[Problem]) -> list[LinkedSurvey]:
    """The first is the first survey, unless the records have one of their own."""
    links: list[LinkedSurvey] = []
    has_own = any(row["index"] is not None for row in inputs["records"])
    for row in inputs[ESTIMATES_LINKS]:
        surveyed = handed_over({ESTIMATES_LINKS: row["survey"]}, ESTIMATES_LINKS, context, warnings)
        assert isinstance(surveyed, Surveyed)
        name, unit = row["survey"].sheet.name, row["unit"]
        series = surveyed.of_unit(unit) if unit else surveyed.whole
        if series is None:
            text = _("{name} has no stratum or unit {unit}, so it is not used. It has: {units}.")
            units = list_text(list(surveyed.units)) or _("none")
            text = text.format(name=quoted(name), unit=quoted(unit), units=units)
            warnings.append(Problem(text, row.place("unit"), True, Rank.DANGER))
        elif not any(figure for figure, _error in series.figures.values()):
            text = _("{name} has no figures by year, so it is not used. Check its warnings, and its years or dates.")
            warnings.append(Problem(text.format(name=quoted(name)), row.place("survey"), True, Rank.DANGER))
        else:
            name = _("{label} ({unit})").format(label=name, unit=unit) if unit else name
            key = f"sheet {row.index}" if links or has_own else "index"
            links.append(LinkedSurvey(key, name, series, row.place("survey")))
    return links


def with_open_season(rows: list[Record], links: list[LinkedSurvey], timing: str) -> list[Record]:
    """The field sheets of a new season come in before its cull does, and need no row of their own."""
    last = rows[-1]
    is_culled = any(last[key] is not None for key in ("harvest", *CULL_PARTS))
    is_surveyed = any(link.series.figures.get(last["year"] + 1, (0,))[0] for link in links)
    if timing not in ("before", "during") or not is_culled or not is_surveyed:
        return rows
    return [*rows, replace(last, index=last.index + 1, cells=dict.fromkeys(last.cells) | {"year": last["year"] + 1})]


def with_animals_seen(rows: list[Record], links: list[LinkedSurvey]) -> list[Record]:
    """A year takes them from one source: what was typed, or else the first survey that has them."""

    def seen(row: Record) -> Mapping[str, float]:
        if any(row[key] is not None for key in (*SEEN, *RATIOS)):
            return {}
        found = (link.series.seen.get(row["year"], {}) for link in links)
        return next((kinds for kinds in found if "seen_females" in kinds), {})

    return [replace(row, cells={**row.cells, **seen(row)}) for row in rows]


def timing_of_seen(links: list[LinkedSurvey], indices: tuple[Index, ...], inputs: Inputs) -> str | None:
    """If all the animals seen are a linked survey's, they were seen when it was made."""
    if any(row[key] is not None for row in inputs["records"] for key in (*SEEN, *RATIOS)):
        return None
    return next(
        (index.timing for link in links if link.series.seen for index in indices if index.key == link.key), None
    )


def with_figures(rows: list[Record], links: list[LinkedSurvey], warnings: list[Problem]) -> list[Record]:
    years = {row["year"] for row in rows}
    for link in links:
        warnings += _left_out(link, years)
        figures = {year: pair for year, pair in link.series.figures.items() if pair[0]}
        columns, labels = (link.key, link.key + ERROR_SUFFIX), {**rows[0].labels, link.key: link.name}
        rows = [
            replace(
                row,
                cells={**row.cells, **dict(zip(columns, figures.get(row["year"], (None, None)), strict=True))},
                labels=labels,
            )
            for row in rows
        ]
    return rows


def _left_out(link: LinkedSurvey, years: set[int]) -> list[Problem]:
    figures = link.series.figures
    reasons = (
        (
            [year for year in figures if year > max(years)],
            _("{name} has {years}, which the records have not reached. Add the cull, so that it can be used."),
            Rank.DANGER,
        ),
        (
            [year for year in figures if year in years and not figures[year][0]],
            _("{name} found nothing in {years}, which is left out. The herd may be smaller than the estimate."),
            Rank.DANGER,
        ),
        (
            [year for year in figures if year < min(years)],
            _("{name} has {years}, before the records begin. Add those culls, so that it can be used."),
            Rank.NOTE,
        ),
    )
    return [
        Problem(text.format(name=quoted(link.name), years=years_text(which)), link.place, True, rank)
        for which, text, rank in reasons
        if which
    ]
