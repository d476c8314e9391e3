"""What the search is for, and how far it may go."""

from engine.analyses.common.inputs import seed
from engine.analyses.foodweb.pages.dynamics import vulnerability_field, years_setting
from engine.analyses.foodweb.pages.limits import MOST_EFFORT
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Number, Share, Table
from engine.text.language import _

MOST_POINTS = 60
MOST_VARIANTS = 5


def goals_page(actions: tuple[Action, ...]) -> Page:
    search = (
        years_setting(),
        Share(
            "discount",
            _("Discount rate"),
            _(
                "How much less a profit counts for each year's wait. "
                "Public bodies often use the rate of government bonds."
            ),
            default=0.03,
            usual=(0, 0.3),
        ),
        Number(
            "max_effort",
            _("Greatest effort"),
            _("No fleet may grow beyond this multiple of today's effort. Enter 1 to allow only cuts."),
            unit=_("× today's"),
            high=MOST_EFFORT,
            default=5,
        ),
        Number(
            "buy_back_multiple",
            _("Buy-back price"),
            _("What it costs to buy a boat out, in years of its landed value. Small businesses are often valued at 5."),
            unit=_("years of landings"),
            high=100,
            default=5,
        ),
        Number(
            "frontier_points",
            _("Points on a frontier"),
            _("More points give a finer curve, and take longer. With 0, only the best policy is found."),
            high=MOST_POINTS,
            whole=True,
            default=20,
        ),
    )
    weights = (
        _weight("profit", _("Profit"), _("The present value of all fleets' profit."), 1),
        _weight("jobs", _("Jobs"), _("Landed value times jobs per value, over all the years.")),
        _weight(
            "conservation", _("Conservation"), _("100 less the depletion index of the listed species, at the end.")
        ),
        _weight("diversity", _("Diversity"), _("How evenly biomass is spread among the groups at the end (Q-90).")),
        _weight("maturity", _("Ecosystem maturity"), _("Biomass weighted by length of life, at the end.")),
    )
    variants = Table(
        "variants",
        _("Other assumptions"),
        _("The search is repeated for each row, to show whether the answer holds. A blank is left as it is."),
        (
            Share("discount", _("Discount rate"), _("Another discount rate, such as 1% or 10%.")),
            vulnerability_field(_("Another vulnerability for every predator and prey, such as 1 or 10.")),
        ),
        unique=("discount", "vulnerability"),
        most_rows=MOST_VARIANTS,
    )
    starts = seed(_("It sets the random starts of the search. If another seed gives the same answer, trust it more."))
    return Page(
        _("Goals"),
        (
            Section(_("The search"), search),
            Section(_("Weights of the objectives"), weights, actions=actions),
            Section(_("Other assumptions"), (variants,)),
            Section(_("Random starts"), (starts,), folded=True),
        ),
    )


def _weight(key: str, label: str, meaning: str, default: float = 0) -> Number:
    text = _("{meaning} With equal weights, a gain of 1% on today counts the same in each objective.")
    return Number(f"weight_{key}", label, text.format(meaning=meaning), high=1e6, default=default)


def limit_columns() -> tuple[Number, ...]:
    return (
        Number(
            "least_effort",
            _("Least effort"),
            _("A floor for a fleet that must be kept, as a multiple of today's effort. Blank means 0."),
            high=MOST_EFFORT,
            advanced=True,
            synonyms=("min effort", "努力量の下限"),
        ),
        Number(
            "most_effort",
            _("Greatest effort"),
            _("A ceiling for this fleet. Blank means the one for all fleets."),
            high=MOST_EFFORT,
            advanced=True,
            synonyms=("max effort", "努力量の上限"),
        ),
    )
