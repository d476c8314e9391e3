"""Random use of the real window: edits, pastes, undos, changes of sheet, cancels and saves, on every analysis."""

import random

from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.files.project_file import read_project
from engine.project.catalog import analysis_named
from engine.project.links import sources
from gui.inputs.settings import ChoiceSetting, FlagSetting, TextSetting
from gui.inputs.table_view import TableView
from tests.support.officer import LEFT

TEXTS = ["0", "1", "2", "7", "50", "0.5", "0.05", "86%", "-3", "2030", "1e9", "abc", "<b>", "=1", "1,234", " "]


class Monkey:
    def __init__(self, officer, seed, folder):
        self.officer, self.window, self.random = officer, officer.window, random.Random(seed)
        self.window.document.path = folder / "monkey.wildyield"
        self.moves = [self.type_in_cell] * 4 + [self.type_in_setting] * 4 + [self.undo] * 9
        self.moves += [self.paste, self.table_key, self.switch, self.slide, self.redo, self.turn_tabs, self.turn_tabs]
        self.moves += [self.point_at_chart, self.other_sheet, self.cancel, self.run, self.save, self.wait, self.wait]

    def play(self, key, steps):
        """On a new example of this analysis. Undoing everything must then restore the start."""
        document = self.window.document
        start, first_step = document.project, document.history.index()
        analysis = analysis_named(key)
        self.window.workspace.sheets.add_sheet(analysis, self.random.choice(list(analysis.examples)))
        self.floor = document.history.index()
        for _ in range(steps):
            self.random.choice(self.moves)()
            QApplication.processEvents()
            self.check_nothing_stale_looks_current()
        self.window.accept_typing()
        while document.history.index() > first_step:
            self.officer.press("Ctrl+Z")
        assert document.project == start

    def check_nothing_stale_looks_current(self):
        runner, document, results = self.window.runner, self.window.document, self.window.workspace.results
        if runner.is_settled and results.card.isVisible() and not results.looks_stale:
            assert (runner.result.sheet, *runner.result.sources) == (
                document.sheet,
                *sources(document.project, document.sheet),
            )
            assert results.conclusion.text() == runner.result.conclusion

    def _any(self, kind):
        inputs = self.window.workspace.inputs
        inputs.tabs.setCurrentIndex(self.random.randrange(inputs.tabs.count()))
        found = [widget for widget in inputs.findChildren(kind) if widget.isVisible()]
        widget = self.random.choice(found) if found else None
        if widget:
            widget.setFocus()
        if isinstance(widget, TableView):
            model = widget.model()
            widget.setCurrentIndex(
                model.index(self.random.randrange(model.rowCount()), self.random.randrange(model.columnCount()))
            )
        return widget

    def type_in_cell(self):
        if self._any(TableView):
            self.officer.type(self.random.choice(TEXTS) + self.random.choice(["\n", "\n", "\t", ""]))

    def type_in_setting(self):
        if editor := self._any(TextSetting):
            editor.selectAll()
            self.officer.type(self.random.choice(TEXTS) + "\n")

    def paste(self):
        if view := self._any(TableView):
            room = min(view.model().columnCount() - view.currentIndex().column(), 2)
            rows = 2 if view.currentIndex().row() + 2 <= view.table.most_rows else 1
            self.officer.paste(
                "\n".join("\t".join(self.random.choices(TEXTS, k=room if rows > 1 else 1)) for _ in range(rows))
            )
            # A block that does not fit where it lands is rightly refused.
            self.officer.unexpected[:] = [text for text in self.officer.unexpected if "there is room for" not in text]

    def table_key(self):
        if self._any(TableView):
            self.officer.press(self.random.choice(["Del", "Ctrl+D", "Ctrl++", "Ctrl+-", "Ctrl+X", "Ctrl+Shift+C"]))

    def switch(self):
        kind, keys = self.random.choice([(FlagSetting, ["Space"]), (ChoiceSetting, ["Up", "Down"])])
        if self._any(kind):
            self.officer.press(self.random.choice(keys))

    def slide(self):
        for slider in self.window.workspace.inputs.sliders.rows[:1]:
            if slider.isVisible():
                slider.setFocus()
                self.officer.press(self.random.choice(["PgUp", "PgDown", "End", "Home"]))

    def undo(self):
        self.window.accept_typing()
        if self.window.document.history.index() > self.floor:
            self.officer.press("Ctrl+Z")

    def redo(self):
        self.officer.press("Ctrl+Y")

    def turn_tabs(self):
        tabs = self.window.workspace.results.tabs
        if tabs.isVisible():
            tabs.bar.setCurrentIndex(self.random.randrange(tabs.bar.count()))
            if tabs.choice.isVisible():
                tabs.choice.setFocus()
                self.officer.press(self.random.choice(["Up", "Down", "End"]))

    def point_at_chart(self):
        plot = self.window.workspace.results.tabs.figure_view.plot.viewport()
        if plot.isVisible() and not self.window.workspace.results.looks_stale:
            at = QPoint(self.random.randrange(plot.width()), self.random.randrange(plot.height()))
            QTest.mouseMove(plot, at)
            QTest.mouseClick(plot, LEFT, pos=at)

    def other_sheet(self):
        names = self.window.workspace.sheets.names
        names.setFocus()
        self.officer.press("Up", self.random.choice(["End", "End", "Down"]))

    def cancel(self):
        self.window.menus.status.cancel.click()

    def run(self):
        self.officer.press("F9")

    def save(self):
        self.officer.press("Ctrl+S")
        assert read_project(self.window.document.path) == self.window.document.project

    def wait(self):
        for _ in range(20):
            if not self.window.runner.is_settled:
                self.officer.qtbot.wait(10)
