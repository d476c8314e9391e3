"""What a Python program may rely on. docs/using/python.md describes it; everything else may change."""

from pathlib import Path

from engine.analyses.herd.model.scenario import Chance, Cull, Herd, Plan, Scenario
from engine.analyses.herd.model.simulate import simulate
from engine.declare.problems import UserError
from engine.declare.result import Result
from engine.declare.sheet import Project, Sheet
from engine.files.opening import open_project as _open_project
from engine.project.running import run_sheet

__all__ = ["Chance", "Cull", "Herd", "Plan", "Scenario", "UserError", "open_project", "run", "simulate"]


def open_project(path: str | Path) -> Project:
    return _open_project(Path(path))


def run(sheet: Sheet, project: Project | None = None) -> Result:
    """`project` holds any sheets that this one links to."""
    return run_sheet(sheet, project=project)
