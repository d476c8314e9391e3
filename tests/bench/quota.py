"""The quota's search and map, and fifty units."""

from engine.analyses.herd.findings.quota import find_quota
from engine.analyses.herd.model.quota import success_map
from engine.analyses.herd.read.study import read_study
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds
from tests.support.examples import example_run
from tests.support.goyozan import example
from tests.support.sheets import act, changed, stored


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
    estimate = example_run("estimate", "valley-deer")[1]
    rows = [
        {
            "unit": f"Unit {unit}",
            "year": row["year"],
            "harvest": round(row["harvest"] * (0.2 + unit / 10)),
            "index": row["index"] + (unit * row["year"]) % 3,
        }
        for unit in range(50)
        for row in estimate.rows("records")
    ]
    project = act(estimate, "units", rows=stored(rows))
    report(
        "50 units: estimate, quota and map for each",
        f"{seconds(lambda: run_sheet(project.sheet('All units'), project=project), 1):.0f} s",
        "240 s",
    )
