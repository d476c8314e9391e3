"""The overview's warnings."""

from engine.analyses.overview.findings import Unit
from engine.declare.problems import Problem
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import quoted


def region_warnings(units: list[Unit], rows: list[dict[str, Cell]]) -> tuple[Problem, ...]:
    warnings = [unit.problem for unit in units if unit.problem]
    if len({row["year"] for row in rows if row["year"]}) > 1:
        warnings.append(Problem(_("The units' records end in different years, so the total mixes years.")))
    for unit, row in zip(units, rows, strict=True):
        if unit.plan and row["quota_females"] is None:
            warnings.append(Problem(_("{name} has no quota. Its herd sheet says why.").format(name=quoted(unit.name))))
    if doubtful := sum(unit.warnings > 0 for unit in units):
        warnings.append(
            Problem(
                _("Units whose estimate has warnings: {count}. Read those on their own sheets.").format(count=doubtful)
            )
        )
    return tuple(warnings)
