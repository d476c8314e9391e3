"""Starting values for those who have no rates of their own.

Only the sika's come from a publication. The rest are round figures of a likely size, and are marked so.
"""

from dataclasses import dataclass

from engine.declare.fields import Choice
from engine.declare.sheet import Rows
from engine.text.language import _

RATE_COLUMNS = ("survival_female", "survival_male", "pregnancy", "selectivity", "litter")


@dataclass(frozen=True)
class Species:
    name: str
    survival_female: tuple[float, ...]
    survival_male: tuple[float, ...]
    pregnancy: tuple[float, ...]
    selectivity: tuple[float, ...] = ()
    litter: tuple[float, ...] = ()
    citation: str = ""

    @property
    def source(self) -> str:
        return self.citation or _("Illustrative values for {species}, not from a study").format(species=self.name)

    def rows(self, ages: int) -> Rows:
        """The last rate stands for every older age."""
        columns = {key: values for key in RATE_COLUMNS if (values := getattr(self, key))}
        return tuple(
            {"age": float(age)} | {key: float(values[min(age, len(values) - 1)]) for key, values in columns.items()}
            for age in range(ages)
        )


def known_species() -> dict[str, Species]:
    return {
        "sika": Species(
            _("sika deer"),
            (0.7, 0.86, 0.9, 0.93, 0.93),
            (0.7, 0.82, 0.88, 0.9, 0.9),
            (0, 0, 0.4, 0.8, 0.9),
            selectivity=(0.6, 1),
            citation=_("Sika at Mt Goyozan: Matsuda (2014), Table 9.1"),
        ),
        "red": Species(
            _("red deer"), (0.8, 0.92, 0.95, 0.95, 0.92), (0.75, 0.88, 0.93, 0.93, 0.88), (0, 0, 0.35, 0.75, 0.8)
        ),
        "roe": Species(
            _("roe deer"), (0.6, 0.85, 0.9, 0.9), (0.55, 0.8, 0.85, 0.85), (0, 0, 0.85, 0.9), litter=(1, 1, 1.5, 1.8)
        ),
        "white-tailed": Species(
            _("white-tailed deer"),
            (0.7, 0.85, 0.88, 0.88),
            (0.65, 0.8, 0.82, 0.82),
            (0, 0.2, 0.85, 0.9),
            litter=(1, 1.1, 1.4, 1.6),
        ),
        "moose": Species(
            _("moose"),
            (0.8, 0.9, 0.95, 0.95, 0.92),
            (0.78, 0.88, 0.92, 0.92, 0.88),
            (0, 0, 0.3, 0.75, 0.85),
            litter=(1, 1, 1, 1.1, 1.3),
        ),
        "boar": Species(_("wild boar"), (0.5, 0.7, 0.75), (0.48, 0.65, 0.7), (0, 0.5, 0.9), litter=(1, 3.5, 4.5)),
    }


def species_choice() -> Choice:
    options = {
        key: (_("{species} (published)") if one.citation else _("{species} (illustrative)")).format(species=one.name)
        for key, one in known_species().items()
    }
    where = _(
        "Gives starting values for the rates. Illustrative ones are round figures of a likely size, from no study."
    )
    return Choice("species", _("Species"), where, options=options, default="sika")
