"""The tables of the policy sheet."""

from engine.analyses.common.phrases import heading_in
from engine.analyses.foodweb.findings import change_text
from engine.analyses.foodweb.model.policy import PROFIT, Policy
from engine.analyses.foodweb.policy.findings.found import SHOWN, Findings, frontier_name, point_name
from engine.analyses.foodweb.tables import index_measures
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell, Rows
from engine.text.language import _
from engine.text.wording import list_text


def policy_tables(found: Findings) -> tuple[ResultTable, ...]:
    every = found.named | {
        point_name(gain, measure, point): policy
        for (gain, measure), frontier in found.frontiers.items()
        for point, policy in enumerate(frontier)
    }
    tables = (
        _policies(found),
        _fleets(found),
        _variants(found),
        _frontiers(found),
        _efforts(found, every),
        _changes(found, every),
    )
    return tuple(table for table in tables if table.rows)


def _score_columns() -> tuple[Measure, ...]:
    jobs, depletion, diversity, maturity = index_measures()
    return (
        Measure("profit", _("Profit"), "number"),
        Measure("buy_back", _("Buy-back"), "number"),
        Measure("net", _("Net"), "number"),
        jobs,
        depletion,
        diversity,
        Measure(maturity.key, maturity.label, maturity.style, detail=True),
    )


def _policies(found: Findings) -> ResultTable:
    named = {_("Today's fleets"): found.choices.today, **found.named}
    rows = tuple({"policy": name, **found.figures(policy)} for name, policy in named.items())
    title = heading_in(_("Policies, with profit as a present value"), found.unit)
    note = (
        _("Depletion runs from 0 to 100, and lower is better. Higher diversity is better.")
        if found.choices.species
        else _("Diversity is higher when the biomass is spread more evenly.")
    )
    return ResultTable("policies", title, (Measure("policy", _("Policy"), "text"), *_score_columns()), rows, note=note)


def _fleet_rows(found: Findings, policy: Policy) -> list[dict[str, Cell]]:
    return [
        {"fleet": name, "effort": float(effort), "change": change_text(effort), "buy_back": float(cost)}
        for name, effort, cost in zip(found.fishery.fleets.names, policy.effort, found.buy_back(policy), strict=True)
    ]


def _fleet_columns() -> tuple[Measure, ...]:
    return (
        Measure("fleet", _("Fleet"), "text"),
        Measure("effort", _("Effort (today = 1)"), "number"),
        Measure("change", _("Change"), "text"),
        Measure("buy_back", _("Buy-back"), "number"),
    )


def _fleets(found: Findings) -> ResultTable:
    title = _("Each fleet's change and buy-back: {policy}").format(policy=next(iter(found.named)))
    rows = sorted(_fleet_rows(found, found.chosen), key=lambda row: float(row["effort"] or 0))
    return ResultTable("fleets", title, _fleet_columns(), tuple(rows))


def _variants(found: Findings) -> ResultTable:
    cases = [(_("As entered"), found.choices.today, found.chosen), *((v.name, v.today, v.best) for v in found.variants)]
    rows: Rows = tuple(
        {
            "variant": name,
            "profit_today": float(today.scores[PROFIT]),
            "profit": float(best.scores[PROFIT]),
            "buy_back": float(found.buy_back(best).sum()),
            "shrinking": list_text([found.fishery.fleets[fleet] for fleet in sorted(found.shrinking(best))]),
        }
        for name, today, best in cases
    )
    columns = (
        Measure("variant", _("Assumption"), "text"),
        Measure("profit_today", _("Profit today"), "number"),
        Measure("profit", _("With the best policy"), "number"),
        Measure("buy_back", _("Buy-back"), "number"),
        Measure("shrinking", _("Fleets that shrink"), "text"),
    )
    return ResultTable(
        "variants", _("The best policy under other assumptions"), columns, rows if found.variants else ()
    )


def _frontiers(found: Findings) -> ResultTable:
    rows: Rows = tuple(
        {
            "frontier": frontier_name(gain, measure),
            "gain": SHOWN[gain],
            "measure": SHOWN[measure],
            "point": point + 1,
            **found.figures(policy),
        }
        for (gain, measure), frontier in found.frontiers.items()
        for point, policy in enumerate(frontier)
    )
    columns = (
        Measure("frontier", _("Frontier"), "text"),
        Measure("point", _("Point")),
        *_score_columns(),
    )
    return ResultTable(
        "frontier", _("Points of the frontiers"), columns, rows, reported=False, unshown=("gain", "measure")
    )


def _efforts(found: Findings, every: dict[str, Policy]) -> ResultTable:
    rows = tuple({"policy": name, **row} for name, policy in every.items() for row in _fleet_rows(found, policy))
    columns = (Measure("policy", _("Policy"), "text"), *_fleet_columns())
    return ResultTable("efforts", _("Efforts of every policy"), columns, rows, reported=False)


def _changes(found: Findings, every: dict[str, Policy]) -> ResultTable:
    rows: Rows = tuple(
        {"policy": name, "group": group, "relative": relative}
        for name, policy in every.items()
        for group, relative in zip(found.fishery.groups.names, policy.relative.tolist(), strict=True)
    )
    columns = (
        Measure("policy", _("Policy"), "text"),
        Measure("group", _("Group"), "text"),
        Measure("relative", _("Share of today's"), "share"),
    )
    return ResultTable("biomass_changes", _("Biomass at the end of every policy"), columns, rows, reported=False)
