"""Import a file, and update a table from the file that it came from."""

import re
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.declare.analysis import Request
from engine.declare.fields import Table, one_line
from engine.declare.problems import UserError
from engine.declare.sheet import Project, Sheet
from engine.files.sources.books import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, open_book
from engine.files.sources.grid import Book
from engine.files.tables.guess import read_for_sheet
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import Recipe
from engine.files.tables.targets import Target, likeliest_first, new_targets, own_targets, worksheets_for
from engine.files.tables.update import changes, read_again, with_reading
from engine.files.whereabouts import find_again
from engine.files.workbook.read import is_ours, read_workbook
from engine.project.catalog import all_analyses, analysis_named
from engine.project.links import joined, renamed
from engine.project.ownership import own_cells_lost
from engine.project.running import Memo
from engine.text.language import _, in_every_language
from engine.text.wording import list_text, quoted
from gui.importing.dialog import ImportDialog
from gui.importing.forms import took_book
from gui.importing.leading_on import awaits_first_answers, lead_on
from gui.importing.purpose import PurposeDialog
from gui.inputs.action_dialog import perform_request
from gui.kit import file_dialogs
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain
from gui.session.document import Document

MOST_CHANGES_SHOWN = 14
LONGEST_NAME = 60


class Imports:
    def __init__(self, window: QWidget, document: Document, memo: Memo) -> None:
        self._window, self._document, self._memo = window, document, memo

    def choose_file(self, further: tuple[str, ...] = ()) -> Path | None:
        kinds = _("Tables") if further else _("Workbooks and CSV")
        return file_dialogs.choose_to_open(
            self._window, _("Import a table"), kinds, [*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES, *further]
        )

    def choose_and_import(self, table: Table | None = None) -> None:
        sheet = self._document.sheet
        actions = analysis_named(sheet.analysis).actions.values() if sheet and table else ()
        kinds = [action.file for action in actions if action.file and table and action.fills == table.key]
        if path := self.choose_file(kinds[0].suffixes if kinds else ()):
            self.import_file(path, table)

    def import_file(self, path: Path, table: Table | None = None) -> None:
        """Into `table`, or else into the one that the file looks most like."""
        if path.suffix.lower() not in WORKBOOK_SUFFIXES + TEXT_SUFFIXES and self._import_by_action(path):
            return
        sheet = self._document.sheet
        try:
            book = self._open(path)
            if book and table is None and is_ours(book):
                self._add_sheets(book)
            elif book and took_book(self._window, self._document, book, is_aimed=table is not None):
                return
            elif book and sheet and table:
                targets = sorted(own_targets(sheet), key=lambda target: target.table.key != table.key)
                self._import(book, targets, str(path.absolute()))
            elif book:
                project = self._document.project
                found = wait_for(self._window, _("Reading…"), lambda _context: likeliest_first(book, project, sheet))
                if found and (targets := self._by_purpose(book, found)):
                    self._import(book, targets, str(path.absolute()))
        except UserError as error:
            complain(self._window, error)

    def import_pasted(self, table: Table, book: Book) -> None:
        if sheet := self._document.sheet:
            self._import(book, [Target(sheet, table)], "")

    def update(self, table: Table) -> None:
        """One click, one undo step, and a list of what changed."""
        before = sheet = self._document.sheet
        assert before
        assert sheet
        warnings, files = [], []
        try:
            for stored in before.imports.get(table.key, ()):
                reading = self._read_again(table, Recipe.from_stored(stored), sheet)
                if reading is None:
                    return
                sheet = with_reading(sheet, table, reading)
                warnings += reading.warnings
                files.append(_("Read from {file}").format(file=reading.recipe.file))
        except UserError as error:
            complain(self._window, error)
            return
        self._document.edit(_("Update “{name}” from its file").format(name=table.label), sheet)
        found = changes(table, before.rows(table.key), sheet.rows(table.key))
        lines = [*dict.fromkeys(files), "", _("What changed:") if found else _("Nothing has changed.")]
        lines += [*found[:MOST_CHANGES_SHOWN], *warnings]
        more = found[MOST_CHANGES_SHOWN:]
        ask(
            self._window,
            "\n".join(lines + [_("… and {count:,} more.").format(count=len(more))] * bool(more)),
            details="\n".join(more),
        )

    def _import_by_action(self, path: Path) -> bool:
        """Another program's file becomes a sheet of the first analysis that reads its kind, this sheet's first.

        One that only fills a table goes to the sheet that is already there.
        """
        project, sheet = self._document.project, self._document.sheet
        for analysis in [analysis_named(sheet.analysis), *all_analyses()] if sheet else all_analyses():
            if action := analysis.action_reading(path):
                own = [one for one in (sheet, *project.sheets) if one and one.analysis == analysis.key]
                own = [one for one in own if action.fills and not one.is_untouched_example]
                name = project.free_name(analysis.label if action.fills else path.stem)
                request = Request(project, own[0] if own else analysis.new_sheet(name), {}, path=path)
                perform_request(self._window, action, self._document, request)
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

    def _ask(self, book: Book, targets: list[Target], recipe: Recipe | None = None) -> tuple[Target, Reading] | None:
        dialog = ImportDialog(self._window, book, targets, recipe)
        chosen = (dialog.chosen, dialog.reading) if dialog.exec() and dialog.reading else None
        dialog.deleteLater()
        return chosen

    def _by_purpose(self, book: Book, targets: list[Target]) -> list[Target]:
        """With the user's choice first. A file that fits their own sheet in view needs no choosing."""
        first = targets[0]
        if not first.is_new and not first.sheet.is_untouched_example and len(first.found) > 1:
            return targets
        dialog = PurposeDialog(self._window, book.name, targets)
        chosen = sorted(targets, key=lambda target: target is not dialog.chosen) if dialog.exec() else []
        dialog.deleteLater()
        return chosen

    def _import(self, book: Book, targets: list[Target], file: str) -> None:
        if not (chosen := self._ask(book, targets)):
            return
        (target, reading), project = chosen, self._document.project
        sheet = _with_file(target.sheet, target.table, reading, file)
        fresh = [one for one in new_targets(project) if one.table.key == target.table.key]
        fresh = [one for one in fresh if one.sheet.analysis == sheet.analysis]
        if file and (answer := self._ask_to_replace(target, sheet, can_add=bool(fresh))):
            if fresh and answer == 1:
                self._import(book, fresh, file)
            return
        sheet = self._with_other_worksheets(book, sheet, target.table, file)
        project = joined(project, Project((sheet,)))[0] if target.is_new else project.with_sheet(sheet)
        name = sheet.name
        if file and (target.is_new or not reading.recipe.merge) and _takes_files_name(sheet, target.table):
            name = project.without(name).free_name(one_line(Path(file).stem)[:LONGEST_NAME] or name)
        self._document.edit(_("Import {file}").format(file=book.name), renamed(project, sheet.name, name), view=name)
        if target.is_new or (target.table.required and not target.sheet.imports and awaits_first_answers(sheet)):
            lead_on(self._window, self._document, self._memo)

    def _ask_to_replace(self, target: Target, after: Sheet, *, can_add: bool) -> int:
        """0 to go ahead, as when nothing of the user's would be lost."""
        if not (lost := own_cells_lost(target.sheet, after, target.table.key, target.table.unique)):
            return 0
        text = _(
            "This would change or remove figures that you entered in {table} of {sheet} (cells: {count:,}). "
            "Replace them? Undo brings them back."
        ).format(table=quoted(target.table.label), sheet=quoted(target.sheet.name), count=lost)
        details = "\n".join(changes(target.table, target.sheet.rows(target.table.key), after.rows(target.table.key)))
        answers = (_("Replace"), *[_("Use a new sheet")] * can_add, _("Cancel"))
        return ask(self._window, text, *answers, warning=True, details=details)

    def _with_other_worksheets(self, book: Book, sheet: Sheet, read: Table, file: str) -> Sheet:
        """Those that are named after the sheet's other tables. Only one that raises a doubt opens the window."""
        others = [(table, name) for table, name in worksheets_for(book, sheet) if table.key != read.key]
        text = _("The file also has worksheets for these tables: {tables}. Read them too?")
        names = list_text([table.label for table, _name in others], most=12)
        if not others or ask(self._window, text.format(tables=names), _("Read them"), _("No, only this one")) != 0:
            return sheet
        for table, name in others:
            if reading := self._read_worksheet(book, name, sheet, table):
                sheet = _with_file(sheet, table, reading, file)
        return sheet

    def _read_worksheet(self, book: Book, name: str, sheet: Sheet, table: Table) -> Reading | None:
        reading = wait_for(self._window, _("Reading…"), lambda _context: read_for_sheet(book, table, sheet, name))
        if reading is None or (reading.is_usable and not reading.warnings):
            return reading
        chosen = self._ask(book, [Target(sheet, table)], reading.recipe)
        return chosen[1] if chosen else None

    def _find(self, file: str) -> Path | None:
        project = self._document.path
        found = wait_for(self._window, _("Reading…"), lambda _context: find_again(file, project))
        if found and found.passed_over:
            text = _("This file lies with the project:\n{near}\n\nThe one that was read last time is newer:\n{far}")
            answers = (_("Read the project's"), _("Read the newer"), _("Cancel"))
            answer = ask(self._window, text.format(near=found.path, far=found.passed_over), *answers)
            return (found.path, found.passed_over, None)[answer]
        if found and not found.path:
            text = _("{file} was not found. It may have been moved or renamed, or its folder may be closed to you.")
            if ask(self._window, text.format(file=file), _("Find it…"), _("Cancel"), warning=True) == 0:
                return self.choose_file()
        return found.path if found else None

    def _read_again(self, table: Table, recipe: Recipe, sheet: Sheet) -> Reading | None:
        path = self._find(recipe.file)
        if path is None or (book := self._open(path)) is None:
            return None
        recipe = replace(recipe, file=str(path.absolute()))
        reading = wait_for(self._window, _("Reading…"), lambda _context: read_again(book, table.beside(sheet), recipe))
        if reading is None or reading.is_usable:
            return reading
        chosen = self._ask(book, [Target(sheet, table)], recipe)
        return replace(chosen[1], recipe=replace(chosen[1].recipe, file=recipe.file)) if chosen else None


def _with_file(sheet: Sheet, table: Table, reading: Reading, file: str) -> Sheet:
    reading.recipe = replace(reading.recipe, file=file)
    return with_reading(sheet, table, reading)


def _takes_files_name(sheet: Sheet, table: Table) -> bool:
    """Whether a table that it needs is being replaced while it has the name that a new sheet or an example is given."""
    analysis = analysis_named(sheet.analysis)
    given = [analysis.label, *(example.title for example in analysis.examples.values())]
    name = re.sub(r" \(\d+\)$", "", sheet.name)
    return table.required and any(name in in_every_language(text) for text in given)
