"""How the cohort and yield-per-recruit sheets read their tables by age."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.age_based.model.per_recruit import Array
from engine.analyses.common.table_rows import first_gap, in_order, refuse_if_tiny
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, refuse
from engine.text.language import _


def in_age_order(records: Sequence[Record]) -> list[Record]:
    ordered = in_order(records, "age")
    if gap := first_gap(ordered, "age"):
        age, older = gap
        text = _("There is no row for age {age}. Add one, since every age must lead to the next.")
        raise refuse(text.format(age=age), older.place("age"))
    return ordered


def whole_column(records: Sequence[Record], column: str) -> Array | None:
    """None if it is left out. A gap in it is refused."""
    if all(record[column] is None for record in records):
        return None
    for record in records:
        if record[column] is None:
            raise refuse(_("This is blank. Fill it in, or clear the whole column."), record.place(column))
        refuse_if_tiny(record, column)
    return np.array([record[column] for record in records], float)


def mortality_by_age(inputs: Inputs, own: Sequence[float | None]) -> Array:
    if None in own and inputs["natural_mortality"] is None:
        text = _("This is blank. Enter −ln(survival): for example 0.2, if 82% would live through a year unharvested.")
        raise refuse(text, Place("natural_mortality"))
    return np.array([inputs["natural_mortality"] if rate is None else rate for rate in own], float)
