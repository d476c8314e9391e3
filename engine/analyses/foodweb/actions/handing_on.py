"""Buttons that carry a web from one sheet to another, so that nothing is typed twice."""

from dataclasses import replace

from engine.declare.analysis import Action, Done, Request
from engine.declare.sheet import Project, Sheet
from engine.project.catalog import analysis_named
from engine.text.language import _

# The cases that Cheung and Sumaila (2008) compare.
USUAL_VARIANTS = ({"discount": 0.01}, {"discount": 0.1}, {"vulnerability": 1.0}, {"vulnerability": 10.0})


def fitted_to(sheet: Sheet, analysis: str) -> Sheet:
    """The sheet as one of another analysis, with every input and column that the two share."""
    inputs, tables = analysis_named(analysis).inputs, analysis_named(analysis).tables
    made = Sheet(sheet.name, analysis)
    for key, value in sheet.values.items():
        if key in tables and not tables[key].more:
            columns = {column.key for column in tables[key].columns}
            made = made.with_value(
                key, tuple({k: cell for k, cell in row.items() if k in columns} for row in sheet.rows(key))
            )
        elif key in inputs:
            made = made.with_value(key, value)
    return replace(made, loans={path: loan for path, loan in sheet.loans.items() if path.split(".")[0] in made.values})


def added(project: Project, sheet: Sheet, name: str, message: str = "") -> Done:
    sheet = replace(sheet, name=project.free_name(name))
    return Done(project.with_sheet(sheet), message, view=sheet.name)


def onward_actions() -> tuple[Action, ...]:
    return (
        Action(
            "to_policy",
            _("Find the best fleets"),
            _("Copy this web to a new sheet, which finds the fleets to shrink and the cost of buying them out."),
            _to_policy,
        ),
        Action(
            "to_fit",
            _("Fit to records"),
            _("Copy this web to a new sheet, which fits its vulnerabilities to records of biomass and catch."),
            _to_fit,
        ),
    )


def as_policy(sheet: Sheet) -> Sheet:
    return fitted_to(sheet, "foodweb-policy").with_value("variants", USUAL_VARIANTS)


def _to_policy(request: Request) -> Done:
    return added(request.project, as_policy(request.sheet), _("{name}: policy").format(name=request.sheet.name))


def _to_fit(request: Request) -> Done:
    sheet = fitted_to(request.sheet, "foodweb-fit")
    # An effort that was dragged to try the future is no part of the past.
    fleets = tuple({key: cell for key, cell in row.items() if key != "effort"} for row in sheet.rows("fleets"))
    return added(request.project, sheet.with_value("fleets", fleets), _("{name}: fit").format(name=sheet.name))
