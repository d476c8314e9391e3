"""The seasonal sheet's result tables."""

import numpy as np

from engine.analyses.common.result_parts import known, table_of
from engine.analyses.seasonal.findings import Doubt, Finding
from engine.analyses.seasonal.model.settle import SHARES
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _


def figures_of(finding: Finding) -> dict[str, Cell]:
    return {
        key: getattr(finding, key) for key in ("stock", "bag", "best_share", "best_stock", "best_bag", "collapse_share")
    }


def options_table(findings: list[Finding], doubts: list[Doubt], margin: float) -> ResultTable:
    columns = (
        Measure("option", _("Option"), "text"),
        Measure("stock", _("Breeding stock"), "number"),
        Measure("bag", _("Bag"), "number"),
        Measure("p_dies_out", _("Dies out"), "chance", doubts[0].draws if doubts else 1),
        Measure("best_share", _("Best share"), "share"),
        Measure("best_bag", _("Best bag"), "number"),
        Measure("safe_share", _("Less the safety margin"), "share", detail=True),
        Measure("best_stock", _("Stock at the best share"), "number", detail=True),
        Measure("collapse_share", _("Collapses from"), "share"),
    )
    rows: list[dict[str, Cell]] = [
        {
            "option": finding.name,
            **figures_of(finding),
            "p_dies_out": doubts[index].p_dies_out if doubts else None,
            "safe_share": None if finding.best_share is None else finding.best_share * (1 - margin),
        }
        for index, finding in enumerate(findings)
    ]
    return ResultTable("options", _("The options in the long run"), columns, tuple(rows))


def ranges_table(findings: list[Finding], doubts: list[Doubt]) -> ResultTable:
    columns = (
        Measure("option", _("Option"), "text"),
        Measure("stock_low", _("Stock, low"), "number"),
        Measure("stock_high", _("Stock, high"), "number"),
        Measure("bag_low", _("Bag, low"), "number"),
        Measure("bag_high", _("Bag, high"), "number"),
        Measure("best_share_low", _("Best share, low"), "share"),
        Measure("best_share_high", _("Best share, high"), "share"),
    )
    rows = []
    for finding, doubt in zip(findings, doubts, strict=True):
        cells = (finding.name, *map(known, (*doubt.stock, *doubt.bag, *doubt.best_share)))
        rows.append(dict(zip((column.key for column in columns), cells, strict=True)))
    return ResultTable("ranges", _("90% ranges from the doubt in the rates"), columns, tuple(rows))


def curves_table(findings: list[Finding]) -> ResultTable:
    shares = SHARES[::2].round(3)
    return table_of(
        "curves",
        _("Stock and bag at each share"),
        (Measure("option", _("Option"), "text"), [finding.name for finding in findings for _share in shares]),
        (Measure("share", _("Share shot"), "share"), np.tile(shares, len(findings))),
        (Measure("stock", _("Breeding stock"), "number"), np.concatenate([f.curve.stock[::2] for f in findings])),
        (Measure("bag", _("Bag"), "number"), np.concatenate([f.curve.bag[::2] for f in findings])),
        reported=False,
    )
