"""From the fit sheet's tables to a history."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.foodweb.doubts import doubts, refuse_imbalance
from engine.analyses.foodweb.fit.pages import kind_names
from engine.analyses.foodweb.model.fit import History, Records
from engine.analyses.foodweb.pages.limits import MOST_YEARS
from engine.analyses.foodweb.read.dynamics import (
    first_year,
    read_dynamics,
    read_effort,
    read_forcing,
    read_vulnerability,
)
from engine.analyses.foodweb.read.web import Fishery, read_fishery
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import quoted


@dataclass(frozen=True)
class Study:
    fishery: Fishery
    history: History
    first_year: int
    titles: list[str]  # of the series
    candidates: list[int]
    is_listed: bool  # the user chose the groups, so all are fitted
    warnings: list[Problem]


def read_study(inputs: Inputs) -> Study:
    fishery = read_fishery(inputs)
    refuse_imbalance(fishery)
    warnings, first = doubts(fishery), first_year(inputs)
    for row in inputs["series"]:
        if row["year"] - first > MOST_YEARS:
            text = _("This is more than {limit} years after the starting year, {year}. Check both.")
            raise refuse(text.format(limit=MOST_YEARS, year=first), row.place("year"))
    years = max(max(row["year"] for row in inputs["series"]) - first + 1, 1)
    effort, forcing = read_effort(inputs, fishery, years, warnings), read_forcing(inputs, fishery, years, warnings)
    kept = _usable(inputs["series"], fishery, first, effort @ fishery.start.web.catch.T > 0, warnings)
    keys = list(dict.fromkeys((group, row["kind"], row["name"]) for row, group in kept))
    numbers = {key: number for number, key in enumerate(keys)}
    weights = np.array([row["weight"] for row, _group in kept])
    records = Records(
        series=np.array([numbers[group, row["kind"], row["name"]] for row, group in kept]),
        group=np.array([group for _row, group in kept]),
        year=np.array([row["year"] - first for row, _group in kept]),
        value=np.array([row["value"] for row, _group in kept]),
        weight=weights / weights.mean(),
        is_catch=np.array([row["kind"] == "catch" for row, _group in kept]),
        is_scaled=np.array([row["kind"] != "absolute_biomass" for row, _group in kept]),
    )
    by_prey = inputs["fit_by"] == "prey"
    history = History(
        read_dynamics(inputs, fishery), read_vulnerability(inputs, fishery), by_prey, effort, forcing, records
    )
    titles = [
        _(", ").join(filter(None, (fishery.groups[group], kind_names()[kind], name))) for group, kind, name in keys
    ]
    candidates = _candidates(inputs["fitted_groups"], fishery, by_prey=by_prey)
    return Study(fishery, history, first, titles, candidates, bool(inputs["fitted_groups"]), warnings)


def _usable(
    rows: list[Record], fishery: Fishery, first: int, is_fished: np.ndarray, warnings: list[Problem]
) -> list[tuple[Record, int]]:
    kept: list[tuple[Record, int]] = []
    passed: dict[str, list[Record]] = {}
    for row in rows:
        group = fishery.groups.find(row["group"], row.place("group"))
        if row["value"] is None or not row["weight"]:
            continue
        if row["year"] < first:
            reason = _("Figures from before the starting year are passed over ({count} in all).")
        elif row["value"] == 0:
            reason = _("A figure of 0 has no logarithm, so it is passed over ({count} in all).")
        elif row["kind"] == "catch" and not is_fished[row["year"] - first, group]:
            reason = _(
                "No fleet of the web catches this group in this year, so the catch is passed over ({count} in all)."
            )
        else:
            kept.append((row, group))
            continue
        passed.setdefault(reason, []).append(row)
    warnings += [Problem(text.format(count=len(each)), each[0].place("value")) for text, each in passed.items()]
    if not kept:
        text = _("None of these figures can be used. Enter values above 0, from the starting year on.")
        raise refuse(text, Place("series", None, "value"))
    return kept


def _candidates(rows: list[Record], fishery: Fishery, *, by_prey: bool) -> list[int]:
    has_links = np.asarray(fishery.start.eaten[:-1].any(axis=1) if by_prey else fishery.start.web.is_consumer)
    listed = [fishery.groups.find(row["group"], row.place("group")) for row in rows]
    for row, group in zip(rows, listed, strict=True):
        if not has_links[group]:
            text = _("Nothing eats {name}, so it has no vulnerability as prey. Remove this row.")
            text = text if by_prey else _("{name} is not a predator. Remove this row, or fit by prey.")
            raise refuse(text.format(name=quoted(fishery.groups[group])), row.place("group"))
    return list(dict.fromkeys(listed)) or np.flatnonzero(has_links).tolist()
