"""The whole question that a survey sheet asks."""

import re
from dataclasses import dataclass
from math import hypot, inf

import numpy as np

from engine.analyses.common.table_rows import arrays
from engine.analyses.survey.model.dung import Decay, fit_decay
from engine.analyses.survey.read.counts import Counts, read_counts
from engine.analyses.survey.read.strata import Strata, read_strata
from engine.declare import parse
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, refuse
from engine.numerics.draws import Array
from engine.text.language import _

MOST_BANDS = 30


@dataclass(frozen=True, eq=False)
class Dung:
    per_day: float
    days: float | None  # None if the trial cannot tell
    cv: float
    trial: tuple[Array, Array] | None = None  # ages, and whether each group was still there
    decay: Decay | None = None


@dataclass(frozen=True, eq=False)
class Study:
    method: str
    counts: Counts
    strata: Strata
    reach: float  # metres from the line beyond which groups are left out
    bands: Array | None  # their edges in metres, up to the reach
    dung: Dung | None
    inputs: Inputs


def read_study(inputs: Inputs) -> Study:
    method, counts = inputs["method"], read_counts(inputs)
    reach, bands = inf, None
    if method == "strips":
        if inputs["width"] is None:
            raise refuse(_("This is blank. Enter the strips' width, both sides together."), Place("width"))
        reach = inputs["width"] / 2
    elif method == "distance":
        bands = _bands(inputs)
        farthest = float(np.max(counts.groups["distance"].to_numpy(), initial=0))
        reach = inputs["truncation"] or (farthest if bands is None else float(bands[-1]))
        if bands is not None:
            counts = _within_bands(counts, bands)
            bands = bands[bands <= reach]
    dung = _dung(inputs) if inputs["dung"] and method != "index" else None
    return Study(method, counts, read_strata(inputs, counts), reach, bands, dung, inputs)


def _bands(inputs: Inputs) -> Array | None:
    if inputs["bands"] is None:
        return None
    text = parse.tidy(inputs["bands"]).strip("[]()")
    text = text.replace(",", ".") if re.search(r"\d,\d", text) and re.search(r"[ ;]", text) else text
    try:
        edges = np.array([float(word) for word in re.split(r"[\s,;、]+", text) if word])
    except ValueError:
        edges = np.array([])
    edges = np.append(0, edges) if len(edges) and edges[0] else edges
    if not 3 <= len(edges) <= MOST_BANDS + 1 or not np.isfinite(edges).all() or (np.diff(edges) <= 0).any():
        text = _("Enter the edges of 2 to {most} bands in metres, rising, with spaces between: 0 25 50 100.")
        raise refuse(text.format(most=MOST_BANDS), Place("bands"))
    if inputs["truncation"] is not None and inputs["truncation"] not in edges[2:]:
        raise refuse(_("With bands, truncate at the far edge of the second band or a later one."), Place("truncation"))
    return edges


def _within_bands(counts: Counts, edges: Array) -> Counts:
    """Where each band goes by its near edge, as "0" for 0 to 25 m, its groups are moved to its middle."""
    noted = set(counts.groups["distance"])
    if 0 not in noted or not noted <= set(edges[:-1]):
        return counts
    middles = dict(zip(edges[:-1], (edges[:-1] + edges[1:]) / 2, strict=True))
    rows = counts.rows.assign(distance=counts.rows["distance"].map(middles))
    return Counts(rows, counts.has_effort, counts.warnings)


def _dung(inputs: Inputs) -> Dung:
    per_day, days = inputs["dung_per_day"], inputs["dung_days"]
    if per_day is None:
        raise refuse(_("This is blank. Enter how many dung groups one animal leaves in a day."), Place("dung_per_day"))
    rate_cv = (inputs["dung_per_day_se"] or 0) / per_day
    if (days is None) == (not inputs["decay"]):
        raise refuse(_("Give either these days or a decay trial, and not both."), Place("dung_days"))
    if days is not None:
        return Dung(per_day, days, hypot(rate_cv, (inputs["dung_days_se"] or 0) / days))
    ages, present = arrays(inputs["decay"], "days", "present")
    if (decay := fit_decay(ages, present)) is None:
        return Dung(per_day, None, rate_cv, (ages, present))
    return Dung(per_day, decay.days, hypot(rate_cv, decay.se / decay.days), (ages, present), decay)
