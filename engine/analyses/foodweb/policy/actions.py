"""The button that follows a policy on a food-web sheet."""

from engine.analyses.foodweb.actions.handing_on import added, fitted_to
from engine.declare.analysis import Done, Request
from engine.declare.problems import UserError
from engine.text.language import _


def follow_policy(request: Request) -> Done:
    efforts = request.result.handover if request.result else None
    if not isinstance(efforts, dict):
        raise UserError(_("There is no best policy to follow. Mend the sheet, and run it again."))
    sheet = fitted_to(request.sheet, "foodweb")
    fleets = tuple(
        {**row, "effort": efforts[row["fleet"]]} for row in sheet.rows("fleets") if row.get("fleet") in efforts
    )
    return added(request.project, sheet.with_value("fleets", fleets), _("{name}: year by year").format(name=sheet.name))
