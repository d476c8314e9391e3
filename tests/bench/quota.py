"""The quota's search and map."""

from itertools import count

from engine.analyses.herd.findings.quota import find_quota
from engine.analyses.herd.model.quota import success_map
from engine.analyses.herd.read.study import read_study
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.declare.problems import Place
from engine.declare.sheet import Project
from engine.project.catalog import analysis_named
from engine.project.running import Memo, run_sheet
from tests.bench.measure import report, seconds
from tests.support.estimates import by_sex_and_age
from tests.support.goyozan import example
from tests.support.sheets import act, changed
from tests.support.wild_herd import WildHerd


def advice():
    """Each run has a new seed, so that nothing is recalled."""
    estimate, memo, seeds = by_sex_and_age(WildHerd(3).records), Memo(), count(1)
    herd = act(estimate, "plan", within=10)

    def run(sheet, **values):
        return run_sheet(changed(sheet, **values), project=Project((estimate,)), memo=memo)

    result = run(herd, seed=0)
    for what, checks, target in (("the advice", False, "1.5 s"), ("the same with its map and rankings", True, "")):
        time = seconds(lambda checks=checks: run(herd, seed=next(seeds), checks=checks), 3)
        report(f"on an estimate, 10,000 runs × 13 years: {what}", f"{time:.2f} s", target)
    copied = changed(act(herd, "copy", result=result), checks=False)
    run(copied)
    time = seconds(lambda: run(copied.with_cells({Place("plans", 0, "females"): float(next(seeds))})), 15)
    report("dragging a copy of it", f"{1000 * time:.0f} ms", "100 ms")


def main():
    advice()
    sheet = changed(example(), find_quota=True, target_year=2036, monitoring=True)
    run_sheet(sheet)
    inputs = check_sheet(analysis_named("herd"), sheet).inputs
    study = read_study(inputs, Context())
    report(
        "the search with all its plans, 10,000 runs × 10 years",
        f"{seconds(lambda: find_quota(study, inputs, Context()), 5):.2f} s",
        "1 s",
    )
    report(
        "the map, 17 × 17 culls × 2,000 runs",
        f"{seconds(lambda: success_map(study.scenario, study.goal, 600, Context()), 3):.2f} s",
        "3 s",
    )
