"""The data-poor sheet's tables."""

from engine.analyses.common.result_parts import range_cells
from engine.analyses.data_poor.findings import Species, Verdict
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _


def _row(one: Species) -> dict[str, Cell]:
    verdicts = {
        Verdict.TOO_HIGH: _("Too high"),
        Verdict.DEPLETED: _("Too few left"),
        Verdict.CLOSE: _("Near the limit"),
        Verdict.NOT_SHOWN: _("Under the limit"),
        Verdict.UNKNOWN: _("Cannot tell") if one.young_needed is None else _("Depends on breeding"),
    }
    same = ("take", "lambda_max", "robinson_redford", "young_needed", "above_fraction", "r_max", "n_min", "pbr")
    return {
        "species": one.name,
        **{key: getattr(one, key) for key in same},
        **range_cells(one.surplus.range if one.surplus else None, "surplus", "surplus_"),
        "surplus": one.surplus and one.surplus.value,
        "with_margin": one.with_margin,
        "verdict": verdicts[one.verdict],
    }


def tables(species: list[Species]) -> tuple[ResultTable, ...]:
    rows = tuple(map(_row, species))
    name = Measure("species", _("Species"), "text")
    growth = Measure("lambda_max", _("Greatest growth, λ"), "number", detail=True)
    limits = (
        name,
        Measure("verdict", _("Verdict"), "text"),
        Measure("take", _("Take"), "number"),
        growth,
        Measure("robinson_redford", _("Robinson-Redford"), "number"),
        Measure("surplus", _("Surplus"), "number"),
        Measure("pbr", _("Biological removal"), "number"),
        Measure("with_margin", _("Limit less margin"), "number"),
        Measure("above_fraction", _("Above share to keep"), "share"),
        Measure("young_needed", _("Daughters needed"), "number", detail=any(one.surplus or one.pbr for one in species)),
    )
    workings = (
        name,
        Measure("lambda_max", growth.label, "number"),
        Measure("surplus_q05", _("Surplus: 90% range from"), "number"),
        Measure("surplus_q95", _("up to"), "number"),
        Measure("n_min", _("Cautious size, N min"), "number"),
        Measure("r_max", _("Fastest growth"), "share"),
    )
    return (
        ResultTable("limits", _("The take against each limit"), limits, rows),
        ResultTable(
            "workings", _("The figures behind the limits"), workings, rows, unshown=("surplus_low", "surplus_high")
        ),
    )
