"""The inputs of the predator-prey sheet, and its sliders."""

from engine.analyses.predator_prey.actions import from_unfished
from engine.declare.analysis import Action, Page, Section, Slider, SliderGroup
from engine.declare.fields import Field, Flag, Number, Share, Text
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.text.language import _

LARGEST = 1e15


def _amount(key: str, label: str, help_text: str, *, required: bool = True) -> Number:
    return Number(key, label, help_text, high=LARGEST, required=required)


def species_page() -> Page:
    start = (
        _amount(
            "x1",
            _("Prey now"),
            _(
                "The prey's stock just before this year's harvest, from your latest assessment. Use any unit, such "
                "as tonnes or head, and keep to it. If it is blank, the unfished stock is used."
            ),
            required=False,
        ),
        _amount(
            "x2",
            _("Predators now"),
            _(
                "The predator's stock just before this year's harvest, from your latest assessment. Its unit need "
                "not be the prey's. If it is blank, the unfished stock is used."
            ),
            required=False,
        ),
    )
    prey = (
        _amount(
            "r",
            _("Prey recruited each year"),
            _("What joins the prey's stock each year, whatever its size: the mean recruitment in its assessment."),
        ),
        Share(
            "m1",
            _("Prey dying of other causes"),
            _(
                "The share of the prey lost in a year to causes other than harvest and this predator, net of growth. "
                "From a natural mortality M, it is 1 − exp(−M)."
            ),
            required=True,
        ),
        Share(
            "m2",
            _("Predators dying with no prey"),
            _("The share of the predators that would be lost in a year with none of this prey, and no harvest."),
            required=True,
            high=0.99,
        ),
    )
    eating = (
        _amount(
            "alpha",
            _("Share of prey eaten per predator"),
            _(
                "The share of the prey that one unit of predator eats in a year: the prey eaten, divided by both "
                "stocks. Diet studies give it, or work it out from the unfished stocks with the button."
            ),
        ),
        _amount(
            "phi",
            _("Predator gained per prey eaten"),
            _(
                "The units of predator that grow from each unit of prey eaten. Feeding studies give it, or work it "
                "out from the unfished stocks with the button."
            ),
        ),
    )
    names = (
        Text("prey_name", _("Name of the prey"), _("Shown in the tables and charts, such as Herring.")),
        Text("predator_name", _("Name of the predator"), _("Shown in the tables and charts, such as Cod.")),
        Text("prey_unit", _("Unit of prey"), _("Such as tonnes or head. It is only a label: nothing is converted.")),
        Text(
            "predator_unit",
            _("Unit of predator"),
            _("Such as tonnes or head. It is only a label: nothing is converted."),
        ),
        Text(
            "money_unit", _("Unit of money"), _("Such as USD or million yen. It is only a label: nothing is converted.")
        ),
    )
    return Page(
        _("Species"),
        (
            Section(_("Stocks to start from"), start),
            Section(_("Births and deaths"), prey),
            Section(_("Predation"), eating, actions=(_from_unfished_action(),)),
            Section(_("Names and units"), names, folded=True),
        ),
    )


def _prices() -> tuple[Number, Number]:
    help_text = _("What one unit of this species fetches when landed, from market records. It may be 0.")
    return _amount("p1", _("Price of prey"), help_text), _amount("p2", _("Price of predator"), help_text)


def harvest_page() -> Page:
    cost = _("What one unit of effort on this species costs, such as a boat-day, from the fleet's accounts.")
    catchability = _(
        "The fishing mortality that one unit of effort causes. From a past year, it is "
        "−ln(1 − harvest / stock) / effort."
    )
    (p1, p2) = _prices()
    prey = (
        p1,
        _amount("c1", _("Cost of effort on prey"), cost),
        _amount("q1", _("Catchability of prey"), catchability),
    )
    predator = (
        p2,
        _amount("c2", _("Cost of effort on predator"), cost),
        _amount("q2", _("Catchability of predator"), catchability),
    )
    kept = _("As a share of its unfished stock. The sustainable policy never leaves less. If blank, there is no limit.")
    least = (
        Share("least_x1", _("Least prey to leave"), kept, high=0.9),
        Share("least_x2", _("Least predators to leave"), kept, high=0.9),
    )
    future = (
        Number(
            "beta",
            _("Discount factor"),
            _(
                "What next year's profit is worth today: 1 / (1 + the discount rate). A rate of 5% gives 0.952. "
                "Your finance ministry publishes a rate for public projects."
            ),
            required=True,
            low=0.1,
            high=0.999,
            usual=(0.7, 0.995),
        ),
        Number(
            "generation",
            _("Length of a generation"),
            _(
                "Each generation must hand on a fishery worth at least what it inherited. With 1, the value may never "
                "fall. With more, it may dip in between. This is the committee's choice."
            ),
            unit=_("years"),
            default=1,
            low=1,
            high=40,
            whole=True,
        ),
    )
    return Page(
        _("Harvest"),
        (Section(_("Prey"), prey), Section(_("Predator"), predator), Section(_("The future"), (*future, *least))),
    )


def map_page() -> Page:
    switch = Flag(
        "cost_map",
        _("Map the cost of sustainability"),
        _("Solves both policies from every part of the plane. It takes some seconds, and fills in as it goes."),
    )
    cells = Number(
        "map_cells",
        _("Cells along each side"),
        _("Twice as many take four times as long."),
        default=14,
        low=2,
        high=40,
        whole=True,
    )
    edge = _("The largest stock in the maps. If it is blank, it is chosen from the unfished stocks.")
    edges = (
        _amount("map_x1", _("Prey up to"), edge, required=False),
        _amount("map_x2", _("Predators up to"), edge, required=False),
    )
    return Page(_("Maps"), (Section(switch.label, (cells,), switch=switch), Section(_("Range of the maps"), edges)))


def price_sliders(sheet: Sheet) -> list[SliderGroup]:
    sliders = tuple(
        Slider(Place(field.key), field, 2 * price if price > 0 else 1)
        for field in _prices()
        if isinstance(price := sheet.cell(Place(field.key)), float)
    )
    return [SliderGroup(_("Prices"), sliders)] if sliders else []


def _from_unfished_action() -> Action:
    def asks(_sheet: Sheet) -> tuple[Field, ...]:
        help_text = _("The stock with neither species harvested, from early records or an assessment.")
        return _amount("prey", _("Unfished prey"), help_text), _amount("predators", _("Unfished predators"), help_text)

    return Action(
        "from_unfished",
        _("Work out from unfished stocks…"),
        _("Sets the two figures above so that the unfished stocks are those that you give."),
        from_unfished,
        asks,
    )
