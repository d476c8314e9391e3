"""A report for a program that has no Qt. Its charts need Qt, so the command line draws it in a process of its own.

That also keeps Qt out of a notebook or a server, which may have another Qt or no main thread to spare.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from engine.declare.problems import UserError
from engine.declare.sheet import Project, Sheet
from engine.files.project_file import SUFFIX, write_project
from engine.text.language import _, current_wording

MAIN = Path(__file__).parents[2] / "main.py"  # by its path, since the user may have a main.py too


def report_bytes(project: Project, sheet: Sheet, suffix: str, paper: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source, report = Path(folder) / f"project{SUFFIX}", Path(folder) / f"report{suffix}"
        write_project(project, source)
        options = [f"--from={source}", f"--sheet={sheet.name}", f"--out={report}", f"--paper={paper}"]
        done = subprocess.run(
            [sys.executable, str(MAIN), "run", sheet.analysis, *options],
            env=os.environ | {"WILDYIELD_LANGUAGE": current_wording()},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
        if done.returncode:
            raise UserError(_("The report could not be drawn. {reason}").format(reason=done.stderr[-2000:].strip()))
        return report.read_bytes()
