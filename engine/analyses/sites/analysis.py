"""The sites sheet's declaration."""

from engine.analyses.sites import conclusion
from engine.analyses.sites.charts import site_charts
from engine.analyses.sites.doubts import fit_warnings
from engine.analyses.sites.findings import compare
from engine.analyses.sites.pages import pages
from engine.analyses.sites.tables import site_tables, summary
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="sites",
        label=_("Comparing sites"),
        question=_("How much hunting do similar places bear?"),
        description=_(
            "Sets growth or density against hunting across several places, "
            "and finds the harvest rate at which growth stops."
        ),
        needs=("sites",),
        caution=_(
            "Heavily hunted places often differ in other ways too, and may be topped up by animals from quieter "
            "ones. A lower density under hunting is normal, and does not by itself mean overhunting."
        ),
        pages=pages(),
        run=run,
        uses=lambda sheet: {
            "keep": sheet.fills("sites", "harvest_rate", "density"),
            "safety_margin": sheet.fills("sites", "harvest_rate"),
        },
        method=(
            _(
                "Growth or density is regressed on the harvest rate, or averaged by class of hunting, with habitat "
                "as a second term where it is given. "
                "Each site is weighted by the inverse of its own variance plus the variance that is left between sites."
            ),
            OnlyIf(
                lambda sheet: sheet.fills("sites", "harvest_rate"),
                _(
                    "The harvest rate is read from the fitted line where growth is zero, or where density is "
                    "the share to keep. Its 90% range comes from Fieller's method, and no rate is given "
                    "unless the line clearly falls."
                ),
            ),
        ),
        examples={
            "forest-sites": Example(_("Forest sites"), _("Forest sites example: simulated")),
            "classes": Example(_("Sites by class of hunting"), _("Classes of hunting example: simulated")),
        },
    )


def run(inputs: Inputs, _context: Context) -> Result:
    study = compare(inputs)
    return Result(
        headline=conclusion.headline(study),
        key_figures=conclusion.key_figures(study),
        rests_on=conclusion.rests_on(study),
        conclusion=conclusion.conclusion(study),
        summary=summary(study),
        tables=site_tables(study),
        charts=site_charts(study),
        warnings=(*fit_warnings(study), *study.warnings),
        basis=_("Sites compared: {count}.").format(count=len(study.comparisons[0].names)),
        converged=study.comparisons[0].fit is not None,
    )
