"""The field records, as one entry for each pass along a site."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.analyses.survey.handover import name_key
from engine.analyses.survey.pages import MOST_SITES, MOST_STRATA, MOST_YEARS, ONE_PASS, SEEN
from engine.declare import parse
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank, refuse
from engine.text.language import _
from engine.text.wording import list_text, number_text

if TYPE_CHECKING:
    from pandas import DataFrame, Series

NO_YEAR = 0
NAMES = ("stratum", "site", "visit", "transect", "observer")
LEAST_EFFORT = 1e-9


@dataclass(frozen=True, eq=False)
class Counts:
    rows: DataFrame  # those that are used, by their place in the table; `passed` numbers the passes
    has_effort: bool
    warnings: tuple[Problem, ...]

    @property
    def groups(self) -> DataFrame:
        return self.rows[self.rows["distance"].notna()]

    def passes(self, reach: float = np.inf) -> DataFrame:
        """With the effort once for each, and without the groups that lay beyond `reach` metres."""
        near = self.rows.assign(count=self.rows["count"].mask(self.rows["distance"] > reach, 0))
        near["groups"] = near["distance"] <= reach
        firsts = dict.fromkeys(("year", "stratum", "site", "effort"), "first")
        return near.groupby("passed").agg({**firsts, "count": "sum", "groups": "sum"})


def cell(rows: DataFrame | Series, column: str) -> Place:
    """In the first of these rows."""
    return Place("counts", int(rows.index[0]), column)


def read_counts(inputs: Inputs) -> Counts:
    import pandas as pd  # noqa: PLC0415

    records, method = inputs["counts"], inputs["method"]
    rows = pd.DataFrame([record.cells for record in records], index=[record.index for record in records])
    rows = rows.astype(dict.fromkeys(("year", "effort", "count", "distance", *SEEN), float))
    for column in NAMES:
        rows[column] = _spelt_alike(rows[column])
    if rows["site"].eq("").all():  # a file may call its sites transects
        rows["site"] = rows["transect"]
    has_distances, has_effort = bool(rows["distance"].notna().any()), bool(rows["effort"].notna().any())
    are_groups = method == "distance" or inputs["row_is"] == "group" or (has_distances and inputs["row_is"] == "usual")
    warnings: list[Problem] = []
    if are_groups:
        rows = _continued(rows)
    rows["year"] = _years(rows, inputs, warnings)
    _check_names(rows, method, are_groups=are_groups)
    rows["effort"] = rows["effort"] if has_effort else 1.0
    rows["count"] = _counts(rows, are_groups=are_groups)
    if are_groups:
        rows["passed"] = rows.groupby(list(ONE_PASS)).ngroup()
        rows["effort"] = _effort_of_passes(rows)
    else:
        rows["passed"] = rows.index
        warnings += _repeats(rows) if inputs["row_is"] == "usual" else []
    rows = _usable(rows, warnings)
    if method == "distance":
        rows = _measured(rows, warnings)
    if method != "index" and rows["site"].eq("").all():
        rows["site"] = rows["passed"].astype(str)
    return Counts(rows, has_effort, tuple(warnings))


def _spelt_alike(names: Series) -> Series:
    names, firsts = names.fillna(""), dict[str, str]()
    return names.map({name: firsts.setdefault(name_key(name), name) for name in names.unique()})


def _continued(rows: DataFrame) -> DataFrame:
    """On a form, the site is written once, and its further groups on the lines below."""
    follows = rows["site"].eq("") & rows["effort"].isna()
    if rows["site"].eq("").all():
        return rows
    leaders = rows.index.to_series().mask(follows).ffill().fillna(rows.index[0]).astype(int)
    for column in ONE_PASS:
        is_blank = rows[column].isna() | rows[column].eq("")
        rows[column] = rows[column].mask(follows & is_blank, rows[column].loc[leaders].to_numpy())
    return rows


def _season(visit: str, first_month: int) -> float:
    """Of a date. A short name such as "R1" is a visit's, and no year."""
    if dated := parse.year_and_months(visit):
        seasons = {dated[0] - (month < first_month) for month in dated[1:] if month}
        return seasons.pop() if len(seasons) == 1 else np.nan
    try:
        return parse.year(visit) if len(visit) > 5 else np.nan
    except parse.UnreadableError:
        return np.nan


def _years(rows: DataFrame, inputs: Inputs, warnings: list[Problem]) -> Series:
    undated = rows["visit"][rows["year"].isna()]
    dated = undated.map({visit: _season(visit, inputs["first_month"]) for visit in undated.unique()}).dropna()
    years = rows["year"].fillna(dated.astype(float))
    if len(dated) and years.nunique() > 1:
        text = _("Years are taken from the dates. If a season runs past New Year, set the month in which it starts.")
        warnings.append(Problem(text, Place("first_month"), stands_alone=True, rank=Rank.NOTE))
    if years.isna().all() and inputs["method"] != "index":
        return years.fillna(NO_YEAR).astype(int)
    if years.isna().any():
        raise refuse(
            _("This row has no year. Enter one, or a date such as 2025-11-03."), cell(rows[years.isna()], "year")
        )
    return years.astype(int)


def _check_names(rows: DataFrame, method: str, *, are_groups: bool) -> None:
    for column in ("stratum", "site"):
        blank = rows[column].eq("")
        if blank.any() and (not blank.all() or (column == "site" and are_groups and method != "index")):
            raise refuse(
                _("This is blank. Enter the name of the place where the count was made."), cell(rows[blank], column)
            )
    sizes = {
        "year": (rows["year"].nunique(), MOST_YEARS),
        "stratum": (rows["stratum"].nunique(), MOST_STRATA),
        "site": (rows.groupby(["stratum", "site"]).ngroups, MOST_SITES),
    }
    for column, (count, limit) in sizes.items():
        if count > limit:
            text = _("This column has {count:,} different entries, and the limit is {limit:,}. Split the survey.")
            raise refuse(text.format(count=count, limit=limit), Place("counts", None, column))


def _counts(rows: DataFrame, *, are_groups: bool) -> Series:
    kinds = rows[list(SEEN)].sum(axis=1, min_count=1)
    if len(over := rows[kinds > rows["count"] + 1e-9]):
        text = _("The females, males and young add up to more than this count. Correct one of them.")
        raise refuse(text, cell(over, "count"))
    counts = rows["count"].fillna(kinds)
    has_distances = rows["distance"].notna().any()
    return counts.fillna(rows["distance"].notna().astype(float)) if are_groups and has_distances else counts


def _effort_of_passes(rows: DataFrame) -> Series:
    efforts = rows.groupby("passed")["effort"].transform("first")
    if len(other := rows[(rows["effort"] - efforts).abs() > 1e-6 * efforts]):
        text = _(
            "An earlier row gives this site an effort of {effort}. Make them agree. If this is another visit or "
            "another line, say so under “Date or visit” or “Line within the site”."
        )
        raise refuse(text.format(effort=number_text(efforts[other.index[0]])), cell(other, "effort"))
    return efforts


def _rows_text(rows: DataFrame) -> str:
    return list_text([str(index + 1) for index in rows.index])


def _repeats(rows: DataFrame) -> list[Problem]:
    """One visit on several rows with one effort: either its groups, or a form that was entered twice."""
    counted = rows[rows["count"].notna() & rows["site"].ne("")]
    again = counted[counted.duplicated([*ONE_PASS, "effort"]) & counted["visit"].ne("")]
    twice = counted[counted.duplicated([*ONE_PASS, "effort", "count"]) & counted["count"].gt(0)]
    if len(again):
        text = _(
            "These rows repeat an earlier row's site, visit and effort, and their effort is added: {rows}. "
            "Delete any that were entered twice, or say under “Each row is” what they are."
        )
        return [Problem(text.format(rows=_rows_text(again)), cell(again, "visit"), rank=Rank.DANGER)]
    text = _(
        "These rows are the same as earlier ones: {rows}. They count as further visits. Delete any that are copies."
    )
    return [Problem(text.format(rows=_rows_text(twice)), cell(twice, "count"))] if len(twice) else []


def _usable(rows: DataFrame, warnings: list[Problem]) -> DataFrame:
    lacking = {
        "count": (rows["count"].isna(), _("Rows with no count are left out: {rows}. Enter 0 where nothing was seen.")),
        "effort": (
            rows["count"].notna() & ~(rows["effort"] > LEAST_EFFORT),
            _("Rows with no effort are left out: {rows}. Enter their effort to use them."),
        ),
    }
    for column, (lacks, text) in lacking.items():
        if lacks.any():
            warnings.append(Problem(text.format(rows=_rows_text(rows[lacks])), cell(rows[lacks], column)))
    usable = rows[~(lacking["count"][0] | lacking["effort"][0])].copy()
    if usable.empty:
        raise refuse(_("No row has both a count and an effort above 0. Enter them."), cell(rows, "effort"))
    return usable


def _measured(rows: DataFrame, warnings: list[Problem]) -> DataFrame:
    if len(none := rows[rows["distance"].notna() & rows["count"].eq(0)]):
        text = _(
            "This group has a distance and a size of 0. Enter its size, or clear the distance if nothing was seen."
        )
        raise refuse(text, cell(none, "count"))
    unmeasured = rows["distance"].isna() & rows["count"].gt(0)
    if unmeasured.any():
        share = rows["count"][unmeasured].sum() / rows["count"].sum()
        text = _("Groups with no distance are left out, which makes the density too low. Enter it in rows {rows}.")
        place, rank = cell(rows[unmeasured], "distance"), Rank.DANGER if share > 0.1 else Rank.CAUTION
        warnings.append(Problem(text.format(rows=_rows_text(rows[unmeasured])), place, rank=rank))
    return rows.assign(count=rows["count"].mask(unmeasured, 0))
