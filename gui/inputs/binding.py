"""What an editor needs of its surroundings."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from engine.declare.fields import Field, Link, Table
from engine.declare.problems import Place, Problem
from engine.declare.sheet import Project, Sheet
from engine.text.language import _
from gui.kit import theme


class Binding(QObject):
    """The sheet to show, the problems to mark on it, and a way to ask for a change."""

    edited = Signal(str, object, object)  # the step's name, the changed sheet, the gesture
    pointed = Signal(object, object)  # the input that has the focus, and its place
    sheet_changed = Signal()
    marks_changed = Signal()
    widened = Signal()

    def __init__(self, sheet: Sheet, parent: QObject) -> None:
        super().__init__(parent)
        self.sheet, self.project = sheet, Project()
        self.is_wide = False  # the inputs have the whole window
        self._errors: dict[Place, str] = {}
        self._warnings: dict[Place, str] = {}

    def edit(self, name: str, sheet: Sheet, gesture: object = None) -> None:
        self.edited.emit(name, sheet, gesture)

    def widen(self, is_wide: bool) -> None:
        if is_wide != self.is_wide:
            self.is_wide = is_wide
            self.widened.emit()

    def show(self, sheet: Sheet, project: Project | None = None) -> None:
        if sheet is not self.sheet or project not in (None, self.project):
            self.sheet, self.project = sheet, project or self.project
            self.sheet_changed.emit()

    def mark(self, errors: Iterable[Problem], warnings: Iterable[Problem]) -> None:
        marks = tuple({p.place: p.text for p in problems if p.place} for problems in (errors, warnings))
        if marks != (self._errors, self._warnings):
            self._errors, self._warnings = marks
            self.marks_changed.emit()

    def linkable(self, link: Link) -> list[str]:
        return [
            sheet.name for sheet in self.project.sheets if sheet.analysis in link.to and sheet.name != self.sheet.name
        ]

    def has_error_in(self, keys: Iterable[str]) -> bool:
        return not {place.key for place in self._errors}.isdisjoint(keys)

    def problem_at(self, place: Place) -> tuple[str | None, str | None]:
        """What is wrong there, and the colour that marks it."""
        for marks, colour in ((self._errors, theme.current().error), (self._warnings, theme.current().warning)):
            if text := marks.get(place):
                return text, colour
        return None, None

    def explanation(self, item: Field | Table, place: Place) -> list[str]:
        lender = self.sheet.lender(place)
        parts = (self.problem_at(place)[0], item.help, lender and _("Source: {source}.").format(source=lender))
        return [part for part in parts if part]
