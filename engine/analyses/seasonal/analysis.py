"""The seasonal sheet: its declaration and its run."""

from engine.analyses.seasonal import conclusion, tables
from engine.analyses.seasonal.charts import seasonal_charts
from engine.analyses.seasonal.doubts import warnings
from engine.analyses.seasonal.findings import Doubt, Finding, doubt_of, find
from engine.analyses.seasonal.pages import pages, sliders
from engine.analyses.seasonal.read import read_options
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="seasonal",
        label=_("Year in stages"),
        question=_("What share can we shoot, and what would management add?"),
        description=_(
            "Follows a population through nesting, rearing, the shoot and winter, and finds the stock and bag under "
            "each share shot and each option."
        ),
        needs=("rates", "growth"),
        caution=_(
            "The best share rests on how each rate falls with crowding, which takes many years of fieldwork to "
            "measure. With guessed rates, use it to compare options, and not to set a bag."
        ),
        pages=pages(),
        run=run,
        uses=lambda sheet: dict.fromkeys(("draws", "seed"), _is_doubted(sheet)),
        method=(
            _(
                "A year is a list of stages that add young, let a share live, or shoot a share. "
                "Each rate may fall with the density at the start of its stage. "
                "The long-run stock is the one that a year leaves unchanged, and the best share gives the largest "
                "bag from that stock."
            ),
            OnlyIf(
                _is_doubted,
                _(
                    "For the ranges and the chance of dying out, each doubted rate is drawn many times and then held "
                    "for all years. Good and bad years are not simulated."
                ),
            ),
        ),
        examples={
            "partridge": Example(
                _("Grey partridge"),
                _("Grey partridge example: illustrative, in the manner of Potts; densities are birds a km²"),
            )
        },
        sliders=sliders,
    )


def _is_doubted(sheet: Sheet) -> bool:
    return any(row.get("doubt") for row in sheet.rows("stages"))


def run(inputs: Inputs, context: Context) -> Result:
    options, share = read_options(inputs), inputs["share_shot"]
    findings = [find(name, year, share, context) for name, year in options.items()]
    doubts: list[Doubt] = []
    if _has_doubt(inputs):
        context.partial(lambda: _result(findings, [], inputs))
        for finding in findings:
            context.progress(len(doubts) / len(findings), _("Drawing the doubted rates"))
            doubts.append(doubt_of(finding.year, share, inputs["draws"], inputs["seed"], context))
    return _result(findings, doubts, inputs)


def _has_doubt(inputs: Inputs) -> bool:
    return any(record["doubt"] for record in inputs["stages"])


def _result(findings: list[Finding], doubts: list[Doubt], inputs: Inputs) -> Result:
    margin = inputs["safety_margin"]
    ranges = [tables.ranges_table(findings, doubts)] if doubts else []
    return Result(
        headline=conclusion.headline(findings[0], doubts, inputs["share_shot"], margin),
        key_figures=conclusion.key_figures(findings[0], doubts, inputs["share_shot"], margin),
        rests_on=conclusion.rests_on(findings[0]),
        conclusion=conclusion.conclusion(findings, doubts, inputs["share_shot"], margin),
        summary=tables.figures_of(findings[0]),
        tables=(tables.options_table(findings, doubts, margin), *ranges, tables.curves_table(findings)),
        charts=seasonal_charts(findings, doubts, inputs),
        warnings=tuple(warnings(findings, has_doubt=_has_doubt(inputs))),
        basis=_("{draws:,} draws of the doubted rates.").format(draws=doubts[0].draws) if doubts else "",
        seed=inputs["seed"] if doubts else None,
    )
