"""The tabs of a surplus production sheet."""

from engine.analyses.common.headings import YEAR_WORDS
from engine.analyses.common.inputs import bootstrap_fits, safety_margin, seed, unit
from engine.analyses.surplus_production.actions import send_to_rules
from engine.declare.analysis import Page, Section
from engine.declare.fields import Choice, Flag, Number, Share, Table, Year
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
    return {"unfished": _("Unfished"), "estimated": _("Estimated")}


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
        ),
        unique=("year",),
        required=True,
        most_rows=MOST_YEARS,
    )


def _model_page() -> Page:
    model = (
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
        Choice(
            "start",
            _("Stock in the first year"),
            _("Unfished, if the records begin with the fishery. Estimated, if there was much fishing before them."),
            options=start_options(),
            default="unfished",
        ),
        Share(
            "creep",
            _("Efficiency rises each year by"),
            _("Better gear and knowledge lift catch per effort and hide a decline. Try 2%. Leave 0 for a survey."),
            high=0.2,
            usual=(0, 0.06),
            default=0.0,
        ),
    )
    checks = (
        bootstrap_fits(
            _("How many times the model is refitted to reshuffled errors, to give the ranges. 0 gives no ranges."),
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
    return Page(_("Model"), (Section(_("The model"), model), Section(_("Ranges and checks"), checks)))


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
