"""The quota's search and map."""

from engine.analyses.herd.findings.quota import find_quota
from engine.analyses.herd.model.quota import success_map
from engine.analyses.herd.read.study import read_study
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds
from tests.support.goyozan import example
from tests.support.sheets import changed


def main():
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
