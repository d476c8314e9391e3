"""The survey sheet's inputs."""

from engine.analyses.common.headings import FEMALE_WORDS, MALE_WORDS, YEAR_WORDS, YOUNG_WORDS, joined
from engine.analyses.survey.model.detection import COSINE, HALF_NORMAL, HAZARD_RATE
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Choice, Field, Flag, Number, Share, Table, Text, Year
from engine.text.language import _

MOST_ROWS, MOST_STRATA, MOST_SITES, MOST_YEARS = 200_000, 500, 20_000, 150
SEEN = ("seen_young", "seen_females", "seen_males")
ONE_PASS = ("year", "stratum", "site", "visit", "transect", "observer")

UNIT_WORDS = ("unit", "management unit", "wmu", "管理ユニット", "ユニット")
STRATUM_WORDS = ("strata", "region", "region label", "zone", "district", "層", "地域", "地区")
SITE_WORDS = (
    *("sites", "route", "line", "block", "plot", "mesh", "sample label", "site id", "route id", "route name"),
    *("ルート", "ルート名", "コース", "調査地", "調査地点", "地点", "区画", "メッシュ", "メッシュ番号", "ライン"),
)
VISIT_WORDS = ("date", "survey date", "night", "repeat", "replicate", "round", "調査日", "日付", "年月日", "調査回")
EFFORT_WORDS = (
    *("km", "distance km", "length", "route length", "transect length", "km driven", "km walked"),
    *("distance driven", "distance walked", "distance covered", "block area", "area searched"),
    *("hunter days", "hunting days", "camera days", "trap nights"),
    *("距離 km", "調査距離", "踏査距離", "走行距離", "調査面積", "出猟人日", "出猟人日数", "出猟日数"),
)
COUNT_WORDS = (
    *("counts", "number", "animals", "seen", "sightings", "total", "total seen", "deer", "deer seen", "size"),
    *("group size", "cluster size", "pellet groups", "dung", "kills"),
    *("頭数", "個体数", "確認数", "確認頭数", "目撃数", "目撃頭数", "発見頭数", "糞塊数", "合計"),
)


def method_names() -> dict[str, str]:
    return {
        "index": _("Routes or sightings, over the years"),
        "strips": _("Strips of a known width"),
        "blocks": _("Blocks, counted whole"),
        "distance": _("Line transects with distances"),
    }


def curve_names() -> dict[str, str]:
    return {HALF_NORMAL: _("Half-normal"), COSINE: _("Half-normal with a cosine"), HAZARD_RATE: _("Hazard-rate")}


def pages(forms: tuple[Action, ...], truncate: Action) -> tuple[Page, ...]:
    method = Choice(
        "method",
        _("What the staff did"),
        _("Routes give an index of change. Strips, blocks and distances give a density, and with areas a total."),
        options=method_names(),
        required=True,
    )
    precision = Share(
        "precision",
        _("Precision wanted, ±"),
        _("Half the width of next year's 90% range, as a share of the figure. ±25% is a CV of about 15%."),
        low=0.01,
        default=0.25,
    )
    return (
        Page(_("Field sheets"), (Section("", (method,), actions=forms), Section("", (counts_table(),)))),
        Page(_("Area"), (Section("", (_strata_table(),)),)),
        Page(_("How it was counted"), (_strips(), _distances(truncate), _rows())),
        Page(_("Dung"), (_dung(),)),
        Page(_("Next year"), (Section("", (precision,)),)),
    )


def counts_table() -> Table:
    years = tuple(word for word in YEAR_WORDS if word != "date")
    columns: tuple[Field, ...] = (
        Year("year", _("Year"), _("The season of the count. If blank, it is taken from the date."), synonyms=years),
        Text(
            "stratum",
            _("Stratum"),
            _("The part of the area in which the site lies, such as a habitat or a management unit."),
            advanced=True,
            synonyms=STRATUM_WORDS + UNIT_WORDS,
        ),
        Text(
            "site",
            _("Site name"),
            _("The route, strip, block or transect. Sites must lie apart: give lines that lie together one site."),
            required=True,
            gaps=True,
            stand_ins=("count",),
            synonyms=SITE_WORDS,
        ),
        Text(
            "visit",
            _("Date or visit"),
            _("It tells apart the visits to one site in one year."),
            advanced=True,
            synonyms=VISIT_WORDS,
        ),
        Number(
            "effort",
            _("Effort"),
            _("Kilometres of route or transect, km² of block, or hunter-days. With no such column, each is 1."),
            counts=True,
            synonyms=EFFORT_WORDS,
        ),
        Number(
            "count",
            _("Number counted"),
            _("Animals or dung groups; 0 if there were none. Beside a distance it is the group's size, 1 if blank."),
            counts=True,
            required=True,
            gaps=True,
            stand_ins=("distance",),
            synonyms=COUNT_WORDS,
        ),
        Number(
            "distance",
            _("Distance"),
            _("From the line to the group, at right angles. Blank for a transect on which nothing was seen."),
            unit=_("m"),
            high=1e5,
            synonyms=("perpendicular distance", "perp distance", "垂直距離", "発見距離"),
        ),
        _seen("seen_females", _("Females seen"), FEMALE_WORDS),
        _seen("seen_males", _("Males seen"), MALE_WORDS),
        _seen("seen_young", _("Young seen"), YOUNG_WORDS),
        Text(
            "transect",
            _("Line within the site"),
            _("For a site with several lines. They are added up, since they are not independent."),
            advanced=True,
            synonyms=("sub transect", "subtransect", "segment", "区間"),
        ),
        Text(
            "observer",
            _("Observer"),
            _("It tells apart two people's counts of one site on one day."),
            advanced=True,
            synonyms=("hunter", "team", "recorder", "調査者", "記録者", "調査員"),
        ),
    )
    return Table(
        "counts",
        _("Field records"),
        _("One row for each visit to a site, or with distances for each group. Drop returned forms on the window."),
        columns,
        required=True,
        most_rows=MOST_ROWS,
        stacks_by=ONE_PASS,
    )


def _seen(key: str, label: str, words: tuple[str, ...]) -> Number:
    meaning = _("Those of the count that were told apart. Females and males are aged one or more.")
    synonyms = words + joined(words, ("seen", "adult", "成獣"))
    return Number(key, label, meaning, counts=True, advanced=True, synonyms=synonyms)


def _strata_table() -> Table:
    columns: tuple[Field, ...] = (
        Text(
            "stratum", _("Stratum"), _("As in the field records. Blank if there is only one."), synonyms=STRATUM_WORDS
        ),
        Number(
            "area",
            _("Area"),
            _("All the ground that the stratum's sites stand for."),
            unit=_("km²"),
            low=1e-6,
            required=True,
            gaps=True,
            stand_ins=("sites",),
            synonyms=("面積",),
        ),
        Number(
            "sites",
            _("Blocks in all"),
            _("For blocks: how many the stratum has, counted or not."),
            low=1,
            whole=True,
            synonyms=("blocks", "total blocks", "区画数", "総区画数"),
        ),
        Number(
            "surveyed",
            _("Sites surveyed"),
            _("With those where nothing was seen. Any that have no row are added as zeros, with the usual effort."),
            low=1,
            high=MOST_SITES,
            whole=True,
            synonyms=("blocks surveyed", "sampled", "調査区画数"),
        ),
        Text(
            "unit",
            _("Management unit"),
            _("Strata with one name here are added up for that unit's estimate."),
            advanced=True,
            synonyms=UNIT_WORDS,
        ),
        Year("year", _("Year"), _("Only for a row that holds for one year alone."), advanced=True),
    )
    meaning = _("One row for each stratum, or one for the whole area. Areas weight the strata, and give the total.")
    return Table("strata", _("Strata"), meaning, columns, unique=("stratum", "year"), most_rows=10 * MOST_STRATA)


def _error(key: str, meaning: str) -> Number:
    return Number(key, _("Its standard error"), meaning, high=1e4)


def _strips() -> Section:
    width = _("Both sides of the line together: 2 for a metre on each side.")
    seen = _("From a trial with marked animals. If blank, the figure is of the animals seen, and so a minimum.")
    return Section(
        _("Strips and blocks"),
        (
            Number("width", _("Full width of a strip"), width, unit=_("m"), low=0.01, high=1e5),
            Share("seen_share", _("Share that is seen"), seen, low=0.01),
            Share("seen_share_se", _("Its standard error"), _("In the same terms as the share.")),
        ),
    )


def _distances(truncate: Action) -> Section:
    return Section(
        _("Distances"),
        (
            Choice(
                "key",
                _("Detection curve"),
                _(
                    "The best fit has the lowest AIC among the curves of a sound shape. "
                    "Its range allows for the choice."
                ),
                options={"best": _("The best fit"), **curve_names()},
                default="best",
            ),
            Number(
                "truncation",
                _("Truncate at"),
                _("Groups farther off are left out, since a few far ones bend the curve. If blank, all are used."),
                unit=_("m"),
                low=0.001,
                high=1e5,
            ),
            Text(
                "bands",
                _("Edges of the bands"),
                _("If distances were noted in bands, their edges in metres, such as 0 25 50 100."),
            ),
        ),
        actions=(truncate,),
    )


def _rows() -> Section:
    return Section(
        _("The rows"),
        (
            Choice(
                "row_is",
                _("Each row is"),
                _("As usual, a row is a group where there are distances, and otherwise a count with its own effort."),
                default="usual",
                options={
                    "usual": _("as usual for the method"),
                    "count": _("a count, with its own effort"),
                    "group": _("a group, with its visit's effort"),
                },
            ),
            Number(
                "first_month",
                _("The season starts in month"),
                _("For rows with a date and no year. With 4, a count in January belongs to the year before."),
                low=1,
                high=12,
                whole=True,
                default=1.0,
            ),
        ),
    )


def _dung() -> Section:
    same = _("It is the same error in every year, and more sites do not lessen it.")
    trial = Table(
        "decay",
        _("Decay trial"),
        _("In place of the days above: one row for each marked dung group, when it was looked for again."),
        (
            Number(
                "days",
                _("Age in days"),
                _("From when it was marked, fresh."),
                high=1e4,
                required=True,
                synonyms=("age", "経過日数", "日数"),
            ),
            Flag(
                "present",
                _("Still there"),
                _("Yes, or 1, if it would still have been counted."),
                default=None,
                required=True,
                synonyms=("state", "残存"),
            ),
        ),
        most_rows=20_000,
    )
    rate = _("For one animal, from a study of your species. About 25 is usual for sika deer.")
    days = _("The days since the plots were cleared, or else the mean time for which a group lasts.")
    return Section(
        "",
        (
            Number("dung_per_day", _("Dung groups a day"), rate, low=0.01, high=1e4),
            _error("dung_per_day_se", same),
            Number("dung_days", _("Days of dung"), days, low=0.01, high=1e4),
            _error("dung_days_se", same),
            trial,
        ),
        switch=Flag("dung", _("Dung was counted, not animals"), _("Its density is then turned into animals.")),
    )
