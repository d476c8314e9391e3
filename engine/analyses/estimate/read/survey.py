"""From checked inputs to the model's records and priors."""

from dataclasses import dataclass
from itertools import pairwise
from math import log, log1p

import numpy as np
from numpy.typing import NDArray

from engine.analyses.estimate.model.problem import VAGUE_SCALE, Array, Index, Normal, Priors, Records
from engine.analyses.estimate.pages import CULL_PARTS, ERROR_SUFFIX, MOST_BREAKS, MOST_INDICES, records_table
from engine.analyses.estimate.read.effort import with_effort_applied
from engine.declare.inputs import Inputs, Record
from engine.declare.parse import tidy
from engine.declare.problems import Place, Problem, refuse
from engine.numerics.draws import Z95
from engine.text.language import _, in_every_language
from engine.text.wording import count_text, list_text, quoted

FEWEST_SURVEYS = 5
USUAL_HERD = 5  # times the cull, when the user gives no range
NOT_INDICES = ("year", "harvest", *CULL_PARTS)


@dataclass(frozen=True)
class Survey:
    """The whole question that an estimate sheet asks."""

    years: NDArray[np.int64]
    records: Records
    priors: Priors
    reported: Array  # the cull; NaN in a year whose cull plays no part and was not given
    by_sex: Array  # [year, sex], NaN where it is not known
    young: Array  # where they were counted apart from `by_sex`; otherwise NaN
    per_effort: str | None  # the name of the survey that is the cull per effort
    unreported: float
    seed: int
    warnings: tuple[Problem, ...]

    @property
    def has_known_share(self) -> bool:
        return self.records.indices[0].detection.sd < 2


def read_survey(inputs: Inputs) -> Survey:
    rows, warnings = sorted(inputs["records"], key=lambda row: row["year"]), list[Problem]()
    for earlier, row in pairwise(rows):
        if row["year"] != earlier["year"] + 1:
            text = _("There is no row for {year}. Add one with its cull, even if there was no survey.")
            raise refuse(text.format(year=earlier["year"] + 1), row.place("year"))
    unused = 0 if inputs["timing"] == "after" else len(rows) - 1
    reported = np.array([_cull(row, is_needed=at != unused) for at, row in enumerate(rows)])
    harvest = np.nan_to_num(reported) * (1 + inputs["unreported"])
    warnings += _gaps_in_parts(rows)
    rows = with_effort_applied(rows, reported, inputs, warnings)
    survey = Survey(
        years=np.array([row["year"] for row in rows]),
        records=Records(harvest, _indices(rows, inputs), inputs["timing"]),
        priors=_priors(inputs, harvest, rows, warnings),
        reported=reported,
        by_sex=np.array([[row["harvest_females"], row["harvest_males"]] for row in rows], float),
        young=np.array([row["harvest_young"] for row in rows], float),
        per_effort=_label("effort", inputs) if any(row["effort"] for row in rows) else None,
        unreported=inputs["unreported"],
        seed=inputs["seed"],
        warnings=tuple(warnings),
    )
    if not np.delete(harvest, unused).any() and not survey.has_known_share:
        text = _(
            "With no cull, a survey cannot tell how many there are. Enter the culls, "
            "or give the share of the herd that the survey finds, under “What you know”."
        )
        raise refuse(text, Place("records", None, "harvest"))
    return survey


def _cull(row: Record, *, is_needed: bool) -> float:
    total, parts = row["harvest"], sum(row[key] or 0.0 for key in CULL_PARTS)
    if total is None and None not in (row["harvest_females"], row["harvest_males"]):
        return float(parts)
    if total is None and is_needed:
        raise refuse(
            _("This is blank, and a missing cull is not a zero. Enter the cull, or your best guess."),
            row.place("harvest"),
        )
    if total is not None and parts > total + 0.5:
        text = _("The columns by sex and age add up to more than this cull of {total}. Correct one of them.")
        raise refuse(text.format(total=count_text(total)), row.place("harvest"))
    return np.nan if total is None else float(total)


def _gaps_in_parts(rows: list[Record]) -> list[Problem]:
    summed = [row for row in rows if row["harvest"] is None and row["harvest_females"] is not None]
    return [
        Problem(_("This is blank, so it adds nothing to that year's cull."), blank[0].place(key))
        for key in ("harvest_young", "harvest_unsexed")
        if 0 < len(blank := [row for row in summed if row[key] is None]) < len(summed)
    ]


def _label(key: str, inputs: Inputs) -> str:
    if key == "index" and inputs["per_effort"] == "survey" and any(row["effort"] for row in inputs["records"]):
        return _("Survey per effort")
    return _("Cull per effort") if key == "effort" else records_table().column(key).label


def _names(key: str, label: str) -> list[str]:
    """By which a row of the methods may name a survey: as the results do, or by its column's heading."""
    return [*in_every_language(label), *in_every_language(records_table().column(key).label)]


def _indices(rows: list[Record], inputs: Inputs) -> tuple[Index, ...]:
    filled = [key for key in rows[0].cells if key not in NOT_INDICES and any(row[key] is not None for row in rows)]
    keys = [key for key in filled if not key.endswith(ERROR_SUFFIX)]
    for key in filled:
        if key not in keys and key.removesuffix(ERROR_SUFFIX) not in keys:
            raise refuse(
                _("This standard error has no survey beside it. Add the survey, or clear this column."),
                Place("records", None, key),
            )
    if len(keys) > MOST_INDICES:
        text = _("There are {count} surveys, and the limit is {limit}. Remove some.")
        raise refuse(text.format(count=len(keys), limit=MOST_INDICES), Place("records"))
    surveyed = sum(any(row[key] is not None for key in keys) for row in rows)
    if surveyed < FEWEST_SURVEYS:
        text = _(
            "There are too few years with a survey: {count}. "
            "An estimate needs at least {fewest}, and does better with 10 or more."
        )
        raise refuse(text.format(count=surveyed, fewest=FEWEST_SURVEYS), Place("records"))
    labels = {key: _label(key, inputs) for key in keys}
    methods: dict[str, list[Record]] = {key: [] for key in keys}
    for method in inputs["methods"]:
        named = next(
            (key for key in keys if tidy(method["index"]) in map(tidy, [key, *_names(key, labels[key])])), None
        )
        if named is None:
            text = _("There is no survey named {name}. Enter one of: {names}.")
            raise refuse(
                text.format(name=quoted(method["index"]), names=list_text(list(labels.values()))), method.place("index")
            )
        methods[named].append(method)
    if sum(method["changed"] is not None for method in inputs["methods"]) > MOST_BREAKS:
        raise refuse(
            _("The limit is {limit} changes of method. Remove some.").format(limit=MOST_BREAKS), Place("methods")
        )
    return tuple(
        _index(rows, key, labels[key], methods[key], _detection(inputs) if key == "index" else VAGUE_SCALE)
        for key in keys
    )


def _index(rows: list[Record], key: str, label: str, methods: list[Record], detection: Normal) -> Index:
    is_count, first = any(method["counts"] for method in methods), rows[0]["year"]
    for row in rows:
        if row[key] == 0 and not is_count:
            text = _(
                "A survey of 0 can only be a count. "
                "Mark it as “Small whole counts” under “Surveys and kill”, or clear the cell if there was no survey."
            )
            raise refuse(text, row.place(key))
        if is_count and row[key] is not None and (row[key] % 1 or row[key] > 1e7):
            raise refuse(
                _("This survey is marked as small whole counts, and this is not one. Correct it, or remove the mark."),
                row.place(key),
            )
    values = np.array([row[key] for row in rows], float)
    changes = {method["changed"] - first: method for method in methods if method["changed"] is not None}
    edges = [0, *sorted(changes), len(rows)]
    for start, end in pairwise(edges):
        if not 0 <= start < end <= len(rows) or not np.nansum(values[start:end]):
            place = (changes.get(start) or changes[end]).place("changed") if changes else Place("records", None, key)
            raise refuse(_("Each method of a survey needs at least one result above 0. Check the years."), place)
    errors = np.array([row.cells.get(key + ERROR_SUFFIX) for row in rows], float)
    return Index(label, values, errors=errors, is_count=is_count, breaks=tuple(sorted(changes)), detection=detection)


def _range(inputs: Inputs, name: str, shift: float = 0) -> Normal | None:
    """A 90% range as a normal on the log scale."""
    low, high = inputs[f"{name}_low"], inputs[f"{name}_high"]
    if low is None and high is None:
        return None
    if low is None or high is None:
        raise refuse(
            _("This is blank. Give both ends of the range."), Place(f"{name}_low" if low is None else f"{name}_high")
        )
    if low >= high:
        raise refuse(_("This must be less than the range's other end. Lower it."), Place(f"{name}_low"))
    return Normal(
        (log(low + shift) + log(high + shift)) / 2, max((log(high + shift) - log(low + shift)) / (2 * Z95), 1e-3)
    )


def _overridden(plain: Normal, mean: float | None, sd: float | None) -> Normal:
    return Normal(plain.mean if mean is None else mean, plain.sd if sd is None else sd)


def _detection(inputs: Inputs) -> Normal:
    median, plain = inputs["detection_median"], _range(inputs, "detection")
    if median is None and plain is None:
        if inputs["detection"]:
            raise refuse(_("This is blank. Give both ends of the range."), Place("detection_low"))
        return VAGUE_SCALE
    if plain is None and inputs["detection_log_sd"] is None:
        raise refuse(_("This is blank. Say how sure the median of q is: 0.1 is about ±16%."), Place("detection_log_sd"))
    return _overridden(plain or VAGUE_SCALE, median and log(median), inputs["detection_log_sd"])


def _priors(inputs: Inputs, harvest: Array, rows: list[Record], warnings: list[Problem]) -> Priors:
    start, detection = _range(inputs, "start"), _detection(inputs)
    first = next((row["index"] for row in rows if row["index"] is not None), None)
    if first is None and detection != VAGUE_SCALE:
        text = _("The cull per effort is not a count of the herd. Untick this, or fill in the Survey column.")
        raise refuse(text, Place("detection"))
    if start is None:
        start = Normal(
            log1p(first or 0) - detection.mean if detection.sd < 2 else log1p(USUAL_HERD * harvest.mean()), 1
        )
        if inputs["start_median"] is None:
            low, high = (count_text(np.exp(start.mean + side * Z95)) for side in (-1, 1))
            text = _("No range is given for the first year's herd, so {low} to {high} is assumed from the records.")
            text += (
                ""
                if detection.sd < 2
                else " " + _("If the survey counts the herd itself, say what share it finds, under “What you know”.")
            )
            warnings.append(Problem(text.format(low=low, high=high), Place("start_low"), stands_alone=True))
    growth = _range(inputs, "growth", shift=1)
    assert growth
    return Priors(
        start=_overridden(start, inputs["start_median"] and log(inputs["start_median"]), inputs["start_log_sd"]),
        growth=_overridden(growth, inputs["growth_mean"], inputs["growth_sd"]),
        process_scale=inputs["process_scale"],
        observation_scale=inputs["observation_scale"],
        capacity=_range(inputs, "capacity"),
    )
