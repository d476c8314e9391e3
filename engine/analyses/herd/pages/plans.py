"""The Plans tab: what is to be tried."""

from engine.analyses.common.classes import MOST_ANIMALS, OLDEST_AGE
from engine.analyses.common.headings import (
    AGE_WORDS,
    CULL_WORDS,
    FEMALE_WORDS,
    MALE_WORDS,
    QUOTA_WORDS,
    SHARE_WORDS,
    YEAR_WORDS,
    joined,
)
from engine.analyses.herd.actions import plans as plan_actions
from engine.analyses.herd.pages.limits import MOST_PLANS
from engine.declare.analysis import Page, Section
from engine.declare.fields import Age, Flag, Number, Share, Table, Text, Year
from engine.text.language import _

PLAN_WORDS = ("plan name", "scenario", "option", "計画", "計画名", "シナリオ")


def plans_page() -> Page:
    return Page(
        _("Plans"),
        (
            Section("", (plans_table(),), actions=plan_actions.actions()),
            Section(_("Ceilings and costs"), (_plan_options(),), folded=True),
        ),
    )


def plans_table() -> Table:
    number = _("The number to take each year. Enter 0 for none.")
    rate = _("In place of a number: the share to take of that year's estimate of this sex.")
    return Table(
        "plans",
        _("Cull plans"),
        _("Rows with one name make one plan. A row holds from its year until that plan's next year."),
        (
            Text(
                "plan",
                _("Plan"),
                _("Any name. Rows with the same name belong together."),
                default=_("Plan"),
                synonyms=PLAN_WORDS,
            ),
            Year("year", _("From year"), _("The first season of this cull."), required=True, synonyms=YEAR_WORDS),
            Number(
                "females",
                _("Females"),
                number,
                high=MOST_ANIMALS,
                counts=True,
                synonyms=FEMALE_WORDS + joined(FEMALE_WORDS, CULL_WORDS + QUOTA_WORDS),
            ),
            Number(
                "males",
                _("Males"),
                number,
                high=MOST_ANIMALS,
                counts=True,
                synonyms=MALE_WORDS + joined(MALE_WORDS, CULL_WORDS + QUOTA_WORDS),
            ),
            Number(
                "above",
                _("If count is at least"),
                _(
                    "For a feedback rule, give a plan several rows for one year, each with its own level. Each "
                    "year the highest level that the count reaches sets the cull. Under them all, nothing is taken."
                ),
                high=MOST_ANIMALS,
                advanced=True,
            ),
            Share(
                "female_rate", _("Share of females"), rate, advanced=True, synonyms=joined(FEMALE_WORDS, SHARE_WORDS)
            ),
            Share("male_rate", _("Share of males"), rate, advanced=True, synonyms=joined(MALE_WORDS, SHARE_WORDS)),
            Age(
                "age",
                _("Only of age"),
                _("To set numbers for one age, add a row for it. Rows with no age are shared out by selectivity."),
                high=OLDEST_AGE,
                advanced=True,
                synonyms=AGE_WORDS,
            ),
            Number(
                "colour_number",
                _("Colour number"),
                _("Keeps the plan's colour."),
                whole=True,
                advanced=True,
                unseen=True,
            ),
        ),
        unique=("plan", "year", "above", "age"),
        most_rows=2000,
    )


def _plan_options() -> Table:
    return Table(
        "plan_options",
        _("Ceilings and costs"),
        _("One row for each plan that needs any of these."),
        (
            Text(
                "plan",
                _("Plan"),
                _("Its name in the table of plans, or in the results."),
                required=True,
                synonyms=PLAN_WORDS,
            ),
            Number(
                "ceiling",
                _("Most that hunters can take"),
                _("In one year, both sexes together. Your largest past bag is a fair guess."),
                high=MOST_ANIMALS,
            ),
            Number("cost", _("Cost per animal"), _("Bounty, wages and disposal, in any currency.")),
            Flag(
                "rest_after_severe",
                _("No cull after a severe winter"),
                _("Yes: nothing is taken in the year after an event that lowered survival (see the Nature tab)."),
            ),
            Flag(
                "revised",
                _("Revised after its first season"),
                _("Yes: only this season's numbers are used. Later quotas follow the survey, as the advised ones do."),
            ),
        ),
        unique=("plan",),
        most_rows=MOST_PLANS,
    )
