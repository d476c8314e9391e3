"""A row for each unit, the region's total, and the permits."""

from collections.abc import Mapping
from dataclasses import replace

from engine.analyses.common.species import Words, capitalised
from engine.analyses.overview.findings import Region, Unit
from engine.analyses.overview.model.sharing import shared_out
from engine.analyses.overview.pages import share_bases
from engine.analyses.overview.read import Holder
from engine.analyses.overview.standing import ranked, standing_of
from engine.declare.result import Measure, ResultTable
from engine.declare.sheet import Cell
from engine.numerics.rounding import significant
from engine.text.language import _
from engine.text.wording import closed_up, rough_count_text

RISK_RUNS = 3000  # a chance is shown in the steps that this many runs allow
SIZES, CLASSES = ("median", "q05", "q95"), ("females", "males", "young")
MOST_IN_FULL, MOST_IN_BRIEF = 8, 24  # units whose quotas have room on the committee's page
NONE = (None, None, None)


def _class_measures(words: Words, *, detail: bool = False) -> list[Measure]:
    labels = (words.females, words.males, words.young)
    return [Measure(key, capitalised(label), detail=detail) for key, label in zip(CLASSES, labels, strict=True)]


def _measures(region: Region) -> dict[str, Measure]:
    measures = (
        Measure("unit", _("Management unit"), "text"),
        Measure("standing", _("Standing"), "text"),
        Measure("year", _("Year"), "year", detail=True),
        Measure("area", _("Area (km²)"), "number", detail=True),
        Measure("median", _("Herd size")),
        Measure("q05", _("Low (5%)")),
        Measure("q95", _("High (95%)")),
        Measure("density", _("Per km²"), "number"),
        Measure("trend", _("Trend a year"), "share"),
        Measure("aim", _("Aim"), "text"),
        Measure("quota", _("Quota")),
        Measure("last_cull", _("Last cull")),
        *_class_measures(region.words),
        Measure("quota_females", _("Quota, females"), detail=True),
        Measure("quota_males", _("Quota, males"), detail=True),
        Measure("p_success", _("Aim met"), "chance", RISK_RUNS),
        Measure("p_below_floor", _("Under floor"), "chance", RISK_RUNS),
        Measure("on_track", _("On track"), "text"),
        Measure("warnings", _("Warnings"), detail=True),
    )
    return {measure.key: measure for measure in measures}


def _unit_row(unit: Unit) -> dict[str, Cell]:
    on_track = unit.figure("on_track")
    return {
        "unit": unit.name,
        "standing": standing_of(unit).label,
        "year": unit.history.next_year if unit.history else None,
        "area": unit.area,
        **dict(zip(SIZES, unit.sizes or NONE, strict=True)),
        "density": unit.density,
        "trend": unit.trend,
        "aim": unit.aim.text if unit.aim else None,
        "quota": unit.quota_total,
        "last_cull": unit.last_cull,
        **dict(zip(CLASSES, unit.quota or NONE, strict=True)),
        "quota_females": unit.figure("first_quota_females"),
        "quota_males": unit.figure("first_quota_males"),
        "p_success": unit.figure("p_success"),
        "p_below_floor": unit.figure("p_below_floor"),
        "on_track": None if on_track is None else bool(on_track),
        "warnings": len(unit.estimate.warnings if unit.estimate else ()) + bool(unit.problem),
        "sheet": unit.opens,
    }


def total_row(region: Region) -> dict[str, Cell]:
    rows, areas = list(map(_unit_row, region.with_quota)), [unit.area for unit in region.counted]
    area = sum(filter(None, areas)) if areas and None not in areas else None
    total: dict[str, Cell] = dict.fromkeys([*_measures(region), "sheet"])
    for key in ("quota", "last_cull", *CLASSES, "quota_females", "quota_males"):
        figures = [cell for row in rows if isinstance(cell := row[key], int | float)]
        total[key] = sum(figures) if figures and len(figures) == len(rows) else None
    is_whole = len(region.counted) == len(region.units)
    return total | {
        "unit": _("All units") if is_whole else _("Total of {count}").format(count=len(region.counted)),
        **dict(zip(SIZES, region.sizes or NONE, strict=True)),
        "area": area,
        "density": region.sizes[0] / area if region.sizes and area else None,
        "trend": region.trend,
    }


def _total_note(region: Region) -> str:
    sentences = []
    if len(region.counted) > 1:
        text = _(
            "The rows' herds add up to about {sum}. The total differs because it is the middle of the possible totals, "
            "and a unit's herd may lie further above its middle figure than below it."
        )
        sentences.append(text.format(sum=rough_count_text(sum(unit.sizes[0] for unit in region.counted if unit.sizes))))
    if any(unit.is_sizeless for unit in region.units):
        sentences.append(_("Units whose size is unknown are left out of every total."))
    return closed_up(" ".join(sentences))


def _table(region: Region, key: str, title: str, columns: str, rows: list[dict[str, Cell]]) -> ResultTable:
    measures, note = _measures(region), _total_note(region)
    shown = tuple(measures[name] for name in columns.split() or measures)
    return ResultTable(key, title, shown, tuple(rows), reported=False, note=note, opens="sheet")


def region_tables(region: Region) -> tuple[ResultTable, ...]:
    total, pressing = total_row(region), [_unit_row(unit) for _standing, unit in ranked(region)]
    brief = "unit standing median density trend quota last_cull p_success on_track"
    brief = " ".join(key for key in brief.split() if key == "quota" or any(row[key] is not None for row in pressing))
    return (
        _table(region, "region", _("The region, if the units' errors are unrelated"), "", [total]),
        _table(region, "standing", _("The most pressing first"), brief, [*pressing, total]),
        _table(region, "units", _("By unit, in full"), "", list(map(_unit_row, region.units))),
    )


def quota_tables(region: Region) -> tuple[ResultTable, ...]:
    """For the committee. Where the whole table has no room beside the map, a brief one stands in for it there."""
    rows, aims = [*map(_unit_row, region.units), total_row(region)], [unit.aim for unit in region.units]
    years, notes = {aim.year for aim in aims if aim}, []
    if len(years) == 1 and (year := min(filter(None, years), default=0)):
        notes.append(_("The aims are for {year}.").format(year=int(year)))
    for row, aim in zip(rows, [*aims, None], strict=True):
        row["aim"] = (aim.size if notes else aim.text) if aim else None
        row["median"] = significant(size, 3) if isinstance(size := row["median"], float) else None  # as in sentences
    if any(aim and aim.kind == "percent" for aim in aims):
        notes.append(_("An aim in per cent is of the herd when its plan began."))
    table = _table(
        region, "quotas", _("The quotas"), "unit standing median aim females males young quota last_cull", rows
    )
    table = replace(table, note=closed_up(" ".join([*notes, table.note])).strip())
    return (_in_brief(region), table) if MOST_IN_FULL < len(region.units) <= MOST_IN_BRIEF else (table,)


def _in_brief(region: Region) -> ResultTable:
    """Three units to a row."""
    measures, keys, height = _measures(region), ("unit", "quota", "last_cull"), -(-len(region.units) // 3)
    columns = tuple(replace(measures[key], key=f"{key}{part}") for part in range(3) for key in keys)
    rows: list[dict[str, Cell]] = [dict.fromkeys(column.key for column in columns) for _row in range(height)]
    for at, unit in enumerate(region.units):
        part, line = divmod(at, height)
        cells = (unit.name + " *" * unit.is_sizeless, unit.quota_total, unit.last_cull)
        rows[line] |= {f"{key}{part}": cell for key, cell in zip(keys, cells, strict=True)}
    note = "* " + _("Units whose size is unknown are left out of every total.")
    is_marked = any(unit.is_sizeless for unit in region.units)
    return ResultTable("brief", _("The quotas in brief"), columns, tuple(rows), note=note * is_marked)


def permits_table(region: Region, holders: Mapping[str, list[Holder]], basis: str) -> ResultTable:
    """A unit that has no holders has its whole quota on one row."""
    rows: list[dict[str, Cell]] = []
    for unit in region.units:
        if not unit.quota:
            continue
        listed = holders.get(unit.name) or [Holder("", 1)]
        weights = [holder.weight for holder in listed]
        shares = shared_out(unit.quota, weights).tolist() if len(listed) > 1 else [unit.quota]
        rows += [
            {"unit": unit.name, "holder": holder.name or None, "share": holder.weight / sum(weights)}
            | dict(zip(CLASSES, animals, strict=True))
            | {"total": sum(animals), "remark": standing_of(unit).label if unit.is_sizeless else None}
            for holder, animals in zip(listed, shares, strict=True)
        ]
    columns = (
        Measure("unit", _("Management unit"), "text"),
        Measure("holder", _("Estate or team"), "text"),
        Measure("share", _("Share"), "share"),
        *_class_measures(region.words),
        Measure("total", _("Total")),
        *[Measure("remark", _("Note"), "text")] * any(row["remark"] for row in rows),
    )
    note = _("Each unit's quota is shared by {basis}, in whole animals that add up to it.")
    note = note.format(basis=share_bases()[basis]) if holders else ""
    return ResultTable("permits", _("Permits"), columns, tuple(rows), reported=False, note=note)
