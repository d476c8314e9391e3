"""The tabs of a surplus production sheet."""

from engine.analyses.common.headings import YEAR_WORDS
from engine.analyses.common.inputs import bootstrap_fits, safety_margin, seed, unit
from engine.analyses.surplus_production.actions import send_to_rules
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Field, Flag, Number, Share, Table, Year, checks
from engine.text.language import _

MOST_YEARS = 300
MOST_FITS = 10_000
LARGEST = 1e12


def pages() -> tuple[Page, ...]:
    return (
        Page(
            _("Records"),
            (Section("", (unit(_("Unit of the catch")),), actions=(send_to_rules(),)), Section("", (_records(),))),
        ),
        _model_page(),
        _future_page(),
        _money_page(),
    )


def start_options() -> dict[str, str]:
    return {
        "unfished": _("Hardly fished before"),
        "half": _("Fished down to about half"),
        "low": _("Heavily fished before"),
        "estimated": _("Not known"),
    }


def model_options() -> dict[str, str]:
    return {"schaefer": _("Schaefer"), "fox": _("Fox"), "pella-tomlinson": _("Pella-Tomlinson")}


def _records() -> Table:
    return Table(
        "records",
        _("Catch records"),
        _("One row a year, with its catch and either the effort or an index. Every year needs a catch."),
        (
            Year("year", _("Year"), _("In any order, but with none left out."), required=True, synonyms=YEAR_WORDS),
            Number(
                "catch",
                _("Catch"),
                _("All that was taken in that year, from landing or bag records, in one unit throughout."),
                high=LARGEST,
                required=True,
                gaps=True,
                unit_setting="unit",
                synonyms=(
                    *("catches", "landings", "landed", "yield", "harvest", "bag", "take", "total catch"),
                    *("漁獲量", "漁獲", "水揚量", "水揚げ量", "捕獲数", "捕獲頭数"),
                ),
            ),
            Number(
                "effort",
                _("Effort"),
                _("Boat days, net nights or hunter days, from logbooks. With no index, catch ÷ effort serves as one."),
                high=LARGEST,
                synonyms=(
                    *("fishing effort", "boat days", "days fished", "hunter days", "trips", "net nights", "hours"),
                    *("努力量", "漁獲努力量", "捕獲努力量", "出漁日数", "操業日数", "出猟人日"),
                ),
            ),
            Number(
                "index",
                _("Index"),
                _("A survey count or catch per effort that rises and falls with the stock. A year may be left blank."),
                high=LARGEST,
                synonyms=(
                    *("cpue", "catch per effort", "catch per unit effort", "catch rate", "abundance index", "survey"),
                    *("資源量指数", "資源量指標値", "密度指標", "指標", "指数"),
                ),
            ),
            *_further_indices(),
        ),
        unique=("year",),
        required=True,
        most_rows=MOST_YEARS,
    )


def _model_page() -> Page:
    model = (
        Choice(
            "method",
            _("Method"),
            _("Least squares takes every year's growth as average, so its ranges are too narrow. It is for old work."),
            options={"state-space": _("With good and bad years"), "least-squares": _("Least squares")},
            default="least-squares",
        ),
        Choice(
            "model",
            _("Growth curve"),
            _(
                "Schaefer's yields most at half the unfished size, and Fox's at 37%. Pella-Tomlinson's has a shape "
                "that sets this. If in doubt, keep Schaefer and see whether Fox changes the answer."
            ),
            options=model_options(),
            default="schaefer",
        ),
        Number(
            "shape",
            _("Pella-Tomlinson shape"),
            _("1 is Schaefer's curve and 0 is Fox's. If blank it is estimated, which few records can support."),
            low=-0.9,
            high=10,
        ),
    )
    refits = (
        checks(),
        bootstrap_fits(
            _("For least squares: how many refits to reshuffled errors give the ranges. 0 gives no ranges."),
            low=0,
            high=MOST_FITS,
        ),
        Number(
            "peels",
            _("Last years to leave out"),
            _("The model is refitted without the last year, the last two and so on, to see whether its answer holds."),
            high=10,
            whole=True,
            default=5.0,
        ),
        seed(),
    )
    return Page(
        _("Model"),
        (
            Section(_("What you know"), _knowledge()),
            Section(_("The model"), model),
            Section(_("Ranges and checks"), refits, folded=True),
        ),
    )


def _future_page() -> Page:
    future = (
        safety_margin(
            _("The share taken off the suggested catch. 25% is the usual advice, and more if the data are poor.")
        ),
        Number(
            "future_catch",
            _("Catch to try"),
            _("A catch to be taken every year from now on, such as a proposed quota. If blank, the last year's."),
            high=LARGEST,
        ),
        Number(
            "years",
            _("Years ahead"),
            _("How far the stock is projected beyond the records."),
            low=1,
            high=100,
            whole=True,
            default=10.0,
        ),
    )
    return Page(_("Future"), (Section(_("Catch from now on"), future),))


def _money_page() -> Page:
    money = (
        Number(
            "price",
            _("Price of a unit of catch"),
            _("What is paid at landing, in any currency, for the unit in the Catch column."),
            low=1e-9,
            high=LARGEST,
            required=True,
        ),
        Number(
            "cost",
            _("Cost of a unit of effort"),
            _("Fuel, wages and gear for one unit in the Effort column. With no such column, effort is catch ÷ index."),
            high=LARGEST,
            required=True,
        ),
    )
    switch = Flag(
        "economics",
        _("Prices and costs"),
        _("Finds the effort that earns most, and the effort at which open access leaves no profit."),
    )
    return Page(_("Money"), (Section("", money, switch=switch),))


def _further_indices() -> list[Number]:
    survey = _("Another survey of the same stock, in any unit. Its efficiency is taken to be steady.")
    error = _("That year's standard error as a share of the index, from the survey's report. It may be left blank.")
    return [
        Share(
            "index_cv", _("Error of the index"), error, high=5, gaps=True, advanced=True, synonyms=("cv", "変動係数")
        ),
        Number("index2", _("Second index"), survey, high=LARGEST, gaps=True, advanced=True, second_to="index"),
        Share("index2_cv", _("Error of the second index"), error, high=5, gaps=True, advanced=True, synonyms=("cv2",)),
        Number("index3", _("Third index"), survey, high=LARGEST, gaps=True, advanced=True),
        Share("index3_cv", _("Error of the third index"), error, high=5, gaps=True, advanced=True, synonyms=("cv3",)),
    ]


def _knowledge() -> tuple[Field, ...]:
    speeds = {
        "unknown": _("Not known"),
        "very-slow": _("Very slowly, like sharks and whales"),
        "slow": _("Slowly, like deep-water fish and abalone"),
        "medium": _("Moderately, like cod and tuna"),
        "fast": _("Fast, like sardines and prawns"),
    }
    return (
        Choice(
            "breeding",
            _("How fast does it breed?"),
            _("A small stock with no fishing grows by about 5%, 15%, 40% or 90% a year. The records refine this."),
            options=speeds,
            default="unknown",
        ),
        Choice(
            "start",
            _("Stock in the first year"),
            _("Was it fished before the records begin? Ask older fishers, or look for earlier landings."),
            options=start_options(),
            default="unfished",
        ),
        Choice(
            "index_kind",
            _("The index comes from"),
            _("Catch per effort rises as gear improves, and a survey does not. Catch ÷ effort counts as the former."),
            options={"survey": _("A survey"), "per-effort": _("Catch per effort")},
            default="survey",
        ),
        Share(
            "creep",
            _("Efficiency rises each year by"),
            _("A rise that you know of, from better gear and knowledge. It hides a decline. Leave 0 for a survey."),
            high=0.2,
            usual=(0, 0.06),
            default=0.0,
        ),
        Share(
            "creep_doubt",
            _("And perhaps by a further"),
            _("The records cannot show a rise in efficiency, so catch per effort is allowed any up to this much more."),
            high=0.2,
            usual=(0, 0.06),
            default=0.02,
        ),
    )
