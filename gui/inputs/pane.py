"""All of one analysis's inputs: its tabs, its sliders, and the help for the input in hand."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QIcon, QPalette
from PySide6.QtWidgets import QScrollArea, QTabWidget, QVBoxLayout, QWidget

from engine.declare.analysis import Analysis, Page
from engine.declare.fields import Field
from engine.declare.problems import Place, Problem
from engine.declare.sheet import Sheet
from engine.text.language import _
from engine.text.wording import closed_up
from gui.inputs.binding import Binding
from gui.inputs.section import SectionView
from gui.inputs.settings import TextSetting
from gui.inputs.sliders import SliderPanel
from gui.inputs.table_view import TableView
from gui.kit import theme
from gui.kit.cards import scrolling
from gui.kit.icons import icon
from gui.kit.widgets import label, tint, tooltip

HINT_LINES = 3


class InputPane(QWidget):
    action_asked = Signal(object)
    update_asked = Signal(object)
    import_asked = Signal(object, object)

    def __init__(self, analysis: Analysis, sheet: Sheet, parent: QWidget) -> None:
        """Its parts are made in place: under a style sheet, each change of parent styles every widget again."""
        super().__init__(parent)
        self.analysis = analysis
        self.binding = Binding(sheet, self)
        self._pointed: tuple[Field, Place] | None = None
        self._sections: list[tuple[int, SectionView]] = []
        self.tabs = QTabWidget(self)
        self.tabs.tabBar().setAccessibleName(_("Inputs"))
        for page in analysis.pages:
            self._add_page(page)
        self.sliders = SliderPanel(analysis.sliders, self.binding)
        self._borrowed = label(_("Values in italics are from an example or a preset, until you replace them."))
        font = self._borrowed.font()
        font.setItalic(True)
        self._borrowed.setFont(font)
        tint(self._borrowed, {QPalette.ColorRole.WindowText: theme.current().borrowed})
        self.hint = label(analysis.description, faint=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.hint.setFixedHeight(HINT_LINES * self.fontMetrics().lineSpacing())
        for words in (self._borrowed, self.hint):
            words.setIndent(5)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 4, 6, 4)
        layout.setSpacing(4)
        for widget in (self.tabs, self.sliders, self._borrowed, self.hint):
            layout.addWidget(widget)
        self.sliders.refresh()
        self._show_loans()
        for view in self.findChildren(TableView):
            view.import_asked.connect(self.import_asked)
        self.tabs.currentChanged.connect(self._forget_input)
        self.binding.pointed.connect(self._point)
        self.binding.sheet_changed.connect(self._show_loans)
        self.binding.marks_changed.connect(self._show_marks)

    def mark(self, errors: Sequence[Problem], warnings: Sequence[Problem]) -> None:
        self.binding.mark(errors, warnings)

    def accept_typing(self) -> None:
        for editor in self.findChildren(TextSetting):
            editor.accept_typing()
        for view in self.findChildren(TableView):
            view.accept_typing()

    @property
    def input_in_hand(self) -> Field | None:
        return self._pointed[0] if self._pointed and self.isAncestorOf(self.window().focusWidget() or self) else None

    def table_in_view(self) -> TableView | None:
        """The table that has the focus, or else the first on this tab."""
        views = [view for view in self.tabs.currentWidget().findChildren(TableView) if view.isVisibleTo(self)]
        return next((view for view in views if view.hasFocus()), views[0] if views else None)

    def go_to(self, place: Place) -> None:
        for tab, section in self._sections:
            if editor := section.findChild(QWidget, place.key):
                self.tabs.setCurrentIndex(tab)
                section.unfold()
                if isinstance(editor, TableView):
                    editor.go_to(place)
                (editor if editor.isVisibleTo(section) else section.findChildren(QWidget)[0]).setFocus()
                if isinstance(area := self.tabs.widget(tab), QScrollArea):
                    area.ensureWidgetVisible(editor)

    def _add_page(self, page: Page) -> None:
        content = QWidget()
        tab = self.tabs.addTab(scrolling(content), page.label)
        layout = QVBoxLayout(content)
        layout.setContentsMargins(6, 8, 6, 8)
        layout.setSpacing(10)
        for section in page.sections:
            view = SectionView(section, self.binding)
            view.action_asked.connect(self.action_asked)
            view.update_asked.connect(self.update_asked)
            self._sections.append((tab, view))
            layout.addWidget(view)
        layout.addStretch()

    @Slot(object, object)
    def _point(self, item: Field, place: Place) -> None:
        self._pointed = (item, place)
        text = closed_up(" ".join(self.binding.explanation(item, place)))
        self.hint.setText(_("{place}: {problem}").format(place=item.label, problem=text))
        self.hint.setToolTip(tooltip(text))  # should it be longer than its lines

    @Slot()
    def _forget_input(self) -> None:
        """The help line must not speak of an input on another tab, which may have no table to widen either."""
        self.binding.widen(False)
        if not self.tabs.currentWidget().isAncestorOf(self.window().focusWidget() or self):
            self._pointed = None
            self.hint.setText(self.analysis.description)

    @Slot()
    def _show_loans(self) -> None:
        self._borrowed.setHidden(not self.binding.sheet.has_loans)
        if self._pointed:
            self._point(*self._pointed)

    @Slot()
    def _show_marks(self) -> None:
        for tab, page in enumerate(self.analysis.pages):
            has_error = self.binding.has_error_in(item.key for section in page.sections for item in section.all_inputs)
            alarm = icon("alert-circle-outline", theme.current().danger) if has_error else QIcon()
            self.tabs.setTabIcon(tab, alarm)
        if self._pointed:
            self._point(*self._pointed)
