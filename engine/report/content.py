"""What a report says. Page one stands alone; then come the alternatives, the evidence, and an appendix."""

from collections.abc import Iterator, Mapping
from datetime import date

from engine import VERSION
from engine.declare.analysis import Analysis, OnlyIf
from engine.declare.charts import Figure
from engine.declare.problems import Problem, Rank
from engine.declare.result import Result, ResultTable
from engine.declare.sheet import Sheet
from engine.project.catalog import analysis_named
from engine.project.running import Gathered
from engine.report.answer import explanation, for_readers, headline, main_danger, warning_text
from engine.report.assumptions import Assumptions
from engine.report.blocks import (
    MOST_COLUMNS,
    Block,
    Entry,
    Figures,
    Grid,
    Letterhead,
    NewPage,
    Picture,
    Report,
    Words,
    page_sized,
)
from engine.text.language import _
from engine.text.wording import closed_up, quoted

MOST_ROWS_IN_FRONT, MOST_ROWS_PRINTED = 12, 70


def date_text(day: date) -> str:
    words = _("{year}-{month}-{day}").format(year=day.year, month=day.month, day=day.day)
    return day.isoformat() if words.isascii() else words.replace("年度", "年")  # a date is in no fiscal year


def build_report(title: str, gathered: Gathered, *, short: bool = False) -> Report:
    """One sheet opens on its own answer, and those that it draws on are its evidence. `short` is page one alone."""
    today, cover = date_text(date.today()), gathered.project.cover
    results = [result for sheet in gathered.project.sheets if (result := gathered.results.get(sheet.name))]
    blocks: list[Block] = [Letterhead(cover.office, today, cover.logo), Words(title, "title")]
    if gathered.only is None and (len(results) > 1 or gathered.failures):
        blocks += [*_conclusions(gathered), *_remarks(cover.remarks.get("", ""))]
        for result in results:
            name = _sheet(result).name
            blocks += [NewPage(), Words(name, "sheet"), *_first_page(result, cover.remarks.get(name, ""))]
            blocks += [] if short else [*[NewPage()] * bool(result.front_tables), *_rest(result, [])]
    elif results:
        blocks += _first_page(results[0], cover.remarks.get(_sheet(results[0]).name, ""))
        blocks += [] if short else _parts(results[0], cover.remarks)
        blocks += [] if short else [NewPage(), *_rest(results[0], results[1:])]
    return Report(title, f"WildYield {VERSION}  ·  {today}", tuple(blocks))


def _sheet(result: Result) -> Sheet:
    assert result.sheet
    return result.sheet


def _analysis(result: Result) -> Analysis:
    return analysis_named(_sheet(result).analysis)


def _said(text: str, result: Result, style: str = "body") -> list[Block]:
    linked = {sheet.analysis for sheet in result.sources}  # their warnings are shown here too
    words = for_readers(text, _analysis(result), *map(analysis_named, linked))
    return [Words(words, style)] if words else []


def _warning(problem: Problem, result: Result) -> list[Block]:
    return _said(warning_text(_analysis(result), problem), result, "warning" if problem.rank is Rank.DANGER else "body")


def _figures(result: Result) -> list[Figure]:
    return [figure for chart in result.charts for figure in chart.figures if figure.reported]


def _conclusions(gathered: Gathered) -> Iterator[Block]:
    yield Words(_("Conclusions"), "heading")
    for sheet in gathered.project.sheets:
        result = gathered.results.get(sheet.name)
        text = headline(result) if result else _("No result. {problem}").format(problem=gathered.failures[sheet.name])
        yield Words(_("{place}: {problem}").format(place=sheet.name, problem=text), "body" if result else "warning")


def _remarks(text: str) -> Iterator[Block]:
    if lines := [line for line in text.splitlines() if line.strip()]:
        yield Words(_("The officer's remarks"), "caption")
        yield from map(Words, lines)


def _answer(result: Result) -> Iterator[Block]:
    yield Words(headline(result), "decision")
    if result.key_figures:
        yield Figures(result.key_figures)
    for paragraph in explanation(result):
        yield from _said(paragraph, result)


def _first_page(result: Result, remarks: str) -> Iterator[Block]:
    tables = [list(_result_grids(table, result, whole=True)) for table in result.front_tables]
    fits = bool(tables) and len(result.front_tables[0].rows) <= MOST_ROWS_IN_FRONT
    overleaf = [block for blocks in tables[fits:] for block in blocks]
    yield Words(_analysis(result).question, "note")
    yield from _answer(result)
    if danger := main_danger(result):
        yield from _said(
            _("The main risk: {text}").format(text=warning_text(_analysis(result), danger)), result, "warning"
        )
    if _sheet(result).is_untouched_example:
        yield Words(_("These figures are an example's. They are not a basis for any decision."), "warning")
    yield from (Picture(figure, yields=True, fills_page=fits) for figure in _figures(result)[:1])
    yield from tables[0] if fits else ()
    if result.rests_on:
        yield Words(_("What this rests on"), "caption")
        lines = [closed_up(" ".join(result.rests_on))] if fits else result.rests_on  # a table leaves little room
        yield from (block for line in lines for block in _said(line, result))
    yield from _remarks(remarks)
    yield from [NewPage(), *overleaf] if overleaf else ()


def _parts(result: Result, remarks: Mapping[str, str]) -> Iterator[Block]:
    for part in result.parts:
        yield from (NewPage(), Words(part.title, "sheet"))
        if part.sheet:
            yield from _first_page(part, remarks.get(part.sheet.name, ""))
        else:
            yield from (Words(part.headline, "decision"), *map(Words, explanation(part)))


def _in_front(result: Result) -> tuple[ResultTable, ...]:
    """The main table, and the next if it is small: the permits, or each fleet's cost."""
    second = [table for table in result.tables[1:2] if table.reported and 0 < len(table.rows) <= MOST_ROWS_IN_FRONT]
    return () if result.front_tables else (*result.tables[:1], *second)


def _rest(result: Result, sources: list[Result]) -> Iterator[Block]:
    if _in_front(result):
        yield Words(_("The figures behind the answer"), "heading")
        yield from (block for table in _in_front(result) for block in _result_grids(table, result))
    yield Words(_("The evidence, and its limits"), "heading")
    others = [problem for problem in result.warnings if problem is not main_danger(result)]
    yield from (block for problem in others for block in _warning(problem, result))
    yield from _said(_analysis(result).caution, result)
    yield from map(Picture, _figures(result)[1:])
    said = [problem.text for problem in result.warnings]
    for source in sources:
        yield Words(
            _("{place}: {problem}").format(place=_sheet(source).name, problem=_analysis(source).question), "heading"
        )
        yield from _answer(source)
        unsaid = [problem for problem in source.warnings if not any(problem.text in text for text in said)]
        yield from (block for problem in unsaid for block in _warning(problem, source))
        yield from map(Picture, _figures(source))
    for one in (result, *sources):
        name = _("Appendix: {name}").format(name=_sheet(one).name) if sources else _("Appendix")
        yield Words(name, "sheet")
        yield from _appendix(one, one.tables[len(_in_front(one)) :] if one is result else one.tables)


def _appendix(result: Result, tables: tuple[ResultTable, ...]) -> Iterator[Block]:
    analysis, sheet = _analysis(result), _sheet(result)
    if printed := [table for table in tables if table.reported and table.rows]:
        yield Words(_("The figures"), "heading")
        yield from (block for table in printed for block in _result_grids(table, result, in_appendix=True))
    yield from Assumptions(sheet, analysis).blocks()
    yield Words(_("Method"), "heading")
    yield from (Words(text) for text in analysis.method if not isinstance(text, OnlyIf) or text.applies(sheet))
    yield from _said(result.basis, result, "note")
    if result.seed is not None:
        text = _("WildYield {version} gives these same figures again from these inputs and seed {seed}.")
        yield Words(text.format(version=result.version, seed=result.seed), "note")


def _result_grids(
    table: ResultTable, result: Result, *, in_appendix: bool = False, whole: bool = False
) -> Iterator[Block]:
    columns = table.brief_columns
    if in_appendix and (len(columns) > MOST_COLUMNS or len(table.rows) > MOST_ROWS_PRINTED):
        yield Words(_("{table} is in the workbook.").format(table=quoted(table.title)), "note")
    elif columns:
        rows = tuple(tuple(Entry(column.show(row[column.key])) for column in columns) for row in table.rows)
        is_text = tuple(
            column.style == "text" and not all(row[at].text.lstrip("+−×")[:1].isdigit() for row in rows)
            for at, column in enumerate(columns)
        )
        grid = Grid(table.title, tuple(column.label for column in columns), is_text, rows)
        yield from [grid] if whole and len(columns) <= MOST_COLUMNS else page_sized(grid)
        yield from _said(table.note, result, "note")
