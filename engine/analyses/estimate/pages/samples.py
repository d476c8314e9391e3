"""The records' columns that count a sample of the animals: those seen, aged, examined and collared."""

from engine.analyses.common.headings import FEMALE_WORDS, MALE_WORDS, YOUNG_WORDS, joined
from engine.declare.fields import Field, Number
from engine.text.language import _

SEEN_WORDS = ("seen", "counted", "observed", "sighted", "classified", "目撃", "目撃数", "観察数")
SEEN = ("seen_young", "seen_females", "seen_males")
RATIOS = ("young_per_female", "males_per_female")
AGED = tuple(f"aged_{age}_{sex}" for sex in ("females", "males") for age in ("yearling", "adult"))
AGES_EXAMINED = ("young", "yearlings", "adults")
PREGNANCY = tuple(f"{what}_{age}" for age in AGES_EXAMINED for what in ("examined", "pregnant"))
COLLARED = ("females", "males", "young")
COLLARS = tuple(f"collared_{group}{fate}" for group in COLLARED for fate in ("", "_shot", "_died"))
SAMPLES = (*SEEN, *RATIOS, *AGED, *PREGNANCY, *COLLARS)


def _counts(keys: tuple[str, ...], labels: tuple[str, ...], help_text: str) -> list[Number]:
    return [
        Number(key, label, help_text, counts=True, advanced=True, gaps=True)
        for key, label in zip(keys, labels, strict=True)
    ]


def sample_columns() -> tuple[Field, ...]:
    seen = _(
        "Of the animals that were told apart on a survey or by hunters. Any sample will do. "
        "With a column for the young, the females and males are those aged one or more."
    )
    ratio = _("Only if you lack the numbers seen. For 45 for every 100 females, enter 0.45.")
    return (
        *(
            Number(key, label, seen, counts=True, advanced=True, synonyms=joined(words, SEEN_WORDS))
            for key, label, words in zip(
                SEEN, (_("Young seen"), _("Females seen"), _("Males seen")),
                (YOUNG_WORDS, FEMALE_WORDS, MALE_WORDS), strict=True
            )
        ),
        Number(
            RATIOS[0], _("Young per female"), ratio, high=15, usual=(0, 5), advanced=True,
            synonyms=("calves per hind", "calves per cow", "fawns per doe", "kids per doe", "子連れ率"),
        ),
        Number(
            RATIOS[1], _("Males per female"), ratio, high=15, usual=(0, 3), advanced=True,
            synonyms=("stags per hind", "bulls per cow", "bucks per doe"),
        ),
        *_counts(
            AGED,
            (_("Aged: yearling females"), _("Aged: older females"), _("Aged: yearling males"), _("Aged: older males")),
            _(
                "Of the culled animals whose teeth were read: those aged 1, and those aged 2 or more. "
                "Enter the sample as it is, not scaled up. Leave it out if the quota fixes the ages that are shot."
            ),
        ),
        *_counts(
            PREGNANCY,
            (_("Young females examined"), _("Young females pregnant"), _("Yearlings examined"), _("Yearlings pregnant"),
             _("Adults examined"), _("Adults pregnant")),
            _("Culled females that were opened, and those that carried young. Go by their age when they were shot."),
        ),
        *_counts(
            COLLARS,
            (_("Collared females"), _("Collared females shot"), _("Collared females that died"),
             _("Collared males"), _("Collared males shot"), _("Collared males that died"),
             _("Collared young"), _("Collared young shot"), _("Collared young that died")),
            _(
                "Those with a working collar as the season opened; those of them that were shot; and those that died "
                "of anything else before the next season."
            ),
        ),
    )  # fmt: skip
