"""Keeps this window's mark on its project alive, and tells when someone else opens or saves it."""

import contextlib
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal, Slot

from engine.files.disk import has_changed
from gui.session.document import Document
from gui.session.presence import Presence

INTERVAL_MS = 20_000


class Lookout(QObject):
    noticed = Signal(bool, list)  # whether the file on the disk is now another's version, and who else has it open
    _seen = Signal(str, bool, list)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._watched: tuple[Path | None, str] = (None, "")
        self._presence: Presence | None = None  # used only in the thread
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="lookout")  # a slow drive must not stall the window
        self._looking: Future[None] | None = None
        self.timer = QTimer(self, interval=INTERVAL_MS)
        self.timer.timeout.connect(self._look)
        self.timer.start()
        self._seen.connect(self._tell)
        document.changed.connect(self._follow)

    def others_on(self, path: Path) -> list[str]:
        """For a file that is about to be opened, and may be the one that is open. Not for the GUI thread."""

        def look() -> list[str]:
            if self._presence and path == self._watched[0]:
                self._presence.renew()
                return self._presence.others()
            with contextlib.closing(Presence(path)) as presence:
                return presence.others()

        return self._thread.submit(look).result()

    def close(self) -> None:
        if self.timer.isActive():
            self.timer.stop()
            self._thread.submit(self._move_to, None)
            self._thread.shutdown(wait=True)

    @Slot()
    def _follow(self) -> None:
        now = (self._document.path, self._document.fingerprint)
        if now != self._watched and self.timer.isActive():
            if now[0] != self._watched[0]:
                self._thread.submit(self._move_to, now[0])
            self._watched = now
            self.noticed.emit(False, [])

    def _move_to(self, path: Path | None) -> None:
        if self._presence:
            self._presence.close()
        self._presence = Presence(path) if path else None

    @Slot()
    def _look(self) -> None:
        path, fingerprint = self._watched
        if path and (self._looking is None or self._looking.done()):
            self._looking = self._thread.submit(self._check, path, fingerprint)

    def _check(self, path: Path, fingerprint: str) -> None:
        if self._presence:
            self._presence.renew()
            with contextlib.suppress(OSError):
                self._seen.emit(fingerprint, has_changed(path, fingerprint), self._presence.others())

    @Slot(str, bool, list)
    def _tell(self, fingerprint: str, is_changed: bool, others: list[str]) -> None:
        if fingerprint == self._document.fingerprint:  # or it was our own save that was seen
            self.noticed.emit(is_changed, others)
