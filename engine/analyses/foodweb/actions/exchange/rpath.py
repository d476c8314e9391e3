"""Rpath's CSV files: the model and the diet, and for stanzas one of species and one of their stages.

The model has ten columns of parameters, then by position the fate of detritus, the landings and the discards. Its
rows are the living groups, the detritus and the fleets, in that order.
"""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from engine.analyses.foodweb.actions.exchange.cells import Brought, cell_of, filled, matrix_rows, text_of
from engine.analyses.foodweb.read.names import IMPORT, plain
from engine.analyses.foodweb.read.web import Fishery
from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.declare.sheet import Cell, Row
from engine.files.sources.grid import Content
from engine.files.sources.text import delimited
from engine.text.language import _
from engine.text.wording import list_text, quoted

HEADINGS = ("Group", "Type", "Biomass", "PB", "QB", "EE", "ProdCons", "BioAcc", "Unassim", "DetInput")
KEYS = ("biomass", "pb", "qb", "ee", "pq", "accumulation", "unassimilated", "inflow")
Lines = list[list[Content]]


def is_model(lines: Lines) -> bool:
    return [text_of(cell).lower() for cell in lines[0][1:10]] == [heading.lower() for heading in HEADINGS[1:]]


def read_model(lines: Lines, marks: Marks, file: str) -> Brought:
    rows = [(text_of(line[0]), [cell_of(cell, marks) for cell in line[1:]]) for line in lines[1:]]
    for name, (kind, *_cells) in rows:
        if not isinstance(kind, float) or not (0 <= kind <= 1 or kind in (2, 3)):
            text = _("{file}: the type of {name} must be 0, 1, 2 or 3. Mend it in the file.")
            raise UserError(text.format(file=file, name=quoted(name)))
    pools, fleets = ([name for name, cells in rows if cells[0] == kind] for kind in (2, 3))
    groups = [(name, cells) for name, cells in rows if cells[0] != 3]
    first_landing = len(HEADINGS) - 1 + len(pools)
    if (width := sum(cell is not None for cell in lines[0])) != first_landing + 1 + 2 * len(fleets):
        text = _("{file} has {width} columns, where its detritus groups and fleets need {wanted}. Mend it in the file.")
        raise UserError(text.format(file=file, width=width, wanted=first_landing + 1 + 2 * len(fleets)))

    def block(of: list[tuple[str, list[Cell]]], start: int, names: list[str]) -> dict[str, dict[str, Cell]]:
        return {name: dict(zip(names, cells[start:], strict=False)) for name, cells in of}

    table = []
    for name, (kind, *cells) in groups:
        row = {
            key: cell
            for key, cell in zip(KEYS, cells, strict=False)
            if cell or (cell == 0 and key in ("ee", "unassimilated"))
        }
        table.append(
            {"group": name, "type": "producer" if kind == 1 else "detritus" if kind == 2 else "consumer", **row}
        )
    fate = [
        matrix_rows("source", block(part, len(HEADINGS) - 1, pools))
        for part in (groups, [row for row in rows if row[1][0] == 3])
    ]
    brought = Brought(is_whole=True)
    brought.values = {
        "groups": tuple(table),
        "detritus_fate": fate[0] + fate[1],
        "landings": filled(matrix_rows("group", block(groups, first_landing, fleets), always=fleets)),
        "discards": filled(matrix_rows("group", block(groups, first_landing + len(fleets), fleets))),
        "fleets": tuple({"fleet": name, "effort": 1.0} for name in fleets),
    }
    if mixed := [name for name, (kind, *_cells) in groups if isinstance(kind, float) and 0 < kind < 1]:
        brought.left_out.append(
            _("the plant-like share of {names}, read as consumers").format(names=list_text(mixed, most=4))
        )
    return brought


def records(lines: Lines, marks: Marks) -> list[Row]:
    """The rows by their headings, in lower case."""
    headings = [text_of(cell).lower() for cell in lines[0]]
    return [
        {
            key: text_of(cell) if key == "group" else cell_of(cell, marks)
            for key, cell in zip(headings, line, strict=False)
        }
        for line in lines[1:]
    ]


def read_stanzas(model: Brought, beside: list[tuple[str, list[Row]]]) -> None:
    """Add them to the model, from the files beside it. A stage's death rate stands in for its blank P/B."""
    rows = model.values["groups"]
    assert isinstance(rows, tuple)
    table = [dict(row) for row in rows]
    groups = {plain(str(row["group"])): row for row in table}
    species = [(file, found) for file, found in beside if "vbgf_ksp" in found[0]]
    stages = [
        (file, found)
        for file, found in beside
        if {"group", "first", "z"} <= found[0].keys() and all(plain(str(row["group"])) in groups for row in found)
    ]
    stages = [(file, found) for file, found in stages if all(isinstance(row["first"], float) for row in found)]
    if not (species and stages):
        model.left_out += [
            _("the stanzas of {file}, whose other file was not found").format(file=file)
            for file, _found in (species or stages)[:1]
        ]
        return
    links: list[Row] = []
    for number, one in enumerate(species[0][1], 1):
        own = [row for row in stages[0][1] if row.get("stgroupnum") == one.get("stgroupnum", number)]
        own.sort(key=lambda row: float(row["first"] or 0))
        for stage in own:
            group = groups[plain(str(stage["group"]))]
            group["pb"] = group.get("pb") or stage["z"]
        shared = {"k": one["vbgf_ksp"], "maturity_weight": one.get("wmat"), "recruitment_power": one.get("recpower")}
        links += [
            {"juvenile": young["group"], "adult": old["group"], "adult_from_month": old["first"], **shared}
            for young, old in pairwise(own)
        ]
    if any(
        one.get("bab") or not str(one.get("vbgf_d") or "0.66").startswith(("0.66", "0.67")) for one in species[0][1]
    ):
        model.left_out.append(_("the accumulation of stanzas, and any exponent of growth other than 2/3"))
    model.values |= {"groups": tuple(table), "stanzas": tuple(links), "link_stanzas": True}
    model.notes.append(_("The stanzas are from {files}.").format(files=list_text([species[0][0], stages[0][0]])))


def written(fishery: Fishery) -> tuple[str, str]:
    """The two files. What Rpath can estimate is left blank as it was; what only we can is written out."""
    start, web, groups, fleets = fishery.start, fishery.start.web, fishery.groups, fishery.fleets
    order = np.argsort(web.is_detritus, kind="stable")
    living, pools = order[: web.is_living.sum()], order[web.is_living.sum() :]

    def texts(values: Iterable[float]) -> list[str]:
        return ["" if np.isnan(value) else f"{value:.15g}" for value in values]

    model = [[*HEADINGS, *(groups[pool] for pool in pools), *fleets.names, *(f"{name}.disc" for name in fleets.names)]]
    for group in order:
        is_dead, eats = web.is_detritus[group], web.is_consumer[group]
        biomass = start.biomass[group] if not is_dead and np.isnan(web.ee[group]) else web.biomass[group]
        figures = [
            2 if is_dead else 0 if eats else 1,
            biomass,
            web.pb[group] if is_dead else start.pb[group],
            start.qb[group] if eats else np.nan,
            web.ee[group] if np.isnan(biomass) and not is_dead else np.nan,
            np.nan,
            start.accumulation[group],
            web.unassimilated[group] * eats,
            web.inflow[group] if is_dead else np.nan,
        ]
        model.append([groups[group], *texts([*figures, *web.fate[group], *web.landings[group], *web.discards[group]])])
    for name, fate in zip(fleets.names, web.discard_fate, strict=True):
        model.append([name, "3", *[""] * len(KEYS), *texts(fate), *[""] * (2 * len(fleets))])
    prey = [*((groups[group], group) for group in order), (IMPORT, web.size)]
    diet = [
        ["Group", *(groups[group] for group in living)],
        *([name, *texts(web.diet[row, living])] for name, row in prey),
    ]
    return delimited(model, ","), delimited(diet, ",")
