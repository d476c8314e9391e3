"""The button that gives the last year the selectivity of the years before it."""

from engine.analyses.age_based.handover import FromCohort
from engine.analyses.age_based.model.cohort import matching_selectivity
from engine.declare.analysis import Action, Request
from engine.declare.fields import Number
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Sheet
from engine.text.language import _


def match_action() -> Action:
    return Action(
        "match_selectivity",
        _("Match recent selectivity"),
        _("Fills in “Share of last F”, so that the last year takes the ages as the years before it did."),
        _match,
        needs_result=True,
    )


def _match(request: Request) -> Sheet:
    assert request.result
    cohort, sheet = request.result.handover, request.sheet
    terminal_f = Number("terminal_f", "").read(sheet.cell(Place("terminal_f")))
    assert isinstance(cohort, FromCohort)
    assert isinstance(terminal_f, float)
    shares = matching_selectivity(cohort.catches, terminal_f, cohort.recent)
    if shares is None:
        raise refuse(_("These catches show no steady selectivity. Enter the shares yourself."), Place("ages"))
    by_age = {float(age): round(share, 3) for age, share in zip(cohort.ages, shares.tolist(), strict=True)}
    rows = sheet.rows("ages") or tuple({"age": age} for age in by_age)
    matched = ({**row, "selectivity": by_age[age]} if (age := row.get("age")) in by_age else row for row in rows)
    return sheet.with_value("ages", tuple(matched)).owned(["ages.selectivity"])
