"""Which of the file's rows are read: not totals, and not those that are filtered out."""

from itertools import islice

from engine.declare.fields import Number, Text
from engine.declare.problems import UserError
from engine.files.tables import totals
from engine.files.tables.columns import is_measure
from engine.files.tables.frame import Source
from engine.files.tables.looks import is_total, is_word, text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import UNFOLDED_YEAR
from engine.text.language import _, ngettext


def label_columns(mapped: ColumnMap) -> list[tuple[Source, bool]]:
    """The columns that say what a row is, and whether a total in them may be worded loosely."""
    kinds = {source.name: column for column in mapped.columns for source in mapped.sources[column.key]}
    labels: list[tuple[Source, bool]] = []
    leading = True
    for source in mapped.frame.values():
        kind = kinds.get(source.name)
        leading &= not (kind and is_measure(kind))
        has_words = leading and (not labels or any(map(is_word, islice(source.cells, 50))))
        if (kind and not is_measure(kind)) or source.name == UNFOLDED_YEAR or has_words:
            labels.append((source, not isinstance(kind, Text)))
    return labels


def records_to_read(mapped: ColumnMap) -> list[int]:
    """Those that are read: not totals, not filtered out, and not blank in every column that is read."""
    labels = label_columns(mapped)
    total_records, averages = totals.summary_records(labels)
    used = [source.cells for sources in mapped.sources.values() for source in sources]
    filled = [record for record, cells in enumerate(zip(*used, strict=True)) if cells.count(None) < len(cells)]
    parts = [record for record in filled if record not in total_records and record not in averages]
    _check_totals(mapped, [source for source, _loosely in labels], total_records, parts)
    asks_for_totals = any(is_total(value, loosely=True) for values in mapped.recipe.keep.values() for value in values)
    records = filled if asks_for_totals else parts
    for filters, wanted in ((mapped.recipe.keep, True), (mapped.recipe.drop, False)):
        for name, texts in filters.items():
            cells, listed = mapped.frame[name].cells, set(texts)
            passing = {cell for cell in set(cells) if (text_of(cell) in listed) == wanted}
            records = [record for record in records if cells[record] in passing]
    if asks_for_totals and len({record in total_records for record in records}) > 1:
        raise UserError(_("The filter keeps totals beside their parts, which would count them twice. Untick one."))
    if left_out := len((total_records | averages).difference(records)):
        text = ngettext(
            "{count:,} row of totals or averages was left out.",
            "{count:,} rows of totals or averages were left out.",
            left_out,
        )
        mapped.reading.notes.append(text.format(count=left_out))
    if not records:
        raise UserError(_("No rows are left to read. Check the range and the filters."))
    return records


def _check_totals(mapped: ColumnMap, labels: list[Source], total_records: set[int], parts: list[int]) -> None:
    amounts = [
        source
        for column in mapped.columns
        if isinstance(column, Number) and column.counts
        for source in mapped.sources[column.key]
        if source.places
    ]
    for found in (
        totals.row_mismatches(labels, amounts, total_records, parts, mapped.marks),
        totals.column_mismatches(mapped.frame, amounts, parts, mapped.marks),
    ):
        for miss in islice(found, 3):
            text = _("This total is {stated:,.12g}, but its parts add up to {found:,.12g}. Check the file.")
            mapped.reading.say(mapped.reading.warnings, text.format(stated=miss.stated, found=miss.found), miss.cell)
