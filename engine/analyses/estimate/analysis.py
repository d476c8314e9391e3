"""The estimate sheet: its declaration and its run."""

import numpy as np

from engine.analyses.common.phrases import whole_share_text
from engine.analyses.estimate import actions
from engine.analyses.estimate.charts import estimate_charts, priors_chart
from engine.analyses.estimate.doubts import Refit, doubts, is_mostly_prior, refit_with_wide_growth
from engine.analyses.estimate.fitted import LEVELS, Fitted, ranges
from engine.analyses.estimate.model.sampler import CHAINS, DRAWS, FEWEST_EFFECTIVE, KERNEL, MOST_R_HAT, Posterior, fit
from engine.analyses.estimate.pages import pages
from engine.analyses.estimate.read import Survey, read_survey
from engine.declare.analysis import Analysis, Example
from engine.declare.context import Context
from engine.declare.inputs import Inputs
from engine.declare.problems import Place, Problem
from engine.declare.result import Measure, Result, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _
from engine.text.wording import rough_count_text

TREND_YEARS = 5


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
        tables=(_population(survey, blank, blank["median"]),) if warnings else (),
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
        conclusion=_conclusion(fitted),
        summary={
            "growth_median": float(np.median(posterior.growth)),
            "latest_median": float(fitted.size["median"][-1]),
            "next_median": float(np.median(history.next_sizes)),
            "sampler_r_hat": posterior.r_hat,
            "sampler_effective_draws": posterior.effective,
        },
        tables=(
            _headline(fitted, refit, history.next_year, history.next_sizes),
            _population(survey, fitted.size, fitted.harvest_rate["median"]),
            _parameters(fitted),
        ),
        charts=estimate_charts(fitted),
        warnings=(*survey.warnings, *doubts(fitted, refit)),
        basis=basis.format(draws=CHAINS * DRAWS, seed=survey.seed, r_hat=posterior.r_hat),
        seed=survey.seed,
        handover=history,
    )


def _conclusion(fitted: Fitted) -> str:
    words = {key: rough_count_text(fitted.size[key][-1]) for key in ("median", "q05", "q95")}
    words["year"] = str(fitted.survey.years[-1])
    if is_mostly_prior(fitted):
        return _(
            "These records cannot tell how many there are. "
            "The range for {year}, {q05} to {q95}, comes mostly from what was assumed."
        ).format(**words)
    size = _("There were about {median} animals in {year} (90% range {q05} to {q95}).").format(**words)
    growth = whole_share_text(float(np.expm1(np.median(fitted.posterior.growth))))
    unculled = _("With no cull, and uncrowded, it would grow about {growth} a year.").format(growth=growth)
    return " ".join((size, _trend(fitted), unculled))


def _trend(fitted: Fitted) -> str:
    """The change over the last few years, from no earlier than the first survey."""
    years, size = fitted.survey.years, fitted.posterior.size
    first_survey = min(int(np.isfinite(index.values).argmax()) for index in fitted.survey.records.indices)
    since = min(max(first_survey, len(years) - 1 - TREND_YEARS), len(years) - 2)
    change = ranges(size[:, -1] / size[:, since] - 1)
    if change["q05"] > 0:
        text = _("The herd has grown by about {change} since {since}.")
    elif change["q95"] < 0:
        text = _("The herd has fallen by about {change} since {since}.")
    else:
        text = _("It has not clearly risen or fallen since {since}.")
    return text.format(change=f"{abs(float(change['median'])):.0%}", since=years[since])


def _range_measures(style: str = "count") -> tuple[Measure, ...]:
    labels = {"median": _("Median"), "q05": _("Low (5%)"), "q25": _("25%"), "q75": _("75%"), "q95": _("High (95%)")}
    return tuple(Measure(key, label, "count" if style == "count" else "number") for key, label in labels.items())


def _headline(fitted: Fitted, refit: Refit | None, next_year: int, next_sizes: np.ndarray) -> ResultTable:
    year = fitted.survey.years[-1]
    lines = {
        _("{year}, at the survey").format(year=year): {key: values[-1] for key, values in fitted.size.items()},
        _("{year}, before the cull").format(year=next_year): ranges(next_sizes),
        _("{year}, if growth is unknown").format(year=year): refit.size if refit and refit.is_bounded else None,
    }
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"what": what, **{key: float(figures[key]) if figures else None for key in LEVELS}}
        for what, figures in lines.items()
    )
    return ResultTable(
        "latest", _("The latest estimate"), (Measure("what", _("Herd"), "text"), *_range_measures()), rows
    )


def _population(survey: Survey, size: dict[str, np.ndarray], rate: np.ndarray) -> ResultTable:
    columns = size | {"harvest": survey.reported, "harvest_rate": rate}
    rows: tuple[dict[str, Cell], ...] = tuple(
        {
            "year": int(year),
            **{key: float(values[at]) if np.isfinite(values[at]) else None for key, values in columns.items()},
        }
        for at, year in enumerate(survey.years)
    )
    measures = (
        Measure("year", _("Year"), "year"),
        *_range_measures(),
        Measure("q025", _("2.5%"), detail=True),
        Measure("q975", _("97.5%"), detail=True),
        Measure("harvest", _("Cull")),
        Measure("harvest_rate", _("Share killed"), "share"),
    )
    return ResultTable("population", _("The herd by year"), measures, rows)


def _parameters(fitted: Fitted) -> ResultTable:
    posterior = fitted.posterior
    draws = {_("Growth rate, r"): posterior.growth, _("Good and bad years, σ"): posterior.process}
    for at, index in enumerate(fitted.survey.records.indices):
        draws[_("{name}: error, σ").format(name=index.name)] = posterior.observation[:, at]
        draws[_("{name}: scale, q").format(name=index.name)] = posterior.scales[at][:, -1]
    if posterior.capacity is not None:
        draws[_("Capacity")] = posterior.capacity
    rows: tuple[dict[str, Cell], ...] = tuple(
        {"parameter": name, **{key: float(value) for key, value in ranges(values).items()}}
        for name, values in draws.items()
    )
    return ResultTable(
        "parameters",
        _("The model's parameters"),
        (Measure("parameter", _("Parameter"), "text"), *_range_measures("number")),
        rows,
    )
