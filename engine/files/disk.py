"""Reading and writing whole files, so that a failure harms nothing and says what to do."""

import contextlib
import errno
import hashlib
import os
import secrets
import stat
import time
from pathlib import Path

from engine.declare.problems import UserError
from engine.files.swap import swap, take_on_access
from engine.text.language import _

PATIENCE = 1.0  # seconds: a virus scanner or a sync program holds a new file for a moment
ABANDONED_SECONDS = 60  # a younger draft may be a colleague's save, still under way
_DRAFT = ".wildyield-{}.tmp"
_WINDOWS_IN_USE = (32, 33, 1175, 1176, 1177)


class WriteError(UserError):
    """The file could not be written. The old one is as it was, and trying again may work."""


class ChangedError(UserError):
    """Someone else has saved the file since we read it. It is left as they saved it."""


def fingerprint_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def has_changed(path: Path, fingerprint: str) -> bool:
    """By its content, since sync programs and file servers alter dates. A file that has gone holds nobody's work."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() != fingerprint
    except (FileNotFoundError, NotADirectoryError):
        return False


def read_bytes(path: Path, most: int) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise UserError(_("{file} is not a file. Choose a file.").format(file=path))
        if status.st_size > most:
            text = _(
                "{file} is {size:,.0f} MB, and the limit is {limit:,.0f} MB. Save just the part you need as a new file."
            )
            raise UserError(text.format(file=path.name, size=status.st_size / 1e6, limit=most / 1e6))
        return path.read_bytes()
    except FileNotFoundError:
        raise UserError(_("{file} was not found. It may have been moved or renamed.").format(file=path)) from None
    except PermissionError:
        text = _("{file} cannot be read. Close it in any other program, and check that you may open it.")
        raise UserError(text.format(file=path)) from None
    except OSError as error:
        text = _("{file} cannot be read ({reason}). Check that its drive is connected.")
        raise UserError(text.format(file=path, reason=error.strerror)) from None


def write_bytes(path: Path, content: bytes, replacing: str | None = None) -> None:
    """Write beside the file, then swap, so that a whole file is left whenever this is stopped.

    With `replacing`, only the version of that fingerprint may be replaced.
    """
    path = Path(os.path.realpath(path))
    draft = path.with_name(_DRAFT.format(secrets.token_hex(4)))
    try:
        if path.exists() and not os.access(path, os.W_OK):  # a swap would ignore the file's own read-only mark
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with draft.open("xb") as file:
            take_on_access(path, draft)
            _clear_abandoned(draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _swap_patiently(draft, path, replacing)
    except OSError as error:
        raise WriteError(_why_not_written(path, error)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _swap_patiently(draft: Path, path: Path, replacing: str | None) -> None:
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            if replacing is not None and has_changed(path, replacing):
                raise ChangedError(_("Someone else has saved {file} since you opened it.").format(file=path.name))
            swap(draft, path)
        except OSError as error:
            if not _is_held(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
        else:
            return


def _is_held(error: OSError) -> bool:
    is_busy = error.errno == errno.EBUSY or getattr(error, "winerror", None) in _WINDOWS_IN_USE
    return is_busy or isinstance(error, PermissionError)


def _clear_abandoned(draft: Path) -> None:
    """What killed saves left in this folder. The new draft tells the time by the drive's own clock."""
    with contextlib.suppress(OSError):
        now = draft.stat().st_mtime
        for other in draft.parent.glob(_DRAFT.format("[0-9a-f]" * 8)):
            with contextlib.suppress(OSError):
                if now - other.stat().st_mtime > ABANDONED_SECONDS:
                    other.unlink()


def _why_not_written(path: Path, error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        cure = _("The disk is full. Free some space, or choose another drive.")
    elif isinstance(error, FileNotFoundError | NotADirectoryError):
        cure = _("Its folder does not exist. Choose another folder.")
    elif _is_held(error) and os.path.isfile(path):  # noqa: PTH113 - Path.is_file can itself raise
        cure = _(
            "It is open in another program, such as Excel, or it is read-only. "
            "Close it there, or choose another name or folder."
        )
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        cure = _("The folder is read-only. Choose another one, such as Documents.")
    else:
        cure = _("The system said: {reason}. Choose another name or folder.").format(reason=error.strerror)
    return _("{file} was not saved, and nothing on the disk has changed. {cure}").format(file=path, cure=cure)
