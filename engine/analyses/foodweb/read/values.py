"""From a sheet's tables to what a run is judged by: money, and the species to conserve."""

from collections.abc import Sequence

import numpy as np

from engine.analyses.foodweb.model.depletion import CONCLUSIONS, DECLINES, VULNERABILITIES, Scales, Species
from engine.analyses.foodweb.model.measures import Money
from engine.analyses.foodweb.model.web import Array, ratio
from engine.analyses.foodweb.pages.species import SCALES
from engine.analyses.foodweb.read.dynamics import fleet_column
from engine.analyses.foodweb.read.web import Fishery, by_group, read_matrix
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted


def read_money(inputs: Inputs, fishery: Fishery, warnings: list[Problem]) -> Money | None:
    """None unless every landing has a price. Costs and jobs are likewise left out unless every fleet has them."""
    landings, fleets = fishery.start.web.landings, fishery.fleets
    given = fleet_column(inputs, fishery, "landed_value")
    prices = read_matrix(inputs["prices"], by_group(fishery.groups), fleets, len(landings), np.nan)
    prices = np.where(np.isnan(prices), ratio(given, landings.sum(axis=0)), prices)
    value = np.where(landings > 0, prices * landings, 0)

    def whole(by_fleet: Array, key: str, text: str) -> Array | None:
        lacking = np.isnan(by_fleet)
        if lacking.any() and not lacking.all():
            names = list_text([quoted(fleets[fleet]) for fleet in np.flatnonzero(lacking)])
            warnings.append(Problem(text.format(names=names), Place("fleets", None, key)))
        return None if lacking.any() else by_fleet

    totals = whole(value.sum(axis=0), "landed_value", _("This is blank for {names}, so money is left out."))
    if totals is None or not totals.any():
        return None
    for fleet in np.flatnonzero(np.abs(totals - given) > 0.01 * given):
        text = _("Prices and landings give {name} a landed value of {value}, which is used instead.")
        text = text.format(name=quoted(fleets[fleet]), value=number_text(totals[fleet]))
        warnings.append(Problem(text, inputs["fleets"][fleet].place("landed_value")))
    cost = whole(fleet_column(inputs, fishery, "cost"), "cost", _("This is blank for {names}, so profit is left out."))
    jobs = fleet_column(inputs, fishery, "jobs_per_value")
    known = whole(jobs, "jobs_per_value", _("This is blank for {names}, so jobs are left out."))
    return Money(value, cost, known if known is not None and known @ totals > 0 else None)


def read_species(inputs: Inputs, fishery: Fishery, warnings: list[Problem]) -> Species | None:
    rows, baseline = inputs["species"], np.full(len(fishery.groups), np.nan)
    for row in inputs["baseline"]:
        baseline[fishery.groups.find(row["group"], row.place("group"))] = row["biomass"]
    if not rows:
        return None
    groups = np.array([fishery.groups.find(row["group"], row.place("group")) for row in rows])
    for row, group in zip(rows, groups, strict=True):
        if fishery.start.web.is_detritus[group]:
            raise refuse(
                _("This group is detritus. Choose the living group that holds the species."), row.place("group")
            )
    if lacking := [fishery.groups[group] for group in np.unique(groups) if np.isnan(baseline[group])]:
        text = _("There is no baseline for {names}, so the depletion index counts only declines from today.")
        warnings.append(Problem(text.format(names=list_text(lacking, most=3)), Place("baseline")))
    baseline = np.where(np.isnan(baseline), fishery.start.biomass, baseline)
    vulnerability = np.array([row["intrinsic_vulnerability"] for row in rows], float)
    return Species(groups, vulnerability, baseline[groups], _read_scales(inputs["levels"], inputs["rules"]))


def _read_scales(levels: Sequence[Record], rules: Sequence[Record]) -> Scales:
    standard, scales = Scales(), {}
    for column, names in SCALES.items():
        values = list(getattr(standard, column))
        for row in (row for row in levels if row[column] is not None):
            if row["level"] not in names:
                raise refuse(_("This scale has no such level. Clear this cell."), row.place(column))
            values[names.index(row["level"])] = row[column]
        if np.any(np.diff(values) <= 0):
            raise refuse(_("These figures must rise from each level to the next."), Place("levels", None, column))
        scales[column] = tuple(values)
    own = [
        (
            VULNERABILITIES.index(row["vulnerability"]),
            DECLINES.index(row["decline"]),
            CONCLUSIONS.index(row["depletion"]),
        )
        for row in rules
    ]
    covered = {rule[:2] for rule in own}
    return Scales(**scales, rules=(*own, *(rule for rule in standard.rules if rule[:2] not in covered)))
