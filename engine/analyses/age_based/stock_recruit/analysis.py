"""The stock-recruit sheet: its declaration and its run."""

from engine.analyses.age_based.stock_recruit import conclusion, doubts, findings, tables
from engine.analyses.age_based.stock_recruit.charts import charts
from engine.analyses.age_based.stock_recruit.pages import pages
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="stock-recruit",
        label=_("Stock and recruits"),
        question=_("How many breeders must we leave?"),
        description=_(
            "Fits the young to the stock that produced them. With a yield-per-recruit sheet, it gives the total "
            "yield and the harvest rate at which the stock collapses."
        ),
        needs=("recruits",),
        caution=_(
            "Weather moves recruitment more than the stock does, and errors in the stock make it look as if few "
            "breeders were enough. The curve says little about stocks smaller than any on record."
        ),
        pages=pages(),
        run=run,
        uses=lambda sheet: {
            **dict.fromkeys(("unit_factor", "safety_margin"), sheet.values.get("per_recruit")),
            **dict.fromkeys(("records", "lag"), not sheet.values.get("cohort")),
        },
        method=(
            _(
                "Three curves are fitted by least squares on the logarithm of recruits: Ricker, R = aS·exp(−bS); "
                "Beverton-Holt, R = aS / (1 + bS); and a hockey stick, R = a·min(S, b). Each gives the median "
                "year. The 90% ranges come from refitting the chosen curve to records made by redrawing its "
                "residuals. No figure is given if there are under five pairs, if the stock has hardly varied, if b "
                "is at a bound, or if a standard error exceeds its estimate."
            ),
            OnlyIf(
                lambda sheet: sheet.values.get("per_recruit"),
                _(
                    "With a yield-per-recruit sheet, the stock at each F settles where its recruits just replace it. "
                    "The total yield is those recruits times the yield of each. The stock collapses at the F where "
                    "even a very small stock fails to replace itself. The greatest yield holds only once the stock has "
                    "reached the size that gives it."
                ),
            ),
        ),
        examples={
            "river-salmon": Example(_("River salmon"), _("Salmon example: simulated figures")),
            "groundfish-total-yield": Example(_("Groundfish total yield"), _("Groundfish example: simulated figures")),
        },
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = findings.find(inputs, context)
    found = findings.estimates(study)
    basis = _("{count} pairs, {fits:,} bootstrap fits.")
    return Result(
        headline=conclusion.headline(study, found),
        key_figures=conclusion.key_figures(study, found),
        rests_on=conclusion.rests_on(study),
        conclusion=conclusion.conclusion(study, found),
        summary=tables.summary(study, found),
        tables=tables.tables(study, found),
        charts=charts(study, found),
        warnings=(*doubts.warnings(study, found), *study.warnings),
        basis="" if study.flaw else basis.format(count=study.pairs.stock.size, fits=inputs["bootstraps"]),
        seed=inputs["seed"],
        converged=study.flaw is None,
    )
