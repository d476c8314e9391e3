"""The estimate sheet: its declaration and its run."""

from dataclasses import replace

import numpy as np

from engine.analyses.estimate import actions, conclusion, tables
from engine.analyses.estimate.charts.herd import checks_chart, herd_charts, records_chart
from engine.analyses.estimate.charts.priors import priors_chart
from engine.analyses.estimate.doubts.sex_age import changes_of_answer, check_doubts, most_helpful_record, sex_age_doubts
from engine.analyses.estimate.doubts.slips import slip_doubts
from engine.analyses.estimate.doubts.surveys import survey_doubts
from engine.analyses.estimate.doubts.total import total_doubts
from engine.analyses.estimate.findings.checks import Checks, run_checks
from engine.analyses.estimate.findings.found import Findings
from engine.analyses.estimate.findings.sex_age import groups_found, sex_age_findings
from engine.analyses.estimate.findings.total import Refit, refit_with_wide_growth, total_findings
from engine.analyses.estimate.model.sex_age import fit as by_sex_and_age
from engine.analyses.estimate.model.total import sampler as one_total
from engine.analyses.estimate.pages.records import BY_SEX_OR_AGE
from engine.analyses.estimate.pages.settings import pages
from engine.analyses.estimate.read.sex_age import read_problem
from engine.analyses.estimate.read.study import Study, read_study
from engine.analyses.estimate.read.total import read_total
from engine.analyses.survey.handover import ESTIMATES_LINKS
from engine.declare.analysis import Analysis, Example, OnlyIf
from engine.declare.charts import Chart
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem, Rank
from engine.declare.result import Result
from engine.declare.sheet import Cell, Sheet
from engine.numerics.compiled import Kernel
from engine.text.language import _


def declare() -> Analysis:
    return Analysis(
        key="estimate",
        label=_("Estimate"),
        question=_("How many are there?"),
        description=_("Estimates the herd from your culls and surveys, and leads on to next year's quota."),
        needs=("take", "index"),
        caution=_(
            "The size comes from how the surveys answered changes in the cull. "
            "If the cull was always the same share, it rests on the growth that you assumed."
        ),
        pages=pages(actions.actions()),
        run=run,
        method=_method(),
        examples={
            "valley-deer": Example(_("Valley deer records"), _("Simulated example, not a real herd")),
            "glen-red-deer": Example(_("Glen red deer records"), _("Simulated example, not a real herd")),
        },
        fresh={"model": "auto"},
        first_questions=("species", "timing", "detection_low", "detection_high"),
        leads_on="plan",
    )


def run(inputs: Inputs, context: Context) -> Result:
    """The answer comes first, and its checks after it."""
    study = read_study(inputs, context)
    study = replace(study, warnings=[*slip_doubts(study), *study.warnings])
    return (_run_by_sex_and_age if study.is_by_sex_and_age else _run_total)(study, inputs, context)


def _run_total(study: Study, inputs: Inputs, context: Context) -> Result:
    records, priors = read_total(study, inputs)
    assumed = priors_chart(study, priors, None)
    _begin(study, assumed, one_total.KERNEL, context)
    posterior = one_total.fit(records, priors, study.seed, context)
    if not posterior.converged:
        text = _(
            "The fit did not converge: R-hat is {r_hat:.3f} (at most {most} is needed), with {draws:,.0f} effective "
            "draws (at least {fewest:,})."
        )
        limits = {"most": one_total.MOST_R_HAT, "fewest": one_total.FEWEST_EFFECTIVE}
        return _unconverged(study, assumed, text.format(r_hat=posterior.r_hat, draws=posterior.effective, **limits))
    found = total_findings(study, records, priors, posterior)

    def result(refit: Refit | None) -> Result:
        return Result(
            headline=conclusion.headline(found),
            key_figures=conclusion.key_figures(found, None),
            conclusion=conclusion.conclusion(found),
            rests_on=conclusion.rests_on(found, priors.growth, inputs),
            summary=_summary(found) | {"sampler_r_hat": posterior.r_hat},
            tables=(
                tables.latest_table(found, refit),
                tables.population_table(study, found),
                tables.parameters_table(found),
            ),
            charts=(*herd_charts(found, None), records_chart(found, None), priors_chart(study, priors, found)),
            warnings=(*study.warnings, *total_doubts(found, refit), *survey_doubts(found, priors.growth)),
            basis=_("One total. The fit converged, with {draws:,} draws.").format(draws=len(found.growth)),
            seed=study.seed,
            handover=found.history(),
        )

    if not inputs["checks"]:
        return result(None)
    context.partial(lambda: result(None))
    context.progress(0.6, _("Checking how far it leans on the growth assumed"))
    return result(refit_with_wide_growth(records, priors, study.seed, context))


def _run_by_sex_and_age(study: Study, inputs: Inputs, context: Context) -> Result:
    problem = read_problem(study, inputs)
    assumed = priors_chart(study, problem.priors, None)
    _begin(study, assumed, by_sex_and_age.KERNEL, context)
    posterior = by_sex_and_age.fit(problem, study.seed, context)
    if not posterior.sample.converged:
        text = _("The fit did not converge: it has {draws:,.0f} effective draws, or a few of them weigh too much.")
        return _unconverged(study, assumed, text.format(draws=posterior.sample.effective))
    found, groups = sex_age_findings(study, posterior), groups_found(study, posterior)
    assert study.species
    answer = Result(
        headline=conclusion.headline(found, helps_most=most_helpful_record(found, groups)),
        key_figures=conclusion.key_figures(found, groups),
        conclusion=conclusion.conclusion(found),
        rests_on=conclusion.rests_on(found, problem.priors.growth, inputs),
        summary=_summary(found)
        | {"sampler_r_hat": None, "sampler_pareto_k": posterior.sample.pareto_shape, "mohns_rho": None},
        tables=(
            tables.latest_table(found, None),
            tables.population_table(study, found),
            tables.groups_table(study, groups),
            tables.parameters_table(found),
            tables.assumed_table(study.species),
        ),
        charts=(
            *herd_charts(found, groups),
            records_chart(found, posterior),
            priors_chart(study, problem.priors, found),
        ),
        warnings=(
            *study.warnings,
            *sex_age_doubts(found, posterior, groups),
            *survey_doubts(found, problem.priors.growth),
        ),
        basis=_("By sex and age. The fit converged, with {draws:,} draws.").format(draws=len(found.growth)),
        seed=study.seed,
        handover=found.history(),
    )
    if not inputs["checks"]:
        return answer
    context.partial(lambda: replace(answer, charts=(*answer.charts, checks_chart(found, None))))
    return _with_checks(answer, found, run_checks(study, posterior, context))


def _with_checks(answer: Result, found: Findings, checks: Checks) -> Result:
    return replace(
        answer,
        conclusion=f"{answer.conclusion} {changes_of_answer(checks)}".strip(),
        summary={**answer.summary, "mohns_rho": checks.mohns_rho},
        tables=(*answer.tables, *tables.checks_tables(checks)),
        charts=(*answer.charts, checks_chart(found, checks)),
        warnings=(*answer.warnings, *check_doubts(checks)),
    )


def _summary(found: Findings) -> dict[str, Cell]:
    return {
        "model": "sex-age" if found.study.is_by_sex_and_age else "total",
        "growth_median": float(np.median(found.growth)),
        "latest_median": float(found.size["median"][-1]),
        "next_median": float(np.median(found.next_sizes)),
        "gives_size": not found.is_sizeless,
        "sampler_effective_draws": found.effective,
    }


def _begin(study: Study, assumed: Chart, kernel: Kernel, context: Context) -> None:
    if not kernel.is_ready:
        text = _("The fit will follow. Meanwhile, here is what you have assumed.")
        context.partial(lambda: _no_figures(study, assumed, text))
    context.progress(0.1, _("Fitting"))


def _no_figures(study: Study, assumed: Chart, text: str, *warnings: Problem) -> Result:
    return Result(
        conclusion=text,
        summary={"growth_median": None, "latest_median": None},
        tables=(tables.population_table(study, None),) if warnings else (),
        charts=(assumed,),
        warnings=(*study.warnings, *warnings),
        seed=study.seed,
        converged=False,
    )


def _unconverged(study: Study, assumed: Chart, why: str) -> Result:
    text = _(
        "There is no estimate, because the fit did not converge. "
        "Check the records and the survey's timing, and narrow what you know of the growth and the first year's herd."
    )
    return _no_figures(study, assumed, text, Problem(why, Place("records"), rank=Rank.DANGER))


def _is_by_sex_and_age(sheet: Sheet) -> bool:
    has_parts = any(key in row for row in sheet.rows("records") for key in BY_SEX_OR_AGE)
    return sheet.values.get("model") == "sex-age" or (sheet.values.get("model") == "auto" and has_parts)


def _method() -> tuple[str, ...]:
    """With a linked survey, the sheet alone does not tell which model is used."""
    return (
        _(
            "A survey has no scale, but a known cull gives it one: if a large cull hardly moved the survey, the herd "
            "is large. The herd is taken to lose its cull and grow at one mean rate, with good and bad years. Each "
            "survey is taken to be in proportion to the herd, with its own error."
        ),
        OnlyIf(
            lambda sheet: not _is_by_sex_and_age(sheet),
            _(
                "With one total, this Bayesian state-space model is fitted by Markov chain Monte Carlo, from the "
                "ranges listed under Assumptions. A fit is shown only if its four chains agree (R-hat at most 1.01) "
                "and give at least 1,000 effective draws of every figure. It is fitted again with little assumed "
                "about growth, to show how far the answer leans on that."
            ),
        ),
        OnlyIf(
            lambda sheet: _is_by_sex_and_age(sheet) or sheet.rows(ESTIMATES_LINKS),
            _(
                "By sex and age, the herd is followed through each year's cull, natural deaths and births, from the "
                "species' rates. Every record is set against the animals that it covers, at its own time of year. "
                "The yearly states are integrated out by a Kalman filter and the rest is sampled, to at least 1,000 "
                "effective draws. The fit is then repeated without the last years, without each kind of record, and "
                "with other assumptions."
            ),
        ),
    )
