"""The fitting sheet: its declaration and its run."""

import numpy as np

from engine.analyses.foodweb.analysis import web_method
from engine.analyses.foodweb.exchange.actions import import_action
from engine.analyses.foodweb.fit.handing_over import fitted_rows, hand_over_action
from engine.analyses.foodweb.fit.page import records_page
from engine.analyses.foodweb.fit.reading import Study, read_study
from engine.analyses.foodweb.fit.showing import Outcome, fit_charts, fit_tables
from engine.analyses.foodweb.model.fit import HIGHEST, LOWEST, Fit, descend, from_several_starts, ranges, stepwise
from engine.analyses.foodweb.pages.dynamics import dynamics_page
from engine.analyses.foodweb.pages.fleets import effort_column, fleets_page
from engine.analyses.foodweb.pages.web import web_page
from engine.analyses.foodweb.read_dynamics import naming_failure
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem
from engine.declare.result import Result
from engine.text.language import _
from engine.text.wording import list_text, number_text, quoted, share_text

LOOSE = 30  # the ratio of the ends of a range, in v − 1, beyond which a vulnerability is hardly known
POOR_FIT = 0.5
IN_RUNS = 0.5  # the correlation of each miss with the one before, beyond which the ranges are plainly too narrow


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
            _obstacle(study, np.abs(before.at_year - 1).max()),
        )
        if not obstacle:
            fitted = _fit(study, steps[0], inputs["most_fitted"], context, doing)
            if fitted[-1].settled:
                steps = fitted
            else:
                obstacle = Problem(_("The fit did not settle. Fit fewer groups, or check the series."), Place("series"))
        fit = steps[-1]
        outcome = Outcome(
            study, steps, ranges(history, fit, context), before, history.run(fit.groups, fit.logs, context)
        )
    aicc = [value if np.isfinite(value) else None for value in (history.aicc(steps[0]), history.aicc(fit))]
    return Result(
        conclusion=_("No vulnerability is offered. {problem}").format(problem=obstacle.text)
        if obstacle
        else _conclusion(outcome),
        summary={
            "fitted": None if obstacle else len(fit.groups),
            "squares_before": steps[0].squares,
            "squares": None if obstacle else fit.squares,
            "aicc_before": aicc[0],
            "aicc": None if obstacle else aicc[1],
        },
        tables=fit_tables(outcome),
        charts=fit_charts(outcome),
        warnings=(*([obstacle] if obstacle else _cautions(outcome)), *study.warnings),
        basis=_("Figures: {count}. Series: {series}.").format(
            count=len(history.records.value), series=len(study.titles)
        ),
        converged=not obstacle,
        handover=fitted_rows(inputs, study, fit) if fit.groups else None,
    )


def _obstacle(study: Study, movement: float) -> Problem | None:
    if movement < 1e-3:
        text = _(
            "Nothing moves the web, so the records say nothing of its vulnerabilities. Enter the effort of each year."
        )
        return Problem(text, Place("effort_by_year"))
    fewest = tuple(study.candidates if study.is_listed else [0])
    if not np.isfinite(study.history.aicc(Fit(fewest, np.zeros(len(fewest)), 1.0))):
        return Problem(_("There are too few figures for this fit. Add years, or fit fewer groups."), Place("series"))
    return None


def _fit(study: Study, unfitted: Fit, most: int, context: Context, doing: str) -> list[Fit]:
    history, groups = study.history, tuple(study.candidates)
    if study.is_listed:
        return [
            unfitted,
            from_several_starts(history, groups, np.array([history.start_of(group) for group in groups]), context),
        ]
    return stepwise(history, groups, most, context, lambda fit: context.progress(len(fit.groups) / (most + 1), doing))


def _typical_miss(outcome: Outcome, fit: Fit) -> float:
    return float(np.sqrt(fit.squares / len(outcome.study.history.records.value)))


def _conclusion(outcome: Outcome) -> str:
    fit, groups = outcome.fit, outcome.study.fishery.groups
    before, after = (share_text(round(_typical_miss(outcome, each), 3)) for each in (outcome.steps[0], fit))
    if not fit.groups:
        text = _(
            "The records give no reason to change any vulnerability: no change improves the fit by more than chance "
            "would. The web typically misses a figure by {miss}."
        )
        return text.format(miss=before)
    values = [
        _("{value} for {name}").format(value=number_text(value), name=quoted(groups[group]))
        for group, value in zip(fit.groups, fit.values, strict=True)
    ]
    text = _(
        "The records are best matched by a vulnerability of {values}. "
        "The web then typically misses a figure by {after}, where it missed by {before} before."
    )
    return text.format(values=list_text(values, most=4), before=before, after=after)


def _cautions(outcome: Outcome) -> list[Problem]:
    study, fit, found = outcome.study, outcome.fit, []
    is_loose = (
        (outcome.ranges[:, 1] - 1 > LOOSE * (outcome.ranges[:, 0] - 1))
        | (fit.values < LOWEST + 1e-3)
        | (fit.values > 0.95 * HIGHEST)
    )
    if loose := [quoted(study.fishery.groups[group]) for group, flag in zip(fit.groups, is_loose, strict=True) if flag]:
        text = _("The records hardly fix the vulnerability of {names}: it has a wide range, or lies at a bound.")
        found.append(Problem(text.format(names=list_text(loose)), Place("series")))
    if fit.groups and study.history.aicc(fit) >= study.history.aicc(outcome.steps[0]):
        text = _("By AICc this fit is no better than none: it has more values than the records support. Fit fewer.")
        found.append(Problem(text, Place("fitted_groups")))
    records, gaps = study.history.records, study.history.gaps(outcome.after)[0]
    order = np.lexsort((records.year, records.series))
    in_turn = (gaps[order][1:] * gaps[order][:-1])[np.diff(records.series[order]) == 0].sum()
    if (miss := _typical_miss(outcome, fit)) > POOR_FIT or (miss > 0.01 and in_turn > IN_RUNS * gaps @ gaps):
        text = _(
            "The web misses the records widely, or on the same side for years on end, so the ranges are too narrow. "
            "Check the effort of each year, and whether production changed."
        )
        found.append(Problem(text, Place("series")))
    return found
