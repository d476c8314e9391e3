"""The overview sheet: every unit's estimate, trend, quota and risk, and the total of the region."""

from dataclasses import dataclass

import numpy as np

from engine.analyses.herd.history import History
from engine.declare.analysis import Analysis, Example, Page, Section
from engine.declare.charts import Axis, Bars, Chart, Figure
from engine.declare.context import Context
from engine.declare.fields import Link, Table, Text
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import InputError, Problem
from engine.declare.result import Measure, Result, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import count_text, quoted, rough_count_text

TREND_YEARS = 5
BARS_IN_A_FIGURE = 17
RISK_RUNS = 3000  # a chance is shown in the steps that this many runs allow


@dataclass(frozen=True)
class Unit:
    name: str
    history: History | None = None
    plan: Result | None = None
    problem: Problem | None = None
    warnings: int = 0


def declare() -> Analysis:
    units = Table(
        "units",
        _("Units"),
        _("“Many units” on an estimate sheet fills this in from one long table. Run (F9) runs them all."),
        (
            Text("unit", _("Management unit"), _("The name of the management unit."), required=True),
            Link(
                "estimate",
                _("Estimate sheet"),
                _("The sheet with this unit's records."),
                to=("estimate",),
                required=True,
            ),
            Link("herd", _("Herd sheet"), _("The sheet that finds this unit's quota."), to=("herd",)),
        ),
        unique=("unit",),
        required=True,
        most_rows=200,
    )
    return Analysis(
        key="overview",
        label=_("All units"),
        question=_("How do all our units stand?"),
        description=_("Runs every unit's estimate and quota, and lists them with the total of the region."),
        needs=("take", "index", "sites"),
        caution=_(
            "The total's range treats the units' errors as unrelated. "
            "They share their assumptions, so the true range is wider."
        ),
        pages=(Page(_("Units"), (Section("", (units,)),)),),
        run=run,
        method=(
            _(
                "Each unit's herd is estimated from its own culls and surveys, and its quota is found by its own "
                "herd sheet, "
                "whose reports give their assumptions. "
                "The total adds one draw from each unit's estimate, many times over. "
                "The trend is the mean yearly change of the median over the last five years."
            ),
        ),
        examples={"three-units": Example(_("All units"), _("Simulated example, not a real herd"))},
        live=False,
    )


def run(inputs: Inputs, context: Context) -> Result:
    records, units = inputs["units"], list[Unit]()
    for record in records:
        doing = _("Unit {number} of {count}: {name}").format(
            number=len(units) + 1, count=len(records), name=record["unit"]
        )
        context.progress(len(units) / len(records), doing)
        units.append(_run_unit(record, context.quiet()))
        if len(units) < len(records):
            context.partial(lambda: _result(units, len(records)))
    return _result(units, len(records))


def _run_unit(record: Record, context: Context) -> Unit:
    name, history = record["unit"], None
    try:
        estimate = record["estimate"].result(context)
        if not isinstance(history := estimate.handover, History):
            return Unit(name, problem=Problem(estimate.conclusion, record.place("estimate")))
        plan = record["herd"].result(context) if record["herd"] else None
    except InputError as error:
        return Unit(name, history, problem=error.problems[0])
    return Unit(name, history, plan, warnings=len(estimate.warnings))


def _sizes(draws: np.ndarray | None) -> dict[str, Cell]:
    figures = [None] * 3 if draws is None else np.quantile(draws, [0.5, 0.05, 0.95]).tolist()
    return dict(zip(("median", "q05", "q95"), figures, strict=True))


def _row(unit: Unit) -> dict[str, Cell]:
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


def _total(units: list[Unit], rows: list[dict[str, Cell]]) -> dict[str, Cell]:
    draws = [
        np.random.default_rng(at).permutation(unit.history.next_sizes) for at, unit in enumerate(units) if unit.history
    ]
    quotas = {
        key: [cell for row in rows if isinstance(cell := row[key], int | float)]
        for key in ("quota_females", "quota_males")
    }
    sums: dict[str, Cell] = {key: sum(cells) if cells else None for key, cells in quotas.items()}
    return dict.fromkeys(rows[0]) | {"unit": _("All units")} | _sizes(np.sum(draws, axis=0) if draws else None) | sums


def _result(units: list[Unit], wanted: int) -> Result:
    rows = [_row(unit) for unit in units]
    total, counted = _total(units, rows), sum(unit.history is not None for unit in units)
    columns = (
        Measure("unit", _("Management unit"), "text"),
        Measure("year", _("Year"), "year", detail=True),
        Measure("median", _("Herd size")),
        Measure("q05", _("Low (5%)")),
        Measure("q95", _("High (95%)")),
        Measure("trend", _("Trend a year"), "share"),
        Measure("quota_females", _("Quota, females")),
        Measure("quota_males", _("Quota, males")),
        Measure("p_below_floor", _("Under floor"), "chance", RISK_RUNS),
        Measure("warnings", _("Warnings")),
    )
    return Result(
        conclusion=_conclusion(total, counted, wanted),
        summary={key: total[key] for key in ("median", "q05", "q95", "quota_females", "quota_males")}
        | {"units": counted},
        tables=(
            ResultTable("region", _("The region"), columns, (total,)),
            ResultTable("units", _("By unit"), columns, tuple(rows)),
        ),
        charts=_charts(rows) if counted else (),
        opens_on_tables=True,
        warnings=_warnings(units, rows),
        basis=_("Before the next cull. Click a heading to sort."),
    )


def _conclusion(total: dict[str, Cell], counted: int, wanted: int) -> str:
    if not counted:
        return _("No unit has an estimate yet.")
    words = {key: rough_count_text(float(total[key] or 0)) for key in ("median", "q05", "q95")}
    words |= {key: count_text(float(total[key] or 0)) for key in ("quota_females", "quota_males")}
    sentences = [_("Together the units hold about {median} animals (90% range {q05} to {q95}).")]
    if counted < wanted:
        sentences.append(_("That covers only {counted} of the {wanted} units."))
    if total["quota_females"] is not None:
        sentences.append(
            _("Their quotas for the next season add up to {quota_females} females and {quota_males} males.")
        )
    return " ".join(sentence.format(counted=counted, wanted=wanted, **words) for sentence in sentences)


def _warnings(units: list[Unit], rows: list[dict[str, Cell]]) -> tuple[Problem, ...]:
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


def _charts(rows: list[dict[str, Cell]]) -> tuple[Chart, ...]:
    return (
        Chart("size", _("Herd size"), _ranked(rows, "median", _("The herd in each unit"), Axis(_("Animals"), "count"))),
        Chart(
            "trend", _("Trend"), _ranked(rows, "trend", _("The trend in each unit"), Axis(_("Change a year"), "share"))
        ),
    )


def _ranked(rows: list[dict[str, Cell]], key: str, title: str, axis: Axis) -> tuple[Figure, ...]:
    pairs = sorted(((cell, str(row["unit"])) for row in rows if isinstance(cell := row[key], float)), reverse=True)
    figures = []
    for start in range(0, len(pairs), BARS_IN_A_FIGURE):
        values, names = zip(*reversed(pairs[start : start + BARS_IN_A_FIGURE]), strict=True)
        name = _("{low} to {high}").format(low=start + 1, high=start + len(names))
        figures.append(Figure(title, axis, Axis("", names=names), (Bars("", range(len(names)), values),), name=name))
    return tuple(figures)
