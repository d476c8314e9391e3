"""The overview sheet, where a region is managed: its declaration and its run."""

from dataclasses import replace
from functools import partial

from engine.analyses.overview import conclusion, tables
from engine.analyses.overview.actions import boundaries, season
from engine.analyses.overview.charts import ranking_charts
from engine.analyses.overview.doubts import input_warnings, region_warnings
from engine.analyses.overview.findings import Region, run_units
from engine.analyses.overview.maps import map_charts
from engine.analyses.overview.pages import pages
from engine.analyses.overview.places import places_of
from engine.analyses.overview.reach import reach
from engine.analyses.overview.read import Holder, check_units, read_holders, rows_of
from engine.analyses.overview.standing import standing_of
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    simulated = _("Simulated example, not a real herd")
    return Analysis(
        key="overview",
        label=_("All units"),
        question=_("How do all our units stand?"),
        description=_("Finds every unit's herd and quota, shows them on a map, and shares each quota out."),
        needs=("take", "index", "sites"),
        caution=_(
            "The units share their assumptions, so an error in those moves them all one way. "
            "Each unit is taken to be closed, which a small one is not."
        ),
        pages=pages({action.key: action for action in (*season.actions(), *boundaries.actions())}),
        run=run,
        method=_method(),
        examples={
            "six-glens": Example(_("Six glens"), simulated),
            "three-units": Example(_("All units"), simulated),
        },
        fresh={"model": "auto", "checks": False, "aim": "keep"},
        first_questions=("species", "timing", "aim"),
        reaches=reach,
    )


def run(inputs: Inputs, context: Context) -> Result:
    check_units(inputs)
    answer = partial(_result, read_holders(inputs), inputs["share_by"])
    places = places_of([record["unit"] for record in inputs["units"]], rows_of(inputs["shapes"]))
    region = run_units(inputs, places, context, answer)
    result = answer(region)
    return replace(
        result,
        warnings=(*result.warnings, *input_warnings(inputs, region.units)),
        front_tables=tables.quota_tables(region),
        parts=tuple(conclusion.unit_page(unit, result.table("permits")) for unit in region.units),
    )


def _result(holders: dict[str, list[Holder]], basis: str, region: Region) -> Result:
    total, maps = tables.total_row(region), map_charts(region)
    keys = ("median", "q05", "q95", "quota_females", "quota_males", "quota", "last_cull")
    return Result(
        headline=conclusion.headline(region),
        key_figures=conclusion.key_figures(region),
        conclusion=conclusion.conclusion(region),
        rests_on=conclusion.rests_on(region),
        summary={key: total[key] for key in keys}
        | {
            "units": len(region.counted),
            "need_attention": sum(standing_of(unit).needs_attention for unit in region.units),
        },
        tables=(*tables.region_tables(region), tables.permits_table(region, holders, basis)),
        charts=(*maps, *ranking_charts(region, reported=not maps)),
        opens_on_tables=not maps,
        warnings=tuple(region_warnings(region)),
        basis=_("Herds are as they stand before the next cull."),
        handover=region,
    )


def _method() -> tuple[str, ...]:
    return (
        _(
            "Each unit's herd is estimated from its own culls and surveys, under the assumptions listed here, and its "
            "quota is found for its own aim. The total adds one draw from each unit's estimate, many times over. "
            "The trend is the mean yearly change of the median over the last five years."
        ),
        OnlyIf(
            lambda sheet: sheet.rows("shapes"),
            _("Areas are measured on the boundary file's own outlines. The map shows them simplified."),
        ),
        OnlyIf(
            lambda sheet: sheet.rows("holders"),
            _(
                "A quota is shared out in proportion, and rounded so that each class adds up, and no holder's total "
                "is a whole animal away from its exact share."
            ),
        ),
    )
