"""The trend sheet's declaration."""

from dataclasses import replace

from engine.analyses.trend import conclusion, tables
from engine.analyses.trend.charts import trend_charts
from engine.analyses.trend.doubts import warnings
from engine.analyses.trend.findings import Findings, find
from engine.analyses.trend.model.density import FEWEST_PAIRS
from engine.analyses.trend.model.gompertz import estimates
from engine.analyses.trend.pages import pages
from engine.analyses.trend.read import read_series
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="trend",
        label=_("Trend in counts"),
        question=_("Are numbers rising or falling, and should the take change?"),
        description=_(
            "Finds the growth rate in a run of counts, raises or cuts the take by a stated rule, "
            "and tests for density dependence."
        ),
        needs=("index",),
        caution=_(
            "A trend does not say why: weather, habitat or a new way of counting can all look like hunting. "
            "Counting error alone can fake density dependence."
        ),
        pages=pages(),
        run=run,
        uses=lambda sheet: {"weather_acts": sheet.fills("counts", "weather")},
        method=(
            _(
                "The logarithm of the count is a straight line, plus a random walk for real ups and downs, plus "
                "counting error. The interval allows for not knowing how the noise divides between the two. "
                "Each counting method has its own level, and the recent trend is a bend in the line."
            ),
            _(
                "The take changes by the response times the gap between recent and wanted growth, within the largest "
                "rise and cut. The safety margin is then taken off. Under the floor nothing is taken, and under twice "
                "the floor the take cannot rise unless a fall is wanted."
            ),
            OnlyIf(
                lambda sheet: len(sheet.rows("counts")) > FEWEST_PAIRS,
                _(
                    "Density dependence is tested by regressing growth on the count; by Dennis and Taper's comparison "
                    "of that regression with random walks, without and with counting error; and by the Gompertz "
                    "state-space model, fitted by maximum likelihood with bootstrap intervals."
                ),
            ),
        ),
        examples={"counts": Example(_("Spring counts"), _("Spring counts example: simulated"))},
    )


def run(inputs: Inputs, context: Context) -> Result:
    findings = find(read_series(inputs), inputs, context)
    if (fit := findings.density.gompertz) is None or findings.trend is None:
        return _result(findings, inputs)
    context.partial(lambda: _result(findings, inputs))
    ranges = estimates(fit, findings.series.years, findings.trend.logs, inputs["bootstraps"], inputs["seed"], context)
    return _result(replace(findings, density=replace(findings.density, ranges=ranges)), inputs)


def _result(findings: Findings, inputs: Inputs) -> Result:
    growth, *effects = tables.growth_tables(findings)
    return Result(
        headline=conclusion.headline(findings),
        key_figures=conclusion.key_figures(findings),
        rests_on=conclusion.rests_on(findings),
        conclusion=conclusion.conclusion(findings),
        summary=tables.summary(findings),
        tables=(growth, tables.density_table(findings.density), *effects, tables.counts_table(findings)),
        charts=trend_charts(findings, inputs),
        warnings=tuple(warnings(findings)),
        basis=conclusion.basis(findings),
        seed=inputs["seed"],
        converged=findings.trend is not None,
    )
