"""The result's charts and tables, one at a time. Only the one in view is drawn."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt, Slot
from PySide6.QtWidgets import (
    QApplication,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
)

from engine.declare.charts import Figure, Show
from engine.declare.result import Result, ResultTable
from engine.files.results_csv import csv_bytes
from engine.text.language import _
from engine.text.wording import text_width
from gui.charts.figure_view import FigureView, picture_of, png_bytes
from gui.kit import file_dialogs, theme
from gui.kit.cards import scrolling
from gui.kit.icons import icon
from gui.kit.widgets import button, label
from gui.results.reasons import Reasons
from gui.results.table_view import ResultTableView

LONGEST_CHOICE = 44  # letters
LEAST_HEIGHT, FULL_HEIGHT = 210, 376  # of a chart with its title and legend. With less room the result scrolls
PICTURE_SIZE = QSize(720, 420)


def _tool(name: str, text: str, clicked: Callable[[], None]) -> QPushButton:
    widget = button("", clicked, text, look="link")
    widget.setIcon(icon(name))
    widget.setAccessibleName(text)
    return widget


class ResultTabs(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("look", "card")
        self._result: Result | None = None
        self._picked: dict[str, str] = {}  # by tab: the name of what the user chose to see in it
        self._wanted = ""  # the tab that the user chose, kept while an early result lacks it
        self.bar = QTabBar(expanding=False, drawBase=False)
        self.bar.setAccessibleName(_("Charts and tables"))
        self.choice = QComboBox()
        self.choice.setAccessibleName(_("Show"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.setMinimumContentsLength(24)
        self.figure_view, self.table_view, self.reasons = FigureView(theme.current()), ResultTableView(), Reasons()
        self._stack, self._reasons_area = QStackedWidget(), scrolling(self.reasons)
        self._stack.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumHeight(LEAST_HEIGHT)
        for page in (self.figure_view, self.table_view, self._reasons_area):
            self._stack.addWidget(page)
        self.copy_button = _tool("content-copy", _("Copy"), self._copy)
        self.save_button = _tool("tray-arrow-down", _("Save…"), self._save)
        self.basis, self.note = label(faint=True), label(faint=True)
        self.basis.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        foot = QHBoxLayout()
        foot.setSpacing(6)
        for widget in (self.choice, self.basis, self.copy_button, self.save_button):
            foot.addWidget(widget, stretch=widget is self.basis)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 5)
        layout.setSpacing(2)
        layout.addWidget(self.bar)
        layout.addWidget(self._stack, stretch=1)
        layout.addWidget(self.note)
        layout.addLayout(foot)
        self.bar.currentChanged.connect(self._tab_chosen)
        self.choice.activated.connect(self._pick)

    def keep_height(self, *, is_roomy: bool) -> None:
        self._stack.setMinimumHeight(FULL_HEIGHT if is_roomy else LEAST_HEIGHT)

    def fill(self, result: Result) -> None:
        self._result = result
        self.basis.setText(result.basis)
        self.reasons.conclusion.setText(result.conclusion)
        labels = [*(chart.label for chart in result.charts), _("Tables"), _("In words")]
        if labels != [self.bar.tabText(index) for index in range(self.bar.count())]:
            self.bar.blockSignals(True)
            while self.bar.count():
                self.bar.removeTab(0)
            for text in labels:
                self.bar.addTab(text)
            self.bar.setCurrentIndex(
                labels.index(self._wanted) if self._wanted in labels else result.opens_on_tables * len(result.charts)
            )
            self.bar.blockSignals(False)
        self._draw()

    def turn_to(self, place: Show) -> None:
        for index, chart in enumerate(self._result.charts if self._result else ()):
            if chart.key == place.chart:
                self._picked[chart.label] = place.figure
                self.bar.setCurrentIndex(index)
                self._draw()

    def _offered(self) -> dict[str, Figure | ResultTable]:
        assert self._result
        if self.bar.currentIndex() < len(self._result.charts):
            return {
                figure.name or figure.title: figure for figure in self._result.charts[self.bar.currentIndex()].figures
            }
        return {table.title: table for table in (*self._result.tables[1:], *self._result.tables[:1])}

    @Slot(int)
    def _tab_chosen(self, index: int) -> None:
        self._wanted = self.bar.tabText(index)
        self._draw()

    @Slot()
    def _pick(self) -> None:
        self._picked[self.bar.tabText(self.bar.currentIndex())] = self.choice.currentText()
        self._draw()

    def _draw(self) -> None:
        assert self._result
        if self.bar.currentIndex() > len(self._result.charts):
            self.reasons.fill(self._result)
            self._stack.setCurrentWidget(self._reasons_area)
            for part in (self.choice, self.note):
                part.hide()
            self.copy_button.setEnabled(True)
            self.save_button.setEnabled(False)
            return
        offered = self._offered()
        if list(offered) != [self.choice.itemText(index) for index in range(self.choice.count())]:
            self.choice.clear()
            self.choice.addItems(list(offered))
            self.choice.setMinimumContentsLength(min(max([24, *map(text_width, offered)]), LONGEST_CHOICE) * 3 // 4)
            self.choice.view().setMinimumWidth(self.choice.view().sizeHintForColumn(0) + 30)
        picked = self._picked.get(self.bar.tabText(self.bar.currentIndex()), "")
        self.choice.setCurrentIndex(list(offered).index(picked) if picked in offered else 0)
        self.choice.setVisible(len(offered) > 1)
        shown = offered.get(self.choice.currentText())
        self.note.setText(shown.note if isinstance(shown, ResultTable) else "")
        self.note.setVisible(bool(self.note.text()))
        for widget in (self.copy_button, self.save_button):
            widget.setEnabled(shown is not None)
        if isinstance(shown, ResultTable):
            self._stack.setCurrentWidget(self.table_view)
            self.table_view.fill_to_fit(shown)
        else:
            self._stack.setCurrentWidget(self.figure_view)
            self.figure_view.draw(shown, _("Working it out…"))

    def _copy(self) -> None:
        if self._stack.currentWidget() is self.table_view:
            self.table_view.copy_all()
        elif self._stack.currentWidget() is self._reasons_area:
            QApplication.clipboard().setText(self.reasons.conclusion.text())
        elif figure := self.figure_view.figure:
            QApplication.clipboard().setImage(picture_of(figure, PICTURE_SIZE))

    def _save(self) -> None:
        shown = self._offered()[self.choice.currentText()]
        if isinstance(shown, ResultTable):
            content, kind, suffix = csv_bytes(shown), _("CSV tables"), ".csv"
        else:
            content, kind, suffix = png_bytes(picture_of(shown, PICTURE_SIZE)), _("PNG pictures"), ".png"
        file_dialogs.save_bytes(self, _("Save"), shown.title, kind, suffix, lambda: content)
