"""Every example, each run once for all the tests that look at it."""

from functools import cache

from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import MODULES, analysis_named
from engine.project.running import Memo, run_sheet

EXAMPLES = [(key, example) for key in MODULES for example in analysis_named(key).examples]
MEMO = Memo()


@cache
def example_run(key, example):
    project, sheet = with_example(Project(), analysis_named(key), example)
    return project, sheet, run_sheet(sheet, project=project, memo=MEMO)
