"""The species, and what is known of its rates."""

from engine.analyses.common.classes import rates_table
from engine.analyses.common.species import species_names
from engine.declare.analysis import Section
from engine.declare.fields import Choice, Number, Share
from engine.text.language import _

ANOTHER = "other"
QUESTIONS = ("first_birth", "litter", "birth_interval", "young_survival", "adult_survival")
MOST_AGES = 8


def species() -> Choice:
    return Choice(
        "species",
        _("Species"),
        _("It gives the rates and the growth that the fit starts from, and the words for the animals."),
        options=species_names() | {ANOTHER: _("Another species")},
    )


def another_species() -> Section:
    natural = _("The share that lives through a year when none is hunted. A rough figure will do.")
    return Section(
        _("Another species"),
        (
            Number("first_birth", _("Age at the first birth"), _("Of most females: 2 for lynx, about 5 for bears."),
                   unit=_("years"), low=1, high=MOST_AGES - 1, whole=True),
            Number("litter", _("Young in a litter"), _("Those that are still alive when the season opens."),
                   low=0.05, high=12),
            Number("birth_interval", _("Years between litters"),
                   _("1 if every female breeds each year, 1.3 if three in four do, 2 or 3 for bears."), low=1, high=10),
            Share("young_survival", _("Survival of the young"), natural, low=0.05, high=0.99),
            Share("adult_survival", _("Survival of adults"), natural, low=0.05, high=0.99),
        ),
        folded=True,
    )  # fmt: skip


def own_rates() -> Section:
    return Section(_("Your own rates, in place of the species'"), (rates_table(),), folded=True)


def males() -> Section:
    meaning = _(
        "Natural deaths of males aged one or more, as a multiple of the females': 1 if they survive alike. "
        "With no count of a known share, the herd's size leans on this. If blank, half to twice the species' figure."
    )
    return Section(
        _("Males' natural deaths, against females'"),
        (
            Number("male_deaths_low", _("At least"), meaning, unit=_("times"), low=0.1, high=20),
            Number("male_deaths_high", _("At most"), meaning, unit=_("times"), low=0.1, high=20),
        ),
    )
