"""What a report says, in the order in which a committee needs it."""

from collections.abc import Iterator, Sequence
from datetime import date

from engine import VERSION
from engine.declare.analysis import Analysis, Section
from engine.declare.check import problem_text
from engine.declare.fields import Field, Number, Table
from engine.declare.problems import Place
from engine.declare.result import Result, ResultTable
from engine.declare.sheet import Cell, Project, Sheet
from engine.project.catalog import analysis_named
from engine.project.links import sources
from engine.project.running import Gathered
from engine.report.blocks import Block, Entry, Grid, Picture, Report, Words, page_sized
from engine.text.language import _
from engine.text.wording import closed_up, quoted

MOST_ROWS_IN_FRONT = 12


def build_report(title: str, gathered: Gathered, *, short: bool = False) -> Report:
    """One sheet opens on its own answer, and those that it draws on follow. A whole project opens on all of them."""
    today, sheets = date.today().isoformat(), gathered.project.sheets
    made = _("Prepared on {date} with WildYield {version}").format(date=today, version=VERSION)
    blocks: list[Block] = [Words(title, "title"), Words(made, "note")]
    is_project = len(sheets) > 1 and gathered.only is None
    if is_project or gathered.failures:
        blocks.append(Words(_("Conclusions"), "heading"))
        for sheet in sheets:
            result = gathered.results.get(sheet.name)
            text = (
                closed_up(result.conclusion.replace("\n", " "))
                if result
                else _("No result. {problem}").format(problem=gathered.failures[sheet.name])
            )
            blocks.append(
                Words(_("{place}: {problem}").format(place=sheet.name, problem=text), "body" if result else "warning")
            )
    for sheet in sheets:
        if result := gathered.results.get(sheet.name):
            analysis = analysis_named(sheet.analysis)
            if is_project or sheet is not sheets[0]:
                blocks.append(Words(sheet.name, "sheet"))
            blocks += _answer(analysis, result)
            pictures = [Picture(figure) for chart in result.charts for figure in chart.figures if figure.reported]
            if short:
                blocks += pictures[:1]
            else:
                blocks += [
                    *pictures,
                    *_details(result),
                    *_Assumptions(sheet).blocks(analysis),
                    *_method(analysis, result),
                ]
    if short:
        blocks.append(Words(_("The full report has every chart, every assumption and the method."), "note"))
    return Report(title, f"WildYield {VERSION}  ·  {today}", tuple(blocks))


def own_work(project: Project) -> Project:
    """Without the examples that were only looked at, unless they are all that there is."""
    own = [sheet for sheet in project.sheets if not sheet.is_untouched_example]
    kept = {one.name for sheet in own for one in (sheet, *sources(project, sheet))}
    return Project(tuple(sheet for sheet in project.sheets if sheet.name in kept)) if own else project


def _in_front(result: Result) -> tuple[ResultTable, ...]:
    """The main table, and the next if it is small: the permits, or each fleet's cost."""
    second = [table for table in result.tables[1:2] if table.reported and 0 < len(table.rows) <= MOST_ROWS_IN_FRONT]
    return (*result.tables[:1], *second)


def _answer(analysis: Analysis, result: Result) -> Iterator[Block]:
    yield Words(analysis.question, "heading")
    yield from (Words(paragraph, "conclusion") for paragraph in result.conclusion.splitlines())
    yield from (block for table in _in_front(result) for block in _result_grids(table))
    if result.basis:
        yield Words(result.basis, "note")
    yield Words(_("Warnings"), "heading")
    yield from (Words(problem_text(analysis, problem), "warning") for problem in result.warnings)
    yield Words(analysis.caution)


def _details(result: Result) -> Iterator[Block]:
    if tables := [table for table in result.tables[len(_in_front(result)) :] if table.reported and table.rows]:
        yield Words(_("The figures"), "heading")
        yield from (block for table in tables for block in _result_grids(table))


def _result_grids(table: ResultTable) -> Iterator[Block]:
    if columns := table.brief_columns:
        rows = tuple(tuple(Entry(column.show(row[column.key])) for column in columns) for row in table.rows)
        is_text = tuple(
            column.style == "text" and not all(row[at].text.lstrip("+−×")[:1].isdigit() for row in rows)
            for at, column in enumerate(columns)
        )
        yield from page_sized(Grid(table.title, tuple(column.label for column in columns), is_text, rows))
        yield from [Words(table.note)] if table.note else []


def _method(analysis: Analysis, result: Result) -> Iterator[Block]:
    yield Words(_("Method"), "heading")
    yield from map(Words, analysis.method)
    if result.seed is not None:
        text = _("WildYield {version} gives these same figures again from these inputs and seed {seed}.")
        yield Words(text.format(version=result.version, seed=result.seed), "note")


def _shown(column: Field, cell: Cell) -> str:
    """A fraction to five figures: fifteen would not fit a column."""
    return column.show(float(f"{cell:.5g}") if isinstance(cell, float) and abs(cell) < 1e4 else cell)


class _Assumptions:
    """Every input that was used, and whose it is."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._lenders: list[str] = []

    def blocks(self, analysis: Analysis) -> Iterator[Block]:
        yield Words(_("Assumptions"), "heading")
        sections = list(analysis.sections())
        for table in (item for section in sections if section.is_on(self._sheet) for item in section.inputs):
            if isinstance(table, Table) and self._sheet.rows(table.key):
                yield from self._table(table.as_in(self._sheet))
        for page in analysis.pages:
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
        is_on = section.is_on(self._sheet)
        for item in section.all_inputs if is_on else section.all_inputs[:1]:
            if isinstance(item, Field):
                place = Place(item.key)
                cell = is_on if item is section.switch else self._sheet.cell(place)
                value = item.show(item.default if cell is None else cell)
                if not value:
                    continue
                name = item.heading if section.switch in (None, item) else f"– {item.heading}"
                if section.label and section.switch is None and len(item.label) < 22:
                    name = _("{place}: {problem}").format(place=section.label, problem=name)
                yield Entry(name), Entry(value, bool(self._sheet.lender(place))), Entry(self._source(place))

    def _table(self, table: Table) -> Iterator[Block]:
        sheet = self._sheet
        filled = [index for index, row in enumerate(sheet.rows(table.key)) if row]
        columns = [column for column in table.columns if any(column.key in row for row in sheet.rows(table.key))]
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
        for column in table.columns:
            if isinstance(column, Number) and column.default is not None and column not in shown:
                text += " " + _("{label} is {value} throughout, by default.").format(
                    label=column.label, value=column.show(column.default)
                )
        return text
