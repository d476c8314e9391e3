"""A model's plan as rows of the table of plans."""

from engine.analyses.herd.model.scenario import Plan
from engine.declare.sheet import Row, Sheet


def with_plan_replaced(sheet: Sheet, plan: Plan, first_year: int) -> Sheet:
    rows: list[Row] = [row for row in sheet.rows("plans") if row.get("plan") != plan.name]
    for cull in plan.culls:
        keys = (
            ("above", "female_rate", "male_rate")
            if cull.above or cull.female_rate or cull.male_rate
            else ("females", "males")
        )
        rows.append(
            {
                "plan": plan.name,
                "year": float(first_year + cull.year),
                **{key: float(getattr(cull, key)) for key in keys},
                **({} if cull.age is None else {"age": float(cull.age)}),
            }
        )
    return sheet.with_value("plans", tuple(rows))
