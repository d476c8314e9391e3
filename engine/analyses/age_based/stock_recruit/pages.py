"""The inputs of the stock-recruit sheet."""

from engine.analyses.age_based.model.recruitment import BEVERTON_HOLT, HOCKEY_STICK, RICKER
from engine.analyses.common.headings import YEAR_WORDS
from engine.analyses.common.inputs import bootstrap_fits, safety_margin, seed
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Flag, Link, Number, Share, Table, Year
from engine.text.language import _


def model_names() -> dict[str, str]:
    return {RICKER: _("Ricker"), BEVERTON_HOLT: _("Beverton-Holt"), HOCKEY_STICK: _("Hockey stick")}


def pages() -> tuple[Page, ...]:
    return (
        Page(_("Records"), (Section("", (_model(), _same_units(), _cohort())), Section("", (_records(),)))),
        Page(_("Total yield"), (Section("", _joining()),)),
        Page(_("Options"), (Section("", _options()),)),
    )


def _model() -> Choice:
    return Choice(
        "model",
        _("Curve"),
        _(
            "Ricker falls again at a large stock, as when adults eat or crowd out the young. Beverton-Holt levels "
            "off. A hockey stick rises straight to a ceiling. The Curves chart compares all three."
        ),
        options=model_names(),
        default=RICKER,
    )


def _cohort() -> Link:
    return Link(
        "cohort",
        _("Take the records from"),
        _("A cohort sheet with maturity by age. Its settled year classes are used in place of the table below."),
        to=("cohort",),
    )


def _records() -> Table:
    return Table(
        "records",
        _("Stock and recruits"),
        _("In each row, a breeding stock and the young that it produced."),
        (
            Year(
                "year",
                _("Year"),
                _("The year of breeding. It may be left out, and rows may be in any order."),
                synonyms=(*YEAR_WORDS, "brood year", "year class", "年級"),
            ),
            Number(
                "stock",
                _("Breeding stock"),
                _("The number or weight of breeding adults, from a survey, a count of nests or an assessment."),
                high=1e15,
                required=True,
                gaps=True,
                synonyms=(
                    "spawners",
                    "spawning stock",
                    "spawning biomass",
                    "ssb",
                    "escapement",
                    "親魚量",
                    "産卵親魚量",
                ),
            ),
            Number(
                "recruits",
                _("Recruits"),
                _("The young of that stock, counted at the same age each year, from a survey or an assessment."),
                high=1e15,
                required=True,
                gaps=True,
                synonyms=("recruitment", "recruit", "rec", "returns", "young", "加入量", "加入尾数"),
            ),
        ),
        most_rows=500,
    )


def _joining() -> tuple[Link, Number, Share]:
    return (
        Link(
            "per_recruit",
            _("Yield-per-recruit sheet"),
            _(
                "Choose one for this stock, to see the total yield at each F and the F at which the stock "
                "collapses. Its first age must be the age at which these recruits are counted."
            ),
            to=("yield-per-recruit",),
        ),
        Number(
            "unit_factor",
            _("Unit factor"),
            _(
                "Turns recruits × that sheet's weights into the unit of the stock. With stock in tonnes and weights "
                "in kg, it is 0.001 for single recruits, 1 for thousands and 1,000 for millions."
            ),
            low=1e-12,
            high=1e12,
            default=1.0,
        ),
        safety_margin(
            _("The catch that is offered is the greatest yield less this share. Widen it if the range is wide.")
        ),
    )


def _options() -> tuple[Number, ...]:
    return (
        Number(
            "lag",
            _("Recruits are listed later by"),
            _(
                "0 if each row holds a stock and its own young. If a row holds the recruits seen in that year, "
                "enter their age, and they are paired with the stock of their year of birth."
            ),
            unit=_("years"),
            high=50,
            whole=True,
            default=0.0,
        ),
        bootstrap_fits(_("The ranges come from refitting this many reshuffled records. 1,000 is enough for a report.")),
        seed(),
    )


def _same_units() -> Flag:
    help_text = _("Tick it if recruits are counted as the breeders are, and become them, as returning salmon do.")
    return Flag("same_units", _("Recruits are the next breeders"), help_text)
