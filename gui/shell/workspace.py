"""The inside of the window: sheets, inputs and result, side by side."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QVBoxLayout, QWidget

from engine.declare.analysis import Action
from engine.declare.charts import Gesture, Show
from engine.declare.fields import Table
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.files.sources.grid import Book
from engine.project.catalog import analysis_named
from engine.project.ownership import is_example
from engine.text.language import _
from gui.inputs.action_dialog import perform
from gui.inputs.pane import InputPane
from gui.kit.cards import panel
from gui.kit.widgets import ask
from gui.qt.overrides import guarded
from gui.results.pane import ResultPane
from gui.session.document import Document
from gui.session.runner import Runner
from gui.shell.sheet_list import SheetList, SheetPicker
from gui.shell.start_page import ExampleMark

if TYPE_CHECKING:
    from gui.importing.commands import Imports

NARROW = 1200  # pixels, under which the tree gives way to a drop-down list
TREE_WIDTH, INPUTS_WIDTH = 176, 490


@guarded
class Workspace(QSplitter):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=6)
        self._document, self._runner = document, runner
        self._panes: dict[str, InputPane] = {}  # by analysis, each built when first needed
        self.inputs: InputPane | None = None
        self.sheets, self._stack, self.results = SheetList(document), QStackedWidget(), ResultPane(document, runner)
        self.picker, self.example_mark = SheetPicker(document, self.sheets), ExampleMark(self.choose_file)
        self._middle, card = QWidget(), panel()
        self._layout = QVBoxLayout(self._middle)
        for part in (self.picker, self.example_mark, card):
            self._layout.addWidget(part, stretch=part is card)
        inside = QVBoxLayout(card)
        inside.setContentsMargins(1, 1, 1, 1)
        inside.addWidget(self._stack)
        for position, widget in enumerate((self.sheets, self._middle, self.results)):
            self.addWidget(widget)
            self.setStretchFactor(position, position // 2)
        self._is_narrow: bool | None = None
        self._is_dragged = False  # the user's own shares are then kept
        self.splitterMoved.connect(lambda: setattr(self, "_is_dragged", True))
        self.sheets.added.connect(self.go_to_first_input)
        self.results.place_asked.connect(self._go_to)
        self.results.tabs.figure_view.pointed.connect(self._follow_gesture)
        self.results.tabs.figure_view.opened.connect(self._open_sheet)
        self.results.tabs.table_view.opened.connect(self._open_sheet)
        document.changed.connect(self._show_sheet)
        runner.changed.connect(self._show_marks)

    @cached_property
    def imports(self) -> "Imports":
        from gui.importing.commands import Imports  # noqa: PLC0415 - the window opens sooner

        return Imports(self, self._document, self._runner.memo)

    def choose_file(self) -> None:
        self.imports.choose_and_import()

    def refresh(self) -> None:
        self.sheets.refresh()
        self.picker.refresh()
        self._show_sheet()
        self._show_marks()
        self.results.refresh()

    def focus_next_part(self) -> None:
        if self.inputs is None:
            return
        self.inputs.binding.widen(False)
        stops: list[tuple[QWidget, QWidget]] = [
            (self.picker, self.picker.names) if self._is_narrow else (self.sheets, self.sheets.names),
            (self.inputs, self.inputs.tabs.tabBar()),
            (self.results, self.results.errors if self.results.errors.isVisible() else self.results.tabs.bar),
        ]
        focus = self.window().focusWidget() or self
        here = next((at for at, (part, _stop) in enumerate(stops) if part.isAncestorOf(focus)), -1)
        stops[(here + 1) % len(stops)][1].setFocus(Qt.FocusReason.ShortcutFocusReason)  # by which Qt draws it

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_out()

    @Slot()
    def _share_out(self) -> None:
        """However small the screen, the answer and its chart stay in sight: the tree gives way."""
        is_narrow, is_wide = self.width() < NARROW, self.inputs is not None and self.inputs.binding.is_wide
        self.picker.setVisible(is_narrow)
        self.sheets.setVisible(not is_wide and not is_narrow)
        self.results.setVisible(not is_wide)
        if is_narrow != self._is_narrow or not (self._is_dragged or is_wide):
            self._is_narrow = is_narrow
            self._layout.setContentsMargins(8 if is_narrow else 2, 8, 0, 8)
            inputs = min(INPUTS_WIDTH, round(0.44 * self.width()))
            self.setSizes([TREE_WIDTH, inputs, self.width() - inputs - TREE_WIDTH * (not is_narrow) - 12])

    def accept_typing(self) -> None:
        if self.inputs:
            self.inputs.accept_typing()

    @Slot()
    def _show_sheet(self) -> None:
        sheet = self._document.sheet
        if self.inputs and (sheet is None or sheet.name != self.inputs.binding.sheet.name):
            self.inputs.binding.widen(False)
        if sheet is None:
            self.inputs = None
            return
        # Trying an example out does not hide the mark: the inputs would jump under the mouse.
        self.example_mark.setVisible(is_example(sheet))
        if sheet.analysis not in self._panes:
            pane = self._panes[sheet.analysis] = InputPane(analysis_named(sheet.analysis), sheet, self._stack)
            pane.binding.edited.connect(self._edit)
            pane.binding.widened.connect(self._share_out)
            pane.action_asked.connect(self.perform)
            pane.import_asked.connect(self._import)
            pane.update_asked.connect(self._update)
            self._stack.addWidget(pane)
        self.inputs = self._panes[sheet.analysis]
        first_page, before = self.inputs.analysis.first_page, self.inputs.binding.sheet
        if before.name != sheet.name and first_page(before) != first_page(sheet):
            self.inputs.tabs.setCurrentIndex(first_page(sheet))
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

    @Slot(str)
    def _open_sheet(self, name: str) -> None:
        self.accept_typing()
        if self._document.project.sheet(name):
            self._document.view(name)

    @Slot(object)
    def perform(self, action: Action) -> None:
        self.accept_typing()
        if action.needs_result and not self._runner.is_done:
            ask(self, _("This needs the sheet's result. Mend any errors, and let the run finish."))
        else:
            perform(self, action, self._document, self._runner.result)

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
    def go_to_first_input(self) -> None:
        """On a blank sheet, the first input that must be filled in."""
        if self.inputs:
            inputs, is_blank = self.inputs.analysis.inputs, not self.inputs.binding.sheet.values
            needed = [key for key, item in inputs.items() if item.required]
            self._go_to(Place(needed[0] if needed and (is_blank or self.inputs.analysis.live) else next(iter(inputs))))

    @Slot(object)
    def _go_to(self, place: Place) -> None:
        if self.inputs:
            self.inputs.go_to(place)
