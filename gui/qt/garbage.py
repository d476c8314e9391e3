"""Collect garbage in the GUI thread only. Python might otherwise destroy Qt objects in a worker."""

import gc

from PySide6.QtCore import QObject, QTimer, Slot

from engine.numerics.compiled import is_compiling

INTERVAL_MS = 100


class GarbageCollector(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._settling = True
        self._timer = QTimer(self, interval=INTERVAL_MS)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    @Slot()
    def _collect(self) -> None:
        """What start-up and a kernel's loading leave lives for good. Frozen, it costs a collection nothing."""
        if self._settling or is_compiling():
            self._settling = is_compiling()
            gc.freeze()
            return
        due = [generation for generation in range(3) if gc.get_count()[generation] > (700, 10, 10)[generation]]
        if due:
            gc.collect(due[-1])
