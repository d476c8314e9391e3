"""The button that gives the fitted vulnerabilities to the other sheets."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analyses.foodweb.actions.handing_on import added, as_policy, fitted_to
from engine.analyses.foodweb.fit.read import Study
from engine.analyses.foodweb.model.fit import Fit
from engine.analyses.foodweb.read.dynamics import read_vulnerability
from engine.analyses.foodweb.read.names import IMPORT, named_in, plain
from engine.declare.analysis import Action, Done, Request
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import UserError
from engine.declare.sheet import Row, Rows, Sheet
from engine.text.language import _
from engine.text.wording import list_text, quoted


@dataclass(frozen=True)
class Fitted:
    general: float
    rows: Rows  # of the table of vulnerabilities


def fitted_rows(inputs: Inputs, study: Study, fit: Fit) -> Fitted:
    """The rows that give just the vulnerabilities of the fit, with those that were entered and still hold."""
    groups, side = study.fishery.groups, "prey" if study.history.by_prey else "predator"
    values = np.array([float(f"{value:.4g}") for value in fit.values])
    blank = {"predator": None, "prey": None}
    rows: list[Row] = [
        row.cells for row in inputs["vulnerabilities"] if row[side] is None or groups.get(row[side]) not in fit.groups
    ]
    rows += [
        {**blank, side: groups[group], "vulnerability": float(value)}
        for group, value in zip(fit.groups, values, strict=True)
    ]
    # A predator's row overrides a prey's, so a fit by prey may need rows for single pairs as well.
    wanted = study.history.matrix(fit.groups, np.log(values - 1))
    from_rows = read_vulnerability({**inputs, "vulnerabilities": [Record("", 0, row) for row in rows]}, study.fishery)
    rows += [
        {
            "predator": groups[predator],
            "prey": (*groups.names, IMPORT)[prey],
            "vulnerability": float(f"{wanted[prey, predator]:.4g}"),
        }
        for prey, predator in np.argwhere(~np.isclose(wanted, from_rows) & (study.fishery.start.eaten > 0))
    ]
    return Fitted(inputs["vulnerability"], tuple(rows))


def hand_over_action() -> Action:
    return Action(
        "hand_over",
        _("Use the fitted values"),
        _(
            "Write them into every food-web and policy sheet that has these groups. "
            "If there is none, one of each is added."
        ),
        _hand_over,
        needs_result=True,
    )


def _hand_over(request: Request) -> Done:
    fitted = request.result.handover if request.result else None
    if not isinstance(fitted, Fitted):
        raise UserError(_("No vulnerability was fitted, so there is nothing to hand over."))

    def groups_of(sheet: Sheet) -> set[str]:
        return set(map(plain, named_in(sheet, "groups", "group")))

    def given(sheet: Sheet) -> Sheet:
        return sheet.with_value("vulnerability", fitted.general).with_value("vulnerabilities", fitted.rows)

    project, name = request.project, request.sheet.name
    takers = [
        sheet
        for sheet in project.sheets
        if sheet.analysis in ("foodweb", "foodweb-policy") and groups_of(sheet) == groups_of(request.sheet)
    ]
    if takers:
        for sheet in takers:
            project = project.with_sheet(given(sheet))
        text = _("The fitted vulnerabilities are now in {names}.")
        return Done(
            project, text.format(names=list_text([quoted(sheet.name) for sheet in takers])), view=takers[0].name
        )
    web = given(fitted_to(request.sheet, "foodweb"))
    policy = replace(as_policy(web), name=project.free_name(_("{name}: policy").format(name=name)))
    return added(project.with_sheet(policy), web, _("{name}: year by year").format(name=name))
