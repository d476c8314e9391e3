"""The groups, who eats whom, and where dead matter goes."""

from engine.analyses.foodweb.pages.limits import LEAST_AMOUNT, MOST_AMOUNT, MOST_FLEETS, MOST_GROUPS
from engine.analyses.foodweb.read.names import IMPORT, is_import, is_sum, named_in, still_wanted
from engine.declare.analysis import Action, Page, Request, Section
from engine.declare.fields import Choice, More, Number, Table, Text
from engine.declare.sheet import Sheet
from engine.text.language import _

GROUP_WORDS = ("group name", "functional group", "groups", "機能群", "グループ", "生物群")


def group_column(*, synonyms: tuple[str, ...] = ("name", "species", "種名", "魚種")) -> Text:
    meaning = _("Its name, as in the table of groups.")
    return Text("group", _("Group"), meaning, required=True, synonyms=(*GROUP_WORDS, *synonyms))


def web_page(actions: tuple[Action, ...]) -> Page:
    scale = Action(
        "scale_diets", _("Scale to 1"), _("Scale each predator's diet so that it sums to exactly 1."), _scale_diets
    )
    rows = Action("list_prey", _("List the prey"), _("Give every group a row in the diet."), _list_prey)
    return Page(
        _("Web"),
        (
            Section(_("The whole model"), (), actions=actions),
            Section(_("Groups"), (_groups(),)),
            Section(_("Diet"), (_diet(),), actions=(rows, scale)),
            Section(_("Fate of detritus"), (_fate(),), folded=True),
        ),
    )


def _groups() -> Table:
    columns = (
        Text(
            "group",
            _("Group"),
            _("A species, or several that eat and are eaten alike."),
            required=True,
            synonyms=(*GROUP_WORDS, "name", "species", "種名", "魚種"),
        ),
        Choice(
            "type",
            _("Type"),
            _("A consumer eats, a producer is a plant or alga, and detritus is dead matter."),
            options={"consumer": _("consumer"), "producer": _("producer"), "detritus": _("detritus")},
            default="consumer",
            synonyms=("kind", "種類", "区分"),
        ),
        Number(
            "biomass",
            _("Biomass"),
            _("From surveys or assessments, usually in tonnes per km². Leave it blank to have it estimated from EE."),
            low=LEAST_AMOUNT,
            high=MOST_AMOUNT,
            synonyms=(
                "b",
                "biomass in habitat area",
                "biomass in habitat area t/km",
                "biomass t/km",
                "現存量",
                "資源量",
                "生物量",
            ),
        ),
        Number(
            "pb",
            _("P/B"),
            _("Production a year for each unit of biomass. For fish it is the total death rate Z of an assessment."),
            low=1e-6,
            high=1e5,
            synonyms=("production / biomass", "prodbiom", "生産量/現存量"),
        ),
        Number(
            "qb",
            _("Q/B"),
            _("Food eaten a year for each unit of biomass. FishBase lists it for most fish. Only consumers have it."),
            high=1e6,
            synonyms=("consumption / biomass", "consbiom", "摂餌量/現存量"),
        ),
        Number(
            "ee",
            _("EE"),
            _(
                "Ecotrophic efficiency: the share of production that is eaten or caught, from 0 to 1. "
                "Leave it blank if the biomass is known. If not, 0.95 is usual for a group that is much eaten."
            ),
            high=1,
            synonyms=("ecotrophic efficiency", "ecoefficiency", "生態効率"),
        ),
        Number(
            "pq",
            _("P/Q"),
            _("Production for each unit eaten, usually 0.1 to 0.3. It gives P/B or Q/B when the other is known."),
            low=1e-6,
            high=10,
            advanced=True,
            synonyms=("production / consumption", "prodcons", "ge", "転換効率"),
        ),
        Number(
            "accumulation",
            _("Accumulation"),
            _("The change in biomass a year at the start, from a survey's trend. Blank means none."),
            low=-MOST_AMOUNT,
            high=MOST_AMOUNT,
            advanced=True,
            synonyms=("biomass accumulation", "bioacc", "ba", "蓄積量"),
        ),
        Number(
            "unassimilated",
            _("Unassimilated"),
            _("The share of food that is passed out undigested. Blank means 0.2; plant eaters are nearer 0.4."),
            high=1,
            default=0.2,
            gaps=True,
            advanced=True,
            synonyms=("unassim", "unassim. consumption", "unassimil. / consumption", "未同化率"),
        ),
        Number(
            "area",
            _("Habitat share"),
            _("If the biomass is for its habitat alone, as in EwE: that habitat's share of the area. Blank means 1."),
            low=1e-9,
            high=1,
            default=1,
            gaps=True,
            advanced=True,
            synonyms=("hab area", "habitat area", "生息域の割合"),
        ),
        Number(
            "inflow",
            _("Inflow"),
            _("For detritus: what arrives from outside in a year, as from a river. Blank means none."),
            high=MOST_AMOUNT,
            advanced=True,
            synonyms=("detritus import", "detinput", "流入量"),
        ),
    )
    meaning = _(
        "One row for each group. Of biomass, P/B, Q/B and EE, leave one blank: the balance estimates it. "
        "Most often that is EE."
    )
    return Table("groups", _("Groups"), meaning, columns, unique=("group",), required=True, most_rows=MOST_GROUPS)


def _diet() -> Table:
    prey = Text(
        "prey",
        _("Prey"),
        _("The group that is eaten. A row named Import holds food from outside the web."),
        required=True,
        synonyms=(*GROUP_WORDS, "group", "diets", "prey \\ predator", "餌", "餌生物", "被食者"),
    )
    share = Number("predator", _("Predator"), _("The share of this predator's food, by weight, from 0 to 1."), high=1.5)
    return Table(
        "diet",
        _("Diet"),
        _("Prey down, predators across, from stomach contents. Each column sums to 1. A blank is 0."),
        (prey,),
        unique=("prey",),
        required=True,
        most_rows=MOST_GROUPS + 3,
        more=More(
            share,
            expected=lambda sheet: still_wanted(sheet, "diet", named_in(sheet, "groups", "group", "consumer")),
            sums=True,
        ),
    )


def _fate() -> Table:
    source = Text(
        "source",
        _("Comes from"),
        _("A group, for its dead and its droppings, or a fleet, for its discards."),
        required=True,
        synonyms=(*GROUP_WORDS, "group", "source / fate", "供給源"),
    )
    share = Number("detritus", _("Detritus"), _("The share that goes to this detritus group, from 0 to 1."), high=1)
    return Table(
        "detritus_fate",
        _("Fate of detritus"),
        _(
            "Needed only with more than one detritus group. What a row leaves short of 1 leaves the system. "
            "With no rows, everything goes to the one detritus group."
        ),
        (source,),
        most_rows=MOST_GROUPS + MOST_FLEETS,
        more=More(
            share,
            expected=lambda sheet: still_wanted(sheet, "detritus_fate", named_in(sheet, "groups", "group", "detritus")),
        ),
    )


def _list_prey(request: Request) -> Sheet:
    sheet = request.sheet
    listed = named_in(sheet, "diet", "prey")
    wanted = named_in(sheet, "groups", "group")
    missing = [name for name in wanted if name not in listed] + [IMPORT] * (not any(map(is_import, listed)))
    return sheet.with_value("diet", (*sheet.rows("diet"), *({"prey": name} for name in missing)))


def _scale_diets(request: Request) -> Sheet:
    rows = [row for row in request.sheet.rows("diet") if not is_sum(str(row.get("prey")))]
    sums: dict[str, float] = {}
    for key, cell in (item for row in rows for item in row.items()):
        if isinstance(cell, float):
            sums[key] = sums.get(key, 0) + cell
    scaled = (
        {
            key: float(f"{cell / sums[key]:.10g}") if isinstance(cell, float) and sums[key] else cell
            for key, cell in row.items()
        }
        for row in rows
    )
    return request.sheet.with_value("diet", tuple(scaled))
