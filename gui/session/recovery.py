"""Unsaved work is copied aside as it is typed, and offered back if the program was killed."""

import contextlib
import secrets
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal, Slot

from engine.declare.problems import UserError
from engine.declare.sheet import Project
from engine.files.disk import write_bytes
from engine.files.project_file import SUFFIX, read_project, write_project
from engine.installed.folders import data_folder
from gui.session.document import Document

DELAY_MS = 1000


@dataclass(frozen=True)
class Leftover:
    copy: Path
    project: Project
    origin: Path | None
    fingerprint: str  # of the version of it that was being edited
    written: datetime


def _lock(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # a lock is stale when its process is gone, never because of its age
    return lock


def discard(copy: Path) -> None:
    for path in (copy, copy.with_suffix(".origin")):
        with contextlib.suppress(OSError):
            path.unlink()


def leftovers() -> list[Leftover]:
    """Copies whose program is no longer running, the newest first."""
    found = []
    for copy in (data_folder() / "recovery").glob(f"*{SUFFIX}"):
        lock = _lock(copy)
        if lock.tryLock(0):
            lock.unlock()
            with contextlib.suppress(UserError, OSError, ValueError):  # a newer version's copy is left for that version
                origin, _nul, fingerprint = copy.with_suffix(".origin").read_text(encoding="utf-8").partition("\0")
                written = datetime.fromtimestamp(copy.stat().st_mtime)
                found.append(Leftover(copy, read_project(copy), Path(origin) if origin else None, fingerprint, written))
    return sorted(found, key=lambda leftover: leftover.written, reverse=True)


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._copy = data_folder() / "recovery" / f"{secrets.token_hex(8)}{SUFFIX}"
        with contextlib.suppress(OSError):  # then the first write fails too, and says so
            self._copy.parent.mkdir(parents=True, exist_ok=True)
        self._lock = _lock(self._copy)
        self._lock.tryLock(0)
        self._writer = ThreadPoolExecutor(1, thread_name_prefix="recovery")  # a slow disk must not stall the window
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._keep_up)
        document.changed.connect(self._schedule)

    def adopt(self, leftover: Leftover) -> None:
        """The old copy goes only once ours is safely written."""
        if self._writer.submit(self._write, leftover.project, leftover.origin, leftover.fingerprint).result():
            discard(leftover.copy)

    def close(self) -> None:
        self._timer.stop()
        self._writer.shutdown(wait=True)
        discard(self._copy)
        self._lock.unlock()

    @Slot()
    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    @Slot()
    def _keep_up(self) -> None:
        if self._document.is_modified:
            self._writer.submit(self._write, self._document.project, self._document.path, self._document.fingerprint)
        else:
            self._writer.submit(discard, self._copy)

    def _write(self, project: Project, origin: Path | None, fingerprint: str) -> bool:
        try:
            write_bytes(self._copy.with_suffix(".origin"), f"{origin or ''}\0{fingerprint}".encode(errors="replace"))
            write_project(project, self._copy)
        except UserError as error:
            self.failed.emit(str(error))
            return False
        return True
