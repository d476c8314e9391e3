"""Fifty units by sex and age, and a map of 200 units with 500,000 points."""

import os
import tempfile
import time
from pathlib import Path

from engine.declare.context import Context
from engine.project.running import Memo, run_sheet
from tests.bench.measure import peak_megabytes, report, seconds
from tests.support.boundaries import geojson, ragged
from tests.support.examples import example_run
from tests.support.regions import NAME, edited, new_region, with_row
from tests.support.sheets import act
from tests.support.wild_herd import WildHerd


def timed(work):
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return f"{time.perf_counter() - wall:.1f} s, CPU {time.process_time() - cpu:.1f} s"


def fifty_units():
    records = [{"unit": f"U{at}", **row} for at in range(50) for row in WildHerd(at, 500 + 150 * at).records]
    project, memo, early = new_region(records=records, species="sika", timing="before", aim="reduce"), Memo(), []
    context, start = Context(on_partial=lambda result: early.append((time.perf_counter(), result))), time.perf_counter()

    def run(project):
        return run_sheet(project.sheet(NAME), context, project, memo)

    report("50 units by sex and age, 20 years: estimate and quota", timed(lambda: run(project)), "360 s")
    report("units with a quota", sum(row["quota"] is not None for row in run(project).table("units").rows))
    report("the first unit's result", f"{next(at for at, result in early if result.summary['units']) - start:.1f} s")
    report("again, after one unit's aim has changed", timed(lambda: run(with_row(project, "U7", aim="keep"))))
    report("peak memory", f"{peak_megabytes():.0f} MB")


def large_map():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from gui.charts.figure_view import FigureView  # noqa: PLC0415 - after the platform is chosen
    from gui.kit.theme import LIGHT  # noqa: PLC0415
    from gui.shell.application import application  # noqa: PLC0415

    shapes = {f"U{at}": [[ragged(at % 20, at // 20, 2500)]] for at in range(200)}
    project, read = new_region(units=[{"unit": name} for name in shapes]), []
    with tempfile.TemporaryDirectory() as folder:
        file = geojson(Path(folder) / "units.geojson", shapes)
        took = timed(lambda: read.append(act(project.sheet(NAME), "boundaries", path=file)))
    report("read 200 units with 500,000 points", took)
    project = edited(project, shapes=read[0].rows("shapes"))
    figures = run_sheet(project.sheet(NAME), project=project).charts[0].figures
    application()
    view, turns = FigureView(LIGHT), iter(range(100))
    view.resize(1000, 650)
    view.show()

    def redraw():
        view.draw(figures[next(turns) % len(figures)])
        view.grab()

    report("draw them for the first time", timed(redraw))
    cpu = time.process_time()
    wall = seconds(redraw, 20)
    report("redraw them", f"{1000 * wall:.0f} ms, CPU {50 * (time.process_time() - cpu):.0f} ms", "100 ms")


def main():
    example_run("overview", "six-glens")  # compiles the kernels
    fifty_units()
    large_map()
