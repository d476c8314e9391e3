"""What the program remembers between uses, in a file of the user's own and never in the registry."""

from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths

from engine.installed.folders import data_folder

MOST_RECENT = 8


def preferences() -> QSettings:
    return QSettings(str(data_folder() / "preferences.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[Path]:
    return [Path(line) for line in str(preferences().value("recent", "")).splitlines()]


def remember_file(path: Path) -> None:
    paths = [path, *(other for other in recent_files() if other != path)]
    preferences().setValue("recent", "\n".join(map(str, paths[:MOST_RECENT])))
    remember_folder(path)


def remember_folder(file: Path) -> None:
    preferences().setValue("folder", str(file.parent))


def last_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return Path(str(preferences().value("folder", documents)))
