"""The adaptive sheet's inputs."""

from engine.analyses.adaptive.actions import new_species_action
from engine.analyses.adaptive.read.mallard import VARIANCE
from engine.analyses.common.headings import COUNT_WORDS, HABITAT_WORDS, RATE_WORDS, YEAR_WORDS
from engine.analyses.common.inputs import quota_margin, seed, unit
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Number, Share, Table, Text, Year
from engine.text.language import _

MOST_RIVALS = 12
MOST_REGULATIONS = 8
LARGEST = 1e12


def pages() -> tuple[Page, ...]:
    variance = Number(
        "variance",
        _("Variance of a prediction"),
        _(
            "Of ln(count / prediction), even under the true rival. 0.028 means a typical miss of 17%. "
            "Take it from past predictions: too small a figure makes the weights too sure."
        ),
        default=VARIANCE,
        low=1e-4,
        high=4,
    )
    return (
        Page(_("Records"), (Section("", (_records(), unit(_("Unit of the counts")))),)),
        Page(_("Rivals"), (Section("", (_rivals(), variance), actions=(new_species_action(),)),)),
        Page(
            _("Species"),
            (Section(_("What the rivals agree on"), _species()), Section(_("How habitat varies"), _habitat())),
        ),
        Page(
            _("Policy"),
            (
                Section("", (_regulations(), _goal(), quota_margin())),
                Section(_("Grid of states"), _grid(), folded=True),
                Section(_("Simulated learning"), _learning(), folded=True),
            ),
        ),
    )


def _records() -> Table:
    return Table(
        "records",
        _("Counts and harvest rates"),
        _("One row a year. Each row predicts the next year's count. One row is enough for a policy."),
        (
            Year("year", _("Year"), _("The year of the count."), required=True, synonyms=YEAR_WORDS),
            Number(
                "population",
                _("Population"),
                _("The count before breeding, in the unit that the rivals use: millions for the mallard."),
                high=LARGEST,
                required=True,
                gaps=True,
                synonyms=COUNT_WORDS,
            ),
            Number(
                "habitat",
                _("Habitat"),
                _("An index that is known before the season is set, such as ponds, mast or rain. It may be left out."),
                low=-1e6,
                high=1e6,
                gaps=True,
                synonyms=(*HABITAT_WORDS, "ponds"),
            ),
            Share(
                "harvest_rate",
                _("Harvest rate"),
                _(
                    "The share of adult males taken in the season after this count, as from ring recoveries. "
                    "Leave the coming season blank."
                ),
                gaps=True,
                synonyms=RATE_WORDS,
            ),
        ),
        unique=("year",),
        required=True,
        most_rows=500,
    )


def _rivals() -> Table:
    hunting = {"additive": _("Additive"), "compensatory": _("Compensatory")}
    curves = {"line": _("Straight line"), "ricker": _("Ricker"), "beverton_holt": _("Beverton-Holt")}
    return Table(
        "rivals",
        _("Rival models"),
        _("One row for each account of how the population works. Add, change or delete rows freely."),
        (
            Text("model", _("Rival"), _("Any name."), required=True, synonyms=("name", "hypothesis", "モデル", "仮説")),
            Number(
                "weight",
                _("First weight"),
                _("Your trust in it before the first count. Only the ratios matter."),
                default=1,
                high=1e6,
                synonyms=("prior", "重み"),
            ),
            Choice(
                "hunting",
                _("Hunting"),
                _(
                    "Whether the kill adds to natural deaths (additive), "
                    "or takes animals that would have died anyway (compensatory)."
                ),
                options=hunting,
                default="additive",
                synonyms=("mortality", "狩猟の影響"),
            ),
            Share(
                "survival_female",
                _("Female survival"),
                _("Of adults, over a year with no hunting. From marked animals."),
                required=True,
                synonyms=("survival", "生存率", "メス生存率"),
            ),
            Share("survival_male", _("Male survival"), _("If blank, as the females'."), synonyms=("オス生存率",)),
            Number(
                "young",
                _("Young"),
                _(
                    "Young females for each adult female when the season opens, with no crowding and a habitat index "
                    "of 0. From age ratios in the bag."
                ),
                low=-100,
                high=100,
                required=True,
                synonyms=("recruitment", "加入率"),
            ),
            Number(
                "crowding",
                _("Crowding"),
                _(
                    "How fast breeding falls with each unit of population: the b in a − b·N, "
                    "a·exp(−b·N) or a / (1 + b·N)."
                ),
                default=0,
                high=1e6,
                synonyms=("density dependence", "密度効果"),
            ),
            Number(
                "habitat_effect",
                _("Habitat effect"),
                _("Young females added, for each adult female, by one unit of the habitat index."),
                default=0,
                low=-1e6,
                high=1e6,
                synonyms=("生息環境の効果",),
            ),
            Choice(
                "curve",
                _("Curve"),
                _("The shape in which breeding falls with crowding."),
                options=curves,
                default="line",
                advanced=True,
                synonyms=("曲線",),
            ),
            Share(
                "survival_young",
                _("Survival of young"),
                _("From the season's opening to the next count, with no hunting. If blank, as the adults'."),
                advanced=True,
                synonyms=("幼獣生存率",),
            ),
        ),
        unique=("model",),
        most_rows=MOST_RIVALS,
    )


def _species() -> tuple[Number, ...]:
    risk = _("Their harvest rate divided by that of adult males, as from ring recoveries. If blank, 1.")
    bias = _("A multiplier that removes a known bias in past predictions. If blank, 1.")
    return (
        Share("male_share", _("Males in the count"), _("From sex ratios in the field. If blank, 50%."), high=0.99),
        Number("young_males", _("Young males per young female"), _("When the season opens. If blank, 1."), high=10),
        Number("female_vulnerability", _("Vulnerability of adult females"), risk, high=20),
        Number("young_male_vulnerability", _("Vulnerability of young males"), risk, high=20),
        Number("young_female_vulnerability", _("Vulnerability of young females"), risk, high=20),
        Share(
            "crippling",
            _("Killed but not retrieved"),
            _("As a share of all that are killed, from hunters' reports. If blank, none."),
            high=0.9,
        ),
        Number("correction", _("Correction to survival"), bias, low=0.1, high=10, usual=(0.7, 1.3)),
        Number("young_correction", _("Correction to young"), bias, low=0.1, high=10, usual=(0.5, 1.5)),
    )


def _habitat() -> tuple[Number, ...]:
    how = _(
        "Next year's index is the constant, plus the carry-over times this year's, plus noise of this variance. "
        "Leave all three blank to have them fitted to your records."
    )
    return (
        Number("habitat_constant", _("Constant"), how, low=-1e6, high=1e6),
        Number("habitat_carry_over", _("Carry-over"), how, low=-0.95, high=0.95),
        Number("habitat_variance", _("Variance"), how, high=LARGEST),
    )


def _regulations() -> Table:
    return Table(
        "regulations",
        _("Regulations"),
        _("The seasons that you can choose between."),
        (
            Text("regulation", _("Regulation"), _("Any name."), required=True, synonyms=("season", "name", "規制")),
            Share(
                "harvest_rate",
                _("Harvest rate"),
                _("The share of adult males that such a season has taken in the past."),
                required=True,
                synonyms=RATE_WORDS,
            ),
            Number(
                "only_below",
                _("Only under"),
                _("It may be chosen only while the population is under this, as for a closed season."),
                high=LARGEST,
                synonyms=("上限",),
            ),
            Number(
                "only_from",
                _("Only from"),
                _("It may be chosen only while the population is at least this."),
                high=LARGEST,
                advanced=True,
                synonyms=("下限",),
            ),
        ),
        unique=("regulation",),
        most_rows=MOST_REGULATIONS,
    )


def _goal() -> Number:
    return Number(
        "goal",
        _("Population goal"),
        _(
            "From your management plan. Harvest counts for less, in proportion, when it is expected to leave fewer "
            "than this. If blank, only the long-run harvest counts."
        ),
        low=1e-6,
        high=LARGEST,
    )


def _grid() -> tuple[Number, ...]:
    edge = _(
        "An end of the range over which the policy is worked out. "
        "If blank, it is chosen to suit the rivals and records."
    )
    levels = _("More levels place the changes of regulation more exactly, and take longer.")
    return (
        Number("population_low", _("Lowest population"), edge, low=1e-6, high=LARGEST),
        Number("population_high", _("Highest population"), edge, low=1e-6, high=LARGEST),
        Number("population_levels", _("Levels of population"), levels, default=65, low=20, high=201, whole=True),
        Number("habitat_low", _("Lowest habitat"), edge, low=-1e6, high=1e6),
        Number("habitat_high", _("Highest habitat"), edge, low=-1e6, high=1e6),
        Number("habitat_levels", _("Levels of habitat"), levels, default=29, low=5, high=41, whole=True),
    )


def _learning() -> tuple[Number, ...]:
    return (
        Number("years", _("Years ahead"), _("How far to look."), default=30, low=1, high=100, whole=True),
        Number(
            "runs",
            _("Runs"),
            _("Simulated futures under each rival. More give smoother curves."),
            default=500,
            low=50,
            high=5000,
            whole=True,
        ),
        seed(),
    )
