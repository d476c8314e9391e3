"""The result tables of a sheet of rules."""

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.common.result_parts import table_of, year_measure
from engine.analyses.rules.findings import Finding, is_safe
from engine.analyses.rules.model.scenario import Kind
from engine.analyses.rules.read import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _


def comparison_table(study: Study, findings: list[Finding], order: list[int]) -> ResultTable:
    goal, runs = study.scenario.goal, findings[0].score.runs
    columns = (
        Measure("rule", _("Rule"), "text"),
        Measure("first_catch", heading_in(_("First catch"), study.unit), "number"),
        Measure("mean_catch", heading_in(_("Mean catch"), study.unit), "number"),
        Measure("final_stock", heading_in(_("Mean final stock"), study.unit), "number"),
        Measure("p_below_floor", _("Under floor"), "chance", runs),
        Measure("safe", _("Safe"), "text"),
        Measure("p_low_catch", _("A lean year"), "chance", runs),
        Measure("years_closed", _("Years closed"), "number"),
        Measure("p_recovered", _("Recovered at the end"), "chance", runs, detail=True),
        Measure("catch_change", _("Yearly change in catch"), "share", detail=True),
    )
    rows: list[dict[str, Cell]] = [
        {
            "rule": finding.rule.name,
            "first_catch": finding.first_aim,
            "mean_catch": (score := finding.score).mean_catch,
            "final_stock": score.final_stock,
            "p_below_floor": None if goal.floor is None else score.risk,
            "safe": None if goal.floor is None or runs == 1 or study.is_refused else is_safe(study, finding),
            "p_low_catch": None if goal.min_catch is None else float(score.lean[-1]),
            "years_closed": round(score.years_closed, 1),
            "p_recovered": float(score.recovered[-1]),
            "catch_change": score.swing / score.mean_catch if score.mean_catch else None,
        }
        for finding in (findings[index] for index in order)
    ]
    return ResultTable("comparison", _("The rules compared"), columns, tuple(rows))


def tuned_table(findings: list[Finding]) -> ResultTable:
    rules, scores = [f.tuned.rule for f in findings if f.tuned], [f.tuned.score for f in findings if f.tuned]
    lowers = [rule.lower if rule.kind in (Kind.RAMP, Kind.THRESHOLD) else None for rule in rules]
    return table_of(
        "tuned",
        _("Tuned rules, before any safety margin"),
        (Measure("rule", _("Rule"), "text"), [rule.name for rule in rules]),
        (Measure("level", _("Level"), "number"), [rule.level for rule in rules]),
        (Measure("lower", _("Lower stock"), "number"), lowers),
        (Measure("upper", _("Upper stock"), "number"), [r.upper if r.kind is Kind.RAMP else None for r in rules]),
        (Measure("mean_catch", _("Mean catch"), "number"), [score.mean_catch for score in scores]),
        (Measure("final_stock", _("Mean final stock"), "number"), [score.final_stock for score in scores]),
        (
            Measure("p_below_floor", _("Under floor"), "chance", scores[0].runs if scores else 1),
            [s.risk for s in scores],
        ),
    )


def projection_table(study: Study, findings: list[Finding]) -> ResultTable:
    goal, runs = study.scenario.goal, findings[0].score.runs
    columns = (
        Measure("rule", _("Rule"), "text"),
        year_measure(),
        Measure("median", _("Median stock"), "number"),
        Measure("q05", _("Stock, 5%"), "number"),
        Measure("q95", _("Stock, 95%"), "number"),
        Measure("catch_median", _("Median catch"), "number"),
        Measure("catch_q05", _("Catch, 5%"), "number"),
        Measure("catch_q95", _("Catch, 95%"), "number"),
        Measure("p_below_floor", _("Under floor"), "chance", runs),
        Measure("p_recovered", _("Recovered"), "chance", runs),
        Measure("p_low_catch", _("A lean year"), "chance", runs),
    )
    rows, blank = [], [None] * len(study.years)
    for finding in findings:
        stock, catch, score = finding.outcome.stock, finding.outcome.catch, finding.score
        series = (
            [finding.rule.name] * len(blank),
            study.years.tolist(),
            *(stock[level].tolist() for level in ("median", "q05", "q95")),
            *([*catch[level].tolist(), None] for level in ("median", "q05", "q95")),
            blank if goal.floor is None else score.below_floor.tolist(),
            score.recovered.tolist(),
            blank if goal.min_catch is None else [*score.lean.tolist(), None],
        )
        rows += [dict(zip((column.key for column in columns), row, strict=True)) for row in zip(*series, strict=True)]
    return ResultTable("projection", _("Year by year"), columns, tuple(rows), reported=False)


def one_run_table(study: Study, findings: list[Finding]) -> ResultTable:
    years, runs = study.years[:-1], [finding.one_run for finding in findings]
    return table_of(
        "one_run",
        _("One run"),
        (Measure("rule", _("Rule"), "text"), [finding.rule.name for finding in findings for _year in years]),
        (year_measure(), np.tile(years, len(runs))),
        (Measure("stock", _("True stock"), "number"), np.concatenate([run.stock[:-1] for run in runs])),
        (Measure("estimate", _("As counted"), "number"), np.concatenate([run.seen for run in runs])),
        (Measure("catch", _("Catch"), "number"), np.concatenate([run.catch for run in runs])),
        reported=False,
    )
