"""The Herd tab: the animals and their rates."""

from dataclasses import replace

from engine.analyses.common.classes import classes_table
from engine.analyses.herd.actions import herd as herd_actions
from engine.analyses.herd.pages.limits import MOST_YEARS
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Field, Link, Number, Share, Year
from engine.text.language import _


def herd_page() -> Page:
    actions = herd_actions.actions(classes_table())
    return Page(
        _("Herd"),
        (
            Section(_("Start from an estimate"), _estimate(), folded=True),
            Section("", (replace(classes_table(), unless="estimate"),), actions=actions),
            Section(_("Years"), _years()),
            Section(_("Births"), (_female_births(),), folded=True),
        ),
    )


def _years() -> tuple[Number, ...]:
    return (
        Year(
            "first_year",
            _("Year of the count"),
            _("The year that the table describes. If blank, the estimate's next year, or the plans' first."),
        ),
        Number(
            "years",
            _("Years to look ahead"),
            _("A herd counted in 2026 and followed for 10 years ends with the count of 2036."),
            low=1,
            high=MOST_YEARS,
            whole=True,
            default=10.0,
        ),
    )


def _estimate() -> tuple[Field, ...]:
    return (
        Link(
            "estimate",
            _("Estimate sheet"),
            _("Each run then starts from one of its draws, and the table may stay empty."),
            to=("estimate",),
        ),
        Choice(
            "split",
            _("Split its total by"),
            _(
                "For an estimate of one total, which has no sexes or ages. Use your own ratios if you have them; "
                "otherwise they follow from the past culls."
            ),
            options={"culls": _("the recorded culls"), "table": _("the ratios in the table")},
            default="culls",
        ),
    )


def _female_births() -> Share:
    return Share(
        "female_births",
        _("Females among the newborn"),
        _("From the sex of foetuses at the cull. It is close to a half in most deer."),
        low=0.01,
        high=0.99,
        usual=(0.35, 0.65),
        default=0.5,
    )
