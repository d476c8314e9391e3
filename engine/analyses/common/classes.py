"""The table of a herd by age, which the herd sheet and the estimate share."""

from dataclasses import replace

from engine.analyses.common.headings import AGE_WORDS, FEMALE_WORDS, MALE_WORDS, joined
from engine.analyses.common.species import RATE_COLUMNS
from engine.declare.fields import Age, Number, Share, Table
from engine.declare.inputs import Record
from engine.declare.problems import Place, refuse
from engine.text.language import _

MOST_ANIMALS = 1e9
OLDEST_AGE = 30
SURVIVAL_WORDS = ("survival", "survival rate", "生存率", "生残率")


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
                    "are one class younger: enter them as they are, then use “Move pregnancy up a year”."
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


def by_age(classes: list[Record]) -> list[Record]:
    ordered = sorted(classes, key=lambda record: record["age"])
    for age, record in enumerate(ordered):
        if record["age"] != age:
            text = _("There is no row for age {age}. Add one: the ages run 0, 1, 2 … with none left out.")
            raise refuse(text.format(age=age), record.place("age"))
    if len(ordered) < 2:
        raise refuse(
            _("There is only age 0. Add a row for age 1, which then holds all older animals."), Place("classes")
        )
    return ordered


def rates_table() -> Table:
    """Without the numbers of animals."""
    table = classes_table()
    return replace(
        table,
        label=_("Rates by age"),
        help=_("Age 0 is this year's young, just before the cull. The last row holds all older animals."),
        columns=tuple(column for column in table.columns if column.key in ("age", *RATE_COLUMNS)),
        required=False,
    )


def pregnancies(ordered: list[Record]) -> list[float]:
    for record in ordered[1:]:
        if record["pregnancy"] is None:
            raise refuse(
                _("This is blank. Enter 0% if females of this age do not give birth."), record.place("pregnancy")
            )
    return [0.0, *(record["pregnancy"] for record in ordered[1:])]
