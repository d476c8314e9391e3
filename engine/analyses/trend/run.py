"""A run of the trend sheet."""

from dataclasses import replace

from engine.analyses.trend import tables
from engine.analyses.trend.charts import trend_charts
from engine.analyses.trend.conclusion import conclusion, warnings
from engine.analyses.trend.findings import Findings, find
from engine.analyses.trend.model.gompertz import bootstrap, intervals
from engine.analyses.trend.series import read_series
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def run_trend(inputs: Inputs, context: Context) -> Result:
    findings = find(read_series(inputs), inputs, context)
    if (fit := findings.density.gompertz) is None or findings.trend is None:
        return _result(findings, inputs)
    context.partial(lambda: _result(findings, inputs))
    years = findings.series.years
    refits = bootstrap(
        fit, years, inputs["bootstraps"], inputs["seed"], lambda done: context.progress(done, _("Bootstrap fits"))
    )
    ends = intervals(fit, years, findings.trend.logs, refits)
    return _result(replace(findings, density=replace(findings.density, intervals=ends)), inputs)


def _result(findings: Findings, inputs: Inputs) -> Result:
    years = findings.series.years
    growth, *effects = tables.growth_tables(findings)
    return Result(
        conclusion=conclusion(findings),
        summary=tables.summary(findings),
        tables=(growth, tables.density_table(findings.density), *effects, tables.counts_table(findings)),
        charts=trend_charts(findings, inputs),
        warnings=tuple(warnings(findings)),
        basis=_("Counts used: {count}, from {first} to {last}.").format(
            count=len(years), first=int(years[0]), last=int(years[-1])
        ),
        seed=inputs["seed"],
        converged=findings.trend is not None,
    )
