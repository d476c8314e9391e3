"""The overview sheet: every unit's estimate, trend, quota and risk, and the total of the region."""

from engine.analyses.overview.charts import region_charts
from engine.analyses.overview.conclusion import conclusion
from engine.analyses.overview.doubts import region_warnings
from engine.analyses.overview.findings import Unit, run_unit
from engine.analyses.overview.tables import total_row, unit_row
from engine.declare.analysis import Analysis, Example, Page, Section
from engine.declare.context import Context
from engine.declare.fields import Link, Table, Text
from engine.declare.inputs import Inputs
from engine.declare.result import Measure, Result, ResultTable
from engine.text.language import _

RISK_RUNS = 3000  # a chance is shown in the steps that this many runs allow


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
        units.append(run_unit(record, context.quiet()))
        if len(units) < len(records):
            context.partial(lambda: _result(units, len(records)))
    return _result(units, len(records))


def _result(units: list[Unit], wanted: int) -> Result:
    rows = [unit_row(unit) for unit in units]
    total, counted = total_row(units, rows), sum(unit.history is not None for unit in units)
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
        conclusion=conclusion(total, counted, wanted),
        summary={key: total[key] for key in ("median", "q05", "q95", "quota_females", "quota_males")}
        | {"units": counted},
        tables=(
            ResultTable("region", _("The region"), columns, (total,)),
            ResultTable("units", _("By unit"), columns, tuple(rows)),
        ),
        charts=region_charts(rows) if counted else (),
        opens_on_tables=True,
        warnings=region_warnings(units, rows),
        basis=_("Before the next cull. Click a heading to sort."),
    )
