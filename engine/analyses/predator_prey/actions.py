"""What the sheet's button and a click on a map do."""

from engine.declare.analysis import Done, Request
from engine.declare.parse import as_excel_keeps
from engine.declare.problems import Place, refuse
from engine.declare.sheet import Sheet
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import number_text


def from_unfished(request: Request) -> Done:
    """At rest, alpha x2 = r / x1 − m1 and phi alpha x1 = m2."""
    prey, predators = request.answers["prey"], request.answers["predators"]
    r, m1, m2 = (request.sheet.cell(Place(key)) for key in ("r", "m1", "m2"))
    if not (isinstance(r, float) and isinstance(m1, float) and isinstance(m2, float) and min(r, m1, m2) > 0):
        raise refuse(_("Fill in the three figures under “Births and deaths” first."))
    for key in ("prey", "predators"):
        if request.answers[key] < 1e-15:
            raise refuse(_("Enter a number above 0."), Place(key))
    if r / prey <= m1:
        text = _("Even with no predator the prey would reach only {most}. Enter less, or raise its recruitment.")
        raise refuse(text.format(most=number_text(r / m1)), Place("prey"))
    alpha = (r / prey - m1) / predators
    cells = {Place("alpha"): _rounded(alpha, 6), Place("phi"): _rounded(m2 / (alpha * prey), 6)}
    return Done(request.sheet.with_cells(cells))


def _rounded(value: float, digits: int) -> float:
    return as_excel_keeps(significant(value, digits))


def start_at(sheet: Sheet, prey: float, predators: float) -> Sheet:
    return sheet.with_cells({Place("x1"): _rounded(prey, 3), Place("x2"): _rounded(predators, 3)})
