"""Open a whole project."""

from pathlib import Path

from engine.files.project_file import read_project
from engine.project import Project


def open_project(path: Path) -> Project:
    return read_project(path)
