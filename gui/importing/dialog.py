"""The import window. Every change of a choice reads the file again, off the GUI thread."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QComboBox, QDialog, QGridLayout, QHBoxLayout, QStyle, QVBoxLayout, QWidget

from engine.declare.fields import Table
from engine.declare.problems import Problem
from engine.files.sources.grid import Book
from engine.files.tables.guess import read_for_sheet, read_with_columns_guessed
from engine.files.tables.proof import as_read
from engine.files.tables.reader import read_table
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import Recipe
from engine.files.tables.targets import Target, is_named_for
from engine.text.language import _
from gui.importing.choices import LayoutChoices, Options
from gui.importing.columns import ColumnChoices
from gui.importing.previews import FileView
from gui.importing.proof import ProofView
from gui.importing.words import LogWords
from gui.kit import theme
from gui.kit.widgets import TickBox, button, label, local_marks, resize_to_fit
from gui.kit.worker import Worker
from gui.qt.overrides import guarded
from gui.results.problems import ProblemList
from gui.results.table_view import ResultTableView

Change = Callable[[Recipe], Recipe]
LEAST_ANSWER_WIDTH = 200


@guarded
class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, book: Book, targets: Sequence[Target], recipe: Recipe | None = None) -> None:
        """It opens on the first of `targets`, by `recipe` or else by a guess."""
        super().__init__(parent)
        self.setWindowTitle(_("Import from {file}").format(file=book.name))
        self._book, self._targets = book, targets
        self._recipe = recipe or Recipe()  # as last chosen, which may be ahead of the reading
        self.reading: Reading | None = None
        self._leads = True  # the focus goes to the next step, unless the user is busy with the choices
        self._worker = Worker(self)
        self._worker.finished.connect(self._show)
        self._worker.failed.connect(self._fail)
        self.setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)  # so that a ring shows what Enter will press
        self._make_widgets()
        self._arrange()
        resize_to_fit(self, 1280, 700)
        if recipe:
            self._read(partial(read_table, book, self.table, recipe))
        else:
            self._guess()

    @property
    def chosen(self) -> Target:
        return self._targets[self.target.currentIndex()]

    @property
    def table(self) -> Table:
        return self.chosen.table

    def done(self, code: int) -> None:
        self._worker.close()
        super().done(code)

    def _make_widgets(self) -> None:
        self.target = QComboBox()
        self.target.setAccessibleName(_("Read into"))
        self.target.addItems([target.label for target in self._targets])
        self.target.activated.connect(lambda: self._guess())  # noqa: PLW0108 - drops the index
        self.file_view, self.preview = FileView(), ResultTableView()
        self.layout_choices, self.columns, self.options = (
            LayoutChoices(self.file_view.selected_range),
            ColumnChoices(),
            Options(),
        )
        self.layout_choices.offer_sheets(self._book)
        self.layout_choices.sheet.textActivated.connect(self._guess)
        self.layout_choices.chosen.connect(self._change_layout)
        self.columns.chosen.connect(self._change)
        self.options.chosen.connect(self._change)
        self.proof, self.words = ProofView(), LogWords()
        self.words.chosen.connect(self._change)
        self.more = TickBox(_("Change how it is read"))
        self.more.toggled.connect(self._unfold)
        colours, icons = theme.current(), QStyle.StandardPixmap
        self.errors = ProblemList(_("Errors"), colours.error, icons.SP_MessageBoxCritical, most_lines=5)
        self.warnings = ProblemList(_("Warnings"), colours.warning, icons.SP_MessageBoxWarning, most_lines=4)
        self.notes, self._count = label(faint=True), label(bold=True, wrap=False)
        self._answers = QGridLayout()
        self.ok = button(_("Import"), self.accept)

    def _arrange(self) -> None:
        top, left, side, ends = QHBoxLayout(), QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        for widget in (label(_("Read into"), wrap=False), self.target):
            top.addWidget(widget)
        top.addStretch()
        left.addWidget(label(_("The file as it is. Green cells are read."), bold=True))
        left.addWidget(self.file_view, stretch=6)
        left.addWidget(self.words)
        left.addWidget(self.layout_choices)
        left.addWidget(self.columns, stretch=5)
        left.addWidget(self.options)
        side.addWidget(self._count)
        side.addWidget(self.preview, stretch=1)
        side.addWidget(self.proof)
        side.addWidget(self.errors)
        side.addLayout(self._answers)
        side.addWidget(self.warnings)
        side.addWidget(self.notes)
        ends.addWidget(self.more)
        ends.addStretch()
        ends.addWidget(self.ok)
        ends.addWidget(button(_("Cancel"), self.reject))
        grid = QGridLayout(self)
        grid.addLayout(top, 0, 0, 1, 2)
        grid.addLayout(left, 1, 0)
        grid.addLayout(side, 1, 1)
        grid.addLayout(ends, 2, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 1)
        self._unfold(False)

    @Slot(bool)
    def _unfold(self, is_open: bool) -> None:
        for widget in (self.layout_choices, self.columns, self.options):
            widget.setVisible(is_open)

    def _read(self, read: Callable[[], Reading]) -> None:
        self.ok.setEnabled(False)
        self._count.setText(_("Reading…"))
        self._worker.start(lambda _context: read())

    def _guess(self, worksheet: str | None = None) -> None:
        """A worksheet that is named after one of the sheet's tables is read into that one."""
        for position, target in enumerate(self._targets):
            if worksheet and target.sheet is self.chosen.sheet and is_named_for(worksheet, target.table):
                self.target.setCurrentIndex(position)
        self._read(partial(read_for_sheet, self._book, self.table, self.chosen.sheet, worksheet))

    @Slot(object)
    def _change(self, change: Change) -> None:
        self._recipe = change(self._recipe)
        self._read(partial(read_table, self._book, self.table, self._recipe))

    @Slot(object)
    def _change_layout(self, change: Change) -> None:
        self._recipe = change(self._recipe)
        self._read(partial(read_with_columns_guessed, self._book, self.table, self._recipe))

    def _answer(self, recipe: Recipe) -> None:
        """Any other doubt about the headings is still open, and is asked next."""
        self._leads = True
        self._change_layout(lambda _old: recipe)

    @Slot(object)
    def _show(self, reading: Reading) -> None:
        if reading.is_log and len(reading.questions) == 1:  # its words are shown, and Import confirms them
            self._answer(reading.questions[0].answers[0][1])
            return
        self.reading, self._recipe = reading, reading.recipe
        if reading.errors and not reading.questions:
            self.more.setChecked(True)
        self.proof.fill(self.table, reading)
        self.words.fill(reading)
        for choices in (self.layout_choices, self.options):
            choices.fill(reading.recipe)
        self.file_view.fill(reading)
        self.columns.fill(self.table, reading)
        self.preview.fill(as_read(self.table, reading, local_marks()))
        title = _("The first {count:,} rows") if reading.is_cut else _("As it will be read. Rows: {count:,}")
        self._count.setText(title.format(count=len(reading.rows)))
        blocking = [reading.questions[0].text] if reading.questions else reading.errors
        # The keys in brackets are for scripts.
        self.errors.fill(None, [Problem(re.sub(r" ?\[[a-z][a-z0-9_]*\]", "", text)) for text in blocking])
        self.warnings.fill(None, [Problem(text) for text in reading.warnings])
        self.notes.setText(" ".join(reading.notes))
        while item := self._answers.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        for at, (text, recipe) in enumerate(
            reading.questions[0].answers if reading.questions else reading.cures.items()
        ):
            self._answers.addWidget(answer := button(text, partial(self._answer, recipe), text), *divmod(at, 2))
            answer.setMinimumWidth(LEAST_ANSWER_WIDTH)  # or a long heading would push the window off the screen
            answer.show()
        self.ok.setEnabled(reading.is_usable)
        if self._leads:  # Enter then gives the likeliest answer, if there is one, and in the end imports
            is_open = reading.questions[0].is_open if reading.questions else len(reading.cures) > 1
            first = None if is_open else self._answers.itemAt(0)
            step = self.ok if reading.is_usable else (first and first.widget()) or self.errors
            step.setFocus(Qt.FocusReason.ShortcutFocusReason)
        self._leads = False
        self.ok.setDefault(reading.is_usable and not self.layout_choices.range.hasFocus())

    @Slot(object)
    def _fail(self, error: Exception) -> None:
        raise error
