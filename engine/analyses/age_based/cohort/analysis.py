"""The cohort sheet: its declaration and its run."""

from engine.analyses.age_based.cohort import conclusion, doubts, tables
from engine.analyses.age_based.cohort.charts import charts
from engine.analyses.age_based.cohort.findings import handover, work_back
from engine.analyses.age_based.cohort.pages import pages, sliders
from engine.analyses.age_based.cohort.read import read_study
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="cohort",
        label=_("Cohort analysis"),
        question=_("How many were there, going by the ages of those taken?"),
        description=_("Rebuilds past numbers and harvest rates from catches by age, for fish or for deer."),
        needs=("take", "aged_take"),
        caution=_(
            "The latest years, which matter most, only echo your guess at the last F. Too low a guess hides a "
            "decline. Unreported catch or a wrong M shifts every year."
        ),
        pages=pages(),
        run=run,
        uses=lambda sheet: dict.fromkeys(("f_before_spawning", "m_before_spawning"), sheet.fills("ages", "maturity")),
        method=(
            _(
                "Each year class is worked back from its last catch above zero. There, its number follows from the "
                "catch and a guessed harvest mortality F. For each earlier year, the catch and the natural deaths "
                "are added back, either at mid-year or by solving the catch equation exactly. A last age that holds "
                "all older animals is shared between the two oldest ages of the year before, as their catches are. "
                "Sutherland (2001) reviews the method."
            ),
            _(
                "The whole is worked again with the guessed F halved and doubled. A year counts as settled if "
                "halving it raises that year's stock by less than 20%. This range is not a confidence interval: it "
                "leaves out errors in the catches, in the ages and in natural mortality."
            ),
        ),
        examples={
            "groundfish-catches": Example(_("Groundfish catches"), _("Groundfish example: simulated figures")),
            "deer-jawbones": Example(_("Deer jawbones"), _("Jawbone example: a simulated herd")),
        },
        sliders=sliders,
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs)
    histories = work_back(study, context)
    return Result(
        headline=conclusion.headline(study, histories),
        key_figures=conclusion.key_figures(study, histories),
        rests_on=conclusion.rests_on(study),
        conclusion=conclusion.conclusion(study, histories),
        summary=tables.summary(study, histories),
        tables=tables.tables(study, histories),
        charts=charts(study, histories),
        warnings=(*study.warnings, *doubts.warnings(study, histories)),
        basis=_("In the unit of the catch."),
        handover=handover(study, histories),
    )
