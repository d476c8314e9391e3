"""Choosing a file, and writing one with a chance to try again."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from engine.files.disk import WriteError, write_bytes
from engine.text.language import _
from gui.kit.preferences import last_folder, remember_folder
from gui.kit.widgets import ask


def choose_to_open(parent: QWidget, title: str, kind: str, suffixes: Sequence[str]) -> Path | None:
    filters = f"{kind} ({' '.join('*' + suffix for suffix in suffixes)});;{_('All files')} (*)"
    name, _filter = QFileDialog.getOpenFileName(parent, title, str(last_folder()), filters)
    if name:
        remember_folder(Path(name))
    return Path(name) if name else None


def choose_to_save(parent: QWidget, title: str, stem: str, kind: str, suffix: str) -> Path | None:
    suggestion = last_folder() / (re.sub(r'[\\/:*?"<>|]', "_", stem)[:80] + suffix)
    name, _filter = QFileDialog.getSaveFileName(parent, title, str(suggestion), f"{kind} (*{suffix})")
    if not name:
        return None
    path = Path(name if name.lower().endswith(suffix) else name + suffix)
    if path != Path(name) and path.exists():  # the dialog asked only about the name without its ending
        text = _("{file} already exists. Replace it?").format(file=path.name)
        if ask(parent, text, _("Replace"), _("Cancel")) != 0:
            return None
    remember_folder(path)
    return path


def write_with_retry(
    parent: QWidget, path: Path | None, write: Callable[[Path], None], choose_again: Callable[[], Path | None]
) -> Path | None:
    """Where it was written in the end, or None if the user gave up."""
    while path is not None:
        try:
            write(path)
        except WriteError as error:
            answer = ask(parent, str(error), _("Try again"), _("Save elsewhere…"), _("Cancel"), warning=True)
            path = path if answer == 0 else choose_again() if answer == 1 else None
        else:
            break
    return path


def save_bytes(
    parent: QWidget, title: str, stem: str, kind: str, suffix: str, make: Callable[[], bytes | None]
) -> Path | None:
    """Ask where, make the content (None if the user gives up waiting), and write it."""
    choose = partial(choose_to_save, parent, title, stem, kind, suffix)
    path = choose()
    content = make() if path else None
    return None if content is None else write_with_retry(parent, path, partial(write_bytes, content=content), choose)
