"""The estimate sheet: its declaration and its run."""

import numpy as np

from engine.analyses.estimate import actions
from engine.analyses.estimate.charts import estimate_charts, priors_chart
from engine.analyses.estimate.conclusion import conclusion
from engine.analyses.estimate.doubts import Refit, doubts, refit_with_wide_growth
from engine.analyses.estimate.findings import Fitted
from engine.analyses.estimate.model.sampler import CHAINS, DRAWS, FEWEST_EFFECTIVE, KERNEL, MOST_R_HAT, Posterior, fit
from engine.analyses.estimate.pages import pages
from engine.analyses.estimate.read.survey import Survey, read_survey
from engine.analyses.estimate.tables import latest_table, parameters_table, population_table
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem
from engine.declare.result import Result
from engine.numerics.ranges import LEVELS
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
        method=(
            _(
                "A survey has no scale, but a known cull gives it one: if a large cull hardly moved the survey, the "
                "herd is "
                "large. The herd is taken to lose its cull and grow at one mean rate, with good and bad years. "
                "Each survey "
                "is taken to be in proportion to the herd, with its own error."
            ),
            _(
                "This Bayesian state-space model is fitted by Markov chain Monte Carlo, from the ranges listed under "
                "Assumptions. A fit is shown only if its four chains agree (R-hat at most 1.01) and give at least "
                "1,000 "
                "effective draws of every figure. It is fitted again with little assumed about growth, to show how far "
                "the answer leans on that."
            ),
        ),
        first_questions=("timing",),
        leads_on="plan",
        examples={"valley-deer": Example(_("Valley deer records"), _("Simulated example, not a real herd"))},
    )


def run(inputs: Inputs, context: Context) -> Result:
    survey = read_survey(inputs)
    if not KERNEL.is_ready:
        context.partial(
            lambda: _no_figures(survey, _("The fit will follow. Meanwhile, here is what you have assumed."))
        )
    context.progress(0.1, _("Fitting"))
    posterior = fit(survey.records, survey.priors, survey.seed, context)
    if not posterior.converged:
        return _unconverged(survey, posterior)
    fitted = Fitted(survey, posterior)
    context.partial(lambda: _result(fitted, None))
    context.progress(0.6, _("Checking how far it leans on the growth assumed"))
    return _result(fitted, refit_with_wide_growth(fitted, context))


def _no_figures(survey: Survey, conclusion: str, *warnings: Problem) -> Result:
    blank = {key: np.full(len(survey.years), np.nan) for key in LEVELS}
    return Result(
        conclusion=conclusion,
        summary={"growth_median": None, "latest_median": None},
        tables=(population_table(survey, blank, blank["median"]),) if warnings else (),
        charts=(priors_chart(survey, None),),
        warnings=(*warnings, *survey.warnings),
        seed=survey.seed,
        converged=False,
    )


def _unconverged(survey: Survey, posterior: Posterior) -> Result:
    text = _(
        "The fit did not converge: R-hat is {r_hat:.3f} (at most {most} is needed), with {draws:,.0f} effective "
        "draws (at least {fewest:,})."
    )
    return _no_figures(
        survey,
        _(
            "There is no estimate, because the fit did not converge. "
            "Check the records and the survey's timing, and narrow what you know of the growth and the first year's "
            "herd."
        ),
        Problem(
            text.format(r_hat=posterior.r_hat, most=MOST_R_HAT, draws=posterior.effective, fewest=FEWEST_EFFECTIVE),
            Place("records"),
        ),
    )


def _result(fitted: Fitted, refit: Refit | None) -> Result:
    survey, posterior, history = fitted.survey, fitted.posterior, fitted.history()
    basis = _("The fit converged (R-hat {r_hat:.3f}). {draws:,} draws, seed {seed}.")
    return Result(
        conclusion=conclusion(fitted),
        summary={
            "growth_median": float(np.median(posterior.growth)),
            "latest_median": float(fitted.size["median"][-1]),
            "next_median": float(np.median(history.next_sizes)),
            "sampler_r_hat": posterior.r_hat,
            "sampler_effective_draws": posterior.effective,
        },
        tables=(
            latest_table(fitted, refit, history.next_year, history.next_sizes),
            population_table(survey, fitted.size, fitted.harvest_rate["median"]),
            parameters_table(fitted),
        ),
        charts=estimate_charts(fitted),
        warnings=(*survey.warnings, *doubts(fitted, refit)),
        basis=basis.format(draws=CHAINS * DRAWS, seed=survey.seed, r_hat=posterior.r_hat),
        seed=survey.seed,
        handover=history,
    )
