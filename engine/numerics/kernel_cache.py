"""The folders that keep each kernel's machine code. Loading damaged code ends the process, so each has a checksum."""

import contextlib
import hashlib
import shutil
from pathlib import Path

import resources
from engine.installed.folders import cache_folder

SHIPPED = resources.FOLDER / "kernels"  # the installers bring the cache ready filled
SEAL = "sha256"


def make_ready(name: str) -> bool:
    """Leave the folder sound or empty, and say whether that could be done.

    Shipped code is copied, not used in place: the program's folder may be read-only, and an older PC adds its own.
    """
    folder = cache_folder() / name
    try:
        if not _is_sound(folder):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            for file in (SHIPPED / name).iterdir() if _is_sound(SHIPPED / name) else ():
                shutil.copyfile(file, folder / file.name)
    except OSError:
        return False
    return True


def seal(name: str) -> None:
    folder = cache_folder() / name
    with contextlib.suppress(OSError):
        if not _is_sound(folder):
            (folder / SEAL).write_bytes(_checksum(folder))


def discard(name: str) -> None:
    shutil.rmtree(cache_folder() / name, ignore_errors=True)


def _is_sound(folder: Path) -> bool:
    try:
        return (folder / SEAL).read_bytes() == _checksum(folder)
    except OSError:
        return False


def _checksum(folder: Path) -> bytes:
    total = hashlib.sha256()
    for file in sorted(folder.glob("*.nb[ic]")):
        total.update(file.name.encode() + file.read_bytes())
    return total.hexdigest().encode()
