"""The fleets: what they catch, earn and spend."""

from engine.analyses.foodweb.pages.limits import MOST_AMOUNT, MOST_EFFORT, MOST_FLEETS, MOST_GROUPS, MOST_MONEY
from engine.analyses.foodweb.pages.web import group_column
from engine.analyses.foodweb.read.names import named_in, plain, still_wanted
from engine.declare.analysis import Action, Page, Request, Section
from engine.declare.fields import Field, More, Number, Table, Text
from engine.declare.problems import UserError
from engine.declare.sheet import Sheet
from engine.text.language import _


def effort_column(meaning: str) -> Number:
    return Number(
        "effort",
        _("Effort"),
        meaning,
        high=MOST_EFFORT,
        default=1,
        gaps=True,
        synonyms=("relative effort", "努力量", "漁獲努力量"),
    )


def by_fleet(table: str, like: Number, *, sums: bool = False) -> More:
    return More(like, expected=lambda sheet: still_wanted(sheet, table, named_in(sheet, "fleets", "fleet")), sums=sums)


def fleets_page(effort: Number, further: tuple[Field, ...] = ()) -> Page:
    name = Text(
        "fleet",
        _("Fleet"),
        _("Boats that fish alike, named as in the headings of the landings."),
        required=True,
        synonyms=("fleet name", "gear", "fishery", "sector", "name", "漁業種類", "漁業", "船団"),
    )
    fleets = Table(
        "fleets",
        _("Fleets"),
        _("One row for each fleet. Its catch in the starting year goes in the landings below."),
        (name, effort, *_money_columns(), *further),
        unique=("fleet",),
        most_rows=MOST_FLEETS,
    )
    unit = Text(
        "money_unit",
        _("Money is in"),
        _("The unit of landed value and cost, such as “million yen”. It is only written beside the results."),
    )
    landings = _by_group_and_fleet(
        "landings",
        _("Landings"),
        _("What each fleet lands in the starting year, in the unit of biomass. A blank is 0."),
    )
    discards = _by_group_and_fleet(
        "discards", _("Discards"), _("What each fleet kills and throws back in the starting year. A blank is 0.")
    )
    prices = _by_group_and_fleet(
        "prices",
        _("Prices"),
        _("The value of one unit landed, from market records. A blank takes the fleet's landed value / its landings."),
        high=MOST_MONEY,
    )
    list_them = Action(
        "list_fleets",
        _("List the fleets of the landings"),
        _("Adds a row for each fleet that has a column of landings or discards."),
        _with_every_fleet,
    )
    return Page(
        _("Fleets"),
        (
            Section(_("Fleets"), (fleets, unit), actions=(list_them,)),
            Section(_("Landings"), (landings,)),
            Section(_("Discards"), (discards,), folded=True),
            Section(_("Prices"), (prices,), folded=True),
        ),
    )


def _with_every_fleet(request: Request) -> Sheet:
    sheet = request.sheet
    fishing = {plain(key): key for table in ("landings", "discards") for row in sheet.rows(table) for key in row}
    for name in ("group", *named_in(sheet, "fleets", "fleet")):
        fishing.pop(plain(name), None)
    if not fishing:
        raise UserError(_("The landings name no fleet that is not listed. Import or enter the landings first."))
    return sheet.with_value("fleets", (*sheet.rows("fleets"), *({"fleet": name} for name in fishing.values())))


def _money_columns() -> tuple[Field, ...]:
    return (
        Number(
            "landed_value",
            _("Landed value"),
            _("What the fleet's landings sell for in the starting year, from market records."),
            high=MOST_MONEY,
            synonyms=("value", "revenue", "total landed value", "水揚金額", "生産額", "漁獲金額"),
        ),
        Number(
            "cost",
            _("Cost"),
            _("Its fuel, wages and upkeep in the starting year, in the same money. Cost rises and falls with effort."),
            high=MOST_MONEY,
            synonyms=("costs", "total cost", "費用", "経費"),
        ),
        Number(
            "jobs_per_value",
            _("Jobs per value"),
            _("Jobs for each unit of landed value, from a census of crews. Only the fleets' proportions matter."),
            synonyms=("jobs", "jobs per catch value", "雇用係数"),
        ),
    )


def _by_group_and_fleet(key: str, label: str, meaning: str, high: float = MOST_AMOUNT) -> Table:
    more = by_fleet(key, Number("fleet", _("Fleet"), meaning, high=high), sums=key != "prices")
    column = group_column(synonyms=("species", "種名", "魚種"))
    return Table(key, label, meaning, (column,), unique=("group",), most_rows=MOST_GROUPS + 1, more=more)
