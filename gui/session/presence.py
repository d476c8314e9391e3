"""Who else has a project open. Each window leaves a small file beside it, which informs and never blocks."""

import contextlib
import ctypes
import getpass
import hashlib
import os
import re
import secrets
import sys
import time
from pathlib import Path

from PySide6.QtCore import QLockFile, QSysInfo

from engine.text.language import _

STALE_SECONDS = 180  # a mark that is not renewed for so long was left by a crash
_HIDDEN = 0x2


def user_name() -> str:
    """Fit for a file's name."""
    try:
        return _plain(getpass.getuser())
    except (OSError, KeyError, ImportError):
        return "-"


def _plain(name: str) -> str:
    return re.sub(r"[^\w -]", "-", name)[:24].strip() or "-"


def _lock(file: Path) -> QLockFile:
    lock = QLockFile(str(file))
    lock.setStaleLockTime(0)  # Qt knows when a process of this PC has gone; age we judge by the drive's own clock
    return lock


class Presence:
    """This window's mark on one project. Where the folder is read-only it leaves none, and still sees the others."""

    def __init__(self, project: Path) -> None:
        project = Path(os.path.realpath(project))
        self._prefix = f".wildyield-{hashlib.sha256(os.fsencode(project.name.lower())).hexdigest()[:8]}"
        who = f"{user_name()}@{_plain(QSysInfo.machineHostName())}"
        self._mark = project.with_name(f"{self._prefix}.{secrets.token_hex(3)}.{who}.open")
        self._lock = _lock(self._mark)
        self.renew()

    def renew(self) -> None:
        try:
            os.utime(self._mark)
        except OSError:  # there is none yet, or it was cleared away while this PC slept
            self._lock.unlock()
            if self._lock.tryLock(0) and sys.platform == "win32":
                ctypes.windll.kernel32.SetFileAttributesW(str(self._mark), _HIDDEN)

    def close(self) -> None:
        self._lock.unlock()

    def others(self) -> list[str]:
        """In words. The marks of those who crashed are cleared away."""
        found = set()
        with contextlib.suppress(OSError):
            now = self._mark.stat().st_mtime if self._lock.isLocked() else time.time()
            for mark in set(self._mark.parent.glob(f"{self._prefix}.*.*@*.open")) - {self._mark}:
                with contextlib.suppress(OSError):
                    if now - mark.stat().st_mtime > STALE_SECONDS:
                        mark.unlink()
                    elif (lock := _lock(mark)).tryLock(0):
                        lock.unlock()
                    else:
                        user, _at, computer = mark.name.split(".")[-2].partition("@")
                        found.add(_("{user} on {computer}").format(user=user, computer=computer))
        return sorted(found)
