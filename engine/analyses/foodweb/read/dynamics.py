"""From a sheet's tables to what moves the web: vulnerabilities, effort and forcing."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from engine.analyses.foodweb.model.simulate import Dynamics, IntegrationError, dynamics_of
from engine.analyses.foodweb.model.web import Array
from engine.analyses.foodweb.read.names import Names, is_import
from engine.analyses.foodweb.read.web import Fishery, read_matrix
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import quoted

CALENDAR = 1000  # a year from this on is a date, not a count of years from the start


def read_dynamics(inputs: Inputs, fishery: Fishery) -> Dynamics:
    return dynamics_of(fishery.start, read_vulnerability(inputs, fishery), fishery.staged, _feeding(inputs, fishery))


def read_vulnerability(inputs: Inputs, fishery: Fishery) -> Array:
    """[prey, predator], with imported food as the last prey."""
    groups = fishery.groups
    matrix = np.full(fishery.start.web.diet.shape, float(inputs["vulnerability"]))
    for row in sorted(
        inputs["vulnerabilities"], key=lambda row: (row["predator"] is not None, row["prey"] is not None)
    ):
        if row["predator"] is None and row["prey"] is None:
            raise refuse(_("Name a predator, a prey, or both."), row.place("predator"))
        prey: int | slice = slice(None)
        if row["prey"] is not None:
            is_outside = groups.get(row["prey"]) is None and is_import(row["prey"])
            prey = len(groups) if is_outside else groups.find(row["prey"], row.place("prey"))
        predator = slice(None) if row["predator"] is None else groups.find(row["predator"], row.place("predator"))
        matrix[prey, predator] = row["vulnerability"]
    return matrix


def first_year(inputs: Mapping[str, Any]) -> int:
    if inputs["first_year"] is not None:
        return int(inputs["first_year"])
    years = [row["year"] for key in ("effort_by_year", "forcing", "series") for row in inputs.get(key, ())]
    return int(min((year for year in years if year >= CALENDAR), default=0))


def fleet_column(inputs: Inputs, fishery: Fishery, key: str, otherwise: float = np.nan) -> Array:
    """The listed fleets come first, in their order."""
    values = np.full(len(fishery.fleets), float(otherwise))
    for fleet, row in enumerate(inputs["fleets"]):
        values[fleet] = otherwise if row[key] is None else row[key]
    return values


def read_effort(inputs: Inputs, fishery: Fishery, years: int, warnings: list[Problem]) -> Array:
    """[year, fleet]."""
    by_year = _by_year(inputs["effort_by_year"], fishery.fleets, first_year(inputs), years, warnings)
    return by_year * fleet_column(inputs, fishery, "effort", 1)


def read_forcing(inputs: Inputs, fishery: Fishery, years: int, warnings: list[Problem]) -> Array:
    """[year, group]."""
    is_producer = fishery.start.web.is_producer
    producers = Names(
        tuple(fishery.groups[group] for group in np.flatnonzero(is_producer)),
        _("There is no producer named {name}. Only a producer's production can be forced."),
    )
    forcing = np.ones((years, len(is_producer)))
    forcing[:, is_producer] = _by_year(inputs["forcing"], producers, first_year(inputs), years, warnings)
    return forcing


def _by_year(rows: Sequence[Record], across: Names, first: int, years: int, warnings: list[Problem]) -> Array:
    """Each figure holds until the next in its column, and before the first it is 1."""
    rows = sorted(rows, key=lambda row: row["year"])
    positions = {row.index: position for position, row in enumerate(rows)}
    given = read_matrix(rows, lambda row: positions[row.index], across, len(rows), np.nan)
    values = np.ones((years, len(across)))
    for row, figures in zip(rows, given, strict=True):
        if row["year"] < CALENDAR <= first:
            text = _("The web starts in {year}. Write this as a calendar year too.")
            raise refuse(text.format(year=first), row.place("year"))
        values[max(row["year"] - first, 0) :, ~np.isnan(figures)] = figures[~np.isnan(figures)]
    if rows and rows[0]["year"] >= first + years:
        text = _("The run goes from year {first} to {last}, so no row of this table is used. Check the starting year.")
        warnings.append(Problem(text.format(first=first, last=first + years), rows[0].place("year")))
    return values


def failure_text(error: IntegrationError, fishery: Fishery) -> str:
    if error.exploded:
        text = _(
            "The integration failed after {years} years, because {name} grew without limit. "
            "Lower the vulnerabilities, or check its accumulation and diet."
        )
    else:
        text = _(
            "The integration failed after {years} years: the web swings too fast to follow, {name} most of all. "
            "Lower the vulnerabilities or the effort, or look fewer years ahead."
        )
    return text.format(years=f"{error.year:.3g}", name=quoted(fishery.groups[error.group]))


@contextmanager
def naming_failure(fishery: Fishery) -> Iterator[None]:
    try:
        yield
    except IntegrationError as error:
        raise refuse(failure_text(error, fishery), Place("vulnerability")) from None


def _feeding(inputs: Inputs, fishery: Fishery) -> Array:
    feeding = np.zeros((3, len(fishery.groups)))
    for row in inputs["feeding"]:
        group = fishery.groups.find(row["group"], row.place("group"))
        if not fishery.start.web.is_consumer[group]:
            raise refuse(_("Only a consumer spends time feeding. Choose another group."), row.place("group"))
        feeding[:, group] = row["adjustment"], row["longest"], row["risky"]
    return feeding
