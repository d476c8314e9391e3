"""Which of the file's rows are read: not totals, and not those that are filtered out."""

from dataclasses import replace
from itertools import islice

from engine.declare.fields import Text, Year
from engine.declare.problems import UserError
from engine.files.sources.grid import Content
from engine.files.tables import totals
from engine.files.tables.columns import is_measure
from engine.files.tables.frame import Source
from engine.files.tables.looks import is_total, is_word, text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import PIECE, UNFOLDED_YEAR
from engine.files.tables.subtotals import total_units
from engine.files.tables.summaries import outer_summary, unkeyed_summaries
from engine.text.language import _, ngettext
from engine.text.wording import list_text, quoted

SAMPLE = 2000


def label_columns(mapped: ColumnMap) -> list[tuple[Source, bool]]:
    """The columns that say what a row is, and whether a total in them may be worded loosely.

    Words to the right of the figures are mere notes, unless they are needed to tell the rows apart.
    """
    kinds = {source.name: (column, source) for column in mapped.columns for source in mapped.sources[column.key]}
    keys = list(islice(zip(*(source.cells for source in mapped.key_sources()), strict=True), SAMPLE))
    has_repeats = len(set(keys)) < len(keys) or (None,) in keys or not keys
    labels: list[tuple[Source, bool]] = []
    leading = True
    for name, unread in mapped.frame.items():
        kind, source = kinds.get(name, (None, unread))
        leading &= not (kind and is_measure(kind))
        has_words = not kind and any(map(is_word, dict.fromkeys(islice(source.cells, SAMPLE))))
        if (kind and not is_measure(kind)) or name == UNFOLDED_YEAR or (leading and (has_words or not labels)):
            labels.append((source, not isinstance(kind, Text)))
        elif (has_words and has_repeats) or name == PIECE:
            labels.append((source, False))
    return labels


def namers(mapped: ColumnMap) -> list[Source]:
    """The labels that are not read, such as the unit of a long table."""
    return [source for source, _loosely in label_columns(mapped) if source.name not in mapped.recipe.columns]


def records_to_read(mapped: ColumnMap) -> list[int]:
    """Those that are read: not totals, not filtered out, and not blank in every column that is read."""
    used = [source.cells for sources in mapped.sources.values() for source in sources]
    filled = [record for record, cells in enumerate(zip(*used, strict=True)) if cells.count(None) < len(cells)]
    summaries = _summaries(mapped, filled)
    parts = [record for record in filled if record not in summaries] if summaries else filled
    asks_for_totals = any(
        text_of(cell) in texts and (is_total(cell, loosely=True) or not any(cells[part] == cell for part in parts))
        for name, texts in mapped.recipe.keep.items()
        for cells in [mapped.frame[name].cells]
        for cell in {cells[record] for record in summaries}
    )
    records = _visible(mapped, filled if asks_for_totals else parts)
    for filters, wanted in ((mapped.recipe.keep, True), (mapped.recipe.drop, False)):
        for name, texts in filters.items():
            cells, listed = mapped.frame[name].cells, set(texts)
            passing = {cell for cell in set(cells) if (text_of(cell) in listed) == wanted}
            records = [record for record in records if cells[record] in passing]
    if asks_for_totals and len({record in summaries for record in records}) > 1:
        raise UserError(_("The filter keeps totals beside their parts, which would count them twice. Untick one."))
    if summaries and (left_out := summaries.difference(records)):
        _name_summaries(mapped, left_out)
    if not records:
        raise UserError(_("No rows are left to read. Check the range and the filters."))
    return records


def _summaries(mapped: ColumnMap, filled: list[int]) -> set[int]:
    """By their words, and then by arithmetic. Labels that are given once are carried down in between."""
    named, averages = totals.summary_records(label_columns(mapped))
    found, by_arithmetic = named | averages, mapped.recipe.totals != "named" and not mapped.is_log

    def rest() -> list[int]:
        return [record for record in filled if record not in found] if found else filled

    if by_arithmetic:
        found |= unkeyed_summaries(mapped, rest(), namers(mapped))
    if not mapped.is_log:
        _carry_down(mapped, rest(), named)
        again = totals.summary_records(label_columns(mapped))
        named, found = named | again[0], found.union(*again)
    if by_arithmetic:
        found |= total_units(mapped, rest(), namers(mapped))
        found |= set() if found else outer_summary(mapped, rest())
    totals.check_named(mapped, [source for source, _loosely in label_columns(mapped)], named, rest())
    return found


def _carry_down(mapped: ColumnMap, records: list[int], total_records: set[int]) -> None:
    """A blank under a label repeats it, as in a pivot table, if that tells every row from every other."""
    labels = [source for source, _loosely in label_columns(mapped)]
    years = {mapped.sources[column.key][0].name: column.key for column in mapped.columns if isinstance(column, Year)}
    open_to = [s for s in labels if s.name in years or s.name not in mapped.recipe.columns]
    gapped = [s for s in open_to if records and None in s.cells and any(s.cells[record] is None for record in records)]
    if not gapped or len(labels) < 2:
        return
    carried = {source.name: _carried(source.cells, set(records), total_records) for source in gapped}
    carried = {name: cells for name, cells in carried.items() if cells[records[0]] is not None}

    def tells_apart(names: list[str]) -> bool:
        columns = [carried[s.name] if s.name in names else s.cells for s in labels]
        rows = {tuple(cells[record] for cells in columns) for record in records}
        return len(rows) == len(records) and not any(name in years for name in carried if name not in names)

    is_whole = tells_apart(list(carried))
    for name, cells in carried.items():
        is_needed = not tells_apart([other for other in carried if other != name])
        if (is_whole and is_needed) or (name not in years and name == labels[0].name == next(iter(mapped.frame))):
            if name in years:
                mapped.sources[years[name]][0] = replace(mapped.sources[years[name]][0], cells=cells)
                cells = _carried(mapped.frame[name].cells, set(records), total_records)  # noqa: PLW2901
            mapped.frame[name] = replace(mapped.frame[name], cells=cells)
            mapped.reading.notes.append(_("A blank in {label} was read as the name above it.").format(label=name))


def _carried(cells: list[Content], records: set[int], total_records: set[int]) -> list[Content]:
    """A total's row takes the label of its group only where that is not itself a label for all of them."""
    carried, above = list(cells), None
    for record, cell in enumerate(cells):
        if cell is not None and (record in records or is_total(cell, loosely=True)):
            above = cell
        elif cell is None and (
            record in records or (record in total_records and record - 1 in records and record + 1 < len(cells))
        ):
            carried[record] = above
    return carried


def _visible(mapped: ColumnMap, records: list[int]) -> list[int]:
    assert mapped.reading.origin
    hidden = {grid.name: grid.hidden_rows for grid in mapped.reading.origin[0].grids if grid.hidden_rows}
    if not hidden or mapped.recipe.across or mapped.recipe.hidden == "read":
        return records
    locate = next(source for source in mapped.frame.values() if source.places).locate
    unseen = {record for record in records if (spot := locate(record)).row in hidden.get(spot.sheet, ())}
    if unseen and not mapped.recipe.hidden:
        text = _("This row is hidden, by hand or by a filter. Hidden rows in all: {count:,}. Should they be read?")
        answers = {
            _("Read only the rows in view"): replace(mapped.recipe, hidden="leave"),
            _("Read the hidden rows too"): replace(mapped.recipe, hidden="read"),
        }
        mapped.reading.ask(text.format(count=len({locate(r)[::2] for r in unseen})), locate(min(unseen)), None, answers)
    elif unseen:
        mapped.reading.notes.append(_("Hidden rows were left out."))
    return [record for record in records if record not in unseen]


def _name_summaries(mapped: ColumnMap, left_out: set[int]) -> None:
    text = ngettext(
        "{count:,} row of totals or averages was left out.",
        "{count:,} rows of totals or averages were left out.",
        len(left_out),
    )
    names: list[str] = []
    for source, _loosely in label_columns(mapped):
        own = {cell for record, cell in enumerate(source.cells) if record not in left_out}
        cells = dict.fromkeys(source.cells[record] for record in sorted(left_out))
        names += [quoted(text_of(cell), 24) for cell in cells if is_word(cell) and cell not in own]
    mapped.reading.notes.append(text.format(count=len(left_out)) + (f" ({list_text(names, most=4)})" if names else ""))
