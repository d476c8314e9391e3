"""Import a file, and update a table from the file that it came from."""

import re
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from PySide6.QtWidgets import QWidget

from engine.catalog import all_analyses, analysis_named
from engine.declare.analysis import Request
from engine.declare.fields import Table, one_line
from engine.declare.problems import UserError
from engine.files.sources.books import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, open_book
from engine.files.sources.grid import Book
from engine.files.tables.guess import likeliest_first
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import Recipe
from engine.files.tables.update import changes, read_again, with_reading
from engine.files.workbook.read import is_ours, read_workbook
from engine.language import _, in_every_language
from engine.links import joined, renamed
from engine.project import Sheet
from gui import file_dialogs
from gui.document import Document
from gui.importing.dialog import ImportDialog
from gui.inputs.action_dialog import perform_request
from gui.waiting import wait_for
from gui.widgets import ask, complain

MOST_CHANGES_SHOWN = 14
LONGEST_NAME = 60


class Imports:
    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self._document = window, document

    def choose_file(self) -> Path | None:
        return file_dialogs.choose_to_open(
            self._window, _("Import a table"), _("Workbooks and CSV"), WORKBOOK_SUFFIXES + TEXT_SUFFIXES
        )

    def choose_and_import(self, table: Table | None = None) -> None:
        if path := self.choose_file():
            self.import_file(path, table)

    def import_file(self, path: Path, table: Table | None = None) -> None:
        """Into `table`, or else into the one that the file looks most like."""
        if path.suffix.lower() not in WORKBOOK_SUFFIXES + TEXT_SUFFIXES and self._import_by_action(path):
            return
        sheet = self._document.sheet
        tables = [one for one in analysis_named(sheet.analysis).tables.values() if not one.locked] if sheet else []
        try:
            book = self._open(path)
            if book and table is None and is_ours(book):
                self._add_sheets(book)
            elif book and not tables:
                raise UserError(_("This sheet has no table to read a file into. Add or choose a sheet that has one."))
            elif book:
                ordered = (
                    [table, *(one for one in tables if one.key != table.key)]
                    if table
                    else likeliest_first(book, tables)
                )
                self._import(book, ordered, str(path.absolute()))
        except UserError as error:
            complain(self._window, error)

    def import_pasted(self, table: Table, book: Book) -> None:
        self._import(book, [table], "")

    def read_rows(self, table: Table) -> Reading | None:
        """For an action that takes a table of its own."""
        try:
            book = self._open(path) if (path := self.choose_file()) else None
        except UserError as error:
            complain(self._window, error)
            return None
        chosen = self._ask(book, [table], Sheet("", "")) if book else None
        return chosen[1] if chosen else None

    def update(self, table: Table) -> None:
        """One click, one undo step, and a list of what changed."""
        before = sheet = self._document.sheet
        assert before
        assert sheet
        warnings = []
        try:
            for stored in before.imports.get(table.key, ()):
                reading = self._read_again(table, Recipe.from_stored(stored), sheet)
                if reading is None:
                    return
                sheet = with_reading(sheet, table, reading)
                warnings += reading.warnings
        except UserError as error:
            complain(self._window, error)
            return
        self._document.edit(_("Update “{name}” from its file").format(name=table.label), sheet)
        found = changes(table, before.rows(table.key), sheet.rows(table.key))
        lines = [_("What changed:") if found else _("Nothing has changed."), *found[:MOST_CHANGES_SHOWN], *warnings]
        more = found[MOST_CHANGES_SHOWN:]
        ask(
            self._window,
            "\n".join(lines + [_("… and {count:,} more.").format(count=len(more))] * bool(more)),
            details="\n".join(more),
        )

    def _import_by_action(self, path: Path) -> bool:
        """Another program's file becomes a sheet of the first analysis that reads its kind, this sheet's first."""
        project, sheet = self._document.project, self._document.sheet
        for analysis in [analysis_named(sheet.analysis), *all_analyses()] if sheet else all_analyses():
            if action := analysis.action_reading(path):
                blank = Sheet(project.free_name(path.stem), analysis.key)
                perform_request(self._window, action, self._document, Request(project, blank, {}, path=path))
                return True
        return False

    def _open(self, path: Path) -> Book | None:
        return wait_for(self._window, _("Opening {file}").format(file=path.name), lambda _context: open_book(path))

    def _add_sheets(self, book: Book) -> None:
        document = self._document
        if document.path is None and not document.is_modified:  # only the opening example would be lost
            document.load(read_workbook(book), None)
            return
        project, added = joined(document.project, read_workbook(book))
        self._document.edit(_("Import {file}").format(file=book.name), project, view=added[0].name if added else None)

    def _ask(
        self, book: Book, tables: list[Table], sheet: Sheet, recipe: Recipe | None = None
    ) -> tuple[Table, Reading] | None:
        dialog = ImportDialog(self._window, book, tables, sheet, recipe)
        chosen = (dialog.table, dialog.reading) if dialog.exec() and dialog.reading else None
        dialog.deleteLater()
        return chosen

    def _import(self, book: Book, tables: list[Table], file: str) -> None:
        sheet = self._document.sheet
        if sheet and (chosen := self._ask(book, tables, sheet)):
            table, reading = chosen
            reading.recipe = replace(reading.recipe, file=file)
            project = self._document.project.with_sheet(with_reading(sheet, table, reading))
            name = sheet.name
            if file and not reading.recipe.merge and _takes_files_name(sheet, table):
                name = project.without(name).free_name(one_line(Path(file).stem)[:LONGEST_NAME] or name)
            step = _("Import {file}").format(file=book.name)
            self._document.edit(step, renamed(project, sheet.name, name), view=name)

    def _read_again(self, table: Table, recipe: Recipe, sheet: Sheet) -> Reading | None:
        """If the file has moved, it is looked for beside the project, and then asked for."""
        name, project = PureWindowsPath(recipe.file).name, self._document.path
        path = next((p for p in (Path(recipe.file), project and project.parent / name) if p and p.is_file()), None)
        if path is None:
            text = _("{file} was not found. It may have been moved or renamed.").format(file=recipe.file)
            path = (
                self.choose_file() if ask(self._window, text, _("Find it…"), _("Cancel"), warning=True) == 0 else None
            )
        if path is None or (book := self._open(path)) is None:
            return None
        recipe = replace(recipe, file=str(path.absolute()))
        reading = wait_for(self._window, _("Reading…"), lambda _context: read_again(book, table, recipe))
        if reading is None or reading.is_usable:
            return reading
        chosen = self._ask(book, [table], sheet, recipe)
        return replace(chosen[1], recipe=replace(chosen[1].recipe, file=recipe.file)) if chosen else None


def _takes_files_name(sheet: Sheet, table: Table) -> bool:
    """Whether its main table is being replaced while it has the name that a new sheet or an example is given."""
    analysis = analysis_named(sheet.analysis)
    given = [analysis.label, *(example.title for example in analysis.examples.values())]
    name = re.sub(r" \(\d+\)$", "", sheet.name)
    return table.key == next(iter(analysis.tables)) and any(name in in_every_language(text) for text in given)
