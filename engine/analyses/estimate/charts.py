"""The estimate sheet's charts."""

from collections.abc import Callable

import numpy as np

from engine.analyses.common.result_parts import fan, year_axis
from engine.analyses.estimate.findings import Fitted
from engine.analyses.estimate.model.problem import VAGUE_SCALE, Array, Normal
from engine.analyses.estimate.model.sampler import Posterior
from engine.analyses.estimate.read.survey import Survey
from engine.declare.charts import NEUTRAL, Axis, Band, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.text.language import _


def estimate_charts(fitted: Fitted) -> tuple[Chart, ...]:
    survey = fitted.survey
    cull = Bars(_("Cull"), survey.years, np.nan_to_num(survey.reported), NEUTRAL, width=0.6)
    herd = Figure(
        _("The herd by year"),
        year_axis(),
        Axis(_("Animals at the survey"), "count", low=0),
        (cull, *fan(survey.years, fitted.size)),
    )
    holding = Threshold(_("Holds an uncrowded herd steady"), float(1 - np.exp(-np.median(fitted.posterior.growth))))
    rate = Figure(
        _("The share of the herd killed each year"),
        year_axis(),
        Axis(_("Share killed"), "share", low=0),
        (*fan(survey.years, fitted.harvest_rate), *([holding] if survey.records.timing != "during" else [])),
    )
    return (
        Chart("herd", _("Herd size"), (herd,)),
        Chart("rate", _("Share culled"), (rate,)),
        Chart("surveys", _("Surveys"), tuple(_survey_figure(fitted, at) for at in range(len(survey.records.indices)))),
        priors_chart(survey, fitted.posterior),
    )


def _survey_figure(fitted: Fitted, number: int) -> Figure:
    years, index = fitted.survey.years, fitted.survey.records.indices[number]
    breaks = [
        Threshold("" if at else _("New method"), years[0] + year - 0.5, vertical=True)
        for at, year in enumerate(index.breaks)
    ]
    return Figure(
        _("{name}, against its fit").format(name=index.name),
        year_axis(),
        Axis(index.name, low=0),
        (*fan(years, fitted.expected(number)), Points(_("As surveyed"), years, index.values, 1), *breaks),
        name=index.name,
        note=_("The bands are for the true level. Single surveys scatter beyond them."),
    )


def priors_chart(survey: Survey, posterior: Posterior | None) -> Chart:
    """With no posterior, the priors alone."""
    priors, detection = survey.priors, survey.records.indices[0].detection
    wanted: list[tuple[str, Axis, Normal | None, Callable[[Array], Array], Array | None]] = [
        (
            _("Growth"),
            Axis(_("Growth a year with no cull"), "share"),
            priors.growth,
            np.expm1,
            posterior.growth if posterior else None,
        ),
        (
            _("First year's herd"),
            Axis(_("Animals"), "count"),
            priors.start,
            np.exp,
            np.log(posterior.size[:, 0]) if posterior else None,
        ),
        (
            _("Share that the survey finds"),
            Axis(_("Share found"), "share"),
            None if detection == VAGUE_SCALE else detection,
            np.exp,
            np.log(posterior.scales[0][:, -1]) if posterior else None,
        ),
        (
            _("Capacity"),
            Axis(_("Animals"), "count"),
            priors.capacity,
            np.exp,
            np.log(posterior.capacity) if posterior and posterior.capacity is not None else None,
        ),
    ]
    figures = (_prior_figure(name, axis, prior, shown, draws) for name, axis, prior, shown, draws in wanted if prior)
    return Chart("priors", _("Before and after"), tuple(figures))


def _prior_figure(name: str, axis: Axis, prior: Normal, shown: Callable[[Array], Array], logs: Array | None) -> Figure:
    """Densities on the log scale, each with its peak at 1, so that a wide prior shows beside a narrow posterior."""
    grid = np.linspace(prior.mean - 3 * prior.sd, prior.mean + min(3 * prior.sd, max(1.7 * prior.sd, 0.6)), 120)
    layers: list[Layer] = [
        Line(_("What you knew"), shown(grid), np.exp(-(((grid - prior.mean) / prior.sd) ** 2) / 2), 1)
    ]
    if logs is not None:
        ends = np.quantile(logs, [0.0005, 0.9985])
        counts, edges = np.histogram(logs, 44, (ends[0], ends[1]))
        height, middles = np.convolve(counts, [1, 4, 6, 4, 1], "same"), shown((edges[1:] + edges[:-1]) / 2)
        layers = [
            Band("", middles, 0 * height, height / height.max()),
            *layers,
            Line(_("With the records"), middles, height / height.max()),
        ]
    title = _("{name}: what you knew, and what the records add").format(name=name)
    return Figure(title, axis, Axis(_("How likely, against the likeliest"), "share", low=0), tuple(layers), name=name)
