"""All of one analysis's inputs: its tabs, its sliders, and the help for the input in hand."""

from collections.abc import Sequence

from PySide6.QtCore import QCoreApplication, QEvent, Qt, Signal, Slot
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
LAYOUT_ROUNDS = 6


class InputPane(QWidget):
    action_asked = Signal(object)
    update_asked = Signal(object)
    import_asked = Signal(object, object)

    def __init__(self, analysis: Analysis, sheet: Sheet, parent: QWidget) -> None:
        """A page is filled when it is first turned to, so that the window opens sooner."""
        super().__init__(parent)
        self.analysis = analysis
        self.binding = Binding(sheet, self)
        self._pointed: tuple[Field, Place] | None = None
        self._sections: dict[int, list[SectionView]] = {}  # by tab
        self.tabs = QTabWidget(self)
        self.tabs.tabBar().setAccessibleName(_("Inputs"))
        for page in analysis.pages:
            self.tabs.addTab(scrolling(QWidget()), page.label)
        self.tabs.setCurrentIndex(analysis.first_page(sheet))
        self._fill_page(self.tabs.currentIndex())
        self.sliders = SliderPanel(analysis.sliders, self.binding)
        self._borrowed = label(_("Values in italics are from an example or a preset, until you replace them."))
        font = self._borrowed.font()
        font.setItalic(True)
        self._borrowed.setFont(font)
        tint(self._borrowed, {QPalette.ColorRole.WindowText: theme.current().borrowed})
        self.hint = label(analysis.description, faint=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        lines = label("\n".join([_("Inputs")] * HINT_LINES), wrap=False)  # Japanese is taller than the font says
        self.hint.setFixedHeight(lines.sizeHint().height())
        for words in (self._borrowed, self.hint):
            words.setContentsMargins(5, 0, 0, 0)
        layout = self._layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 4, 6, 4)
        layout.setSpacing(4)
        for widget in (self.tabs, self.sliders, self._borrowed, self.hint):
            layout.addWidget(widget)
        self.sliders.refresh()
        self._show_loans()
        self.tabs.currentChanged.connect(self._turn_to)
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
        for tab, page in enumerate(self.analysis.pages):
            if place.key in _keys_in(page):
                self.tabs.setCurrentIndex(tab)
        for section in self._sections[self.tabs.currentIndex()]:
            if editor := section.findChild(QWidget, place.key):
                section.unfold()
                if isinstance(editor, TableView):
                    editor.go_to(place)
                shown = editor if editor.isVisibleTo(section) else section.findChildren(QWidget)[0]
                shown.setFocus()
                self._scroll_to(shown)

    def _scroll_to(self, widget: QWidget) -> None:
        """What has just been filled or unfolded has no place yet. Each round lays out one more level of widgets."""
        for _level in range(LAYOUT_ROUNDS):
            QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        self._area(self.tabs.currentIndex()).ensureWidgetVisible(widget)

    def _area(self, tab: int) -> QScrollArea:
        area = self.tabs.widget(tab)
        assert isinstance(area, QScrollArea)
        return area

    def _fill_page(self, tab: int) -> None:
        content = self._area(tab).widget()
        assert content
        layout = QVBoxLayout(content)
        layout.setContentsMargins(6, 8, 6, 8)
        layout.setSpacing(10)
        self._sections[tab] = [SectionView(section, self.binding) for section in self.analysis.pages[tab].sections]
        for section in self._sections[tab]:
            section.action_asked.connect(self.action_asked)
            section.update_asked.connect(self.update_asked)
            for view in section.findChildren(TableView):
                view.import_asked.connect(self.import_asked)
            layout.addWidget(section)
            section.show()  # now, or it could not take the focus until Qt's next turn
        layout.addStretch()

    @Slot(object, object)
    def _point(self, item: Field, place: Place) -> None:
        self._pointed = (item, place)
        text = closed_up(" ".join(self.binding.explanation(item, place)))
        self.hint.setText(_("{place}: {problem}").format(place=item.label, problem=text))
        self.hint.setToolTip(tooltip(text))  # should it be longer than its lines

    @Slot(int)
    def _turn_to(self, tab: int) -> None:
        """The help line must not speak of an input on another tab, which may have no table to widen either."""
        if tab not in self._sections:
            self._fill_page(tab)
            self.sliders.setParent(None)  # the Tab key comes last to what was added last
            self._layout.insertWidget(1, self.sliders)
            self.sliders.refresh()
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
            has_error = self.binding.has_error_in(_keys_in(page))
            alarm = icon("alert-circle-outline", theme.current().danger) if has_error else QIcon()
            self.tabs.setTabIcon(tab, alarm)
        if self._pointed:
            self._point(*self._pointed)


def _keys_in(page: Page) -> list[str]:
    """Of its inputs and its buttons."""
    return [item.key for section in page.sections for item in (*section.all_inputs, *section.actions)]
