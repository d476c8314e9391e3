"""The sites' names, habitat and standard errors, with what is missing from them."""

import numpy as np

from engine.analyses.sites.model.regression import Array
from engine.declare.inputs import Record
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import list_text, number_text


def site_name(record: Record) -> str:
    return str(record["site"] or _("row {number}").format(number=record.index + 1))


def read_habitat(records: list[Record], wanted: float | None, warnings: list[Problem]) -> float | None:
    habitats = [record["habitat"] for record in records if record["habitat"] is not None]
    if len(set(habitats)) < 2 or np.ptp(habitats) < 1e-100:
        text = _(
            "There is no habitat figure that varies between sites, so any difference in habitat is put down to hunting."
        )
        warnings.append(Problem(text, Place("sites", None, "habitat")))
        return None
    if wanted is not None and not min(habitats) <= wanted <= max(habitats):
        text = _("This is outside the sites' range of {low} to {high}, so the answer is an extrapolation.")
        warnings.append(
            Problem(text.format(low=number_text(min(habitats)), high=number_text(max(habitats))), Place("habitat_at"))
        )
    return float(np.mean(habitats)) if wanted is None else wanted


def read_errors(used: list[Record], key: str, warnings: list[Problem]) -> Array:
    errors = np.array([record[key] for record in used], float)
    if np.isnan(errors).any() and not np.isnan(errors).all():
        text = _("This is blank for {sites}, so the largest of the other standard errors is used.")
        warnings.append(
            Problem(
                text.format(sites=list_text([site_name(r) for r in used if r[key] is None])), Place("sites", None, key)
            )
        )
    return np.asarray(np.nan_to_num(errors, nan=np.nan_to_num(errors).max()))
