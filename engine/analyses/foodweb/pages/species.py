"""The species whose depletion is followed, and the rules of the index."""

from engine.analyses.foodweb.model.depletion import CONCLUSIONS, DECLINES, VULNERABILITIES, Scales
from engine.analyses.foodweb.pages.limits import LEAST_AMOUNT, MOST_AMOUNT, MOST_GROUPS
from engine.analyses.foodweb.pages.web import group_column
from engine.declare.analysis import Action, Page, Section
from engine.declare.fields import Choice, Number, Share, Table, Text
from engine.declare.sheet import Cell, Sheet
from engine.text.language import _

# The columns of the table of levels: the levels that each has, and its field of `Scales`.
SCALES = {"decline": DECLINES, "vulnerability": VULNERABILITIES, "centres": CONCLUSIONS}


def level_names() -> dict[str, str]:
    return {
        "minimum": _("minimum"),
        "very_low": _("very low"),
        "low": _("low"),
        "moderate": _("moderate"),
        "high": _("high"),
        "very_high": _("very high"),
        "extreme": _("extreme"),
    }


def species_page() -> Page:
    fill = Action(
        "standard_rules",
        _("Fill in the standard rules"),
        _("Write the paper's rules and the inferred levels into these tables, ready to be edited."),
        lambda request: with_standard_rules(request.sheet),
    )
    return Page(
        _("Species"),
        (
            Section(_("Species"), (_species(),)),
            Section(_("Baseline"), (_baseline(),)),
            Section(_("Rules of the depletion index"), (_levels(), _rules()), folded=True, actions=(fill,)),
        ),
    )


def _species() -> Table:
    columns = (
        Text("species", _("Species"), _("Its name."), required=True, synonyms=("name", "種", "種名", "魚種")),
        group_column(synonyms=()),
        Number(
            "intrinsic_vulnerability",
            _("Intrinsic vulnerability"),
            _("How badly its life history bears fishing, from 1 to 100. FishBase lists it."),
            low=1,
            high=100,
            required=True,
            synonyms=("vulnerability", "内的脆弱性"),
        ),
    )
    meaning = _("The depletion index is the mean over these species. With none, it is left out.")
    return Table("species", _("Species"), meaning, columns, unique=("species", "group"), most_rows=2000)


def _baseline() -> Table:
    biomass = Number(
        "biomass",
        _("Biomass"),
        _("From an early survey, or from a model of an earlier time."),
        low=LEAST_AMOUNT,
        high=MOST_AMOUNT,
        required=True,
        synonyms=(
            "baseline",
            "baseline biomass",
            *(f"biomass {decade}s" for decade in range(1900, 2030, 10)),
            "基準資源量",
        ),
    )
    meaning = _("Each group's decline is counted from this biomass. A group with no row is counted from today's.")
    return Table(
        "baseline", _("Baseline"), meaning, (group_column(), biomass), unique=("group",), most_rows=MOST_GROUPS
    )


def _level(key: str, label: str, meaning: str, levels: tuple[str, ...]) -> Choice:
    return Choice(key, label, meaning, options={level: level_names()[level] for level in levels}, required=True)


def _levels() -> Table:
    columns = (
        _level("level", _("Level"), _("The level that this row defines."), tuple(level_names())),
        Share("decline", _("Decline"), _("The decline that belongs wholly to this level.")),
        Number(
            "vulnerability", _("Vulnerability"), _("The intrinsic vulnerability that belongs wholly to it."), high=100
        ),
        Number("centres", _("Index"), _("The index for a conclusion of this level."), high=100),
    )
    meaning = _("The standard figures are inferred from the paper's worked example. A blank takes the standard one.")
    return Table("levels", _("Levels (inferred)"), meaning, columns, unique=("level",))


def _rules() -> Table:
    columns = (
        _level("vulnerability", _("If vulnerability is"), _("The species' level."), VULNERABILITIES),
        _level("decline", _("And decline is"), _("The level of its group's decline."), DECLINES),
        _level("depletion", _("Depletion is"), _("The rule's conclusion. A pair may have two rows."), CONCLUSIONS),
    )
    meaning = _("A pair of levels with no row here follows the rule of Cheung and Sumaila (2008).")
    return Table("rules", _("Rules"), meaning, columns, unique=("vulnerability", "decline", "depletion"))


def with_standard_rules(sheet: Sheet) -> Sheet:
    standard = Scales()
    levels: dict[str, dict[str, Cell]] = {level: {"level": level} for level in level_names()}
    for column, names in SCALES.items():
        for level, value in zip(names, getattr(standard, column), strict=True):
            levels[level][column] = float(value)
    rules = tuple(
        {"vulnerability": VULNERABILITIES[v], "decline": DECLINES[d], "depletion": CONCLUSIONS[c]}
        for v, d, c in standard.rules
    )
    return sheet.with_value("levels", tuple(levels.values())).with_value("rules", rules)
