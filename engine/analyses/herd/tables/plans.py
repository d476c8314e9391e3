"""The herd sheet's result tables."""

from collections.abc import Mapping

from engine.analyses.herd.findings.plans import Finding
from engine.analyses.herd.model.outcome import MEDIAN, Q05, Q25, Q75, Q95
from engine.analyses.herd.model.scenario import FEMALES, MALES, Array
from engine.analyses.herd.read.study import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text


def _at(values: Array | None, step: int) -> float | None:
    return None if values is None or step >= len(values) else float(values[step])


def risk_table(study: Study, findings: list[Finding]) -> ResultTable:
    runs, year, step = findings[0].outcome.runs, study.target_year, study.goal.year
    rows: list[dict[str, Cell]] = []
    for finding in findings:
        outcome, cost = finding.outcome, finding.plan.cost
        herd, culled = outcome.quantiles[step], float(outcome.mean_culled.sum())
        span = _("{low} to {high}").format(low=count_text(herd[Q05]), high=count_text(herd[Q95]))
        rows.append(
            {
                "plan": finding.plan.name,
                "median": float(herd[MEDIAN]),
                "range": span if runs > 1 else None,
                "p_success": _at(outcome.success, step) if study.goal.has_target else None,
                "p_target": _at(outcome.in_target, step),
                "p_above_target": _at(outcome.above_target, step),
                "p_below_floor": _at(outcome.below_floor, -1),
                "p_shortfall": _at(outcome.short, -1),
                "p_died_out": _at(outcome.died_out, -1),
                "total_culled": culled,
                "total_cost": None if cost is None else cost * culled,
            }
        )
    columns = (
        Measure("plan", _("Plan"), "text"),
        Measure("median", _("Herd in {year}").format(year=year)),
        Measure("range", _("90% range"), "text"),
        Measure("p_success", _("Chance of the aim"), "chance", runs),
        Measure("p_target", _("In target in {year}").format(year=year), "chance", runs, detail=True),
        Measure("p_above_target", _("Above target"), "chance", runs),
        Measure("p_below_floor", _("Under floor by {year}").format(year=study.last_year), "chance", runs),
        Measure("p_shortfall", _("Too few left to cull"), "chance", runs, detail=True),
        Measure("p_died_out", _("Dies out"), "chance", runs, detail=True),
        Measure("total_culled", _("Total cull")),
        Measure("total_cost", _("Total cost")),
    )
    return ResultTable("risk", _("The plans compared"), columns, tuple(rows))


def projection_table(study: Study, findings: list[Finding]) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for finding in findings:
        outcome = finding.outcome
        by_sex, herd = outcome.mean_herd.sum(axis=2), outcome.quantiles
        columns = {
            "mean": by_sex.sum(axis=1),
            "median": herd[:, MEDIAN],
            "q05": herd[:, Q05],
            "q25": herd[:, Q25],
            "q75": herd[:, Q75],
            "q95": herd[:, Q95],
            "females": by_sex[:, FEMALES],
            "males": by_sex[:, MALES],
            "quota": outcome.mean_quota.sum(axis=1),
            "culled": outcome.mean_culled.sum(axis=(1, 2)),
        }
        rows += _by_year(study, finding, columns)
    measures = (
        Measure("median", _("Median")),
        Measure("q05", _("Low (5%)")),
        Measure("q25", _("25%"), detail=True),
        Measure("q75", _("75%"), detail=True),
        Measure("q95", _("High (95%)")),
        Measure("mean", _("Mean"), detail=True),
        Measure("females", _("Mean females")),
        Measure("males", _("Mean males")),
        Measure("quota", _("Mean quota")),
        Measure("culled", _("Mean cull")),
    )
    return ResultTable("projection", _("The herd by year"), (*_plan_and_year(), *measures), tuple(rows))


def risk_by_year_table(study: Study, findings: list[Finding]) -> ResultTable:
    rows: list[dict[str, Cell]] = []
    for finding in findings:
        outcome = finding.outcome
        columns = {
            "p_target": outcome.in_target,
            "p_above_target": outcome.above_target,
            "p_below_floor": outcome.below_floor,
            "p_shortfall": outcome.short,
            "p_died_out": outcome.died_out,
        }
        rows += _by_year(study, finding, columns)
    runs = findings[0].outcome.runs
    measures = (
        Measure("p_target", _("In target"), "chance", runs),
        Measure("p_above_target", _("Above target"), "chance", runs),
        Measure("p_below_floor", _("Under floor by then"), "chance", runs),
        Measure("p_shortfall", _("Too few to cull by then"), "chance", runs),
        Measure("p_died_out", _("Died out by then"), "chance", runs),
    )
    return ResultTable("risk_by_year", _("Risk by year"), (*_plan_and_year(), *measures), tuple(rows), reported=False)


def _plan_and_year() -> tuple[Measure, Measure]:
    return Measure("plan", _("Plan"), "text"), Measure("year", _("Year"), "year")


def _by_year(study: Study, finding: Finding, columns: Mapping[str, Array | None]) -> list[dict[str, Cell]]:
    return [
        {"plan": finding.plan.name, "year": int(year), **{key: _at(values, step) for key, values in columns.items()}}
        for step, year in enumerate(study.years)
    ]


def start_table(study: Study, split: str) -> ResultTable:
    """The median herd that an estimate gives, and its rates in a usual year."""
    herd = study.scenario.herd
    columns = [*herd.numbers, *herd.survival, herd.pregnancy * herd.litter]
    measures = (
        Measure("females", _("Females")),
        Measure("males", _("Males")),
        Measure("survival_female", _("Female survival"), "share"),
        Measure("survival_male", _("Male survival"), "share"),
        Measure("young", _("Young per female"), "number"),
    )
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"age": age, **{measure.key: float(values[age]) for measure, values in zip(measures, columns, strict=True)}}
        for age in range(len(herd.pregnancy))
    )
    title = (
        _("The herd of {year}, split by your ratios")
        if split == "table"
        else _("The herd of {year}, split by the recorded culls")
    )
    if study.history and study.history.whole:
        title = _("The herd of {year}, as estimated")
    return ResultTable("start", title.format(year=study.first_year), (Measure("age", _("Age")), *measures), rows)
