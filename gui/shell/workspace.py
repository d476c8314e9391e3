"""The inside of the window: sheets, inputs and result, side by side."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabBar, QWidget

from engine.declare.analysis import Action
from engine.declare.charts import Gesture, Show
from engine.declare.fields import Table
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.files.sources.grid import Book
from engine.project.catalog import analysis_named
from engine.text.language import _
from gui.importing.commands import Imports
from gui.inputs.action_dialog import perform
from gui.inputs.pane import InputPane
from gui.kit.widgets import ask
from gui.qt.overrides import guarded
from gui.results.pane import ResultPane
from gui.session.document import Document
from gui.session.runner import Runner
from gui.shell.sheet_list import SheetList

NARROW = 1100  # pixels


@guarded
class Workspace(QSplitter):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__(childrenCollapsible=False)
        self._document, self._runner = document, runner
        self.imports = Imports(self, document)
        self._panes: dict[str, InputPane] = {}  # by analysis, each built when first needed
        self.inputs: InputPane | None = None
        self.sheets, self._stack, self.results = SheetList(document), QStackedWidget(), ResultPane(document, runner)
        for position, (widget, stretch) in enumerate(((self.sheets, 0), (self._stack, 1), (self.results, 3))):
            self.addWidget(widget)
            self.setStretchFactor(position, stretch)
        self.setSizes([145, 535, 680])
        self.halves = QTabBar(drawBase=False)
        self.halves.setAccessibleName(_("Show"))
        for text in (_("Inputs"), _("Result")):
            self.halves.addTab(text)
        self.halves.currentChanged.connect(self._show_halves)
        self.sheets.put_on_top(self.halves)
        self.sheets.added.connect(self._go_to_first_input)
        self.results.place_asked.connect(self._go_to)
        self.results.tabs.figure_view.pointed.connect(self._follow_gesture)
        document.changed.connect(self._show_sheet)
        runner.changed.connect(self._show_marks)

    def refresh(self) -> None:
        self.sheets.refresh()
        self._show_sheet()
        self._show_marks()
        self.results.refresh()

    def focus_next_part(self) -> None:
        if self.inputs:
            self.inputs.binding.widen(False)
        parts = [
            (self.sheets, self.sheets.names),
            (self.results, self.results.errors if self.results.errors.isVisible() else self.results.tabs.bar),
        ]
        stops: list[tuple[QWidget, QWidget]] = [
            parts[0],
            *([(self.inputs, self.inputs.tabs.tabBar())] if self.inputs else []),
            parts[1],
        ]
        here = next(
            (at for at, (part, _stop) in enumerate(stops) if part.isAncestorOf(self.window().focusWidget() or self)), -1
        )
        self.halves.setCurrentIndex(stops[(here + 1) % len(stops)][0] is self.results)
        stops[(here + 1) % len(stops)][1].setFocus(Qt.FocusReason.ShortcutFocusReason)  # by which Qt draws it

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._show_halves()

    @Slot()
    def _show_halves(self) -> None:
        """A small or much enlarged screen has room for the inputs or the result, not both."""
        is_narrow, has_sheet = self.width() < NARROW and self.isVisible(), self._document.sheet is not None
        is_wide = has_sheet and self.inputs is not None and self.inputs.binding.is_wide
        self.halves.setVisible(is_narrow)
        self.sheets.setVisible(not is_wide)
        self._stack.setVisible(is_wide or (has_sheet and not (is_narrow and self.halves.currentIndex() == 1)))
        self.results.setVisible(not is_wide and not (has_sheet and is_narrow and self.halves.currentIndex() == 0))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_halves()

    def accept_typing(self) -> None:
        if self.inputs:
            self.inputs.accept_typing()

    @Slot()
    def _show_sheet(self) -> None:
        sheet = self._document.sheet
        if self.inputs and (sheet is None or sheet.name != self.inputs.binding.sheet.name):
            self.inputs.binding.widen(False)
        self._show_halves()
        if sheet is None:
            self.inputs = None
            return
        if sheet.analysis not in self._panes:
            pane = self._panes[sheet.analysis] = InputPane(analysis_named(sheet.analysis), sheet)
            pane.binding.edited.connect(self._edit)
            pane.binding.widened.connect(self._show_halves)
            pane.action_asked.connect(self.perform)
            pane.import_asked.connect(self._import)
            pane.update_asked.connect(self._update)
            self._stack.addWidget(pane)
        self.inputs = self._panes[sheet.analysis]
        self.inputs.binding.show(sheet, self._document.project)
        self._stack.setCurrentWidget(self.inputs)

    @Slot()
    def _show_marks(self) -> None:
        runner = self._runner
        if self.inputs and (runner.is_current or not runner.is_running):
            self.inputs.mark(runner.errors, runner.result.warnings if runner.result and runner.is_current else ())

    @Slot(str, object, object)
    def _edit(self, name: str, sheet: Sheet, gesture: object) -> None:
        if self._document.project.sheet(sheet.name):  # not a last word from the editor of a deleted sheet
            self._document.edit(name, sheet, gesture=gesture)

    @Slot(object, float, float, object)
    def _follow_gesture(self, gesture: Gesture, x: float, y: float, stroke: object) -> None:
        self.accept_typing()
        if sheet := self._document.sheet:
            effect = gesture.apply(sheet, x, y)
            if isinstance(effect, Show):
                self.results.tabs.turn_to(effect)
            else:
                self._document.edit(gesture.label, effect, gesture=stroke)

    @Slot(object)
    def perform(self, action: Action) -> None:
        self.accept_typing()
        if action.needs_result and not self._runner.is_done:
            ask(self, _("This needs the sheet's result. Mend any errors, and let the run finish."))
        elif action.table is None:
            perform(self, action, self._document, self._runner.result)
        elif reading := self.imports.read_rows(action.table):
            perform(self, action, self._document, self._runner.result, reading.rows)

    @Slot(object, object)
    def _import(self, table: Table, pasted: Book | None) -> None:
        self.accept_typing()
        if pasted:
            self.imports.import_pasted(table, pasted)
        else:
            self.imports.choose_and_import(table)

    @Slot(object)
    def _update(self, table: Table) -> None:
        self.accept_typing()
        self.imports.update(table)

    @Slot()
    def _go_to_first_input(self) -> None:
        """On a blank sheet, the first input that must be filled in."""
        if self.inputs:
            inputs, is_blank = self.inputs.analysis.inputs, not self.inputs.binding.sheet.values
            needed = [key for key, item in inputs.items() if item.required]
            self._go_to(Place(needed[0] if needed and (is_blank or self.inputs.analysis.live) else next(iter(inputs))))

    @Slot(object)
    def _go_to(self, place: Place) -> None:
        if self.inputs:
            self.halves.setCurrentIndex(0)
            self.inputs.go_to(place)
