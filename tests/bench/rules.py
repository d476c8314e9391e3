"""The rules kernel beside vectorised numpy, on 10,000 runs × 100 years of a ramp under all three errors."""

import numpy as np

from engine.analyses.rules.model.scenario import Errors, Goal, Kind, Rule, Scenario, Stock
from engine.analyses.rules.model.simulate import KERNEL, LEVELS, score, simulate
from engine.analyses.rules.model.tuning import tune
from engine.declare.context import Context
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds
from tests.support import plain_rules

SCENARIO = Scenario(Stock(0.2, 1000, 1000), 100, Errors(0.8, 0.3, 0.1, 0.7), Goal(300, 0, 500, 20))
RAMP = Rule("", Kind.RAMP, 0.2, 200, 800)


def baseline(*, with_ranges):
    generator, goal = np.random.default_rng(1), SCENARIO.goal
    stocks, catches = plain_rules.project(SCENARIO, RAMP, lambda *_: generator.uniform(-1, 1, SCENARIO.runs))
    figures = [
        catches.mean(),
        np.abs(np.diff(catches, axis=0)).mean(),
        (catches == 0).mean(),
        np.logical_or.accumulate(stocks < goal.floor).mean(axis=1),
        np.logical_or.accumulate(catches < goal.min_catch).mean(axis=1),
        (stocks >= goal.recovery).mean(axis=1),
    ]
    return figures, [np.quantile(paths, LEVELS, axis=1) for paths in (stocks, catches) if with_ranges]


def main():
    KERNEL.compiled(Context())
    for what, ours, with_ranges in (("with the ranges", simulate, True), ("catch and risks alone", score, False)):
        slow = seconds(lambda with_ranges=with_ranges: baseline(with_ranges=with_ranges))
        fast = seconds(lambda ours=ours: ours(SCENARIO, RAMP), 15)
        report(f"numpy baseline, {what}", f"{1000 * slow:.0f} ms")
        report(f"rerun, {what}", f"{1000 * fast:.0f} ms, {slow / fast:.1f}×", "3×")
    report("tuning that ramp to a 5% risk", f"{seconds(lambda: tune(SCENARIO, RAMP, 0.05), 3):.2f} s")
    sheet = with_example(Project(), analysis_named("rules"))[1]
    report("the whole example sheet: seven rules", f"{seconds(lambda: run_sheet(sheet), 3):.2f} s")
