"""The surveys, each with its method."""

from collections.abc import Callable
from itertools import pairwise
from math import log

import numpy as np

from engine.analyses.estimate.model.index import Index
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.pages.records import CULL_PARTS, ERROR_SUFFIX, MOST_BREAKS, MOST_INDICES, records_table
from engine.analyses.estimate.pages.samples import SAMPLES
from engine.declare.inputs import Inputs, Record
from engine.declare.parse import tidy
from engine.declare.problems import Place, refuse
from engine.numerics.draws import Z95
from engine.text.language import _, in_every_language
from engine.text.wording import list_text, quoted

NOT_INDICES = ("year", "harvest", "other_deaths", "note", *CULL_PARTS, *SAMPLES)


def survey_label(key: str, rows: list[Record], inputs: Inputs) -> str:
    is_divided = any(row["effort"] and row["index"] is not None for row in inputs["records"])
    if key == "index" and inputs["per_effort"] == "survey" and is_divided:
        return _("Survey per effort")
    return _("Cull per effort") if key == "effort" else rows[0].labels[key]


def _names(key: str, label: str) -> list[str]:
    """By which a row of the methods may name a survey: as the results do, or by its column's heading."""
    return [*in_every_language(label), *in_every_language(records_table().column(key).label)]


def read_indices(rows: list[Record], inputs: Inputs, shares: dict[str, Normal]) -> tuple[Index, ...]:
    """`shares` is what the linked surveys are known to find, by key. What the user gives comes before it."""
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
    labels = {key: survey_label(key, rows, inputs) for key in keys}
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
    if (first := read_detection(inputs)) != VAGUE_SCALE:
        shares = shares | {"index": first}
    return tuple(_index(rows, key, labels[key], methods[key], shares.get(key, VAGUE_SCALE)) for key in keys)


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
    covers, timing = (next((method[name] for method in methods if method[name]), None) for name in ("covers", "timing"))
    detection = next(
        filter(None, (log_range(method.cells, "share", place=method.place) for method in methods)), detection
    )
    return Index(
        label,
        values,
        errors=errors,
        is_count=is_count,
        breaks=tuple(sorted(changes)),
        detection=detection,
        key=key,
        covers=covers or "all",
        timing=timing,
    )


def log_range(inputs: Inputs, name: str, shift: float = 0, place: Callable[[str], Place] = Place) -> Normal | None:
    """A 90% range as a normal on the log scale."""
    low, high = inputs[f"{name}_low"], inputs[f"{name}_high"]
    if low is None and high is None:
        return None
    if low is None or high is None:
        raise refuse(
            _("This is blank. Give both ends of the range."), place(f"{name}_low" if low is None else f"{name}_high")
        )
    if low >= high:
        raise refuse(_("This must be less than the range's other end. Lower it."), place(f"{name}_low"))
    return Normal(
        (log(low + shift) + log(high + shift)) / 2, max((log(high + shift) - log(low + shift)) / (2 * Z95), 1e-3)
    )


def overridden(plain: Normal, mean: float | None, sd: float | None) -> Normal:
    return Normal(plain.mean if mean is None else mean, plain.sd if sd is None else sd)


def read_detection(inputs: Inputs) -> Normal:
    median, plain = inputs["detection_median"], log_range(inputs, "detection")
    if median is None and plain is None:
        if inputs["detection"]:
            raise refuse(_("This is blank. Give both ends of the range."), Place("detection_low"))
        return VAGUE_SCALE
    if plain is None and inputs["detection_log_sd"] is None:
        raise refuse(_("This is blank. Say how sure the median of q is: 0.1 is about ±16%."), Place("detection_log_sd"))
    return overridden(plain or VAGUE_SCALE, median and log(median), inputs["detection_log_sd"])
