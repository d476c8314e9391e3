"""The appendix's account of the inputs."""

from collections.abc import Iterator, Sequence

from engine.declare.analysis import Analysis, Section
from engine.declare.fields import Field, Link, Number, Table, Year
from engine.declare.problems import Place
from engine.declare.sheet import Cell, Sheet
from engine.report.blocks import MOST_COLUMNS, Block, Entry, Grid, Words, page_sized
from engine.text.language import _, year_text
from engine.text.wording import quoted

MOST_ROWS_PRINTED = 100


def _shown(column: Field, cell: Cell) -> str:
    """A fraction to five figures: fifteen would not fit a column."""
    if isinstance(column, Year) and isinstance(cell, float):
        return year_text(cell)
    return column.show(float(f"{cell:.5g}") if isinstance(cell, float) and abs(cell) < 1e4 else cell)


class Assumptions:
    """Every input that was used, and whose it is."""

    def __init__(self, sheet: Sheet, analysis: Analysis) -> None:
        self._sheet, self._analysis, self._unused = sheet, analysis, analysis.unused(sheet)
        self._lenders: list[str] = []

    def blocks(self) -> Iterator[Block]:
        yield Words(_("Assumptions"), "heading")
        sections = list(self._analysis.sections())
        for table in (item for section in sections if section.is_on(self._sheet) for item in section.inputs):
            if isinstance(table, Table) and self._sheet.rows(table.key) and table.key not in self._unused:
                yield from self._table(table)
        for page in self._analysis.pages:
            if rows := tuple(row for section in page.sections for row in self._settings(section)):
                yield from page_sized(
                    Grid(page.label, (_("Input"), _("Value used"), _("Source")), (True, True, True), rows)
                )
        for number, lender in enumerate(self._lenders, start=1):
            yield Words(f"[{number}] {lender}", "note")

    def _source(self, place: Place) -> str:
        if lender := self._sheet.lender(place):
            self._lenders += [] if lender in self._lenders else [lender]
            return _("Example or preset [{number}]").format(number=self._lenders.index(lender) + 1)
        return _("Default") if self._sheet.cell(place) is None else _("The user's own")

    def _settings(self, section: Section) -> Iterator[tuple[Entry, ...]]:
        if supplier := self._sheet.values.get(section.overruled_by):
            name = section.switch.label if section.switch else section.label
            yield Entry(name), Entry(_("As in {name}").format(name=quoted(supplier))), Entry(_("Another sheet"))
            return
        for item in section.all_inputs if section.is_on(self._sheet) else ():
            if isinstance(item, Field) and item.key not in ("checks", *self._unused):
                place = Place(item.key)
                cell = True if item is section.switch else self._sheet.cell(place)
                used = item.default if cell is None else cell
                value = year_text(used) if isinstance(item, Year) and isinstance(used, float) else item.show(used)
                if not value or (used is False and cell is None):  # an effect that was never switched on
                    continue
                name = item.heading if section.switch in (None, item) else f"– {item.heading}"
                if section.label and section.switch is None and len(item.label) < 22:
                    name = _("{place}: {problem}").format(place=section.label, problem=name)
                yield Entry(name), Entry(value, bool(self._sheet.lender(place))), Entry(self._source(place))

    def _is_used(self, table: Table, column: Field) -> bool:
        return f"{table.key}.{column.key}" not in self._unused

    def _table(self, table: Table) -> Iterator[Block]:
        sheet, declared = self._sheet, {column.key for column in table.columns}
        table = table.as_in(sheet)
        filled = [index for index, row in enumerate(sheet.rows(table.key)) if row]
        columns = [column for column in table.shown if any(column.key in row for row in sheet.rows(table.key))]
        columns = [column for column in columns if column.required or not isinstance(column, Link)]
        columns = [column for column in columns if self._is_used(table, column)]
        further = [column for column in columns if column.key not in declared]
        if len(filled) > MOST_ROWS_PRINTED or (further and len(columns) > MOST_COLUMNS):
            yield Words(_("{table} is in the workbook.").format(table=quoted(table.label)), "note")
            return
        places = [[Place(table.key, index, column.key) for column in columns] for index in filled]
        rows = tuple(
            tuple(
                Entry(_shown(column, sheet.cell(at)), bool(sheet.lender(at)))
                for column, at in zip(columns, row, strict=True)
            )
            for row in places
        )
        headings, is_text = tuple(c.heading for c in columns), tuple(not isinstance(c, Number) for c in columns)
        yield from page_sized(Grid(table.label, headings, is_text, rows))
        yield Words(
            self._sources_of([at for row in places for at in row if sheet.cell(at) is not None], table, columns), "note"
        )

    def _sources_of(self, places: Sequence[Place], table: Table, shown: Sequence[Field]) -> str:
        borrowed = sorted({self._source(place) for place in places if self._sheet.lender(place)})
        if not borrowed:
            text = _("All of these are the user's own.")
        elif all(map(self._sheet.lender, places)):
            text = _("Source: {source}.").format(source=_(", ").join(borrowed))
        else:
            text = _("In italics: {source}. The rest are the user's own.").format(source=_(", ").join(borrowed))
        for column in (column for column in table.columns if self._is_used(table, column)):
            if isinstance(column, Number) and column.default is not None and column not in shown:
                text += " " + _("{label} is {value} throughout, by default.").format(
                    label=column.label, value=column.show(column.default)
                )
        return text
