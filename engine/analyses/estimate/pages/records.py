"""The table of records, and the table that says how each survey was made."""

import re

from engine.analyses.common.headings import CULL_WORDS, FEMALE_WORDS, MALE_WORDS, YEAR_WORDS, YOUNG_WORDS, joined
from engine.analyses.estimate.pages.samples import SAMPLES, sample_columns
from engine.analyses.estimate.pages.tallies import TALLIES
from engine.analyses.survey.handover import ESTIMATES_LINKS
from engine.declare.fields import Choice, Field, Flag, Link, More, Number, Share, Table, Text, Year
from engine.declare.parse import tidy
from engine.text.language import _

MOST_YEARS, MOST_INDICES, MOST_BREAKS = 150, 12, 12
ERROR_SUFFIX = "_se"
INDEX_WORDS = (
    "count",
    "counts",
    "census",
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
INDEX_WORDS_JA = (
    "指標",
    "密度指標",
    "個体数指数",
    "目撃効率",
    "目撃数",
    "確認数",
    "捕獲効率",
    "ライトセンサス",
    "糞塊密度",
)
UNSEXED_WORDS = ("unsexed", "unknown", "sex unknown", "不明", "性別不明", "性不明", "雌雄不明")
EFFORT_WORDS = (
    *("hunter days", "hunting days", "days hunted", "hunters", "active hunters", "trap nights"),
    *("出猟人日", "出猟人日数", "出猟日数", "捕獲努力量", "努力量", "わな日数"),
)
CULL_PARTS = ("harvest_females", "harvest_males", "harvest_young", "harvest_antlerless", "harvest_unsexed")
BY_SEX_OR_AGE = ("harvest_females", "harvest_males", "harvest_antlerless", *SAMPLES)  # any one allows that model


def _further_index(heading: str) -> str | None:
    found = re.fullmatch(r"(?:index|指標)[ _]?(\d+)[ _]?(se)?", tidy(heading))
    return f"index{found[1]}{ERROR_SUFFIX * bool(found[2])}" if found else None


def records_table() -> Table:
    index = _(
        "Anything that rises and falls with the herd: a count, pellets, or sightings per hunter-day. "
        "Blank if there was no survey."
    )
    by_sex = _("The cull of this sex, if you have it. Only females breed, so it makes the estimate much surer.")
    columns: tuple[Field, ...] = (
        Year("year", _("Year"), _("A season is named by its first year."), required=True, synonyms=YEAR_WORDS),
        Number(
            "harvest",
            _("Cull"),
            _("Every animal reported killed that year, by hunting and by control. Enter 0 if none."),
            counts=True,
            stand_ins=CULL_PARTS,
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
            stand_ins=("effort", *SAMPLES, ESTIMATES_LINKS),
            keeps_heading=True,
            synonyms=("index 1", *INDEX_WORDS, *INDEX_WORDS_JA),
        ),
        Number("index2", _("Second survey"), index, high=1e12, second_to="index", advanced=True, keeps_heading=True),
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
            synonyms=("antlered", *MALE_WORDS, *joined(("antlered", *MALE_WORDS), CULL_WORDS)),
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
            "harvest_antlerless",
            _("Antlerless culled"),
            _("Females and the young of both sexes, if you count them as one. The males are then the older ones."),
            counts=True,
            advanced=True,
            synonyms=("antlerless", *joined(("antlerless",), CULL_WORDS)),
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
        Number(
            "other_deaths",
            _("Road kill and other deaths"),
            _("Animals known to have been killed by people outside the cull. They are added to it."),
            counts=True,
            advanced=True,
            synonyms=("road kill", "roadkill", "traffic deaths", "交通事故", "ロードキル"),
        ),
        *sample_columns(),
        Text(
            "note",
            _("Note"),
            _("Anything unusual about that year. It changes no figure."),
            advanced=True,
            synonyms=("notes", "remarks", "備考"),
        ),
    )
    further = Number(
        "",
        _("Another survey"),
        _("Another survey. A column with its name and _se holds its standard error."),
        high=1e12,
        keeps_heading=True,
    )
    return Table(
        "records",
        _("Records"),
        _("One row a year: the cull, and any surveys."),
        columns,
        unique=("year",),
        required=True,
        most_rows=MOST_YEARS,
        more=More(further, key_for=_further_index),
        tallies=TALLIES,
    )


def links_table() -> Table:
    return Table(
        ESTIMATES_LINKS,
        _("Linked field surveys"),
        _("Each is one more survey, with its errors and the animals seen. New field sheets are followed."),
        (
            Link("survey", _("Field survey"), _("The sheet that works it up."), to=("survey",), required=True),
            Text("unit", _("Stratum or unit"), _("As that sheet names it. If blank, its whole area."), gaps=True),
        ),
        unique=("survey", "unit"),
        most_rows=MOST_INDICES,
    )


def timings(*, any_season: bool = False) -> dict[str, str]:
    """Against the cull in the same row."""
    own = {
        "before": _("before that year's cull"),
        "after": _("after that year's cull"),
        "during": _("while a year-round cull goes on"),
        "spring": _("the next spring, before the births"),
    }
    earlier = {
        "january": _("in January, after the year before's cull"),
        "spring_before": _("that spring, before the births and the cull"),
    }
    return own | earlier if any_season else own


def methods_table() -> Table:
    share = _("For a count: the share that it finds, by its present method, of the animals that it covers.")
    return Table(
        "methods",
        _("Survey methods"),
        _(
            "Only for a survey whose method changed, that may be 0, or that differs from the rest in what or when "
            "it counts."
        ),
        (
            Text(
                "index", _("Survey"), _("Its column's heading in the records, or a linked sheet's name."), required=True
            ),
            Year(
                "changed", _("New method from"), _("From this year on it has a new scale. Add a row for each change.")
            ),
            Flag("counts", _("Small whole counts"), _("Yes for raw counts of animals, in which 0 is a real result.")),
            Choice(
                "covers",
                _("It counts"),
                _("Dung and distant animals stand for the whole herd. Roaring males or females with young do not."),
                options={
                    "all": _("the whole herd"),
                    "older": _("all but the young"),
                    "females": _("females"),
                    "males": _("males"),
                    "young": _("young"),
                },
            ),
            Choice(
                "timing",
                _("It is made"),
                _("If blank, at the same time as the other surveys."),
                options=timings(any_season=True),
            ),
            Share("share_low", _("It finds at least"), share, low=1e-6, high=3, advanced=True),
            Share("share_high", _("It finds at most"), share, low=1e-6, high=3, advanced=True),
        ),
        most_rows=MOST_BREAKS + MOST_INDICES,
    )
