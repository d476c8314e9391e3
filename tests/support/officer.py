"""Drives the real window by keys and clicks."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMessageBox, QWidget

from engine.declare.problems import Place
from gui.importing.purpose import PurposeDialog

LEFT = Qt.MouseButton.LeftButton


class Officer:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.expected, self.unexpected, self.told = [], [], []
        self.takes_likeliest = True  # when asked what a file is for
        self._busy_with = []
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(lambda: QTimer.singleShot(0, self._answer))  # which may itself open a dialog
        self._watch.start()

    def stop(self):
        self._watch.stop()

    @property
    def sheet(self):
        return self.window.document.sheet

    @property
    def results(self):
        return self.window.workspace.results

    @property
    def steps(self):
        return self.window.document.history.index()

    def column(self, table, key):
        return [row.get(key) for row in self.sheet.rows(table)]

    def activate(self, widget=None):
        """Not by waitActive, to which a window is active already while a dialog of its own has the focus."""
        window = widget or self.window
        window.activateWindow()
        self.qtbot.waitUntil(lambda: QApplication.activeWindow() is window, timeout=60_000)

    def settle(self):
        self.qtbot.waitUntil(lambda: self.window.runner.is_settled, timeout=300_000)
        return self.window.runner.result

    def find(self, name, within=None):
        if within is None:
            self.window.workspace.inputs.go_to(Place(name.removeprefix("update_")))  # a table's button is on its page
        return (within or self.window.workspace.inputs).findChild(QWidget, name)

    def click(self, widget):
        QTest.mouseClick(widget, LEFT, pos=QPoint(8, widget.height() // 2))

    def click_cell(self, table, row, column, modifier=Qt.KeyboardModifier.NoModifier):
        view = self.find(table) if modifier == Qt.KeyboardModifier.NoModifier else QApplication.focusWidget()
        QApplication.processEvents()
        QTest.mouseClick(view.viewport(), LEFT, modifier, view.visualRect(view.model().index(row, column)).center())
        return view

    def select(self, table, first, last):
        self.click_cell(table, *first)
        return self.click_cell(table, *last, Qt.KeyboardModifier.ShiftModifier)

    def _wait_for_focus(self):
        """Off the screen no window manager hands the focus back, and a dialog that has closed may still hold it."""
        active = QApplication.activeWindow()
        if active is None or not active.isVisible():
            self.activate(QApplication.activeModalWidget())

    def press(self, *keys):
        for key in keys:
            self._wait_for_focus()
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def type(self, text):
        for letter in text:
            key = {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}.get(letter, letter)
            self._wait_for_focus()
            QTest.keyClick(QApplication.focusWidget() or self.window, key)

    def enter(self, key, text, within=None):
        editor = self.find(key, within)
        editor.setFocus()
        editor.selectAll()
        QTest.keyClicks(editor, text)
        if within is None:
            self.type("\n")

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def will(self, *answers):
        """For the dialogs to come: a button's text, a file's path, or a function of the dialog."""
        self.expected += answers

    def click_button(self, within, text):
        self.click(next(b for b in within.findChildren(QAbstractButton) if b.text().replace("&", "") == text))

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog in self._busy_with or dialog.inherits("QProgressDialog"):
            return
        self._busy_with.append(dialog)
        try:
            if isinstance(dialog, QMessageBox):
                self.told.append(dialog.text())
            if isinstance(dialog, PurposeDialog) and self.takes_likeliest:
                self.click(dialog.ok)
            elif not self.expected:
                self.unexpected.append(self.told[-1] if isinstance(dialog, QMessageBox) else dialog.windowTitle())
                dialog.close()
            elif callable(answer := self.expected.pop(0)):
                self.activate(dialog)
                answer(dialog)
            elif isinstance(dialog, QFileDialog):
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                dialog.accept()
            else:
                self.click_button(dialog, answer)
        except BaseException:
            dialog.close()
            raise
        finally:
            self._busy_with.remove(dialog)
