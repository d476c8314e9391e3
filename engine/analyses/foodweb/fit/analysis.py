"""The fitting sheet: its declaration and its run."""

import numpy as np

from engine.analyses.foodweb.actions.exchange.buttons import import_action
from engine.analyses.foodweb.analysis import web_method
from engine.analyses.foodweb.fit.actions import fitted_rows, hand_over_action
from engine.analyses.foodweb.fit.charts import fit_charts
from engine.analyses.foodweb.fit.conclusion import conclusion, headline, key_figures
from engine.analyses.foodweb.fit.doubts import cautions, obstacle_to_fit
from engine.analyses.foodweb.fit.findings import Outcome, search
from engine.analyses.foodweb.fit.pages import records_page
from engine.analyses.foodweb.fit.read import read_study
from engine.analyses.foodweb.fit.tables import fit_tables
from engine.analyses.foodweb.model.fit import descend, ranges
from engine.analyses.foodweb.pages.dynamics import dynamics_page
from engine.analyses.foodweb.pages.fleets import effort_column, fleets_page
from engine.analyses.foodweb.pages.web import web_page
from engine.analyses.foodweb.read.dynamics import naming_failure
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem
from engine.declare.result import Result
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="foodweb-fit",
        label=_("Food-web fit"),
        question=_("Does the food web match our records?"),
        description=_(
            "Fits a food web's vulnerabilities to series of biomass and catch, for the other two sheets to use."
        ),
        needs=("diets", "size", "take", "index"),
        caution=_(
            "Vulnerabilities absorb every other error in the web, and any change in the sea that is not entered. "
            "The records must span a real rise or fall in effort."
        ),
        pages=(
            records_page((hand_over_action(),)),
            web_page((import_action(),)),
            fleets_page(effort_column(_("It multiplies the effort of every year. Leave it at 1, as a rule."))),
            dynamics_page(()),
        ),
        run=run,
        uses=lambda sheet: {"most_fitted": not sheet.fills("fitted_groups", "group")},
        method=(
            *web_method(),
            _(
                "The web is run through the recorded history of effort, and its vulnerabilities are chosen to make the "
                "squared differences between the logarithms of the records and of the run least. Each index and catch "
                "has its own scale. Unless the groups are listed, they are added one at a time while the corrected "
                "Akaike criterion (AICc) falls by more than chance would give. "
                "The last fit is repeated from several starts."
            ),
        ),
        examples={
            "simulated-bay": Example(
                _("Simulated bay"),
                _("Simulated example: an invented bay, with true vulnerabilities of 6 for cod and 1.3 for herring"),
            )
        },
        live=False,
    )


def run(inputs: Inputs, context: Context) -> Result:
    study = read_study(inputs)
    history, doing = study.history, _("Fitting the vulnerabilities")
    with naming_failure(study.fishery):
        before = history.run((), np.empty(0), context)
        context.progress(0, doing)
        steps, obstacle = (
            [descend(history, (), np.empty(0), context)],
            obstacle_to_fit(study, np.abs(before.at_year - 1).max()),
        )
        if not obstacle:
            fitted = search(study, steps[0], inputs["most_fitted"], context, doing)
            if fitted[-1].settled:
                steps = fitted
            else:
                obstacle = Problem(_("The fit did not settle. Fit fewer groups, or check the series."), Place("series"))
        fit = steps[-1]
        outcome = Outcome(
            study, steps, ranges(history, fit, context), before, history.run(fit.groups, fit.logs, context)
        )
    aicc = [value if np.isfinite(value) else None for value in (history.aicc(steps[0]), history.aicc(fit))]
    basis = _("Figures: {count}. Series: {series}.").format(count=len(history.records.value), series=len(study.titles))
    return Result(
        headline=_("These records cannot test the web.") if obstacle else headline(outcome),
        key_figures=() if obstacle else key_figures(outcome),
        rests_on=(basis, _("Effort is taken as entered, and every other change in the sea as nil.")),
        conclusion=_("No vulnerability is offered. {problem}").format(problem=obstacle.text)
        if obstacle
        else conclusion(outcome),
        summary={
            "fitted": None if obstacle else len(fit.groups),
            "squares_before": steps[0].squares,
            "squares": None if obstacle else fit.squares,
            "aicc_before": aicc[0],
            "aicc": None if obstacle else aicc[1],
        },
        tables=fit_tables(outcome),
        charts=fit_charts(outcome),
        warnings=(*([obstacle] if obstacle else cautions(outcome)), *study.warnings),
        basis=basis,
        converged=not obstacle,
        handover=fitted_rows(inputs, study, fit) if fit.groups else None,
    )
