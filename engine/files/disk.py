"""Reading and writing whole files, so that a failure harms nothing and says what to do."""

import contextlib
import errno
import os
import secrets
import shutil
import stat
from pathlib import Path

from engine.declare.problems import UserError
from engine.text.language import _


class WriteError(UserError):
    """The file could not be written. The old one is as it was, and trying again may work."""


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


def write_bytes(path: Path, content: bytes) -> None:
    """Write beside the file, then swap: whenever this is stopped, the file is the old one or the new one, whole."""
    path = Path(os.path.realpath(path))
    draft = path.with_name(f".wildyield-{secrets.token_hex(4)}.tmp")
    try:
        if path.exists() and not os.access(path, os.W_OK):  # a swap would ignore the file's own read-only mark
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        raise WriteError(_why_not_written(path, error)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _why_not_written(path: Path, error: OSError) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        cure = _("The disk is full. Free some space, or choose another drive.")
    elif isinstance(error, FileNotFoundError | NotADirectoryError):
        cure = _("Its folder does not exist. Choose another folder.")
    elif isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113 - Path.is_file can itself raise
        cure = _(
            "It is open in another program, such as Excel, or it is read-only. "
            "Close it there, or choose another name or folder."
        )
    elif isinstance(error, PermissionError) or error.errno == errno.EROFS:
        cure = _("The folder is read-only. Choose another one, such as Documents.")
    else:
        cure = _("The system said: {reason}. Choose another name or folder.").format(reason=error.strerror)
    return _("{file} was not saved, and nothing on the disk has changed. {cure}").format(file=path, cure=cure)
