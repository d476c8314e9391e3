"""Open a whole project, from its own file or from a workbook that WildYield wrote."""

from pathlib import Path

from engine.declare.sheet import Project
from engine.files.project_file import read_project
from engine.files.sources.books import WORKBOOK_SUFFIXES, open_book


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in WORKBOOK_SUFFIXES


def open_project(path: Path) -> Project:
    from engine.files.workbook.read import read_workbook  # noqa: PLC0415 - the window opens sooner

    return read_workbook(open_book(path)) if is_workbook(path) else read_project(path)
