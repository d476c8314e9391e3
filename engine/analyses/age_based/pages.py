"""Inputs that the cohort and yield-per-recruit sheets share."""

from collections.abc import Sequence

from engine.analyses.common.headings import AGE_WORDS
from engine.declare.analysis import Section, Slider, SliderGroup
from engine.declare.fields import Age, Flag, Number, Share
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.text.language import _

OLDEST_AGE = 200
HIGHEST_MORTALITY = 5


def age_column() -> Age:
    return Age(
        "age",
        _("Age"),
        _("In whole years, with none left out between the youngest and the oldest."),
        high=OLDEST_AGE,
        required=True,
        synonyms=AGE_WORDS,
    )


def weight_column() -> Number:
    return Number(
        "weight",
        _("Weight"),
        _("The mean weight of one animal of this age, in any one unit. It comes from weighing a sample of the catch."),
        synonyms=("mean weight", "weight at age", "body weight", "mass", "wt", "waa", "体重", "平均体重", "重量"),
    )


def maturity_column() -> Number:
    # Not a Share: a column of only 0 and 1 is usual here, and in a column of per cents it would be ambiguous.
    return Number(
        "maturity",
        _("Maturity"),
        _("The share of this age that breeds, from 0 to 1. It comes from examining a sample in the breeding season."),
        high=1,
        synonyms=("mature", "proportion mature", "maturity at age", "mat", "maa", "成熟率", "成熟割合"),
    )


def mortality_column() -> Number:
    return Number(
        "mortality",
        _("M at this age"),
        _("Natural mortality, where a study shows that it differs by age. If blank, the sheet's one figure is used."),
        high=HIGHEST_MORTALITY,
        advanced=True,
        synonyms=("m", "natural mortality", "自然死亡係数"),
    )


def natural_mortality() -> Number:
    return Number(
        "natural_mortality",
        _("Natural mortality, M"),
        _(
            "The yearly rate of death from all but the harvest: −ln(survival). Survival of 90% is 0.105, 82% is 0.2 "
            "and 67% is 0.4. It comes from tagging, or from a study of a similar stock."
        ),
        high=HIGHEST_MORTALITY,
        usual=(0.02, 1.5),
    )


def mortality_doubt() -> Share:
    return Share(
        "mortality_doubt",
        _("M may be wrong by"),
        _("The sheet is also worked with M lower and higher by this share. Compare the studies that your M came from."),
        high=0.9,
        default=0.25,
    )


def plus_group() -> Flag:
    return Flag(
        "plus_group",
        _("The last age holds all older animals"),
        _("Tick this if your last row is a class such as 8+. Otherwise nothing older than the last age is counted."),
    )


def spawning_section() -> Section:
    return Section(
        _("Time of breeding"),
        (
            Share(
                "f_before_spawning",
                _("Share of F before breeding"),
                _("The share of the year's harvest mortality that falls before breeding. See the catches by month."),
                default=0.0,
            ),
            Share(
                "m_before_spawning",
                _("Share of M before breeding"),
                _("The share of the year that has passed at breeding: 25% for 1 April, if ages change on 1 January."),
                default=0.0,
            ),
        ),
        folded=True,
    )


def sliders_for(sheet: Sheet, label: str, reaches: Sequence[tuple[Number, float]]) -> list[SliderGroup]:
    """A slider for each of these settings that has a figure."""
    sliders = [Slider(Place(f.key), f, high) for f, high in reaches if isinstance(sheet.values.get(f.key), float)]
    return [SliderGroup(label, tuple(sliders))] if sliders else []
