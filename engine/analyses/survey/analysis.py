"""The survey sheet's declaration."""

from engine.analyses.survey import actions
from engine.analyses.survey.charts import charts
from engine.analyses.survey.conclusion import answer, rests_on
from engine.analyses.survey.doubts.density import about_densities
from engine.analyses.survey.doubts.records import about_records
from engine.analyses.survey.doubts.routes import about_routes
from engine.analyses.survey.doubts.sighting import about_sighting
from engine.analyses.survey.findings.density import Densities, find_densities
from engine.analyses.survey.findings.routes import Routes, find_routes
from engine.analyses.survey.findings.series import surveyed
from engine.analyses.survey.pages import pages
from engine.analyses.survey.read.study import read_study
from engine.analyses.survey.tables import summary, tables
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.result import Result
from engine.declare.sheet import Sheet
from engine.text.language import _


def declare() -> Analysis:
    simulated = _("Simulated example, not a real herd")
    return Analysis(
        key="survey",
        label=_("Field survey"),
        question=_("What do the field sheets show?"),
        description=_(
            "Turns counts on routes, strips, blocks or transects into an index or a density with its error, "
            "and says how much effort next year needs."
        ),
        needs=("field",),
        caution=_("The range allows for chance, not for sites that are unlike the rest of the area, as along roads."),
        pages=pages(actions.buttons(), actions.truncate()),
        run=run,
        uses=_uses,
        method=(
            OnlyIf(
                lambda sheet: sheet.values.get("method") == "index",
                _(
                    "An index is a quasi-Poisson fit with an effect for each site and each year, as in TRIM's model 3. "
                    "Its range takes the larger of the model's error and the error that the sites' disagreement shows."
                ),
            ),
            OnlyIf(
                lambda sheet: sheet.values.get("method") != "index",
                _(
                    "A density is the count over the effort, with its variance from the spread between sites, once "
                    "visits and lines are summed into their sites. Strata are weighted by area. The errors of any "
                    "multipliers are added once."
                ),
            ),
            OnlyIf(
                lambda sheet: sheet.values.get("method") == "distance",
                _("A detection curve fitted by maximum likelihood gives the share seen, and its error is added once."),
            ),
            _("Next year's sites are shared among the strata to reach the wanted precision with the least effort."),
        ),
        examples={
            "spotlight": Example(_("Spotlight routes"), simulated),
            "line-transects": Example(_("Deer on line transects"), simulated),
            "dung-strips": Example(_("Dung on strips"), simulated),
            "aerial-blocks": Example(_("Aerial blocks"), simulated),
        },
        first_questions=("method",),
    )


def _uses(sheet: Sheet) -> dict[str, bool]:
    method = sheet.values.get("method")
    dung = ("dung", "dung_per_day", "dung_per_day_se", "dung_days", "dung_days_se", "decay")
    return {
        **dict.fromkeys(("key", "truncation", "bands"), method == "distance"),
        **dict.fromkeys(("seen_share", "seen_share_se"), method in ("strips", "blocks")),
        **dict.fromkeys(dung, method != "index"),
        "width": method == "strips",
        "first_month": any("visit" in row and "year" not in row for row in sheet.rows("counts")),
    }


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs)
    found: Routes | Densities
    if study.method == "index":
        found = find_routes(study, context)
        warnings, has_figure = list(about_routes(found)), found.index is not None
    else:
        found = find_densities(study, context)
        warnings = [*(about_sighting(found.sighting, study) if found.sighting else ()), *about_densities(found)]
        has_figure = found.scale is not None
    told, handover, basis = answer(found), surveyed(found), rests_on(found)
    return Result(
        conclusion=" ".join(told.sentences),
        summary=summary(found),
        tables=tables(found, handover),
        charts=charts(found),
        warnings=(*warnings, *about_records(found)),
        basis=basis[0],
        converged=has_figure,
        handover=handover,
        headline=told.headline,
        key_figures=told.figures,
        rests_on=basis,
    )
