"""The estimate sheet's inputs."""

import re

from engine.analyses.common.headings import CULL_WORDS, FEMALE_WORDS, MALE_WORDS, YEAR_WORDS, YOUNG_WORDS, joined
from engine.analyses.common.inputs import seed
from engine.analyses.estimate.tallies import TALLIES
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Choice, Field, Flag, More, Number, Share, Table, Text, Year
from engine.declare.parse import tidy
from engine.text.language import _

MOST_YEARS, MOST_INDICES, MOST_BREAKS = 150, 12, 12
ERROR_SUFFIX = "_se"
INDEX_WORDS = (
    "count",
    "counts",
    "survey",
    "spotlight count",
    "spotlight",
    "sightings",
    "cpue",
    "spue",
    "pellet",
    "pellets",
    "dung",
    "estimate",
)
INDEX_WORDS_JA = ("指標", "密度指標", "個体数指数", "目撃効率", "目撃数", "捕獲効率", "ライトセンサス", "糞塊密度")
UNSEXED_WORDS = ("unsexed", "unknown", "sex unknown", "不明", "性別不明", "性不明", "雌雄不明")
EFFORT_WORDS = (
    *("hunter days", "hunting days", "days hunted", "hunters", "active hunters", "trap nights"),
    *("出猟人日", "出猟人日数", "出猟日数", "捕獲努力量", "努力量", "わな日数"),
)
CULL_PARTS = ("harvest_females", "harvest_males", "harvest_young", "harvest_unsexed")


def _further_index(heading: str) -> str | None:
    found = re.fullmatch(r"(?:index|指標)[ _]?(\d+)[ _]?(se)?", tidy(heading))
    return f"index{found[1]}{ERROR_SUFFIX * bool(found[2])}" if found else None


def records_table() -> Table:
    index = _(
        "Anything that rises and falls with the herd: a count, pellets, or sightings per hunter-day. "
        "Blank if there was no survey."
    )
    by_sex = _("The cull of this sex, if you have it. It gives the herd sheet its sex ratio.")
    columns: tuple[Field, ...] = (
        Year("year", _("Year"), _("A season is named by its first year."), required=True, synonyms=YEAR_WORDS),
        Number(
            "harvest",
            _("Cull"),
            _("Every animal reported killed that year, by hunting and by control. Enter 0 if none."),
            counts=True,
            synonyms=(
                *CULL_WORDS,
                *joined(("total",), CULL_WORDS),
                "removals",
                "total removals",
                "捕殺",
                "捕殺数",
                "総捕獲数",
            ),
        ),
        Number(
            "index",
            _("Survey"),
            index,
            high=1e12,
            required=True,
            gaps=True,
            stand_in="effort",
            synonyms=("index 1", *INDEX_WORDS, *INDEX_WORDS_JA),
        ),
        Number("index2", _("Second survey"), index, high=1e12, second_to="index", advanced=True),
        Number(
            "index_se",
            _("Survey's standard error"),
            _("If the survey reports one, in its own units."),
            high=1e12,
            advanced=True,
            synonyms=("se", "standard error", "標準誤差"),
        ),
        Number(
            "harvest_females",
            _("Females culled"),
            by_sex,
            counts=True,
            advanced=True,
            synonyms=FEMALE_WORDS + joined(FEMALE_WORDS, CULL_WORDS),
        ),
        Number(
            "harvest_males",
            _("Males culled"),
            by_sex,
            counts=True,
            advanced=True,
            synonyms=MALE_WORDS + joined(MALE_WORDS, CULL_WORDS),
        ),
        Number(
            "harvest_young",
            _("Young culled"),
            _("Calves or fawns, if you count them apart. The females and males are then the older animals."),
            counts=True,
            advanced=True,
            synonyms=YOUNG_WORDS + joined(YOUNG_WORDS, CULL_WORDS),
        ),
        Number(
            "harvest_unsexed",
            _("Culled, sex unknown"),
            _("Those that are in none of the columns for females, males and young."),
            counts=True,
            advanced=True,
            synonyms=UNSEXED_WORDS + joined(UNSEXED_WORDS, CULL_WORDS),
        ),
        Number(
            "effort",
            _("Hunting effort"),
            _("Hunter-days, hunters or trap nights. With no survey, the cull divided by this serves as one."),
            counts=True,
            high=1e12,
            advanced=True,
            synonyms=EFFORT_WORDS,
        ),
    )
    further = Number(
        "",
        _("Another survey"),
        _("Another survey. A column with its name and _se holds its standard error."),
        high=1e12,
    )
    return Table(
        "records",
        _("Records"),
        _("One row for each year: the cull, and one or more surveys."),
        columns,
        unique=("year",),
        required=True,
        most_rows=MOST_YEARS,
        more=More(further, key_for=_further_index),
        tallies=TALLIES,
    )


def pages(actions: tuple[Action, ...]) -> tuple[Page, ...]:
    timing = Choice(
        "timing",
        _("The survey is made"),
        _("This means the cull in the same row. A wrong choice here gives a wrong trend, so there is no default."),
        options={
            "before": _("before that year's cull"),
            "after": _("after that year's cull"),
            "during": _("while a year-round cull goes on"),
        },
        required=True,
    )
    return (
        Page(_("Records"), (Section("", (timing,), actions=actions), Section("", (records_table(),)))),
        Page(_("What you know"), (_growth(), _start(), _detection(), _crowding())),
        Page(_("Surveys and kill"), (Section("", (_unreported(), _per_effort(), _methods())),)),
        Page(_("Specialist"), (_specialist(), Section("", (seed(),)))),
    )


def _growth() -> Section:
    meaning = _(
        "Its yearly increase with no cull, from studies of similar herds. "
        "There is 1 chance in 20 that it lies beyond this."
    )
    return Section(
        _("Yearly growth with no cull"),
        (
            Share("growth_low", _("At least"), meaning, low=-0.5, high=3, default=0.1),
            Share("growth_high", _("At most"), meaning, low=-0.5, high=3, default=0.3),
        ),
    )


def _start() -> Section:
    meaning = _("Be generous: the records will narrow it. If blank, 1 to 26 times the usual cull.")
    return Section(
        _("The herd in the first year"),
        (
            Number("start_low", _("At least"), meaning, unit=_("animals"), low=1),
            Number("start_high", _("At most"), meaning, unit=_("animals"), low=1),
        ),
    )


def _detection() -> Section:
    meaning = _("The share of the herd that the first survey finds by its present method, as from marked animals.")
    return Section(
        "",
        (
            Share("detection_low", _("It finds at least"), meaning, low=1e-6, high=3),
            Share("detection_high", _("It finds at most"), meaning, low=1e-6, high=3),
        ),
        switch=Flag(
            "detection",
            _("The survey counts a known share of the herd"),
            _("This gives the herd's size directly, even with no cull."),
        ),
    )


def _crowding() -> Section:
    meaning = _("The size at which an unhunted herd would stop growing.")
    return Section(
        "",
        (
            Number("capacity_low", _("Capacity at least"), meaning, unit=_("animals"), low=1, required=True),
            Number("capacity_high", _("Capacity at most"), meaning, unit=_("animals"), low=1, required=True),
        ),
        switch=Flag("crowding", _("Crowding slows growth"), _("Growth falls to nothing as the herd nears a capacity.")),
    )


def _unreported() -> Share:
    meaning = _("Wounded and lost, or never reported, as a share of the reported cull.")
    return Share("unreported", _("Unreported kill on top"), meaning, high=2, usual=(0, 0.5), default=0.0)


def _per_effort() -> Choice:
    return Choice(
        "per_effort",
        _("Hunting effort divides"),
        _("For records with both a survey and the effort. Sightings by hunters must be divided; a count must not."),
        options={
            "cull": _("the cull, to give another survey"),
            "survey": _("the survey, as for sightings"),
            "nothing": _("nothing"),
        },
    )


def _methods() -> Table:
    return Table(
        "methods",
        _("Survey methods"),
        _("Only for a survey whose method changed, or that counts so few animals that it may be 0."),
        (
            Text("index", _("Survey"), _("Its column's heading in the records."), required=True),
            Year(
                "changed", _("New method from"), _("From this year on it has a new scale. Add a row for each change.")
            ),
            Flag("counts", _("Small whole counts"), _("Yes for raw counts of animals, in which 0 is a real result.")),
        ),
        most_rows=MOST_BREAKS + MOST_INDICES,
    )


def _specialist() -> Section:
    instead = _("If given, it replaces the range under “What you know”.")
    return Section(
        _("The priors as the equations have them"),
        (
            Number("start_median", _("Median of the first N"), instead, low=1),
            Number("start_log_sd", _("Its sd, on the log scale"), instead, low=0.001, high=5),
            Number("growth_mean", _("Mean of r"), instead, low=-1, high=2),
            Number("growth_sd", _("Its sd"), instead, low=0.0001, high=2),
            Number("detection_median", _("Median of the first survey's q"), instead, low=1e-9, high=1e6),
            Number("detection_log_sd", _("Its sd, on the log scale"), instead, low=0.001, high=10),
            Number(
                "process_scale",
                _("Scale of σ for good and bad years"),
                _("Of a half-normal prior. 0.1 suits deer; use 0.25 for a less steady animal."),
                low=0.005,
                high=2,
                default=0.1,
            ),
            Number(
                "observation_scale",
                _("Scale of σ for each survey"),
                _("Of a half-normal prior on a survey's error, on the log scale."),
                low=0.005,
                high=3,
                default=0.5,
            ),
        ),
    )
