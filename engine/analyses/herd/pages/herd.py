"""The Herd tab: the animals and their rates."""

from engine.analyses.common.headings import AGE_WORDS, FEMALE_WORDS, MALE_WORDS, joined
from engine.analyses.herd.actions import herd as herd_actions
from engine.analyses.herd.pages.limits import MOST_ANIMALS, MOST_YEARS, OLDEST_AGE
from engine.declare.analysis import Page, Section
from engine.declare.fields import Age, Choice, Field, Link, Number, Share, Table, Year
from engine.text.language import _

SURVIVAL_WORDS = ("survival", "survival rate", "生存率", "生残率")


def herd_page() -> Page:
    actions = herd_actions.actions(classes_table())
    return Page(
        _("Herd"),
        (
            Section(_("Start from an estimate"), _estimate(), folded=True),
            Section("", (classes_table(),), actions=actions),
            Section(_("Years"), _years()),
            Section(_("Births"), (_female_births(),), folded=True),
        ),
    )


def classes_table() -> Table:
    counted = _("Counted just before the cull. If you know only a total, use “Fill from a total”.")
    survival = _(
        "Of those that the cull leaves, the share that lives to the next count. Leave out deaths by hunting. "
        "It comes from collared animals or from a study of a similar herd."
    )
    return Table(
        "classes",
        _("Herd by age"),
        _(
            "The herd just before the cull. Age 0 is this year's young; the last row holds all older animals. "
            "With an estimate, leave the numbers blank."
        ),
        (
            Age(
                "age",
                _("Age"),
                _("0, 1, 2 and so on, with none left out. The last age holds all older animals."),
                high=OLDEST_AGE,
                required=True,
                synonyms=AGE_WORDS,
            ),
            Number("females", _("Females"), counted, high=MOST_ANIMALS, counts=True, synonyms=FEMALE_WORDS),
            Number("males", _("Males"), counted, high=MOST_ANIMALS, counts=True, synonyms=MALE_WORDS),
            Share(
                "survival_female",
                _("Female survival"),
                survival,
                required=True,
                usual=(0.2, 1),
                synonyms=joined(FEMALE_WORDS, SURVIVAL_WORDS),
            ),
            Share(
                "survival_male",
                _("Male survival"),
                survival,
                required=True,
                usual=(0.2, 1),
                synonyms=joined(MALE_WORDS, SURVIVAL_WORDS),
            ),
            Share(
                "pregnancy",
                _("Pregnancy"),
                _(
                    "The share of females that give birth when they are this age. Records from the winter cull "
                    "are one class younger: enter them as they are, then use “Shift pregnancy”."
                ),
                required=True,
                gaps=True,
                unit=_("age when giving birth"),
                synonyms=("pregnancy rate", "pregnant", "calving rate", "妊娠率"),
            ),
            Number(
                "selectivity",
                _("Selectivity"),
                _(
                    "How readily hunters take this age, against the others: 0.6 is 60% as likely as 1, "
                    "and 0 is never. Compare the ages in the bag with those in the herd."
                ),
                high=1000,
                default=1.0,
                synonyms=("selective catch coefficient", "選択率", "捕獲選択率"),
            ),
            Number(
                "litter",
                _("Litter size"),
                _("The mean number of young of a pregnant female, from the foetuses counted at the cull."),
                high=20,
                usual=(0, 10),
                default=1.0,
                advanced=True,
                synonyms=("litter", "young per pregnancy", "産子数", "産仔数"),
            ),
        ),
        unique=("age",),
        required=True,
        most_rows=OLDEST_AGE + 1,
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
            _(
                "Each run then starts from one of its draws, with that draw's growth: survival is lowered, or births "
                "are raised, to match it."
            ),
            to=("estimate",),
        ),
        Choice(
            "split",
            _("Split its total by"),
            _(
                "An estimate has no sexes or ages. Use your own ratios if you have them; otherwise they follow from "
                "the past culls."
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
