"""From the cohort sheet's inputs to a matrix of catches."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.analyses.age_based.cohort.pages import MOST_YEARS, year_key
from engine.analyses.age_based.model.cohort import Array, Catches
from engine.analyses.age_based.read import in_age_order, mortality_by_age, whole_column
from engine.analyses.common.table_rows import refuse_if_tiny
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _


@dataclass(frozen=True)
class Study:
    ages: NDArray[np.int64]
    years: NDArray[np.int64]
    catches: Catches
    weight: Array | None
    spawning: Array | None  # weight × maturity
    before_spawning: tuple[float, float]  # shares of F and of M
    doubt: float  # of M
    recent: slice  # of the years
    warnings: tuple[Problem, ...]


def read_study(inputs: Inputs) -> Study:
    records = in_age_order(inputs["catch"])
    if len(records) < 2:
        raise refuse(_("A year class cannot be followed through one age. Enter at least two."), Place("catch"))
    columns = _year_columns(records)
    catch, warnings = _matrix(records, list(columns.values()))
    ages = [record["age"] for record in records]
    life = _life(inputs["ages"], ages)
    weight, maturity = whole_column(life, "weight"), whole_column(life, "maturity")
    mortality = mortality_by_age(inputs, [record["mortality"] for record in life] or [None] * len(ages))
    terminal_f = inputs["terminal_f"] * np.array([record["selectivity"] for record in life] or [1.0] * len(ages))
    last = len(columns) - 1
    return Study(
        np.array(ages),
        np.array(list(columns)),
        Catches(catch, mortality, terminal_f, inputs["method"] == "exact", inputs["plus_group"]),
        weight,
        None if maturity is None else maturity * (1.0 if weight is None else weight),
        (inputs["f_before_spawning"], inputs["m_before_spawning"]),
        inputs["mortality_doubt"],
        slice(max(last - inputs["recent_years"], 0), last),
        tuple(warnings),
    )


def _year_columns(records: list[Record]) -> dict[int, str]:
    """Each year and its column, in order."""
    columns: dict[int, str] = {}
    for key in records[0].cells:
        if key == "age" or all(record[key] is None for record in records):
            continue
        year = year_key(key)
        if year is None or int(year) in columns:
            text = _("Each column must be a different year, such as 2019. Rename or remove this one.")
            raise refuse(text, Place("catch", None, key))
        columns[int(year)] = key
    if not columns:
        raise refuse(_("There are no years. Paste the table with its headings, or add a column."), Place("catch"))
    if len(columns) > MOST_YEARS:
        text = _("There are {count} years, and the limit is {limit}. Remove the earliest.")
        raise refuse(text.format(count=len(columns), limit=MOST_YEARS), Place("catch"))
    for earlier, later in pairwise(sorted(columns)):
        if later != earlier + 1:
            text = _(
                "There is no catch for {year}, so no year class can be followed through it. "
                "Add that year, with 0 if nothing was taken, or with your best estimate."
            )
            raise refuse(text.format(year=earlier + 1), Place("catch", None, columns[later]))
    return dict(sorted(columns.items()))


def _matrix(records: list[Record], keys: list[str]) -> tuple[Array, list[Problem]]:
    for record in records:
        for key in keys:
            refuse_if_tiny(record, key)
    catch = np.array([[record[key] or 0.0 for key in keys] for record in records])
    if not catch.any():
        raise refuse(_("Every catch is 0, so there is nothing to work back from. Enter the catches."), Place("catch"))
    blanks = [record.place(key) for record in records for key in keys if record[key] is None]
    text = _("Blank cells ({count} in all) are taken as no catch. If animals were taken, the stock comes out too low.")
    return catch, [Problem(text.format(count=len(blanks)), place) for place in blanks[:1]]


def _life(records: list[Record], ages: list[int]) -> list[Record]:
    """The row of the optional table for each age of the catch."""
    by_age = {record["age"]: record for record in records}
    for age in ages if records else ():
        if age not in by_age:
            text = _("The catch has age {age}, and this table has not. Add its row, or clear the table.")
            raise refuse(text.format(age=age), Place("ages"))
    return [by_age[age] for age in ages] if records else []
