"""How the web responds, and what drives it from year to year."""

from engine.analyses.common.headings import YEAR_WORDS
from engine.analyses.foodweb.pages.fleets import by_fleet
from engine.analyses.foodweb.pages.limits import MOST_EFFORT, MOST_GROUPS, MOST_VULNERABILITY, MOST_YEARS
from engine.analyses.foodweb.pages.web import group_column
from engine.analyses.foodweb.read.names import named_in, still_wanted
from engine.declare.analysis import Page, Section
from engine.declare.fields import Field, Flag, More, Number, Share, Table, Text, Year
from engine.text.language import _


def years_setting() -> Number:
    meaning = _("How far ahead to look. Long-lived groups need 30 years or more to settle.")
    return Number("years", _("Years ahead"), meaning, low=1, high=MOST_YEARS, whole=True, default=30)


def year_column(meaning: str) -> Year:
    return Year("year", _("Year"), meaning, low=0, required=True, synonyms=YEAR_WORDS)


def vulnerability_field(meaning: str, *, default: float | None = None, required: bool = False) -> Number:
    return Number(
        "vulnerability",
        _("Vulnerability"),
        meaning,
        low=1,
        high=MOST_VULNERABILITY,
        default=default,
        required=required,
        synonyms=("v", "被食脆弱性"),
    )


def effort_section(*, folded: bool) -> Section:
    meaning = _(
        "Effort as a multiple of the starting year's, from logbooks or a plan. A figure holds until the fleet's next "
        "one. It is multiplied by the effort in the table of fleets."
    )
    table = Table(
        "effort_by_year",
        _("Effort by year"),
        meaning,
        (year_column(_("The year from which this effort holds.")),),
        unique=("year",),
        more=by_fleet("effort_by_year", Number("fleet", _("Fleet"), meaning, high=MOST_EFFORT)),
    )
    return Section(_("Effort by year"), (table,), folded=folded)


def dynamics_page(settings: tuple[Field, ...], sections: tuple[Section, ...] = ()) -> Page:
    first_year = Year(
        "first_year",
        _("Starting year"),
        _("The year that the web describes. Blank means the first calendar year in the tables, or else year 0."),
        low=0,
    )
    vulnerability = vulnerability_field(
        _(
            "How many times more a prey could lose to a predator that became very common. Near 1, food limits "
            "predators; at 10, predators control their prey. 2 is the custom, until it is fitted to records."
        ),
        default=2,
    )
    return Page(
        _("Dynamics"),
        (
            Section(_("Time and response"), (*settings, first_year, vulnerability)),
            *sections,
            Section(_("Vulnerabilities"), (_vulnerabilities(),), folded=True),
            Section(_("Feeding time"), (_feeding(),), folded=True),
            Section(_("Forced production"), (_forcing(),), folded=True),
            Section(
                _("Juveniles and adults"),
                (_stanzas(),),
                switch=Flag(
                    "link_stanzas",
                    _("Link juveniles and adults"),
                    _("Follow these species by age, so that fewer adults mean fewer young, and the reverse."),
                ),
            ),
        ),
    )


def _vulnerabilities() -> Table:
    columns = (
        Text("predator", _("Predator"), _("Blank means every predator of this prey."), synonyms=("捕食者",)),
        Text("prey", _("Prey"), _("Blank means every prey of this predator."), synonyms=("被食者", "餌生物")),
        vulnerability_field(_("At least 1. From a fit to records, or from a published model."), required=True),
    )
    return Table(
        "vulnerabilities",
        _("Vulnerabilities"),
        _("Exceptions to the one vulnerability. A row for a pair overrides a predator's, which overrides a prey's."),
        columns,
        unique=("predator", "prey"),
        most_rows=MOST_GROUPS * (MOST_GROUPS + 1),
    )


def _forcing() -> Table:
    meaning = _(
        "A producer's rate of production as a multiple of the starting year's, as from chlorophyll records. "
        "A figure holds until the next one."
    )
    return Table(
        "forcing",
        _("Forced production"),
        meaning,
        (year_column(_("The year from which this production holds.")),),
        unique=("year",),
        more=More(
            Number("producer", _("Producer"), meaning, high=100),
            expected=lambda sheet: still_wanted(sheet, "forcing", named_in(sheet, "groups", "group", "producer")),
        ),
    )


def _stanzas() -> Table:
    columns = (
        Text(
            "juvenile",
            _("Younger"),
            _("The group of the younger fish, by name or by its row number."),
            required=True,
            synonyms=("juvenile no", "juveniles", "未成魚"),
        ),
        Text(
            "adult",
            _("Older"),
            _("The group that they grow into. For three stages or more, it is the younger group of another row."),
            required=True,
            synonyms=("adult no", "adults", "成魚"),
        ),
        Number(
            "adult_from_month",
            _("From month"),
            _("The age, in months, at which they join the older group."),
            low=2,
            high=600,
            whole=True,
            required=True,
            synonyms=("age start", "移行月齢"),
        ),
        Number(
            "k",
            _("Growth K"),
            _("Von Bertalanffy's K, a year, as listed in FishBase. One row of each species must have it."),
            low=0.01,
            high=10,
            synonyms=("vbk", "成長係数"),
        ),
        Number(
            "maturity_weight",
            _("Weight at maturity"),
            _("As a share of the greatest weight. Blank means 0.09."),
            high=0.95,
            synonyms=("Wmat_over_Winf", "wmatwinf", "成熟体重比"),
        ),
        Number(
            "recruitment_power",
            _("Recruitment power"),
            _("Young are in step with eggs to this power. Blank means 1; lower if young also come from elsewhere."),
            high=2,
            advanced=True,
            synonyms=("recpower", "加入指数"),
        ),
    )
    meaning = _("One row for each step from a younger group to an older one. EwE calls these stages stanzas.")
    return Table("stanzas", _("Stanzas"), meaning, columns, unique=("juvenile",), most_rows=MOST_GROUPS)


def _feeding() -> Table:
    columns = (
        group_column(),
        Number(
            "adjustment",
            _("Rate of adjustment"),
            _(
                "From 0, for a fixed feeding time, to 1, for one that follows hunger within a month. EwE's "
                "custom is 0.5."
            ),
            high=1,
            default=0.5,
            synonyms=("feeding time adjust rate", "ftimeadjust"),
        ),
        Number(
            "longest",
            _("Longest time"),
            _("As a multiple of the time spent feeding at the start."),
            low=1,
            high=100,
            default=2,
            synonyms=("max rel feeding time", "ftimemax"),
        ),
        Share(
            "risky",
            _("Other deaths while feeding"),
            _("The share of its unexplained deaths that rises and falls with its feeding time."),
            default=1,
            synonyms=("mopred",),
        ),
    )
    meaning = _("Groups that feed for longer when food is short, and so are eaten more. It steadies young fish.")
    return Table("feeding", _("Feeding time"), meaning, columns, unique=("group",), most_rows=MOST_GROUPS)
