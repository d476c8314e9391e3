"""The herd kernel beside vectorised numpy, on 10,000 runs × 30 years × 10 classes with the luck of individuals."""

from dataclasses import replace

import numpy as np

from engine.analyses.herd.model.outcome import LEVELS, Goal, judge
from engine.analyses.herd.model.scenario import Chance, Scenario
from engine.analyses.herd.model.simulate import KERNEL, simulate
from engine.declare.context import Context
from engine.project.running import run_sheet
from tests.bench.measure import in_new_process, peak_megabytes, report, seconds
from tests.support import goyozan, plain_herd

SCENARIO = Scenario(goyozan.HERD, years=30, chance=Chance(demographic=True), runs=10_000)
GOAL = Goal(year=10, low=1000, high=2000, floor=500)


def ours(scenario=SCENARIO, plan=goyozan.PAPER_PLAN):
    judge(simulate(scenario, plan), GOAL)


def baseline(scenario, quotas):
    totals = plain_herd.project(scenario.herd, quotas, scenario.runs, np.random.default_rng(1))
    return np.quantile(totals, LEVELS, axis=1), (np.minimum.accumulate(totals) < GOAL.floor).mean(axis=1)


def first_run():
    KERNEL.compiled(Context())
    return seconds(ours, repeats=1)


def whole_sheet(runs):
    sheet = goyozan.example().with_value("runs", float(runs)).with_value("years", 30.0)
    KERNEL.compiled(Context())
    return seconds(lambda: run_sheet(sheet), repeats=3), peak_megabytes()


def main():
    KERNEL.compiled(Context())
    quotas, none = goyozan.paper_quotas(30), np.zeros((30, 2))
    slow = seconds(lambda: baseline(SCENARIO, quotas), repeats=5)
    report("numpy baseline, Goyozan under the paper's plan", f"{1000 * slow:.0f} ms")
    for what, time, target in (("first run", in_new_process(first_run), "5×"), ("rerun", seconds(ours, 15), "10×")):
        report(what, f"{1000 * time:.0f} ms, {slow / time:.1f}×", target)
    for what, scenario in (("no cull", SCENARIO), ("no cull, a herd of 40", SCENARIO.with_total(40))):
        fast = seconds(lambda scenario=scenario: ours(scenario, goyozan.NO_CULL))
        slow = seconds(lambda scenario=scenario: baseline(scenario, none), repeats=3)
        report(f"rerun, {what}", f"{1000 * fast:.0f} ms, {slow / fast:.1f}×")
    for runs in (10_000, 50_000, 200_000):
        time = seconds(lambda runs=runs: ours(replace(SCENARIO, runs=runs)), repeats=5)
        report(f"{runs:,} runs", f"{1e6 * time / runs:.2f} µs a run", "no rise")
    for runs, target in ((10_000, ""), (200_000, "under 1,000 MB")):
        time, memory = in_new_process(whole_sheet, runs)
        report(f"the whole example sheet, {runs:,} runs × 30 years", f"{time:.2f} s, {memory:.0f} MB", target)
