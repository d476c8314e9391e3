"""A row for each unit, and the region's total."""

import numpy as np

from engine.analyses.overview.findings import Unit
from engine.declare.sheet import Cell
from engine.text.language import _

TREND_YEARS = 5


def _sizes(draws: np.ndarray | None) -> dict[str, Cell]:
    figures = [None] * 3 if draws is None else np.quantile(draws, [0.5, 0.05, 0.95]).tolist()
    return dict(zip(("median", "q05", "q95"), figures, strict=True))


def unit_row(unit: Unit) -> dict[str, Cell]:
    history, summary = unit.history, unit.plan.summary if unit.plan else {}
    back = min(TREND_YEARS, len(history.sizes) - 1) if history else 1
    return {
        "unit": unit.name,
        "year": history.next_year if history else None,
        **_sizes(history.next_sizes if history else None),
        "trend": float((history.sizes[-1] / history.sizes[-1 - back]) ** (1 / back) - 1) if history else None,
        "quota_females": summary.get("first_quota_females"),
        "quota_males": summary.get("first_quota_males"),
        "p_below_floor": summary.get("quota_p_below_floor"),
        "warnings": unit.warnings + bool(unit.problem),
    }


def total_row(units: list[Unit], rows: list[dict[str, Cell]]) -> dict[str, Cell]:
    draws = [
        np.random.default_rng(at).permutation(unit.history.next_sizes) for at, unit in enumerate(units) if unit.history
    ]
    quotas = {
        key: [cell for row in rows if isinstance(cell := row[key], int | float)]
        for key in ("quota_females", "quota_males")
    }
    sums: dict[str, Cell] = {key: sum(cells) if cells else None for key, cells in quotas.items()}
    return dict.fromkeys(rows[0]) | {"unit": _("All units")} | _sizes(np.sum(draws, axis=0) if draws else None) | sums
