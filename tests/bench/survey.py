"""The survey sheet: its speed, and how often its 90% ranges hold the truth."""

import time

import numpy as np

from engine.declare.sheet import Sheet
from engine.project.running import run_sheet
from tests.bench.measure import in_new_process, peak_megabytes, report
from tests.support.field_sheets import COVERAGE_TRIALS, plots, routes, transects
from tests.support.sheets import changed

SURVEYS = 400


def sheet_of(name):
    random = np.random.default_rng(1)
    values = {
        "index": lambda: {"counts": routes(random, np.linspace(1, 2, 20), sites=250, missed=0)},
        "strips": lambda: {"counts": plots(random, 20, 5000, 2, width=100), "width": 100},
        "blocks": lambda: {"counts": plots(random, 2, 5000, 4)},
        "distance": lambda: {"counts": transects(random, 20, 500)[:5000]},
        "large": lambda: {"counts": routes(random, np.linspace(1, 2, 30), sites=2000, missed=0), "method": "index"},
    }[name]()
    return changed(Sheet("Survey", "survey"), **{"method": name, **values})


def first_and_second_run(name):
    """In CPU seconds. The first loads pandas and scipy."""
    sheet, times = sheet_of(name), []
    for _ in range(2):
        start = time.process_time()
        assert run_sheet(sheet).converged
        times.append(time.process_time() - start)
    return [*times, peak_megabytes()]


def main():
    for name in ("index", "strips", "blocks", "distance"):
        first, second, _peak = in_new_process(first_and_second_run, name)
        report(f"{name}, 5,000 rows: first run, rerun", f"{first:.2f} s, {second:.2f} s", "1 s")
    first, _second, peak = in_new_process(first_and_second_run, "large")
    report("index, 2,000 sites × 30 years", f"{first:.2f} s, {peak:.0f} MB", "5 s, 1 GB")
    for name, holds in COVERAGE_TRIALS.items():
        share = np.mean([holds(np.random.default_rng(seed)) for seed in range(SURVEYS)])
        report(f"{name}: 90% ranges that hold the truth, of {SURVEYS}", f"{share:.0%}", "90% ± 3")
