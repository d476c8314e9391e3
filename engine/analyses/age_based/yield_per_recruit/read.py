"""From the sheet's inputs to the life of one recruit."""

import numpy as np
from numpy.typing import NDArray

from engine.analyses.age_based.handover import FromCohort
from engine.analyses.age_based.model.per_recruit import (
    Array,
    Life,
    spawners_per_recruit,
    von_bertalanffy,
    yield_slope,
)
from engine.analyses.age_based.read import whole_column
from engine.analyses.common.linked import handed_over
from engine.analyses.common.table_rows import SMALLEST
from engine.declare.context import Context
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _

_NOTHING = 1e-100


def read_worth(
    inputs: Inputs, records: list[Record], ages: NDArray[np.int64], warnings: list[Problem]
) -> tuple[Array, Array | None]:
    """What an animal of each age adds to the yield, and to the breeding stock."""
    if inputs["growth_curve"]:
        curve = (inputs[key] for key in ("weight_limit", "growth_k", "age_zero", "weight_power"))
        weight: Array | None = von_bertalanffy(ages, *curve)
        if any(record["weight"] is not None for record in records):
            text = _("The weights come from the growth curve, so this column is not used.")
            warnings.append(Problem(text, Place("ages", None, "weight"), rank=Rank.NOTE))
    else:
        weight = whole_column(records, "weight")
    value, maturity = whole_column(records, "value"), whole_column(records, "maturity")
    value = weight if value is None else value
    if value is None:
        text = _("This column is empty. Enter each age's weight or value, or tick the growth curve below.")
        raise refuse(text, Place("ages", None, "weight"))
    return value, None if maturity is None else maturity * (1.0 if weight is None else weight)


def read_harvest(
    inputs: Inputs, records: list[Record], mortality: Array, context: Context, warnings: list[Problem]
) -> tuple[Array, float | None]:
    """Selectivity and the present F: the sheet's own, or a cohort sheet's."""
    own = whole_column(records, "selectivity")
    assert own is not None
    if inputs["cohort"] is None:
        return own, inputs["current_f"]
    cohort = handed_over(inputs, "cohort", context, warnings)
    assert isinstance(cohort, FromCohort)
    if cohort.recent_f is None:
        text = _("That sheet has too few catches to show selectivity. Add years to it, or clear this link.")
        raise refuse(text, Place("cohort"))
    ages = np.array([record["age"] for record in records])
    if np.any(own != 1):
        text = _("Selectivity comes from the cohort sheet, so this column is not used.")
        warnings.append(Problem(text, Place("ages", None, "selectivity")))
    if not np.allclose(mortality[np.isin(ages, cohort.ages)], cohort.catches.mortality[np.isin(cohort.ages, ages)]):
        text = _("The cohort sheet uses another M, so its F does not fit this one. Use the same M in both.")
        warnings.append(Problem(text, Place("natural_mortality"), rank=Rank.DANGER))
    heaviest = float(cohort.recent_f.max())
    selectivity = np.interp(ages, cohort.ages, cohort.recent_f / heaviest, left=0)
    return selectivity, heaviest if inputs["current_f"] is None else inputs["current_f"]


def refuse_if_barren(unspared: Life, life: Life) -> None:
    if not yield_slope(unspared, 0.0) > _NOTHING or unspared.selectivity.max() < SMALLEST:
        text = _("No age is both alive, taken and worth something. Check the weights, the selectivity and M.")
        raise refuse(text, Place("ages"))
    if not yield_slope(life, 0.0) > _NOTHING or life.selectivity.max() < SMALLEST:
        raise refuse(_("This spares every age that gives a yield. Enter a younger age."), Place("first_capture"))
    if life.spawning is not None and not spawners_per_recruit(life, 0.0) > _NOTHING:
        text = _("No animal lives to breed. Enter the share of each age that breeds, or clear the column.")
        raise refuse(text, Place("ages", None, "maturity"))
