"""The age-based sheets: a stock-recruit fit and its bootstrap, and each whole example."""

import numpy as np

from engine.analyses.age_based.model.recruitment import MODELS, fit, refitted
from engine.declare.context import Context
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds


def curve(model, size):
    random = np.random.default_rng(1)
    stock = random.uniform(5, 200, size)
    recruits = 3 * stock / (1 + 0.03 * stock) * random.lognormal(0, 0.4, size)
    best = fit(model, stock, recruits)
    report(f"{model}, {size} pairs: one fit", f"{1000 * seconds(lambda: fit(model, stock, recruits)):.1f} ms", "1 s")
    time = seconds(lambda: refitted(best, stock, 1000, 1, Context()), repeats=3)
    report(f"{model}, {size} pairs: 1,000 bootstrap fits", f"{1000 * time:.0f} ms", "5 s")


def example(analysis, key):
    project, sheet = with_example(Project(), analysis, key)
    time = seconds(lambda: run_sheet(sheet, project=project))
    report(f"the example {key}, with any sheets that feed it", f"{1000 * time:.0f} ms", "1 s")


def main():
    for model in MODELS:
        for size in (40, 500):
            curve(model, size)
    for analysis in map(analysis_named, ("yield-per-recruit", "cohort", "stock-recruit", "data-poor")):
        for key in analysis.examples:
            example(analysis, key)
