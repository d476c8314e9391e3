"""Surveys that are made from the hunting effort: sightings for each hunter-day, or the cull for each."""

from dataclasses import replace

from engine.analyses.common.phrases import years_text
from engine.analyses.common.table_rows import refuse_if_tiny
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, refuse
from engine.numerics.draws import Array
from engine.text.language import _


def with_effort_applied(
    rows: list[Record], culls: Array, inputs: Inputs, warnings: list[Problem], *, is_linked: bool
) -> list[Record]:
    """In the rows that come back, `effort` holds the cull per effort if that is a survey, and is otherwise blank."""
    has_effort, has_survey = (any(row[key] is not None for row in rows) for key in ("effort", "index"))
    if not has_effort:
        return rows
    divides = inputs["per_effort"] if has_survey or is_linked else "cull"
    if divides is None:
        text = _(
            "The hunting effort is not used until you choose, under “Surveys and kill”, how to use it. "
            "Sightings by hunters must be divided by it."
        )
        warnings.append(Problem(text, Place("per_effort"), stands_alone=True))
    if divides == "cull":
        if blank := [row for row, cull in zip(rows, culls, strict=True) if cull == 0 and row["effort"]]:
            text = _("The hunters took nothing in {years}. For the kill per hunter, that counts as half an animal.")
            warnings.append(
                Problem(text.format(years=years_text(row["year"] for row in blank)), blank[0].place("effort"), True)
            )
        return [_cull_per_effort(row, float(cull)) for row, cull in zip(rows, culls, strict=True)]
    return [_survey_per_effort(row) if divides == "survey" else _with(row, effort=None) for row in rows]


def _with(row: Record, **cells: float | None) -> Record:
    return replace(row, cells={**row.cells, **cells})


def _cull_per_effort(row: Record, cull: float) -> Record:
    """A closed season, or one that is still to come, has no survey."""
    if row["effort"] is None or not (cull > 0 or (cull == 0 and row["effort"])):
        return _with(row, effort=None)
    return _with(row, effort=(cull or 0.5) / _effort(row))


def _survey_per_effort(row: Record) -> Record:
    if row["index"] is None:
        return _with(row, effort=None)
    effort = _effort(row)
    return _with(row, effort=None, index=row["index"] / effort, index_se=row["index_se"] and row["index_se"] / effort)


def _effort(row: Record) -> float:
    if not row["effort"]:
        raise refuse(_("This year's figure is divided by its effort. Enter an effort above 0."), row.place("effort"))
    refuse_if_tiny(row, "effort")
    return float(row["effort"])
