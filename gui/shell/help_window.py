"""The manual, offline, with search."""

from PySide6.QtCore import Qt, QUrl, Signal, Slot
from PySide6.QtGui import QColor, QTextCursor, QTextDocument, QTextFormat, QTextTable
from PySide6.QtWidgets import QDialog, QGridLayout, QLineEdit, QListWidget, QTextBrowser, QWidget

from engine.declare.fields import Field
from engine.project.manual import ManualPage, input_line, manual_page, page_keys, search
from engine.text.language import _
from gui.kit import theme
from gui.kit.widgets import resize_to_fit


class HelpWindow(QDialog):
    example_asked = Signal(str, str)  # the analysis, and its example

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("WildYield help"))
        resize_to_fit(self, 1000, 700)
        self._pages = {key: manual_page(key) for key in page_keys()}
        self._listed: list[ManualPage] = []
        self.query, self.titles, self.text = QLineEdit(), QListWidget(), QTextBrowser(openLinks=False)
        for widget, name in ((self.query, _("Search")), (self.titles, _("Pages")), (self.text, _("Help"))):
            widget.setAccessibleName(name)
        self.query.setPlaceholderText(_("Search"))
        self.query.setClearButtonEnabled(True)
        self.titles.setFixedWidth(250)
        self.titles.setWordWrap(True)
        self.titles.setSpacing(2)
        self.titles.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        font = self.text.font()
        font.setPointSizeF(font.pointSizeF() * 1.1)
        self.text.setFont(font)
        self.text.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)  # everything wraps
        self.text.document().setDocumentMargin(16)
        grid = QGridLayout(self)
        grid.addWidget(self.query, 0, 0)
        grid.addWidget(self.titles, 1, 0)
        grid.addWidget(self.text, 0, 1, 2, 1)
        grid.setColumnStretch(1, 1)
        self.query.textChanged.connect(self._search)
        self.query.returnPressed.connect(self._find_next)
        self.titles.currentRowChanged.connect(self._show_row)
        self.text.anchorClicked.connect(self._follow)
        self._search()

    def turn_to(self, key: str, item: Field | None = None) -> None:
        """With an input, to the line about it."""
        self.query.clear()
        self.titles.setCurrentRow([page.key for page in self._listed].index(key))
        self.show()
        self.activateWindow()
        self._find(input_line(item) if item else "")

    @Slot()
    def _search(self) -> None:
        self._listed = search(list(self._pages.values()), self.query.text())
        self.titles.clear()
        self.titles.addItems([page.title for page in self._listed])
        self.titles.setCurrentRow(0)
        if not self._listed:
            self.text.setPlainText(_("No page has all of those words."))

    @Slot(int)
    def _show_row(self, row: int) -> None:
        if 0 <= row < len(self._listed):
            self.text.setMarkdown(self._listed[row].markdown)
            _set_out(self.text.document())
            self._find(next(iter(self.query.text().split()), ""))

    def _find(self, words: str) -> None:
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        if words and self.text.find(words):
            bar = self.text.verticalScrollBar()
            bar.setValue(bar.value() + self.text.cursorRect().top() - self.text.height() // 3)

    @Slot()
    def _find_next(self) -> None:
        word = next(iter(self.query.text().split()), "")
        if not self.text.find(word):
            self._find(word)

    @Slot(QUrl)
    def _follow(self, link: QUrl) -> None:
        if link.scheme() == "example":
            self.example_asked.emit(*link.path().split("/"))
        elif (key := link.fileName().removesuffix(".md")) in self._pages:
            self.turn_to(key)


def _set_out(document: QTextDocument) -> None:
    """Qt's Markdown has no space round its headings or inside its tables, and lets equations run off the side."""
    block = document.begin()
    while block.isValid():
        look = block.blockFormat()
        if look.headingLevel():
            look.setTopMargin(16)
            look.setBottomMargin(6)
        elif look.hasProperty(QTextFormat.Property.BlockCodeLanguage) or look.nonBreakableLines():
            look.setNonBreakableLines(False)
            look.setBackground(QColor(theme.current().window))
        QTextCursor(block).setBlockFormat(look)
        block = block.next()
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            table = frame.format()
            table.setCellPadding(5)
            table.setBorderBrush(QColor(theme.current().line))
            table.setBottomMargin(8)
            frame.setFormat(table)
