"""The sites sheet's inputs."""

from engine.analyses.common.headings import HABITAT_WORDS, RATE_WORDS
from engine.analyses.common.inputs import quota_margin
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Number, Raw, Share, Table, Text
from engine.declare.parse import Marks
from engine.declare.sheet import Cell
from engine.text.language import _


def classes() -> dict[str, str]:
    return {"none": _("Not hunted"), "light": _("Light"), "moderate": _("Moderate"), "heavy": _("Heavy")}


class _HuntingClass(Choice):
    """Here "none" is an answer, and not a blank."""

    def read(self, raw: Raw, marks: Marks = Marks.PLAIN) -> Cell:
        return (
            "none" if isinstance(raw, str) and raw.strip().casefold() in ("none", "なし") else super().read(raw, marks)
        )


def pages() -> tuple[Page, ...]:
    settings = (
        Number(
            "habitat_at",
            _("For a habitat index of"),
            _("The habitat of the place that you manage. If blank, the mean of the sites."),
            low=-1e6,
            high=1e6,
        ),
        Share(
            "keep",
            _("Density to keep"),
            _("As a share of the unhunted density. The yield is thought to be greatest at about 60%."),
            default=0.6,
            low=0.05,
            high=0.95,
        ),
        quota_margin(),
    )
    return Page(_("Sites"), (Section("", (_sites(),)),)), Page(_("Settings"), (Section("", settings),))


def _sites() -> Table:
    error = _(
        "The standard error of the figure to its left, from the survey's report. Precise sites count for more. "
        "It may be left out."
    )
    return Table(
        "sites",
        _("Sites"),
        _("One row for each place. Give a rate or a class of hunting, and growth or density."),
        (
            Text(
                "site", _("Site"), _("Any name."), synonyms=("name", "area", "place", "unit", "地域", "調査地", "地点")
            ),
            Share(
                "harvest_rate",
                _("Harvest rate"),
                _("The share of the population taken in a year: the take divided by the numbers before it."),
                gaps=True,
                synonyms=RATE_WORDS,
            ),
            Share(
                "growth",
                _("Growth"),
                _("The yearly change in numbers under that hunting, as from a trend sheet."),
                low=-1,
                high=5,
                gaps=True,
                synonyms=("growth rate", "trend", "増加率"),
            ),
            Share(
                "growth_se",
                _("Growth SE"),
                error,
                high=5,
                gaps=True,
                advanced=True,
                synonyms=("growth standard error", "増加率の標準誤差"),
            ),
            Number(
                "density",
                _("Density"),
                _("Animals for each unit of area, or an index made in the same way at every site."),
                gaps=True,
                synonyms=("abundance", "生息密度", "密度"),
            ),
            Number(
                "density_se",
                _("Density SE"),
                error,
                gaps=True,
                advanced=True,
                synonyms=("density standard error", "密度の標準誤差"),
            ),
            Number(
                "habitat",
                _("Habitat"),
                _("One figure for how good the place is, such as forest cover or soil fertility. It may be left out."),
                low=-1e6,
                high=1e6,
                gaps=True,
                synonyms=HABITAT_WORDS,
            ),
            _HuntingClass(
                "hunting",
                _("Class"),
                _("Where the rate is not known: none, light, moderate or heavy, from interviews or signs."),
                options=classes(),
                gaps=True,
                synonyms=("class", "hunting pressure", "hunting intensity", "狩猟圧", "捕獲圧"),
            ),
        ),
        required=True,
    )
