"""From a sheet's tables to a balanced web. What cannot be balanced is refused at its place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.analyses.foodweb.model.balance import UnsolvableError, balance
from engine.analyses.foodweb.model.stanzas import Stanzas, with_stages_filled
from engine.analyses.foodweb.model.web import Array, Balance, Web
from engine.analyses.foodweb.pages.limits import LEAST_AMOUNT, MOST_AMOUNT, MOST_FLEETS
from engine.analyses.foodweb.read.names import Names, fleet_names, group_names, is_import, is_sum, plain
from engine.analyses.foodweb.read.stanzas import read_stanzas
from engine.declare.inputs import Inputs, Record
from engine.declare.problems import InputError, Place, Problem, refuse
from engine.text.language import _
from engine.text.wording import list_text, quoted

NEGLIGIBLE = 1e-30  # a smaller cell in a matrix is rounding from another program


@dataclass(frozen=True)
class Fishery:
    """A balanced web, with the names and rows that it came from."""

    groups: Names
    fleets: Names
    rows: Sequence[Record]  # of the groups
    given: Web  # before any stage was filled in
    start: Balance
    staged: tuple[Stanzas, ...]
    warnings: tuple[Problem, ...]


def read_fishery(inputs: Inputs) -> Fishery:
    rows = inputs["groups"]
    _refuse_twins(rows, "group")
    groups, fleets = group_names([row["group"] for row in rows]), _read_fleets(inputs)
    warnings: list[Problem] = []
    web = given = _read_web(inputs, groups, fleets, warnings)
    staged = read_stanzas(inputs["stanzas"], groups, rows, given)
    for species in staged:
        web = with_stages_filled(web, species)
    try:
        with np.errstate(over="ignore", invalid="ignore"):
            start = balance(web)
    except UnsolvableError as error:
        raise _unsolvable(error, groups, rows) from None
    for group in np.flatnonzero(web.is_living):
        figures = (start.biomass[group], start.pb[group], start.qb[group] if web.is_consumer[group] else 1)
        if not all(LEAST_AMOUNT**2 < figure < 1000 * MOST_AMOUNT for figure in figures):
            text = _("The balance gives {name} a figure that is out of all proportion. Check its EE, P/B and Q/B.")
            raise refuse(text.format(name=quoted(groups[group])), rows[group].place("group"))
    return Fishery(groups, fleets, rows, given, start, staged, tuple(warnings))


def _refuse_twins(rows: Sequence[Record], column: str) -> None:
    seen: set[str] = set()
    for row in rows:
        if plain(row[column]) in seen:
            raise refuse(
                _("There are two rows named {name}. Rename one.").format(name=quoted(row[column])), row.place(column)
            )
        seen.add(plain(row[column]))


def filled_columns(rows: Sequence[Record]) -> list[str]:
    """A matrix's own columns that hold a figure."""
    keys = list(rows[0].cells)[1:] if rows else []
    return [key for key in keys if any(row[key] is not None for row in rows)]


def _read_fleets(inputs: Inputs) -> Names:
    """Those in the table of fleets, then any others that have a column of catches."""
    _refuse_twins(inputs["fleets"], "fleet")
    fishing = {plain(key): key for table in ("landings", "discards") for key in filled_columns(inputs[table])}
    known = Names(
        tuple(fishing.values()),
        _("There is no column of landings or discards for the fleet {name}. Enter its catch, or remove this row."),
    )
    listed = [row["fleet"] for row in inputs["fleets"]]
    for row in inputs["fleets"]:
        if plain(row["fleet"]) not in fishing:
            raise known.refusal(row["fleet"], row.place("fleet"))
    names = listed + [name for key, name in fishing.items() if key not in map(plain, listed)]
    if len(names) > MOST_FLEETS:
        text = _("There are {count} fleets, and the limit is {limit}. Merge some of them.")
        raise refuse(text.format(count=len(names), limit=MOST_FLEETS), Place("landings"))
    return fleet_names(names)


def read_matrix(
    rows: Sequence[Record], row_of: Callable[[Record], int | None], across: Names, height: int, blank: float = 0
) -> Array:
    """`row_of` gives each record's place, or None to pass it over."""
    matrix = np.full((height, len(across)), float(blank))
    columns: dict[int, str] = {}
    for key in filled_columns(rows):
        place = Place(rows[0].table, None, key)
        if (column := across.find(key, place)) in columns:
            raise refuse(_("There are two columns for {name}. Clear one.").format(name=quoted(across[column])), place)
        columns[column] = key
    seen: set[int] = set()
    for row in rows:
        if (down := row_of(row)) is None:
            continue
        if down in seen:
            raise refuse(_("This row repeats an earlier one. Remove one of them."), row.place(next(iter(row.cells))))
        seen.add(down)
        for column, key in columns.items():
            if (cell := row[key]) is not None:
                matrix[down, column] = cell if cell > NEGLIGIBLE else 0
    return matrix


def by_group(groups: Names, column: str = "group") -> Callable[[Record], int | None]:
    def row_of(row: Record) -> int | None:
        name = row[column]
        if groups.get(name) is None and column == "prey" and is_import(name):
            return len(groups)
        return None if groups.get(name) is None and is_sum(name) else groups.find(name, row.place(column))

    return row_of


def _read_web(inputs: Inputs, groups: Names, fleets: Names, warnings: list[Problem]) -> Web:
    rows, n = inputs["groups"], len(groups)

    def column(key: str) -> Array:
        return np.array([row[key] for row in rows], float)

    types = np.array([row["type"] for row in rows])
    if (types == "detritus").all():
        raise refuse(_("No group is alive. Add the producers and consumers."), Place("groups", None, "type"))
    fate, discard_fate = _read_fate(inputs["detritus_fate"], groups, fleets, types == "detritus", warnings)
    web = Web(
        types == "producer",
        types == "detritus",
        biomass=column("biomass") * column("area"),
        pb=column("pb"),
        qb=column("qb"),
        ee=column("ee"),
        pq=column("pq"),
        accumulation=np.nan_to_num(column("accumulation")),
        unassimilated=column("unassimilated"),
        inflow=np.nan_to_num(column("inflow")),
        diet=read_matrix(inputs["diet"], by_group(groups, "prey"), groups, n + 1),
        landings=read_matrix(inputs["landings"], by_group(groups), fleets, n),
        discards=read_matrix(inputs["discards"], by_group(groups), fleets, n),
        fate=fate,
        discard_fate=discard_fate,
    )
    for group, row in enumerate(rows):
        name, has_diet = quoted(row["group"]), web.diet[:, group].any()
        if web.is_consumer[group] and not has_diet:
            text = _("{name} is a consumer with no diet. Fill in its column of the diet, or change its type.")
            raise refuse(text.format(name=name), row.place("type"))
        if has_diet and not web.is_consumer[group]:
            text = _("{name} has a diet, but is not a consumer. Clear its column of the diet, or change its type.")
            raise refuse(text.format(name=name), row.place("type"))
        if web.is_consumer[group] and row["qb"] is not None and row["qb"] < 1e-6:
            raise refuse(_("A consumer must eat. Enter its Q/B, or leave it blank and give P/Q."), row.place("qb"))
        if web.is_living[group] and row["inflow"]:
            raise refuse(_("Only detritus can flow in from outside. Clear this cell."), row.place("inflow"))
    return web


def _read_fate(
    rows: Sequence[Record], groups: Names, fleets: Names, is_detritus: np.ndarray, warnings: list[Problem]
) -> tuple[Array, Array]:
    n, dead = len(groups), np.flatnonzero(is_detritus)
    if not rows:
        if len(dead) > 1:
            text = _("There are {count} detritus groups. Say here what share of each group's dead matter goes to each.")
            raise refuse(text.format(count=len(dead)), Place("detritus_fate"))
        return np.ones((n, len(dead))) * ~is_detritus[:, None], np.ones((len(fleets), len(dead)))
    sources = Names(
        groups.names + fleets.names,
        _("There is no group or fleet named {name}. Check its spelling, or remove the row."),
    )
    seen: set[int] = set()

    def row_of(row: Record) -> int:
        group = groups.get(row["source"])  # a fleet may bear the name of its catch: the group's row comes first
        found = group if group is not None and group not in seen else sources.find(row["source"], row.place("source"))
        if (total := sum(cell for cell in list(row.cells.values())[1:] if cell)) > 1.001:
            text = _("These shares sum to {total}. Lower them, so that they sum to 1 at most.")
            raise refuse(text.format(total=f"{total:.4g}"), row.place("source"))
        seen.add(found)
        return found

    pools = Names(tuple(groups[group] for group in dead), _("There is no detritus group named {name}. Check its type."))
    fate = read_matrix(rows, row_of, pools, len(sources))
    if len(dead) and (missing := [groups[group] for group in range(n) if group not in seen and group not in dead]):
        text = _("There is no row for {names}, so their dead matter leaves the system.")
        warnings.append(Problem(text.format(names=list_text(missing)), Place("detritus_fate")))
    return fate[:n], fate[n:]


def _unsolvable(error: UnsolvableError, groups: Names, rows: Sequence[Record]) -> InputError:
    texts = {
        "blanks": _("Too much is blank for {names}. Give three of biomass, P/B, Q/B and EE (two for a producer)."),
        "consumption": _(
            "How much {names} eats cannot be estimated. Give its biomass and its Q/B or P/Q, "
            "or give biomass, P/B and EE for one of its prey."
        ),
        "singular": _(
            "The web is singular: the blanks of {names} have no single answer, as when groups of unknown biomass "
            "eat all that each other yield. Give the biomass of one of them."
        ),
        "negative": _(
            "The web cannot balance: the estimate for {names} is below zero. It eats more of itself, or of a group "
            "that eats it, than is produced, or too much is given for it. "
            "Lower those shares of the diet, or give its biomass."
        ),
        "unused": _("Nothing eats or catches {names}, so EE cannot give its biomass or P/B. Enter them, and clear EE."),
        "loop": _("The web is singular: no food reaches {names} from a producer or detritus. Check their diets."),
        "detritus_loop": _("{names} pass all their detritus round in a circle. Let some of it leave the system."),
    }
    names = list_text([quoted(groups[group]) for group in error.groups])
    place = Place("detritus_fate") if error.reason == "detritus_loop" else rows[error.groups[0]].place("group")
    return refuse(texts[error.reason].format(names=names), place)
