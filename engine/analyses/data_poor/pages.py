"""The inputs of the data-poor sheet."""

from engine.analyses.common.headings import CULL_WORDS
from engine.analyses.common.inputs import safety_margin
from engine.declare.analysis import Page, Section, Slider, SliderGroup
from engine.declare.fields import Number, Share, Table, Text
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.text.language import _

MOST = 1e12


def pages() -> tuple[Page, ...]:
    return (Page(_("Species"), (Section("", (species_table(), *_settings())),)),)


def sliders(sheet: Sheet) -> list[SliderGroup]:
    table, groups = species_table(), []
    for index, row in enumerate(sheet.rows("species")):
        take, field = row.get("take"), table.column("take")
        if isinstance(take, float) and isinstance(field, Number):
            # It reaches to half the population, which stays put while the take is dragged.
            density, area = row.get("density"), sheet.values.get("area")
            reach = (density if isinstance(density, float) else 0) * (area if isinstance(area, float) else 1)
            slider = Slider(Place("species", index, "take"), field, max(reach / 2, 0.01))
            groups.append(SliderGroup(str(row.get("species", "")), (slider,)))
    return groups


def species_table() -> Table:
    return Table(
        "species",
        _("Species"),
        _(
            "One row for each species. Fill in what you know, and the sheet says what that can show. "
            "If the density is per km² and the take is the whole area's, enter the area below. "
            "“+ Column” lists the columns of three more methods."
        ),
        (*_basic_columns(), *_balance_columns(), *_removal_columns()),
        unique=("species",),
        required=True,
        most_rows=200,
    )


def _settings() -> tuple[Number, ...]:
    return (
        Number(
            "area",
            _("Area hunted"),
            _("Fill this in only if density is per km² and the take is the whole area's. The limits are then too."),
            unit=_("km²"),
            low=0.001,
            high=1e9,
        ),
        safety_margin(
            _("The lowest limit is cut by this share before it is offered. Widen it if the density is a guess.")
        ),
        Share(
            "fraction",
            _("Share of unhunted size to keep"),
            _("For species with an unhunted density. The yield is thought to be greatest near 60% of it."),
            low=0.05,
            usual=(0.4, 0.9),
            default=0.6,
        ),
    )


def _basic_columns() -> tuple[Text | Number, ...]:
    return (
        Text(
            "species",
            _("Species"),
            _("Any name, as it should stand in the report."),
            required=True,
            synonyms=("name", "animal", "taxon", "stock", "種", "種名", "獣種", "魚種"),
        ),
        Number(
            "density",
            _("Density"),
            _(
                "Animals per km², or the whole population. "
                "Use a local survey if you can: other sites can differ greatly."
            ),
            high=MOST,
            required=True,
            gaps=True,
            synonyms=("abundance", "population", "population size", "密度", "生息密度", "生息数", "個体数"),
        ),
        Number(
            "take",
            _("Take a year"),
            _("All animals killed in a year, from hunters' records or a market survey. Include those lost or wounded."),
            high=MOST,
            synonyms=(*CULL_WORDS, "offtake", "catch", "bycatch", "removals", "漁獲量"),
        ),
        Number(
            "first_breeding",
            _("First breeds at"),
            _("A female's age in years when she first gives birth: 0.75 is nine months. A field guide gives it."),
            unit=_("years"),
            low=0.05,
            high=100,
            synonyms=("age at first breeding", "age at first reproduction", "breeding age", "初産年齢", "繁殖開始年齢"),
        ),
        Number(
            "last_breeding",
            _("Last breeds at"),
            _("Her age in years at her last birth. If that is not known, use the life span from a field guide."),
            unit=_("years"),
            low=0.05,
            high=300,
            synonyms=("age at last breeding", "age at last reproduction", "life span", "最終繁殖年齢", "寿命"),
        ),
        Number(
            "female_young",
            _("Daughters a year"),
            _(
                "Female young of one female: litter size × litters a year ÷ 2. One calf a year is 0.5. "
                "If it is blank, the sheet says how many the take would need."
            ),
            high=1e6,
            usual=(0, 30),
            synonyms=("female young a year", "female offspring", "daughters", "雌の産子数", "年間雌産子数"),
        ),
    )


def _balance_columns() -> tuple[Number, ...]:
    error = _("The standard error of that rate, from the same study: about a quarter of the width of its 95% range.")
    return (
        Share(
            "recruitment",
            _("Recruitment"),
            _("Young that join the population in a year, as a share of it. It comes from counts of young and adults."),
            high=20,
            advanced=True,
            synonyms=("recruitment rate", "birth rate", "加入率", "出生率"),
        ),
        Share(
            "recruitment_error",
            _("Recruitment error"),
            error,
            high=20,
            advanced=True,
            synonyms=("recruitment se", "加入率の標準誤差"),
        ),
        Share(
            "mortality",
            _("Natural deaths"),
            _("The share that dies in a year from all but hunting. It comes from marked animals."),
            advanced=True,
            synonyms=("natural mortality", "death rate", "死亡率", "自然死亡率"),
        ),
        Share(
            "mortality_error", _("Deaths error"), error, advanced=True, synonyms=("mortality se", "死亡率の標準誤差")
        ),
        Number(
            "unexploited",
            _("Unhunted density"),
            _("The density with no hunting, in the same unit. Take it from a reserve with the same habitat."),
            low=1e-9,
            high=MOST,
            advanced=True,
            synonyms=("unexploited density", "unexploited size", "carrying capacity", "環境収容力"),
        ),
    )


def _removal_columns() -> tuple[Number, ...]:
    return (
        Share(
            "cv",
            _("Density CV"),
            _("The survey's standard error as a share of its estimate. Enter 0 for a complete count."),
            high=5,
            advanced=True,
            synonyms=("coefficient of variation", "変動係数"),
        ),
        Share(
            "r_max",
            _("Fastest growth"),
            _("R max: the yearly growth of a small, unhunted population. 4% is often used for whales, 12% for seals."),
            high=20,
            advanced=True,
            synonyms=("maximum growth rate", "最大増加率"),
        ),
        Share(
            "adult_survival",
            _("Adult survival"),
            _("Yearly, with no hunting, from marked animals. With the first breeding age, it stands in for R max."),
            high=0.999,
            advanced=True,
            synonyms=("survival", "成獣生存率", "成鳥生存率"),
        ),
        Number(
            "recovery",
            _("Recovery factor"),
            _("Your choice for potential biological removal: 0.1 if endangered, 0.5 if unsure, up to 1 if secure."),
            low=0.01,
            high=1,
            default=0.5,
            gaps=True,
            advanced=True,
            synonyms=("fr", "回復係数"),
        ),
    )
