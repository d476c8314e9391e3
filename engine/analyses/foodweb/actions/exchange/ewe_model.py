"""An EwE model as a sheet's tables."""

from collections import Counter
from itertools import pairwise
from math import isfinite

from engine.analyses.foodweb.actions.exchange.cells import MISSING, Brought, filled, matrix_rows
from engine.analyses.foodweb.actions.exchange.ewe_files import Database, Entry, damaged
from engine.analyses.foodweb.read.names import IMPORT, plain
from engine.declare.fields import one_line
from engine.declare.sheet import Cell, Row, Rows
from engine.text.language import _
from engine.text.wording import list_text

Names = dict[float | None, str]  # by EwE's own identifiers
RESERVED = ("group", "prey", "source", "year")  # the matrices' first columns, which no other may be named after


def figure(entry: Entry, column: str) -> float | None:
    """EwE keeps seven figures, and a longer tail is only an artefact of that."""
    try:
        value = float(str(entry.get(column)).replace(",", "."))
    except ValueError:
        return None
    return float(f"{value:.7g}") if isfinite(value) and value != MISSING else None


def _given(entry: Entry, column: str) -> float | None:
    """For a figure that cannot be below 0, where older models mark a blank with any that is."""
    value = figure(entry, column)
    return value if value is not None and value >= 0 else None


def _in_order(entries: list[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: figure(entry, "sequence") or 0)


def _names(entries: list[Entry], key: str, label: str) -> Names:
    names: Names = {}
    for entry in entries:
        name = wanted = one_line(entry.get(label) or "") or "?"
        while name in RESERVED or plain(name) in map(plain, names.values()):
            name = f"{wanted} ({len(names) + 1})" if name == wanted else name + "'"
        names[figure(entry, key)] = name
    return names


def read_model(database: Database) -> Brought:
    entries, fleet_entries = _in_order(database.rows("ecopathgroup")), _in_order(database.rows("ecopathfleet"))
    if not entries or not database.rows("ecopathdietcomp"):
        raise damaged(database.file)
    groups, fleets = _names(entries, "groupid", "groupname"), _names(fleet_entries, "fleetid", "fleetname")
    if len(groups) != len(entries) or len(fleets) != len(fleet_entries):
        raise damaged(database.file)
    brought = Brought(is_whole=True)
    deaths = {figure(stage, "groupid"): _given(stage, "mortality") for stage in database.rows("stanzalifestage")}
    rows = [_group(entry, name, deaths.get(key)) for entry, (key, name) in zip(entries, groups.items(), strict=True)]
    eaters = {key for key, row in zip(groups, rows, strict=True) if row["type"] == "consumer"}
    pools = {key: groups[key] for key, row in zip(groups, rows, strict=True) if row["type"] == "detritus"}

    diet: dict[str, dict[str, Cell]] = {name: {} for name in groups.values()}
    fate: dict[str, dict[str, Cell]] = {name: {} for name in groups.values()}
    for entry in database.rows("ecopathdietcomp"):
        predator, prey = figure(entry, "predid"), figure(entry, "preyid")
        if predator in eaters and prey in groups:
            diet[groups[prey]][groups[predator]] = _given(entry, "diet")
        if predator in groups and prey in pools:
            fate[groups[predator]][pools[prey]] = _given(entry, "detritusfate")
    diet[IMPORT] = {
        groups[key]: _given(entry, "impvar") for key, entry in zip(groups, entries, strict=True) if key in eaters
    }
    dumped: dict[str, dict[str, Cell]] = {name: {} for name in fleets.values()}
    for entry in database.rows("ecopathdiscardfate"):
        if (fleet := figure(entry, "fleetid")) in fleets and (pool := figure(entry, "groupid")) in pools:
            dumped[fleets[fleet]][pools[pool]] = _given(entry, "discardfate")
    brought.values |= {
        "groups": tuple(rows),
        "diet": matrix_rows("prey", diet),
        "detritus_fate": matrix_rows("source", fate) + matrix_rows("source", dumped),
    }
    _read_fleets(database, fleet_entries, groups, fleets, brought)
    if stanzas := _stanzas(database, entries, groups):
        brought.values |= {"stanzas": stanzas, "link_stanzas": True}
    _read_vulnerabilities(database, groups, diet, brought)
    brought.values["feeding"] = _feeding(database, {key: groups[key] for key in eaters})
    if (year := next((_given(model, "firstyear") for model in database.rows("ecopathmodel")), None)) and year <= 9999:
        brought.values["first_year"] = year
    brought.left_out += _left_out(database, entries, list(groups.values()))
    return brought


def _group(entry: Entry, name: str, stage_deaths: float | None) -> Row:
    kind = {1: "producer", 2: "detritus"}.get(int(figure(entry, "type") or 0), "consumer")
    biomass = _given(entry, "biomass") or 0  # for the whole area already, whatever the habitat's share
    row: dict[str, Cell] = {"group": name, "type": kind, "biomass": biomass or None}
    row["accumulation"] = (
        figure(entry, "biomacc") or float(f"{(figure(entry, 'biomaccrate') or 0) * biomass:.7g}") or None
    )
    if kind == "detritus":
        return row | {"inflow": _given(entry, "dtimports") or None}
    ee, other = _given(entry, "ecoefficiency"), _given(entry, "othermort")
    row |= {"pb": _given(entry, "prodbiom") or stage_deaths or None, "ee": 1 - other if ee is None and other else ee}
    if kind == "consumer":
        row |= {"qb": _given(entry, "consbiom") or None, "pq": _given(entry, "prodcons") or None}
        row["unassimilated"] = _given(entry, "unassim")
    return row


def _read_fleets(database: Database, entries: list[Entry], groups: Names, fleets: Names, brought: Brought) -> None:
    matrices: dict[str, dict[str, dict[str, Cell]]] = {
        key: {name: {} for name in groups.values()} for key in ("landings", "discards", "prices")
    }
    value, prices, survive = dict.fromkeys(fleets.values(), 0.0), set(), False
    for entry in database.rows("ecopathcatch"):
        group, fleet = groups.get(figure(entry, "groupid")), fleets.get(figure(entry, "fleetid"))
        if group and fleet:
            landed, thrown, price = (_given(entry, column) or 0 for column in ("landing", "discards", "price"))
            dying = 1 if (given := _given(entry, "discardmortality")) is None else given
            matrices["landings"][group][fleet] = landed
            matrices["discards"][group][fleet] = float(f"{thrown * dying:.7g}")
            survive |= thrown > 0 and dying < 1
            if landed:
                matrices["prices"][group][fleet] = price
                value[fleet] += landed * price
                prices.add(price)
    rows: list[dict[str, Cell]] = [{"fleet": name, "effort": 1.0} for name in fleets.values()]
    brought.values["landings"] = filled(matrix_rows("group", matrices["landings"], always=fleets.values()))
    brought.values["discards"] = filled(matrix_rows("group", matrices["discards"]))
    if prices - {0, 1}:
        brought.values["prices"] = tuple({"group": name, **row} for name, row in matrices["prices"].items() if row)
        for row, entry, landed in zip(rows, entries, value.values(), strict=True):
            percent = sum(_given(entry, column) or 0 for column in ("fixedcost", "variablecost", "sailingcost"))
            row |= {"landed_value": float(f"{landed:.7g}"), "cost": float(f"{landed * percent / 100:.7g}")}
        if any(_given(entry, "fixedcost") for entry in entries):
            brought.notes.append(_("Fixed costs were added to the costs that follow effort."))
    elif fleets:
        brought.notes.append(
            _("The model has only EwE's default prices. Enter each fleet's landed value and cost to see profit.")
        )
    if survive:
        brought.notes.append(_("Only the discards that die were kept."))
    brought.values["fleets"] = tuple(rows)


def _stanzas(database: Database, entries: list[Entry], groups: Names) -> Rows:
    growth = {figure(entry, "groupid"): _given(entry, "vbk") for entry in entries}
    rows = []
    for species in database.rows("stanza"):
        stages = [
            stage
            for stage in database.rows("stanzalifestage")
            if figure(stage, "stanzaid") == figure(species, "stanzaid") and figure(stage, "groupid") in groups
        ]
        stages.sort(key=lambda stage: figure(stage, "agestart") or 0)
        k = next(
            filter(
                None, [*(growth[figure(stage, "groupid")] for stage in stages), *(_given(s, "vbk") for s in stages)]
            ),
            None,
        )
        rows += [
            {
                "juvenile": groups[figure(younger, "groupid")],
                "adult": groups[figure(older, "groupid")],
                "adult_from_month": figure(older, "agestart"),
                "k": k,
                "maturity_weight": _given(species, "wmatwinf"),
                "recruitment_power": _given(species, "recpower"),
            }
            for younger, older in pairwise(stages)
        ]
    return tuple(rows)


def _in_scenario(database: Database, table: str) -> list[Entry]:
    first = [figure(scenario, "scenarioid") for scenario in database.rows("ecosimscenario")[:1]]
    return [entry for entry in database.rows(table) if figure(entry, "scenarioid") in first]


def _feeding(database: Database, eaters: Names) -> Rows:
    return tuple(
        {
            "group": name,
            "adjustment": rate,
            "longest": max(_given(entry, "ftimemax") or 2, 1.0),
            "risky": _given(entry, "mopred"),
        }
        for entry in _in_scenario(database, "ecosimscenariogroup")
        if (name := eaters.get(figure(entry, "ecopathgroupid"))) and (rate := _given(entry, "ftimeadjust"))
    )


def _read_vulnerabilities(
    database: Database, groups: Names, diet: dict[str, dict[str, Cell]], brought: Brought
) -> None:
    """Those of the first scenario. The commonest becomes the general one, and the rest are its exceptions."""
    scenarios = database.rows("ecosimscenario")
    if not scenarios:
        return

    names = {
        figure(e, "groupid"): groups.get(figure(e, "ecopathgroupid"), "")
        for e in _in_scenario(database, "ecosimscenariogroup")
    }
    links: dict[tuple[str, str], float] = {}
    for entry in _in_scenario(database, "ecosimscenarioforcingmatrix"):
        predator, prey = (names.get(figure(entry, column), "") for column in ("predid", "preyid"))
        if diet.get(prey, {}).get(predator) and (value := _given(entry, "vulnerability") or 0) >= 1:
            links[predator, prey] = value
    if links:
        general = Counter(links.values()).most_common(1)[0][0]
        brought.values["vulnerability"] = general
        brought.values["vulnerabilities"] = tuple(
            {"predator": predator, "prey": prey, "vulnerability": value}
            for (predator, prey), value in links.items()
            if value != general
        )
        text = _("The vulnerabilities are those of the scenario “{name}”.")
        brought.notes.append(text.format(name=one_line(scenarios[0].get("scenarioname") or "1")))


def _left_out(database: Database, entries: list[Entry], names: list[str]) -> list[str]:
    def having(*columns: str) -> list[str]:
        return [name for name, entry in zip(names, entries, strict=True) if any(figure(entry, key) for key in columns)]

    pairs = list(zip(names, entries, strict=True))
    by_group = {
        _("migration of {names}"): having("immigration", "emigration", "emigrate"),
        _("the plant-like share of {names}, read as consumers"): [
            n for n, e in pairs if 0 < (figure(e, "type") or 0) < 1
        ],
        _("the rate of accumulation of {names}"): [
            n for n, e in pairs if figure(e, "biomaccrate") and not _given(e, "biomass")
        ],
        _("non-market values of {names}"): having("nonmarketvalue"),
    }
    tables = {
        "ecosimscenariogroup": _("Ecosim's settings for the fear of predators, switching, handling and nutrients"),
        "ecosimshapetime": _("forcing functions"),
        "ecosimshapeeggprod": _("seasons of egg production"),
        "ecosimshapemediation": _("mediation"),
        "ecosimshapefishrate": _("the scenarios' effort and fishing rates over time"),
        "ecosimtimeseries": _("time series (export them from EwE as CSV, and import that)"),
        "ecospacescenario": _("Ecospace maps and scenarios"),
        "ecotracerscenario": _("Ecotracer scenarios"),
        "ecopathgrouppedigree": _("the pedigree of the data"),
        "ecopathtaxon": _("taxonomy"),
        "ecopathsample": _("Ecosampler's samples"),
        "auxillary": _("remarks"),
    }
    found = [text.format(names=list_text(some, most=4)) for text, some in by_group.items() if some]
    if any(
        figure(species, "babsplit") or str(species.get("fixedfecundity")) == "True"
        for species in database.rows("stanza")
    ):
        found.append(_("accumulation and fixed fecundity of stanzas"))
    if len(database.rows("ecosimscenario")) > 1:
        found.append(_("every Ecosim scenario but the first"))
    return found + [text for table, text in tables.items() if database.rows(table)]
