"""The adaptive sheet's charts. A rival keeps its colour throughout."""

import numpy as np

from engine.analyses.adaptive.findings import Advice, Outlook
from engine.analyses.adaptive.read.study import Study
from engine.analyses.common.phrases import heading_in
from engine.analyses.common.result_parts import fan, year_axis
from engine.declare.charts import NEUTRAL, Axis, Bars, Chart, Figure, HeatMap, Layer, Line, Points, Threshold
from engine.text.language import _
from engine.text.wording import quoted


def _population(study: Study) -> str:
    return heading_in(_("Population"), study.unit)


def record_charts(study: Study) -> tuple[Chart, Chart]:
    years = year_axis()
    weights = Figure(
        _("The weight of each rival after each count"),
        years,
        Axis(_("Model weight"), "share", low=0, high=1),
        tuple(Line(name, study.years, study.weights[index], index) for index, name in enumerate(study.labels)),
        note=_("Twenty years of counts can still favour the wrong rival."),
    )
    lines = (Line(name, study.years, study.predicted[index], index) for index, name in enumerate(study.labels))
    seen = np.isfinite(study.counts)
    predictions = Figure(
        _("Each count, and what the rivals predicted a year before"),
        years,
        Axis(_population(study), low=0),
        (
            *(lines if study.tests else ()),
            Points(_("Counted"), study.years[seen], study.counts[seen], NEUTRAL if study.tests else 0),
        ),
        note=_("A count teaches little in a year when the rivals agree."),
    )
    return Chart("weights", _("Weights"), (weights,)), Chart("predictions", _("Predictions"), (predictions,))


def policy_chart(study: Study, advice: Advice) -> Chart:
    task, trial = advice.policy.task, study.trial
    # Above the last change of regulation the chart would be all one colour.
    changes = task.populations[(advice.policy.choices != advice.policy.choices[-1]).any(axis=1)]
    shown = task.populations <= 1.15 * max(changes.max(initial=0), trial.population, task.populations[9])
    populations, choices = task.populations[shown], advice.policy.choices[shown]
    names = tuple(regulation.name for regulation in task.regulations)
    title, population = _("The best regulation for each state"), Axis(_population(study))
    latest = _("Count of {year}").format(year=int(study.years[study.now]))
    if len(task.habitats) == 1:
        layers: list[Layer] = [
            Bars(
                names[index],
                populations[used],
                task.rates[choices[used, 0]],
                index,
                width=float(np.diff(task.populations)[0]),
            )
            for index in np.unique(choices).tolist()
            if (used := choices[:, 0] == index).any()
        ]
        layers.append(Points(latest, [trial.population], [advice.regulation.rate], NEUTRAL, size=11))
        figure = Figure(
            title,
            population,
            Axis(_("Harvest rate"), "share", low=0),
            tuple(layers),
            note=_("Where there is no bar, nothing is taken."),
        )
        return Chart("policy", _("Policy"), (figure,))
    # Each zone is named at its middle. Names are put at different heights, since the zones are narrow upright strips.
    spots = []
    for index in np.unique(choices).tolist():
        rows, columns = np.nonzero(choices == index)
        column = np.sort(columns)[int(len(columns) * (0.85 - 0.6 * index / len(names)))]
        spots.append((float(populations[rows[columns == column]].mean()), float(task.habitats[column]), names[index]))
    x, y, labels = zip(*spots, strict=True)
    zones = (
        HeatMap(
            _("Regulation"),
            populations,
            task.habitats,
            choices.T.astype(float),
            Axis("", low=0, high=len(names) - 1, names=names),
        ),
        Points("", x, y, NEUTRAL, names=labels, named=True, size=3),
        Points(latest, [trial.population], [trial.habitat], 1, size=12),
    )
    note = _("Find the year's count and habitat, and read off the regulation. It holds for the present weights.")
    return Chart("policy", _("Policy"), (Figure(title, population, Axis(_("Habitat")), zones, note=note),))


def outlook_charts(study: Study, advice: Advice, outlook: Outlook | None) -> tuple[Chart, ...]:
    """With no outlook yet, the charts are empty."""
    knowing = Chart("knowing", _("Worth of knowing"), (_knowing(study, outlook),) if outlook else ())
    learning = Chart("learning", _("Learning"), _learning(study, advice, outlook) if outlook else ())
    return (learning,) if outlook and not outlook.knowledge.converged else (knowing, learning)


def _knowing(study: Study, outlook: Outlook) -> Figure:
    at = np.arange(len(study.labels))[::-1]
    return Figure(
        _("What the harvest is worth if each rival is true"),
        Axis(_("Yearly value"), low=0),
        Axis("", names=tuple(study.labels[::-1])),
        (
            Bars(_("With the present policy"), at + 0.19, outlook.knowledge.as_now, 0, width=0.36),
            Bars(_("If we knew that it was true"), at - 0.19, outlook.knowledge.if_known, 1, width=0.36),
        ),
        note=_("Value is the long-run harvest, marked down in years under the goal. The gap is what doubt costs."),
    )


def _learning(study: Study, advice: Advice, outlook: Outlook) -> tuple[Figure, ...]:
    years, weights = np.arange(study.trial.years + 1), study.trial.weights
    x, y = Axis(_("Years ahead"), "count"), Axis(_("Weight on the true rival"), "share", low=0, high=1)
    fixed = (
        Line(
            _("Always {regulation}").format(regulation=quoted(regulation.name)), years, learning.mean @ weights, series
        )
        for series, (regulation, learning) in enumerate(
            zip(advice.policy.task.regulations, outlook.if_fixed, strict=True), 1
        )
    )
    figures = [
        Figure(
            _("How fast each policy learns"),
            x,
            y,
            (Line(_("The best policy"), years, outlook.learning.mean @ weights), *fixed),
            name=_("All policies"),
            note=_("Means over all runs, with each rival as likely to be true as its present weight."),
        )
    ]
    for index, name in enumerate(study.labels):
        on_it = {key: values[:, index] for key, values in outlook.learning.ranges.items()}
        layers = (*fan(years, on_it, index), Threshold("", 0.9))
        title = _("If {rival} is true").format(rival=quoted(name, 200))
        figures.append(Figure(title, x, y, layers, reported=False))
    return tuple(figures)
