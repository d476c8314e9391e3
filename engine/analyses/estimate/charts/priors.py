"""What was assumed, beside what the records add."""

from collections.abc import Callable

import numpy as np

from engine.analyses.estimate.findings.found import Findings
from engine.analyses.estimate.model.priors import VAGUE_SCALE, Normal
from engine.analyses.estimate.model.sex_age import problem as sex_age
from engine.analyses.estimate.model.total import problem as total
from engine.analyses.estimate.read.study import Study
from engine.declare.charts import Axis, Band, Chart, Figure, Layer, Line
from engine.numerics.draws import Array
from engine.text.language import _


def priors_chart(study: Study, priors: total.Priors | sex_age.Priors, found: Findings | None) -> Chart:
    """With no findings, the priors alone."""
    animals, growth = Axis(_("Animals"), "count"), Axis(_("Growth a year with no cull"), "share")
    first = (found.before_cull if study.is_by_sex_and_age else found.sizes)[:, 0] if found else None
    figures = [
        _prior_figure(_("Growth"), growth, priors.growth, np.expm1, found.growth if found else None),
        _prior_figure(_("First year's herd"), animals, priors.start, np.exp, _logs(first)),
    ]
    if study.indices and (count := study.indices[0]).detection != VAGUE_SCALE:
        name, axis = _("Share that the survey finds"), Axis(_("Share found"), "share")
        scale = found.surveys[0].scale if found and found.surveys else None
        figures.append(_prior_figure(name, axis, count.detection, np.exp, _logs(scale)))
    if priors.capacity:
        figures.append(
            _prior_figure(_("Capacity"), animals, priors.capacity, np.exp, _logs(found.capacity if found else None))
        )
    return Chart("priors", _("Before and after"), tuple(figures))


def _logs(draws: Array | None) -> Array | None:
    return None if draws is None else np.log(draws)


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
