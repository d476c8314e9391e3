"""Put a new file in an old one's place, keeping who may read and write it."""

import contextlib
import os
import shutil
import sys
from pathlib import Path

from engine.declare.sheet import unused_name


def _spare_name(path: Path) -> Path:
    """For a whole copy, while the file itself is not. It is in plain sight, in case the save stops just then."""
    stem = f"{path.stem[:50]} (while saving)"
    taken = [file.stem for file in path.parent.glob("*(while saving)*")]
    return path.with_stem(unused_name(stem, taken))


if sys.platform == "win32":
    import ctypes

    _KERNEL32 = ctypes.WinDLL("kernel32", use_last_error=True)
    _IGNORE_MERGE_AND_ACL_ERRORS = 0x2 | 0x4
    _CANNOT_HERE = (1, 50, 87, 3, 206)  # the drive does not offer it, or the spare's path is too long

    def take_on_access(path: Path, draft: Path) -> None:
        """ReplaceFileW does it, in `swap`."""

    def swap(draft: Path, path: Path) -> None:
        """os.replace would drop the old file's access list."""
        if not path.exists():
            draft.replace(path)
            return
        spare = _spare_name(path)
        if _KERNEL32.ReplaceFileW(str(path), str(draft), str(spare), _IGNORE_MERGE_AND_ACL_ERRORS, None, None):
            with contextlib.suppress(OSError):
                spare.unlink()
            return
        code = ctypes.get_last_error()
        if spare.exists() and not path.exists():
            spare.rename(path)
        if code not in _CANNOT_HERE:
            raise ctypes.WinError(code)
        draft.replace(path)

else:

    def take_on_access(path: Path, draft: Path) -> None:
        """As much of it as this user may set."""
        with contextlib.suppress(OSError):
            old = path.stat()
            for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
                with contextlib.suppress(OSError):
                    os.chown(draft, owner, group)
            shutil.copystat(path, draft)  # on Linux, with the access list
        with contextlib.suppress(OSError):
            os.utime(draft)

    def swap(draft: Path, path: Path) -> None:
        if not path.exists() or _owners(path) == _owners(draft):
            draft.replace(path)
        else:
            _write_over(draft, path)

    def _owners(path: Path) -> tuple[int, int]:
        status = path.stat()
        return status.st_uid, status.st_gid

    def _write_over(draft: Path, path: Path) -> None:
        """Only root can give a file away, so a colleague's file keeps its owner only by being written in place."""

        def put(content: bytes) -> None:
            with path.open("r+b") as file:
                file.write(content)
                file.truncate()
                os.fsync(file.fileno())

        with path.open("r+b") as file:  # one that is held is refused here, before anything has moved
            old = file.read()
        spare = draft.rename(_spare_name(path))
        try:
            put(spare.read_bytes())
        except OSError:
            put(old)
            spare.rename(draft)
            raise
        with contextlib.suppress(OSError):
            spare.unlink()
