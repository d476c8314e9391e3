"""The trend, sites, seasonal and adaptive sheets, on their examples."""

from engine.analyses.adaptive.model.policy import Planner
from engine.analyses.adaptive.read.study import read_study
from engine.analyses.trend.findings import find
from engine.analyses.trend.model.gompertz import estimates
from engine.analyses.trend.read import read_series
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds


def example(key):
    sheet = with_example(Project(), analysis_named(key))[1]
    return sheet, check_sheet(analysis_named(key), sheet).inputs


def timed(what, work, target=""):
    report(what, f"{seconds(work, repeats=3):.3f} s", target)


def main():
    inputs = example("trend")[1]
    series = read_series(inputs)
    fit = find(series, inputs, Context()).density.gompertz
    timed("trend: every fit, and 2 × 20,000 walks, for 30 counts", lambda: find(series, inputs, Context()), "1 s")
    timed("trend: 1,000 bootstrap fits", lambda: estimates(fit, series.years, series.logs, 1000, 1, Context()), "5 s")
    study = read_study(example("adaptive")[1])
    timed("adaptive: the mallard policy, 65 × 29 states", lambda: Planner(study.task).best(study.trial.weights), "5 s")
    for key, target in (("trend", ""), ("sites", "1 s"), ("seasonal", ""), ("adaptive", "5 s")):
        sheet = example(key)[0]
        timed(f"{key}: the whole example sheet", lambda sheet=sheet: run_sheet(sheet), target)
