"""The food web's integrator beside scipy's stiff solvers, the search for a policy, and the cost of a larger web."""

import time
from functools import partial

import numpy as np
from scipy.integrate import odeint, solve_ivp

from engine.analyses.foodweb.model.balance import balance
from engine.analyses.foodweb.model.simulate import KERNEL, dynamics_of
from engine.analyses.foodweb.read.web import read_fishery
from engine.declare.check import check_sheet
from engine.declare.context import Context
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds
from tests.support import plain_web
from tests.support.sheets import changed

ACCURACY = 0.005  # of every group's biomass in every year
TOLERANCES = (1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 1e-6)
YEARS = np.arange(31.0)
CASES = {
    "shrimp trawl doubled, v = 2": (2, [1, 2, 1, 1, 1, 1]),
    "shrimp trawl closed, v = 10": (10, [1, 0, 1, 1, 1, 1]),
}


def example(key):
    return with_example(Project(), analysis_named(key))[1]


def quickest(solvers, truth):
    """Each solver gets the loosest tolerance at which it is accurate enough. Gives the best time, and its name."""
    times = []
    for name, solve in solvers.items():
        for tolerance in TOLERANCES:
            if (found := solve(tolerance)).shape == truth.shape and np.abs(found / truth - 1).max() < ACCURACY:
                times.append((seconds(partial(solve, tolerance), repeats=15), name))
                break
    return min(times)


def race(start, what, vulnerability, efforts):
    effort = np.tile(np.array(efforts, float), (30, 1))
    truth, y0 = plain_web.project(start, vulnerability, effort)[0], np.ones(start.web.size)
    slope, jacobian = plain_web.equations(start, vulnerability, effort[0])

    def by_ivp(method, rtol, floor):
        return solve_ivp(slope, (0, 30), y0, method, YEARS, jac=jacobian, rtol=rtol, atol=rtol * floor).y.T

    def by_odeint(rtol, floor):
        return odeint(slope, y0, YEARS, Dfun=jacobian, tfirst=True, rtol=rtol, atol=rtol * floor)

    theirs = {}
    for floor in (1e-2, 1e-6):
        theirs |= {(method, floor): partial(by_ivp, method, floor=floor) for method in ("BDF", "LSODA", "Radau")}
        theirs["odeint", floor] = partial(by_odeint, floor=floor)
    dynamics = dynamics_of(start, vulnerability)
    slow, (name, _floor) = quickest(theirs, truth)
    fast, _name = quickest({"": lambda tolerance: dynamics.run(effort, tolerance=tolerance).at_year}, truth)
    report(f"{what}: scipy's best ({name})", f"{1000 * slow:.2f} ms")
    report(f"{what}: ours", f"{1000 * fast:.2f} ms, {slow / fast:.1f}×", "8×")
    report(f"{what}: ours, as the sheet runs it", f"{1000 * seconds(lambda: dynamics.run(effort)):.2f} ms")


def policy():
    sheet, began, first = example("foodweb-policy"), time.perf_counter(), []

    def watch(result):
        if not first and result.charts[0].key == "frontier" and len(result.charts[0].figures) > 1:
            first.append(time.perf_counter() - began)

    run_sheet(sheet, Context(on_partial=watch))
    whole = time.perf_counter() - began
    best = seconds(lambda: run_sheet(changed(sheet, frontier_points=0, variants=None)), repeats=3)
    report("the most profitable policy", f"{best:.2f} s", "3 s")
    report("the first 20-point frontier", f"{first[0]:.1f} s", "20 s")
    report("all six frontiers, and four other assumptions", f"{whole:.1f} s")


def main():
    KERNEL.compiled(Context())
    sheet = example("foodweb")
    start = read_fishery(check_sheet(analysis_named("foodweb"), sheet).inputs).start
    for what, case in CASES.items():
        race(start, what, *case)
    dragged = changed(sheet, fleets=[{**row, "effort": 1.5} for row in sheet.rows("fleets")])
    for what, each in (("", dragged), (", with its stanzas", changed(dragged, link_stanzas=True))):
        report(f"the whole food-web sheet{what}", f"{1000 * seconds(partial(run_sheet, each)):.0f} ms")
    policy()
    report("the fit of the simulated bay", f"{seconds(partial(run_sheet, example('foodweb-fit')), repeats=3):.2f} s")
    for size in (25, 50, 100, 200):
        run = partial(dynamics_of(balance(plain_web.random_web(size, 1))).run, np.full((30, 3), 1.5))
        report(f"one run of {size} groups over 30 years", f"{1000 * seconds(run):.1f} ms, {len(run().steps)} steps")
