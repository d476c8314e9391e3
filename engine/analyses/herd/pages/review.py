"""The Review tab: adopting a plan, and what happened since."""

from engine.analyses.common.headings import FEMALE_WORDS, MALE_WORDS, YEAR_WORDS
from engine.analyses.herd.actions import review as review_actions
from engine.declare.analysis import Page, Section
from engine.declare.fields import Field, Flag, Number, Table, Text, Year
from engine.text.language import _


def review_page() -> Page:
    return Page(
        _("Review"),
        (
            Section("", (), actions=review_actions.actions()),
            Section("", (_seasons(),)),
            Section(_("Adopted forecasts"), (_forecasts(),), folded=True),
        ),
    )


def _seasons() -> Table:
    taken = _("As reported at the end of the season.")
    return Table(
        "seasons",
        _("Seasons since"),
        _(
            "If the herd starts from an estimate, add each season to that sheet's records instead: the review then "
            "follows by itself."
        ),
        (
            Year("year", _("Year"), _("A season is named by its first year."), required=True, synonyms=YEAR_WORDS),
            Number("count", _("Count"), _("The whole herd, just before that year's cull."), counts=True),
            Number("females", _("Females culled"), taken, counts=True, synonyms=FEMALE_WORDS),
            Number("males", _("Males culled"), taken, counts=True, synonyms=MALE_WORDS),
        ),
        unique=("year",),
    )


def _forecasts() -> Table:
    kept = _("As it stood on the day of adoption.")
    figures = {
        "q05": _("Low"),
        "median": _("Median"),
        "q95": _("High"),
        "females": _("Quota, females"),
        "males": _("Quota, males"),
    }
    columns: tuple[Field, ...] = (
        Number("number", _("No."), kept, whole=True, required=True),
        Text("adopted", _("Adopted"), kept, required=True),
        Text("plan", _("Plan"), kept, required=True),
        Year("year", _("Year"), kept, required=True),
        *(Number(key, label, kept, high=1e20) for key, label in figures.items()),
        Flag("revised", _("Revised yearly"), kept, advanced=True),
        Text("survey", _("Survey"), kept, advanced=True),
        Number("survey_q05", _("Survey, low"), kept, high=1e20, advanced=True),
        Number("survey_q95", _("Survey, high"), kept, high=1e20, advanced=True),
    )
    return Table(
        "forecasts",
        _("Adopted forecasts"),
        _("A record: each adoption adds to it, and none is changed. Low and high are the 90% range."),
        columns,
        most_rows=5000,
        locked=True,
    )
