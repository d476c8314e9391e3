"""The Plans and Target tabs: what is to be tried, and what it is judged by."""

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
from engine.declare.fields import Age, Choice, Flag, Number, Share, Table, Text, Year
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
            Text("plan", _("Plan"), _("Its name in the table of plans."), required=True, synonyms=PLAN_WORDS),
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
        ),
        unique=("plan",),
        most_rows=MOST_PLANS,
    )


def target_page() -> Page:
    unit = Choice(
        "target_unit",
        _("Sizes are in"),
        _("For the target and the floor. Today's herd is the table's total, or the estimate's median."),
        options={"animals": _("animals"), "percent": _("per cent of today's herd"), "density": _("animals per km²")},
        default="animals",
    )
    target = (
        unit,
        Number("target_low", _("At least"), _("The low end of the range in your management plan."), high=MOST_ANIMALS),
        Number("target_high", _("At most"), _("The high end of the range in your management plan."), high=MOST_ANIMALS),
        Year(
            "target_year", _("Year to reach it"), _("The year in which the target is judged. If blank, the last year.")
        ),
        Number(
            "floor",
            _("Floor: never fewer than"),
            _("The size under which the herd is in danger. A plan fails if any year's count is under it."),
            high=MOST_ANIMALS,
        ),
        Number("area", _("Area of the range"), _("Only for sizes per km²."), unit=_("km²"), low=0.001),
    )
    return Page(_("Target"), (Section(_("Target"), target), _quota()))


def _quota() -> Section:
    filled = _("Last season's bag of this sex, divided by its permits. It turns the quota into permits to issue.")
    return Section(
        "",
        (
            Choice(
                "aim",
                _("Find"),
                _("To reduce a herd, the least that will do. To keep or grow one, the most that is safe."),
                options={"reduce": _("the least to meet the target"), "keep": _("the most that is safe")},
                default="reduce",
            ),
            Share(
                "female_share",
                _("Females in the cull"),
                _("The share of the bag that hunters can make females."),
                default=0.5,
            ),
            Share(
                "confidence",
                _("How sure of the target"),
                _("The chance of being at or under its high end in its year."),
                low=0.01,
                default=0.8,
            ),
            Share(
                "floor_risk",
                _("Risk that you accept"),
                _("A plan with a greater chance of the floor is called unsafe."),
                high=0.99,
                default=0.05,
            ),
            Share("success_females", _("Female permits filled"), filled, low=0.01),
            Share("success_males", _("Male permits filled"), filled, low=0.01),
        ),
        switch=Flag(
            "find_quota",
            _("Find the quota"),
            _("Searches for the yearly cull, and adds it to the plans that are compared."),
        ),
    )
