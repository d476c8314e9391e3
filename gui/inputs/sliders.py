"""Sliders over cells that the analysis names. One drag is one undo step."""

from collections.abc import Callable, Sequence
from math import ceil, floor, log10

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtWidgets import QComboBox, QGridLayout, QSlider, QWidget

from engine.declare.analysis import Slider, SliderGroup
from engine.declare.parse import as_excel_keeps
from engine.declare.problems import Place
from engine.declare.sheet import Sheet
from engine.text.language import _
from gui.inputs.binding import Binding
from gui.kit.widgets import label, local_marks

PAUSE_MS = 45  # between edits in a drag: long enough for a first result to be drawn


class _Row(QSlider):
    def __init__(self, binding: Binding) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._binding = binding
        self.name, self.figure = label(wrap=False), label(bold=True, wrap=False)
        self.figure.setMinimumWidth(self.fontMetrics().horizontalAdvance("000000"))
        self.figure.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.slider: Slider | None = None
        self._step, self._gesture, self._is_pending = 1.0, object(), False
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self._send)
        self.valueChanged.connect(self._moved)
        self.sliderPressed.connect(self._new_gesture)
        self.sliderReleased.connect(self._released)

    def bind(self, slider: Slider | None) -> None:
        self.slider = slider
        for widget in (self, self.name, self.figure):
            widget.setVisible(slider is not None)
        given = self._binding.sheet.cell(slider.place) if slider else None
        if slider is None or not isinstance(value := slider.field.default if given is None else given, float):
            return
        self.name.setText(slider.field.label)
        self.setAccessibleName(slider.field.label)
        self.figure.setText(slider.field.show(value, local_marks()))
        if not self.isSliderDown() and not self._is_pending:
            high = min(max(slider.high, value), slider.field.high)
            self._step = _round_step(high, whole=slider.field.counts or slider.field.whole)
            self.blockSignals(True)
            self.setRange(0, ceil(high / self._step))
            self.setValue(round(min(max(value, 0), high) / self._step))
            self.blockSignals(False)

    @Slot()
    def _moved(self) -> None:
        self._is_pending = True
        if not self._pause.isActive():
            self._send()

    @Slot()
    def _send(self) -> None:
        if self._is_pending and self.slider:
            self._is_pending = False
            self._pause.start()
            sheet = self._binding.sheet.with_cells({self.slider.place: as_excel_keeps(self.value() * self._step)})
            self._binding.edit(_("Drag “{name}”").format(name=self.slider.field.label), sheet, self._gesture)
        elif not self.isSliderDown():
            self._new_gesture()

    @Slot()
    def _released(self) -> None:
        self._send()
        self._new_gesture()

    @Slot()
    def _new_gesture(self) -> None:
        self._gesture = object()


def _round_step(high: float, *, whole: bool) -> float:
    """1, 2 or 5 times a power of ten, giving a few hundred positions."""
    power = 10.0 ** floor(log10(high / 150))
    step = max(size * power for size in (1, 2, 5) if size * power <= high / 150 * 1.0001)
    return max(step, 1.0) if whole else step


class SliderPanel(QWidget):
    def __init__(self, groups_of: Callable[[Sheet], Sequence[SliderGroup]], binding: Binding) -> None:
        super().__init__()
        self._groups_of, self._binding = groups_of, binding
        self._groups: Sequence[SliderGroup] = ()
        self._chosen: Place | None = None  # the first place of the group in view, which outlasts a change of order
        self.rows: list[_Row] = []
        self.choice = QComboBox()
        self.choice.setAccessibleName(_("What the sliders change"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choice.activated.connect(self._choose)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(4, 2, 4, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._grid.addWidget(label(_("Drag to try"), bold=True, wrap=False), 0, 0)
        self._grid.addWidget(self.choice, 0, 1, 1, 2)
        binding.sheet_changed.connect(self.refresh)
        binding.pointed.connect(self._follow)

    @Slot()
    def refresh(self) -> None:
        self._groups = self._groups_of(self._binding.sheet)
        self.setVisible(bool(self._groups))
        labels = [group.label for group in self._groups]
        if labels != [self.choice.itemText(index) for index in range(self.choice.count())]:
            self.choice.clear()
            self.choice.addItems(labels)
        if self._groups:
            self._choose(next((i for i, group in enumerate(self._groups) if group.sliders[0].place == self._chosen), 0))

    @Slot(int)
    def _choose(self, index: int) -> None:
        sliders = self._groups[index].sliders
        self._chosen = sliders[0].place
        self.choice.setCurrentIndex(index)
        while len(self.rows) < len(sliders):
            self.rows.append(row := _Row(self._binding))
            for column, widget in enumerate((row.name, row, row.figure)):
                self._grid.addWidget(widget, len(self.rows), column)
        for position, row in enumerate(self.rows):
            row.bind(sliders[position] if position < len(sliders) else None)

    @Slot(object, object)
    def _follow(self, _item: object, place: Place) -> None:
        """The sliders go to the row that the user is in."""
        for index, group in enumerate(self._groups):
            if any((slider.place.key, slider.place.row) == (place.key, place.row) for slider in group.sliders):
                self._choose(index)
