"""The sites sheet's charts."""

import numpy as np

from engine.analyses.common.result_parts import band
from engine.analyses.sites.findings import Comparison, Study
from engine.analyses.sites.pages import classes
from engine.analyses.sites.tables import title_of
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, Layer, Line, Points, Threshold
from engine.text.language import _


def site_charts(study: Study) -> tuple[Chart, ...]:
    labels, first = {"growth": _("Growth"), "density": _("Density")}, study.comparisons[0]
    charts = [
        Chart(
            measure,
            labels[measure],
            tuple(_figure(each, study) for each in study.comparisons if each.measure == measure),
        )
        for measure in dict.fromkeys(each.measure for each in study.comparisons)
    ]
    if first.habitat is not None and study.habitat_at is not None:
        points = Points(
            _("Sites"),
            first.hunting,
            first.habitat + study.habitat_at,
            names=first.names,
            named=len(first.names) <= 20,
            size=9,
        )
        note = _("If the sites lie along a line, the effect of hunting cannot be told from that of habitat.")
        charts.append(
            Chart(
                "habitat",
                _("Habitat"),
                (
                    Figure(
                        _("Do habitat and hunting go together?"),
                        _hunting(first),
                        Axis(_("Habitat")),
                        (points,),
                        note=note,
                    ),
                ),
            )
        )
    if first.fit:
        order = np.argsort(first.fit.weights)[-25:]
        bars = Bars(_("Weight in the fit"), np.arange(len(order)), first.fit.weights[order])
        figure = Figure(
            _("The sites that count most"),
            Axis(_("Weight in the fit"), "share", low=0),
            Axis("", names=tuple(first.names[at] for at in order)),
            (bars,),
            note=title_of(first),
            reported=False,
        )
        charts.append(Chart("weights", _("Weights"), (figure,)))
    return tuple(charts)


def _hunting(comparison: Comparison) -> Axis:
    if comparison.by_rate:
        return Axis(_("Harvest rate"), "share")
    return Axis(_("Class of hunting"), low=-0.5, high=3.5, names=tuple(classes().values()))


def _figure(comparison: Comparison, study: Study) -> Figure:
    is_growth, is_adjusted = comparison.measure == "growth", comparison.fit and comparison.habitat is not None
    layers = _line(comparison, study) if comparison.by_rate else _class_means(comparison)
    layers += [Threshold("", 0)] if is_growth else []
    if is_adjusted:
        layers.append(
            Points(
                _("As measured"),
                comparison.hunting,
                comparison.values,
                NEUTRAL,
                names=comparison.names,
                hollow=True,
                size=6,
            )
        )
    layers.append(
        Points(
            _("In equal habitat") if is_adjusted else _("Sites"),
            comparison.hunting,
            comparison.adjusted,
            1,
            names=comparison.names,
            size=8,
        )
    )
    y = Axis(_("Growth a year"), "share") if is_growth else Axis(_("Density"), low=0)
    return Figure(title_of(comparison), _hunting(comparison), y, tuple(layers))


def _line(comparison: Comparison, study: Study) -> list[Layer]:
    fit, limit = comparison.fit, comparison.limit
    if fit is None:
        return []
    rates = np.linspace(0, max(comparison.hunting.max(), limit.value if limit else 0), 60)
    line = [fit.at(comparison.x(rate)) for rate in rates.tolist()]
    layers: list[Layer] = [
        band(rates, ([at.low for at in line], [at.high for at in line])),
        Line(_("Fitted line"), rates, [at.value for at in line]),
    ]
    if comparison.measure == "density" and limit:
        layers.append(Threshold("", study.keep * line[0].value))
    if limit:
        layers.append(
            Threshold(
                _("Growth stops") if comparison.measure == "growth" else _("Density to keep"),
                limit.value,
                vertical=True,
                danger=True,
            )
        )
    return layers


def _class_means(comparison: Comparison) -> list[Layer]:
    if (fit := comparison.fit) is None:
        return []
    levels = np.unique(comparison.hunting)
    means = [fit.at(comparison.x(level)) for level in levels.tolist()]
    boxes: list[Layer] = [
        band([level - 0.25, level + 0.25], ([mean.low] * 2, [mean.high] * 2), in_legend=level == levels[0])
        for level, mean in zip(levels.tolist(), means, strict=True)
    ]
    across = (levels[:, None] + [-0.25, 0.25, np.nan]).ravel()
    return [*boxes, Line(_("Mean"), across, np.repeat([mean.value for mean in means], 3))]
