"""The Aim tab: where the herd should be, and what the quota must keep to."""

from engine.analyses.common.aims import aim_choice, female_share, most_cull
from engine.analyses.common.classes import MOST_ANIMALS
from engine.analyses.herd.actions.plans import copy_action
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Flag, Number, Share, Year
from engine.text.language import _


def target_page() -> Page:
    return Page(_("Aim"), (Section("", (), actions=(copy_action(),)), _target(), _hunters(), _quota()))


def _target() -> Section:
    unit = Choice(
        "target_unit",
        _("Sizes are in"),
        _("For the target and the floor. A survey can tell a per cent far better than a number of animals."),
        options={"animals": _("animals"), "percent": _("per cent of the base year"), "density": _("animals per km²")},
        default="animals",
    )
    base = _(
        "The year in which the plan began, or whose herd is 100%. Each possible herd is judged against its own size in "
        "that year. Once it is past, this season's quota stays near last season's. If blank, 100% is today's median."
    )
    inputs = (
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
        Year("base_year", _("Base year"), base),
        Number("area", _("Area of the range"), _("Only for sizes per km²."), unit=_("km²"), low=0.001),
    )
    return Section(_("Where should the herd be?"), inputs)


def _quota() -> Section:
    filled = _("Last season's bag of this sex, divided by its permits. It turns the quota into permits to issue.")
    aims = _(
        "From an estimate, the quota steers for your range; to hold the herd with no range, for 80% to 120%. For a "
        "typed herd it is the least that will reduce it, or the most that is safe."
    )
    return Section(
        "",
        (
            aim_choice(aims),
            female_share(),
            Share(
                "confidence",
                _("How sure of the target"),
                _(
                    "If the range has only one end, the quota aims to be this sure. With both, it is as sure as it "
                    "can be."
                ),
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


def _hunters() -> Section:
    change = Share(
        "most_change",
        _("Most change in a year"),
        _("For a quota that is revised from an estimate's survey. It is cut faster only if the floor is in danger."),
        low=0.01,
        high=10,
        default=0.4,
    )
    ratio = Number(
        "males_per_female",
        _("Males per female to keep"),
        _(
            "Among animals aged 1 or more: 0.5 is one male for two females. Leave the share of females blank, and the "
            "quota's mix steers for this. If both are blank, today's ratio is kept."
        ),
        if_blank=_("as today"),
        low=0.05,
        high=5,
    )
    return Section(_("Limits of the quota"), (most_cull(), change, ratio))
