"""The seasonal sheet's warnings."""

from engine.analyses.seasonal.findings import Finding
from engine.declare.problems import Place, Problem
from engine.text.language import _
from engine.text.wording import list_text, quoted


def warnings(findings: list[Finding], *, has_doubt: bool) -> list[Problem]:
    kinds = (
        (
            _(
                "Under {options}, crowding never stops the stock from growing, so there is no best share. "
                "Give a stage that all must pass a density at which its rate is halved."
            ),
            "half_density",
            [f for f in findings if f.is_endless],
        ),
        (
            _("Under {options}, the stock swings from year to year and never settles. The figures are long-run means."),
            "steepness",
            [f for f in findings if f.swings],
        ),
        (
            _(
                "Under {options}, the stock outlives even a shoot of 100%, since some animals are never shot. "
                "Check that this is so."
            ),
            "acts_on",
            [f for f in findings if f.collapse_share is None],
        ),
    )
    problems = [
        Problem(text.format(options=list_text([quoted(f.name) for f in found])), Place("stages", None, column))
        for text, column, found in kinds
        if found
    ]
    if not has_doubt:
        problems.append(
            Problem(
                _("No rate has any doubt, so the figures look more certain than they are. Fill in this column."),
                Place("stages", None, "doubt"),
            )
        )
    return problems
