"""The button that leads on from an estimate to a cull plan."""

from engine.analyses.common.aims import aim_questions, herd_sheet
from engine.declare.analysis import Action, Done, Request
from engine.declare.fields import Field
from engine.declare.sheet import Sheet
from engine.text.language import _


def actions() -> tuple[Action, ...]:
    return (
        Action(
            "plan",
            _("Find the quota…"),
            _("Adds a herd sheet that starts from this estimate, and finds the cull that meets your target."),
            _plan,
            _ask,
        ),
    )


def _ask(_sheet: Sheet) -> tuple[Field, ...]:
    return aim_questions()


def _plan(request: Request) -> Done:
    name = request.project.free_name(_("Quota for {name}").format(name=request.sheet.name))
    return Done(herd_sheet(name, request.sheet, request.answers), view=name)
