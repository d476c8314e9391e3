"""Worked examples, which ship as ordinary project files."""

from dataclasses import replace

import resources
from engine.declare.analysis import Analysis
from engine.files.project_file import SUFFIX, read_project
from engine.project import Sheet


def example_sheet(analysis: Analysis, key: str | None = None) -> Sheet:
    """The example (by default the first), with every value marked as the example's."""
    key = key or next(iter(analysis.examples))
    (sheet,) = read_project(resources.FOLDER / "examples" / f"{key}{SUFFIX}").sheets
    example = analysis.examples[key]
    return replace(sheet, name=example.title).on_loan(example.source)
