"""The trend sheet's inputs."""

from engine.analyses.common.headings import COUNT_WORDS, CULL_WORDS, YEAR_WORDS
from engine.analyses.common.inputs import bootstrap_fits, quota_margin, seed
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Number, Share, Table, Text, Year
from engine.text.language import _

LONGEST_SPAN = 300
LARGEST = 1e12


def pages() -> tuple[Page, ...]:
    acts = {"growth": _("Growth since the year before"), "count": _("Only how many are seen")}
    trend = (
        Number(
            "recent_years",
            _("Recent years"),
            _("How many of the latest years make the recent trend, which the take follows."),
            default=5,
            low=2,
            high=100,
            whole=True,
        ),
        Choice(
            "weather_acts",
            _("Weather changes"),
            _("A hard winter changes the population for good. Fog on the day changes only that count."),
            options=acts,
            default="growth",
        ),
    )
    survey = (
        Share(
            "detect",
            _("Yearly fall to detect"),
            _("The sheet says how many years of counts it takes to show a fall of this size."),
            default=0.05,
            low=0.001,
            high=0.9,
        ),
        Share(
            "power",
            _("Chance of detecting it"),
            _("How sure you want to be of showing it. 80% is usual."),
            default=0.8,
            low=0.5,
            high=0.99,
        ),
    )
    simulation = (
        Number(
            "runs",
            _("Random walks"),
            _("For the tests of density dependence. More give a steadier p."),
            default=20_000,
            low=500,
            high=200_000,
            whole=True,
        ),
        bootstrap_fits(_("For the intervals of the Gompertz model.")),
        seed(),
    )
    return (
        Page(_("Counts"), (Section("", (_counts(),)),)),
        Page(_("Rule"), (Section(_("Trend"), trend), Section(_("Next year's take"), _rule()))),
        Page(
            _("Tests"),
            (Section(_("Years of counts needed"), survey), Section(_("Simulation"), simulation, folded=True)),
        ),
    )


def _counts() -> Table:
    return Table(
        "counts",
        _("Counts"),
        _("One row a year, in any order. Only the year and the count are needed."),
        (
            Year("year", _("Year"), _("The year of the count."), required=True, synonyms=YEAR_WORDS),
            Number(
                "count",
                _("Count"),
                _("A census, or an index made in the same way each year. Leave it blank if there was none."),
                high=LARGEST,
                required=True,
                gaps=True,
                counts=True,
                synonyms=COUNT_WORDS,
            ),
            Number(
                "take",
                _("Take"),
                _("The year's cull or bag. The rule starts from the latest."),
                high=LARGEST,
                gaps=True,
                counts=True,
                synonyms=(*CULL_WORDS, "catch"),
            ),
            Number(
                "effort",
                _("Effort"),
                _(
                    "Hunter-days or trap-nights, from hunters' returns. "
                    "It lets the take per effort be checked against the counts."
                ),
                high=LARGEST,
                gaps=True,
                synonyms=("hunter days", "努力量", "出猟日数", "捕獲努力量"),
            ),
            Number(
                "weather",
                _("Weather"),
                _(
                    "One figure for the year before the count, such as snow depth. "
                    "The trend is then given for average weather."
                ),
                low=-1e6,
                high=1e6,
                gaps=True,
                synonyms=("snow", "snow depth", "rain", "rainfall", "temperature", "気象", "積雪", "積雪深"),
            ),
            Text(
                "method",
                _("Method"),
                _("Name the counting method in the year when it changed. A blank means the same as before."),
                gaps=True,
                synonyms=("survey method", "調査方法", "調査法"),
            ),
            Number(
                "catch_per_effort",
                _("Take per effort"),
                _("If you keep this in place of the effort."),
                high=LARGEST,
                gaps=True,
                advanced=True,
                synonyms=("cpue", "catch per effort", "捕獲効率"),
            ),
        ),
        unique=("year",),
        required=True,
        most_rows=LONGEST_SPAN,
    )


def _rule() -> tuple[Number, ...]:
    limit = _("The most by which the rule may change the take in one year.")
    return (
        Number(
            "last_take", _("Take to start from"), _("If blank, the latest take in the table of counts."), high=LARGEST
        ),
        Share(
            "wanted_growth",
            _("Wanted change a year"),
            _("0% holds the population steady. Enter −5% to bring it down by that much each year."),
            default=0,
            low=-0.5,
            high=0.5,
        ),
        Number(
            "response",
            _("Response"),
            _("At 2, the take moves by 2% for each 1% by which recent growth differs from what is wanted."),
            default=2,
            high=20,
        ),
        Number(
            "floor",
            _("No take under a count of"),
            _(
                "Under twice this the take cannot rise, unless you want a fall. If blank, "
                "a quarter of the highest counts."
            ),
            high=LARGEST,
        ),
        Share("most_rise", _("Largest rise"), limit, default=0.2),
        Share("most_cut", _("Largest cut"), limit, default=0.5),
        quota_margin(),
    )
