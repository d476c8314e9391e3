"""Work off the GUI thread. Only the latest job matters: a new one cancels the last, whose word is then dropped."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from PySide6.QtCore import QObject, Qt, Signal, Slot

from engine.declare.context import CancelledError, Context

PROGRESS_INTERVAL = 0.05  # seconds


class Worker(QObject):
    """Its signals come in the GUI thread, and only for the latest job."""

    progressed = Signal(object)  # (share done, what is being done)
    partial = Signal(object)
    finished = Signal(object)
    failed = Signal(object)  # the exception
    _crossed = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="worker")
        self._latest: threading.Event | None = None
        self._crossed.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return self._latest is not None

    def start(self, job: Callable[[Context], object]) -> None:
        self.cancel()
        self._latest = threading.Event()
        self._thread.submit(self._work, job, self._latest)

    def cancel(self) -> None:
        if self._latest:
            self._latest.set()
        self._latest = None

    def close(self) -> None:
        self.cancel()
        self._thread.shutdown(wait=True)

    def _work(self, job: Callable[[Context], object], cancelled: threading.Event) -> None:
        last_word = 0.0

        def tell(kind: str, payload: object) -> None:
            self._crossed.emit((cancelled, kind, payload))

        def progress(done: float, doing: str) -> None:
            nonlocal last_word
            if time.monotonic() - last_word > PROGRESS_INTERVAL:
                last_word = time.monotonic()
                tell("progressed", (done, doing))

        try:
            context = Context(progress, lambda result: tell("partial", result), cancelled)
            context.check()
            tell("finished", job(context))
        except CancelledError:
            pass
        except Exception as error:  # noqa: BLE001 - handed to the GUI thread, which shows it
            tell("failed", error)

    @Slot(object)
    def _deliver(self, message: tuple[threading.Event, str, object]) -> None:
        job, kind, payload = message
        if job is self._latest:
            if kind in ("finished", "failed"):
                self._latest = None
            getattr(self, kind).emit(payload)
