"""The predator-prey sheet's chart tabs, and those figures that are not maps."""

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.predator_prey.charts import maps
from engine.analyses.predator_prey.findings import Findings
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array
from engine.analyses.predator_prey.read import Study
from engine.analyses.predator_prey.tables import figure_measures, parameter_labels
from engine.declare.charts import Axis, Bars, Chart, Figure, Line, Threshold
from engine.text.language import _

FEWEST_YEARS = 20


def result_charts(study: Study, findings: Findings) -> tuple[Chart, ...]:
    cost = (*maps.cost_figures(study, findings), _values_compared(study, findings))
    charts = (
        Chart("plane", _("Both stocks"), (maps.phase_plane(study, findings),)),
        Chart("starts", _("Many starts"), maps.many_starts(study, findings)),
        Chart("years", _("By year"), _by_year(study, findings)),
        Chart("harvests", _("Harvest maps"), maps.harvest_figures(study, findings)),
        Chart("cost", _("Cost of fairness"), cost),
        Chart("elasticities", _("What matters"), _elasticities(study, findings)),
    )
    return tuple(chart for chart in charts if chart.figures)


def _years_shown(findings: Findings) -> int:
    """Until little more happens on either of the two best paths."""
    last = FEWEST_YEARS
    for policy in findings.policies:
        stocks = policy.path.stocks
        moving = (np.abs(stocks - stocks[-1]) > 0.02 * stocks.max(axis=0)).any(axis=1)
        if policy.key != "alone" and moving.any():
            last = max(last, int(np.flatnonzero(moving)[-1]) + 5)
    return min(10 * -(-last // 10) + 1, len(findings.best.path.profits))


def _by_year(study: Study, findings: Findings) -> tuple[Figure, ...]:
    years, policies = np.arange(_years_shown(findings)), findings.policies

    def figure(label: str, series: list[Array], *, reported: bool = True, note: str = "") -> Figure:
        lines = [Line(p.label, years, v[: len(years)], p.series) for p, v in zip(policies, series, strict=True)]
        low = 0 if min(values.min() for values in series) >= 0 else None
        title = _("{what}, year by year").format(what=label)
        x = Axis(_("Years from now"), "year")
        return Figure(title, x, Axis(label, low=low), tuple(lines), name=label, note=note, reported=reported)

    paths, both = [policy.path for policy in policies], (PREY, PREDATOR)
    note = _("The value in a year is that of all profit from then on, discounted to that year.")
    return (
        figure(heading_in(_("Value"), study.money), [path.values for path in paths], note=note),
        figure(heading_in(_("Profit"), study.money), [path.profits for path in paths]),
        *(
            figure(_("Stock: {species}").format(species=study.stock_label(s)), [p.stocks[:, s] for p in paths])
            for s in both
        ),
        *(figure(study.harvest_label(s), [p.harvests[:, s] for p in paths], reported=False) for s in both),
        *(figure(study.effort_label(s), [p.efforts[:, s] for p in paths], reported=False) for s in both),
    )


def _values_compared(study: Study, findings: Findings) -> Figure:
    policies = findings.policies[::-1]
    bars = tuple(Bars("", [at], [policy.path.value], policy.series, width=0.6) for at, policy in enumerate(policies))
    return Figure(
        _("What each policy is worth from the present stocks"),
        Axis(heading_in(_("Value"), study.money)),
        Axis("", names=tuple(policy.label for policy in policies)),
        bars,
        name=_("From the present stocks"),
        reported=False,
        hint="" if findings.cost_map else _("For the cost from every start, tick the box on the Maps tab."),
    )


def _elasticities(study: Study, findings: Findings) -> tuple[Figure, ...]:
    labels, table = parameter_labels(), np.array(list(findings.elasticities.values()))
    figures: list[Figure] = []
    names = [labels[key] for key in findings.elasticities]
    for column in (4, 5, 0, 1, 2, 3) if names else ():  # the harvests first
        values, measure = np.round(table[:, column], 4), figure_measures(study)[column]
        if not np.isfinite(values).all():
            continue
        order = np.argsort(np.abs(values), kind="stable")
        figures.append(
            Figure(
                _("{what} at the most valuable steady state: what moves it").format(what=measure.label),
                Axis(_("Per cent change for 1% more of the input")),
                Axis("", names=tuple(names[index] for index in order)),
                (Bars("", np.arange(len(order)), values[order]), Threshold("", 0, vertical=True)),
                name=measure.label,
                reported=len(figures) < 2,
            )
        )
    return tuple(figures)
