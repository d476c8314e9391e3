"""The predator-prey sheet: each policy from several starts, and the map of the cost."""

import time
from functools import partial

from engine.analyses.predator_prey.model.policies import best_sustainable, most_valuable
from engine.analyses.predator_prey.model.value_grid import value_grid
from engine.declare.context import Context
from engine.project.running import run_sheet
from tests.bench.measure import report, seconds
from tests.support.two_species import PAPER, sheet_of

STARTS = ((2.0, 1.5), (1.0, 1.0), (0.5, 0.2), (2.0, 0.2), (1.5, 0.4))


def present_value(start):
    return most_valuable(value_grid(PAPER, (2.5, 2.2), Context()), start, 120)


def main():
    slowest = max(seconds(partial(present_value, start), 3) for start in STARTS)
    report("Present-value policy, grid and path (slowest of 5 starts)", f"{slowest:.2f} s", "0.3 s")
    slowest = max(seconds(partial(best_sustainable, PAPER, x, 1, present_value(x), Context()), 3) for x in STARTS)
    report("Sustainable path (slowest of 5 starts)", f"{slowest:.2f} s", "2 s")

    times, began = [], time.perf_counter()
    watching = Context(on_partial=lambda _result: times.append(time.perf_counter() - began))
    run_sheet(sheet_of(x1=1, x2=1, cost_map=True), watching)
    whole = time.perf_counter() - began
    report("With the map on: the present-value result, with its charts", f"{times[0]:.2f} s", "0.3 s")
    report("With the map on: both policies", f"{times[1]:.2f} s", "2 s")
    report(f"Cost map of 14 × 14 cells, shown {len(times) - 2} times on the way", f"{whole:.1f} s", "30 s")
    moved = seconds(lambda: run_sheet(sheet_of(x1=1.8, x2=0.8, cost_map=True)), 3)
    report("A new start, with the map kept", f"{moved:.2f} s", "2 s")
