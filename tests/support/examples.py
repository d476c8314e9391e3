"""Every example, each run once for all the tests that look at it."""

from functools import cache

from engine.catalog import MODULES, analysis_named
from engine.examples import with_example
from engine.project import Project
from engine.running import Memo, run_sheet

EXAMPLES = [(key, example) for key in MODULES for example in analysis_named(key).examples]
MEMO = Memo()


@cache
def example_run(key, example):
    project, sheet = with_example(Project(), analysis_named(key), example)
    return project, sheet, run_sheet(sheet, project=project, memo=MEMO)
