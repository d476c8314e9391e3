"""Buttons that help to fill in the herd."""

from dataclasses import replace
from functools import partial

import numpy as np

from engine.analyses.common.classes import MOST_ANIMALS, by_age
from engine.analyses.common.species import RATE_COLUMNS, known_species, species_choice
from engine.analyses.herd.model.cull import round_to_whole
from engine.analyses.herd.model.life_table import stable_structure
from engine.analyses.herd.model.scenario import FEMALES, Array, Herd
from engine.analyses.herd.read.scenario import read_herd
from engine.declare.analysis import Action, Request
from engine.declare.check import Checked, check_table
from engine.declare.fields import Field, Number, Table
from engine.declare.inputs import Record
from engine.declare.parse import as_excel_keeps
from engine.declare.problems import Place
from engine.declare.sheet import Row, Sheet, unused_name
from engine.text.language import _


def actions(classes: Table) -> tuple[Action, ...]:
    return (
        Action(
            "fill",
            _("Fill from a total…"),
            _("Shares one total among the sexes and ages, as they settle in an unhunted herd with these rates."),
            partial(_fill, classes),
            _ask_total,
        ),
        Action(
            "species",
            _("Starting values…"),
            _("Replaces the rates with starting values for a species. Put in your own as you get them."),
            partial(_use_species, classes),
            _ask_species,
        ),
        Action(
            "shift_pregnancy",
            _("Move pregnancy up a year"),
            _("For pregnancy recorded by age at the winter cull: moves each rate to the age of giving birth."),
            partial(_shift_pregnancy, classes),
        ),
    )


def _total(sheet: Sheet) -> float:
    cells = [row.get(sex) for row in sheet.rows("classes") for sex in ("females", "males")]
    return sum(cell for cell in cells if isinstance(cell, float))


def _rates(classes: Table, sheet: Sheet) -> tuple[list[Record], Herd]:
    """The table's rates, which can be read before it has any numbers."""
    checked = Checked()
    records = check_table(classes, sheet.rows("classes"), checked)
    checked.or_raise()
    births = sheet.values.get("female_births")
    return by_age(records), read_herd(records, births if isinstance(births, float) and 0 < births < 1 else 0.5)


def _ask_total(sheet: Sheet) -> tuple[Field, ...]:
    return (
        Number(
            "total",
            _("Animals in the herd"),
            _("Your best estimate just before the cull, with this year's young."),
            low=1,
            high=MOST_ANIMALS,
            required=True,
            default=_total(sheet) or None,
        ),
        Number(
            "ratio",
            _("Females for each male"),
            _("Of all ages, from sightings. If blank, the ratio that an unhunted herd settles to."),
            low=0.05,
            high=50,
        ),
    )


def _fill(classes: Table, request: Request) -> Sheet:
    sheet, total, ratio = request.sheet, request.answers["total"], request.answers["ratio"]
    _records, herd = _rates(classes, sheet)
    shares = stable_structure(herd)
    if ratio is not None:
        shares *= np.array([[ratio], [1.0]]) / (1 + ratio) / shares.sum(axis=1, keepdims=True)
    return with_numbers(sheet, total * shares)


def with_numbers(sheet: Sheet, numbers: Array) -> Sheet:
    """Put [sex, age] into the table, in whole animals. The range of the count keeps its proportions."""
    whole = numbers.reshape(-1, 1).copy()
    round_to_whole(whole, np.array([0.5]))
    total = float(whole.sum())
    cells = {
        Place("classes", index, sex): float(by_age[int(age)])
        for sex, by_age in zip(("females", "males"), whole.reshape(2, -1), strict=True)
        for index, row in enumerate(sheet.rows("classes"))
        if isinstance(age := row.get("age"), float)
    }
    before = _total(sheet)
    for key in ("count_low", "count_high"):  # or the old range would no longer hold the total
        if before > 0 and isinstance(limit := sheet.values.get(key), float):
            cells[Place(key)] = float(round(limit * total / before))
    filled = sheet.with_cells(cells).owned(["classes.females", "classes.males"])
    for key in ("count_low", "count_high"):
        if source := sheet.lender(Place(key)):
            filled = filled.on_loan(source, [key])
    return filled


def _ask_species(sheet: Sheet) -> tuple[Field, ...]:
    return (species_choice(),) if "estimate" in sheet.values else (species_choice(), *_ask_total(sheet))


def _use_species(classes: Table, request: Request) -> Sheet:
    """The user's numbers by age are kept if they fit the species' ages and the total is unchanged."""
    species, sheet = known_species()[request.answers["species"]], request.sheet
    old = {row.get("age"): row for row in sheet.rows("classes") if row}
    rates = species.rows(max(species.ages, len(old)))
    fits = set(old) == {row["age"] for row in rates}
    rows = tuple({sex: old.get(row["age"], {}).get(sex) for sex in ("females", "males")} | dict(row) for row in rates)
    changed = sheet.with_value("classes", rows)
    for key in RATE_COLUMNS:
        changed = changed.on_loan(species.source(key), [f"classes.{key}"])
    if "estimate" in sheet.values or (
        fits and request.answers["total"] == _total(sheet) and not request.answers["ratio"]
    ):
        return changed
    return _fill(classes, replace(request, sheet=changed))


def _shift_pregnancy(classes: Table, request: Request) -> Sheet:
    """The last class gives birth as a mix of two classes at the cull, weighted by their survivors."""
    records, herd = _rates(classes, request.sheet)
    at_cull = [record["pregnancy"] or 0.0 for record in records]
    survivors = (stable_structure(herd) * herd.survival)[FEMALES, -2:] + 1e-12
    at_birth = [0.0, *at_cull[:-2], round(float(np.average(at_cull[-2:], weights=survivors)), 3)]
    cells = {record.place("pregnancy"): as_excel_keeps(rate) for record, rate in zip(records, at_birth, strict=True)}
    litters = [record["litter"] for record in records]
    if len(set(litters)) > 1:
        mothers = survivors * at_cull[-2:] + 1e-12
        litters = [litters[0], *litters[:-2], round(float(np.average(litters[-2:], weights=mothers)), 3)]
        cells |= {record.place("litter"): litter for record, litter in zip(records, litters, strict=True)}
    return request.sheet.with_cells(cells)


def event_actions() -> tuple[Action, ...]:
    edit = _("Adds illustrative rows for you to edit.")
    winter: tuple[Row, ...] = (
        {"chance": 0.1, "from_age": 0.0, "to_age": 0.0, "survival": 0.4},
        {"chance": 0.1, "from_age": 1.0, "survival": 0.85, "births": 0.8},
    )
    strong: tuple[Row, ...] = ({"chance": 0.15, "births": 1.3},)
    return (
        Action("add_winter", _("Add a severe winter"), edit, partial(_add_event, _("Severe winter"), winter)),
        Action("add_strong", _("Add a strong year class"), edit, partial(_add_event, _("Strong year"), strong)),
    )


def _add_event(name: str, rows: tuple[Row, ...], request: Request) -> Sheet:
    old = request.sheet.rows("events")
    name = unused_name(name, (row.get("event") for row in old))
    return request.sheet.with_value("events", (*old, *({"event": name, **row} for row in rows)))
