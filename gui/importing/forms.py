"""Add returned forms to a sheet, in one undo step, and say what became of each."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.declare.context import Context
from engine.declare.fields import Table
from engine.declare.problems import UserError
from engine.declare.sheet import Project, Rows, Sheet
from engine.files import forms
from engine.files.forms import Clashes, Form, Stack
from engine.files.sources.books import open_book
from engine.files.sources.grid import Book
from engine.project.links import joined
from engine.project.running import Memo
from engine.text.language import _
from engine.text.wording import list_text, quoted
from gui.importing.leading_on import awaits_first_answers, lead_on
from gui.kit.waiting import wait_for
from gui.kit.widgets import ask, complain
from gui.session.document import Document

MOST_SHEETS_OFFERED, MOST_REMARKS_SHOWN = 4, 6


def took_files(window: QWidget, document: Document, paths: Sequence[Path]) -> bool:
    """False if these several files are not forms."""
    books, unread = list[Book](), list[Form]()

    def open_all(context: Context) -> list[Sheet]:
        for done, path in enumerate(paths):
            context.progress(done / len(paths), path.name)
            try:
                books.append(open_book(path))
            except UserError as error:
                unread.append(Form(path.name, fault=str(error)))
        return forms.homes_for(books, document.project, document.sheet)

    homes = wait_for(window, _("Reading…"), open_all)
    if homes:
        _add(window, document, homes, books, unread)
    return homes != []


def took_book(window: QWidget, document: Document, book: Book, *, is_aimed: bool) -> bool:
    """False if this one file is for the import window: it is no form of ours, and is not to be added as one.

    Unless it `is_aimed` at one of this sheet's tables, it may be a new season for a sheet that is out of view.
    """
    sheet = document.sheet
    if forms.marks_in([book]):
        _add(window, document, forms.homes_for([book], document.project, sheet), [book], [])
        return True
    table = forms.stacking_table(sheet.analysis) if sheet else None
    if table is None and not is_aimed:
        return _took_for_another_sheet(window, document, book)
    if not (sheet and table and _may_join(book, sheet)):
        return False
    text = _("Add the rows of {file} to those in {table}, or replace them?").format(
        file=book.name, table=quoted(table.label)
    )
    answer = ask(window, text, _("Add them"), _("Replace"), _("Cancel"))
    if answer == 0:
        _add(window, document, [sheet], [book], [])
    return answer != 1


def _may_join(book: Book, sheet: Sheet) -> bool:
    table = forms.stacking_table(sheet.analysis)
    return bool(table and forms.own_rows(sheet, table) and forms.names_places(book, table))


def _took_for_another_sheet(window: QWidget, document: Document, book: Book) -> bool:
    if not (homes := [sheet for sheet in document.project.sheets if _may_join(book, sheet)]):
        return False
    text = _("{file} looks like more field records for {sheets}. Add its rows there?")
    text = text.format(file=book.name, sheets=list_text([quoted(sheet.name) for sheet in homes]))
    answer = ask(window, text, _("Add them"), _("It is for something else"), _("Cancel"))
    if answer == 0:
        _add(window, document, homes, [book], [])
    return answer != 1


def _add(window: QWidget, document: Document, homes: list[Sheet], books: list[Book], unread: list[Form]) -> None:
    if (home := _chosen(window, homes)) is None:
        return
    sheet, table = forms.with_settings(home, books), forms.stacking_table(home.analysis)
    assert table

    def read_all(context: Context) -> list[Form]:
        read = list(unread)
        for done, book in enumerate(books):
            context.progress(done / len(books), book.name)
            read += forms.forms_in(book, sheet, table)
        return read

    before, read = forms.own_rows(sheet, table), wait_for(window, _("Reading…"), read_all)
    if read is None or (stack := _stacked(window, before, read, table)) is None:
        return
    if stack.added:
        sheet, project = forms.with_stack(sheet, table, stack), document.project
        try:
            project = project.with_sheet(sheet) if project.sheet(sheet.name) else joined(project, Project((sheet,)))[0]
        except UserError as error:
            complain(window, error)
            return
        document.edit(_("Add returned forms"), project, view=sheet.name)
    _report(window, sheet, stack)
    if stack.added and awaits_first_answers(sheet):
        lead_on(window, document, Memo())


def _chosen(window: QWidget, homes: list[Sheet]) -> Sheet | None:
    if len(homes) == 1:
        return homes[0]
    offered = homes[:MOST_SHEETS_OFFERED]
    text = _("Which sheet are these forms for? To choose any other, turn to it and drop them again.")
    return [*offered, None][ask(window, text, *(sheet.name.replace("&", "&&") for sheet in offered), _("Cancel"))]


def _stacked(window: QWidget, before: Rows, read: list[Form], table: Table) -> Stack | None:
    stack = forms.stacked(before, read, table)
    if not stack.clashing:
        return stack
    text = _("These give other figures for a site and date that were already there: {files}. Which are right?")
    answers: dict[Clashes, str] = {
        "skip": _("The earlier ones"),
        "replace": _("These, as corrections"),
        "add": _("Both, as separate counts"),
    }
    answer = ask(window, text.format(files=list_text(stack.clashing)), *answers.values(), _("Cancel"), warning=True)
    return forms.stacked(before, read, table, list(answers)[answer]) if answer < len(answers) else None


def _report(window: QWidget, sheet: Sheet, stack: Stack) -> None:
    lines = [_("Forms added to {sheet}: {count:,}.").format(sheet=quoted(sheet.name), count=len(stack.added))]
    if stack.twice:
        text = _("These came twice, and what was already there was not added again: {files}.")
        lines.append(text.format(files=list_text(stack.twice, most=12)))
    remarks = [*(_("Not added. {reason}").format(reason=fault) for fault in stack.faults), *stack.remarks]
    more = remarks[MOST_REMARKS_SHOWN:]
    lines += remarks[:MOST_REMARKS_SHOWN] + [_("… and {count:,} more.").format(count=len(more))] * bool(more)
    ask(window, "\n\n".join(lines), warning=bool(stack.faults), details="\n".join(more))
