"""Starting values for those who have no rates of their own, and the words for each species' animals.

A figure is either cited, or illustrative: a round figure of a likely size. Age 0 is counted just before the cull, so a
litter is the young that are still alive then, and survival leaves out hunting.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.declare.fields import Choice
from engine.declare.sheet import Rows
from engine.text.language import _, pgettext

RATE_COLUMNS = ("survival_female", "survival_male", "pregnancy", "selectivity", "litter")


@dataclass(frozen=True)
class Words:
    """As they stand inside a sentence."""

    animals: str
    females: str
    males: str
    young: str


def plain_words() -> Words:
    return Words(pgettext("of no named species", "animals"), _("females"), _("males"), _("young"))


@dataclass(frozen=True)
class Cited:
    source: str
    from_age: int = 0  # the figures for younger ages are illustrative


@dataclass(frozen=True)
class Species:
    words: Words
    survival_female: tuple[float, ...]
    survival_male: tuple[float, ...]
    pregnancy: tuple[float, ...]
    litter: tuple[float, ...] = ()
    selectivity: tuple[float, ...] = ()
    growth: tuple[float, float] | None = None  # a year, with no cull: an illustrative 90% range
    cited: Mapping[str, Cited] = field(default_factory=dict)  # by column

    @property
    def ages(self) -> int:
        return max(len(getattr(self, key)) for key in RATE_COLUMNS)

    def source(self, column: str, age: int | None = None) -> str:
        """Of one figure; with no age, of the column."""
        cited = self.cited.get(column)
        if cited is None or (age is not None and age < cited.from_age):
            return _("Illustrative values for {species}, not from a study").format(species=self.words.animals)
        if age is None and cited.from_age:
            return _("From age {age}: {source}. Younger ages are illustrative").format(
                age=cited.from_age, source=cited.source
            )
        return cited.source

    def rows(self, ages: int) -> Rows:
        """The last rate stands for every older age."""
        columns = {key: values for key in RATE_COLUMNS if (values := getattr(self, key))}
        return tuple(
            {"age": float(age)} | {key: float(values[min(age, len(values) - 1)]) for key, values in columns.items()}
            for age in range(ages)
        )


def known_species() -> dict[str, Species]:
    hinds, does = (_("hinds"), _("stags"), _("calves")), (_("does"), _("bucks"), _("fawns"))
    cows = (_("cows"), _("bulls"), _("calves"))
    minnesota, mule = Cited("Michel & Giudice (2022)"), Cited("Unsworth et al. (1999)")
    boar = Cited("Toïgo et al. (2008)")
    return {
        "sika": Species(
            Words(_("sika deer"), *hinds),
            (0.8, 0.9, 0.92), (0.78, 0.85, 0.87), (0, 0, 0.77, 0.89), (0.9,), (0.6, 1), growth=(0.12, 0.24),
            cited={"survival_female": Cited("Kaji et al. (2004)", 2), "pregnancy": Cited("Koizumi et al. (2009)"),
                   "selectivity": Cited("Matsuda (2014)")},
        ),
        "red": Species(
            Words(_("red deer"), *hinds),
            (0.8, 0.92, 0.95, 0.95, 0.92), (0.75, 0.88, 0.93, 0.93, 0.88), (0, 0, 0.35, 0.75, 0.8), growth=(0.06, 0.2),
        ),
        "roe": Species(
            Words(_("roe deer"), _("does"), _("bucks"), _("kids")),
            (0.7, 0.85, 0.9, 0.9), (0.65, 0.8, 0.85, 0.85), (0, 0, 0.85, 0.9), (1, 1, 1.02, 1.19),
            growth=(0.08, 0.35), cited={"litter": Cited("Flajšman et al. (2018); Fruziński & Łabudzki (1982)", 2)},
        ),
        "fallow": Species(
            Words(_("fallow deer"), *does), (0.8, 0.92, 0.94), (0.75, 0.87, 0.88), (0, 0, 0.7, 0.85), growth=(0.1, 0.27)
        ),
        "white-tailed": Species(
            Words(_("white-tailed deer"), *does),
            (0.82, 0.92, 0.92), (0.83, 0.93, 0.93), (0, 0.07, 0.96), (0.7, 0.7, 1.25),
            growth=(0.12, 0.45),
            cited=dict.fromkeys(("survival_female", "survival_male", "litter"), minnesota)
            | {"pregnancy": Cited("Etter (2001)", 2)},
        ),
        "mule": Species(
            Words(_("mule deer"), *does), (0.44, 0.85, 0.85), (0.44, 0.82, 0.82), (0, 0, 0.93), (1,),
            growth=(-0.05, 0.18), cited={"survival_female": mule, "pregnancy": Cited("Andelt et al. (2004)", 2)},
        ),
        "elk": Species(
            Words(_("elk"), *cows), (0.72, 0.95, 0.95), (0.72, 0.9, 0.9), (0, 0, 0.2, 0.91), (0.75,),
            growth=(0.02, 0.2),
            cited=dict.fromkeys(("survival_female", "litter"), Cited("Halbritter & Bender (2011)"))
            | {"pregnancy": Cited("Halbritter & Bender (2011)", 3)},
        ),
        "moose": Species(
            Words(_("moose"), *cows), (0.8, 0.95, 0.95), (0.78, 0.9, 0.9), (0, 0, 0.19, 0.84), (1, 1, 1, 1.05),
            growth=(0.02, 0.3),
            cited={"survival_female": Cited("Ballard et al. (1991), COMADRE", 1),
                   "pregnancy": Cited("Heard et al. (1997); Boer (1992)", 2)},
        ),
        "reindeer": Species(
            Words(_("reindeer"), *cows), (0.88, 0.94, 0.94), (0.88, 0.92, 0.92), (0, 0.1, 0.65), growth=(0.08, 0.28)
        ),
        "boar": Species(
            Words(_("wild boar"), _("sows"), _("boars"), _("piglets")),
            (0.85,), (0.85,), (0, 0.5, 0.85), (1, 2, 2.9),
            growth=(0.3, 1.0), cited=dict.fromkeys(("survival_female", "survival_male"), boar),
        ),
    }  # fmt: skip


def another_species(first_birth: int, litter: float, interval: float, young: float, adult: float) -> Species:
    """From the age at the first birth, the young in a litter, the years between litters, and two survivals."""
    survival = (young, adult, adult)
    return Species(plain_words(), survival, survival, (0.0,) * first_birth + (1 / interval,), (litter,))


def species_names() -> dict[str, str]:
    return {key: capitalised(one.words.animals) for key, one in known_species().items()}


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def species_choice() -> Choice:
    where = _("Gives starting values for the rates. Each is marked with its source, or as illustrative.")
    return Choice("species", _("Species"), where, options=species_names(), default="sika")
