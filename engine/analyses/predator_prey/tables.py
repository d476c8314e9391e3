"""The predator-prey sheet's summary and result tables."""

from collections.abc import Mapping

import numpy as np

from engine.analyses.common.phrases import heading_in
from engine.analyses.common.result_parts import known, table_of, year_measure
from engine.analyses.predator_prey.findings import Findings, Policy
from engine.analyses.predator_prey.model.cost_map import CostMap
from engine.analyses.predator_prey.model.fishery import PREDATOR, PREY, Array
from engine.analyses.predator_prey.pages import harvest_page, species_page
from engine.analyses.predator_prey.read import Study
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.text.language import _

FIGURES = ("x1", "x2", "z1", "z2", "h1", "h2")


def _cells(figures: Array) -> dict[str, Cell]:
    return dict(zip(FIGURES, map(known, figures), strict=True))


def _figures(policy: Policy) -> Array:
    return np.hstack([policy.path.stocks, policy.path.efforts, policy.path.harvests])


def figure_measures(study: Study) -> tuple[Measure, ...]:
    labels = [
        label(s) for label in (study.stock_label, study.effort_label, study.harvest_label) for s in (PREY, PREDATOR)
    ]
    return tuple(Measure(key, label, "number") for key, label in zip(FIGURES, labels, strict=True))


def parameter_labels() -> dict[str, str]:
    return {
        item.key: item.label for page in (species_page(), harvest_page()) for s in page.sections for item in s.inputs
    }


def summary(study: Study, findings: Findings) -> dict[str, Cell]:
    steady, fair, alone = findings.steady, findings.fair, findings.alone
    return {
        **{f"steady_{key}": cell for key, cell in _cells(steady.figures if steady else np.full(6, np.nan)).items()},
        "value_pv": findings.best.path.value,
        "value_sustainable": fair.path.value if fair else None,
        "cost_of_sustainability": findings.cost(fair.path) if fair else None,
        "value_alone": alone.value if alone else None,
        "loss_alone": findings.cost(alone) if alone else None,
        "value_ceiling": findings.ceiling,
        "unfished_x1": study.fishery.unfished[PREY],
        "unfished_x2": study.fishery.unfished[PREDATOR],
    }


def result_tables(study: Study, findings: Findings) -> tuple[ResultTable, ...]:
    tables = [_policies(study, findings), _steady_states(study, findings)]
    if findings.elasticities:
        tables.append(_elasticities(study, findings))
    paths = {policy.key: policy for policy in findings.policies}
    titles = {
        "sustainable": _("The sustainable path"),
        "pv": _("The most valuable path"),
        "alone": _("The path with each as if alone"),
    }
    tables += [_path(study, key, title, paths.get(key)) for key, title in titles.items()]
    if findings.cost_map:
        tables.append(_cost_map(study, findings.cost_map))
    return tuple(tables)


def _policies(study: Study, findings: Findings) -> ResultTable:
    _x1, _x2, z1, z2, h1, h2 = figure_measures(study)
    columns = (
        Measure("policy", _("Policy, this year"), "text"),
        *(h1, h2, z1, z2),
        Measure("value", heading_in(_("Value"), study.money), "number"),
        Measure("loss", _("Value lost"), "share"),
    )
    rows: list[Mapping[str, Cell]] = [
        {
            "policy": policy.label,
            **{key: cell for key, cell in _cells(_figures(policy)[0]).items() if key not in ("x1", "x2")},
            "value": policy.path.value,
            "loss": findings.cost(policy.path),
        }
        for policy in findings.policies
    ]
    return ResultTable("policies", _("The policies compared"), columns, tuple(rows))


def _steady_states(study: Study, findings: Findings) -> ResultTable:
    states = [(_("Unfished"), np.array([*study.fishery.unfished, 0, 0, 0, 0]), 0.0)]
    for policy in findings.policies:
        if policy.key == "pv" and findings.steady:
            states.append((policy.label, findings.steady.figures, findings.steady.profit))
        else:
            label = _("{policy}, year {year}").format(policy=policy.label, year=len(policy.path.profits) - 1)
            states.append((label, _figures(policy)[-1], float(policy.path.profits[-1])))
    columns = (
        Measure("state", _("Policy"), "text"),
        *figure_measures(study),
        Measure("profit", heading_in(_("Profit"), study.money), "number"),
    )
    rows = tuple({"state": label, **_cells(figures), "profit": profit} for label, figures, profit in states)
    return ResultTable("steady_states", _("Where each policy ends"), columns, rows)


def _elasticities(study: Study, findings: Findings) -> ResultTable:
    labels = parameter_labels()
    columns = (Measure("label", _("Input"), "text"),)
    rows = tuple(
        {"parameter": key, "label": labels[key], **_cells(np.round(values, 4))}
        for key, values in findings.elasticities.items()
    )
    title = _("Elasticities: per cent change in the steady state for 1% more")
    return ResultTable("elasticities", title, (*columns, *figure_measures(study)), rows, unshown=("parameter",))


def _path(study: Study, key: str, title: str, policy: Policy | None) -> ResultTable:
    columns = (
        year_measure(),
        *figure_measures(study),
        Measure("profit", heading_in(_("Profit"), study.money), "number"),
        Measure("value", heading_in(_("Value"), study.money), "number"),
    )
    years = zip(_figures(policy), policy.path.profits, policy.path.values, strict=True) if policy else ()
    rows = tuple(
        {"year": year, **_cells(figures), "profit": known(profit), "value": known(value)}
        for year, (figures, profit, value) in enumerate(years)
    )
    return ResultTable(f"path_{key}", title, columns, rows, reported=False)


def _cost_map(study: Study, plane: CostMap) -> ResultTable:
    return table_of(
        "cost_map",
        _("The cost of sustainability, by start"),
        *zip(figure_measures(study)[:2], map(np.ravel, np.meshgrid(plane.x1, plane.x2)), strict=True),
        (Measure("value_pv", _("Most valuable"), "number"), plane.best.flat),
        (Measure("value_sustainable", _("Sustainable"), "number"), plane.sustainable.flat),
        (Measure("cost", _("Value lost"), "share"), plane.cost.flat),
        reported=False,
    )
