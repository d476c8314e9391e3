"""`wildyield self-test`: open every example in the real window, run it, and see that each chart is painted."""

import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer

from engine.declare.charts import Figure
from engine.declare.sheet import Project, Sheet
from engine.files.disk import write_bytes
from engine.files.examples import with_example
from engine.project.catalog import MODULES, analysis_named
from engine.text.language import _
from gui.charts.figure_view import FigureView, png_bytes
from gui.shell.application import application
from gui.shell.window import MainWindow

PATIENCE = 600  # seconds for one example, on a slow PC that has to compile first


def wait_until(condition: Callable[[], bool], seconds: float) -> bool:
    loop, timer, deadline = QEventLoop(), QTimer(interval=10), time.monotonic() + seconds
    timer.timeout.connect(lambda: loop.quit() if condition() or time.monotonic() > deadline else None)
    timer.start()
    loop.exec()
    return condition()


def coloured_pixels(view: FigureView) -> int:
    """In a sample of the plot. Axes and text are grey, so colour means that data was painted."""
    image = view.plot.grab().toImage()
    colours = (image.pixelColor(x, y) for x in range(0, image.width(), 3) for y in range(0, image.height(), 2))
    return sum(max(rgb := colour.getRgb()[:3]) - min(rgb) > 60 for colour in colours)


def self_test(screenshots: Path | None, only: Sequence[str] = ()) -> int:
    application()
    faults: list[str] = []
    sys.excepthook = lambda _kind, error, _trace: faults.append(repr(error))
    if screenshots:
        screenshots.mkdir(parents=True, exist_ok=True)
    window = MainWindow()
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1366, 740)
    window.show()
    for analysis in map(analysis_named, only or MODULES):
        for key in analysis.examples:
            before = len(faults)
            _try_example(window, f"{analysis.key}-{key}", *with_example(Project(), analysis, key), screenshots, faults)
            print(f"{analysis.key} / {key}:", "; ".join(faults[before:]) or _("all is well"), flush=True)
    window.shut_down()
    window.close()
    return 1 if faults else 0


def _try_example(
    window: MainWindow, key: str, project: Project, sheet: Sheet, screenshots: Path | None, faults: list[str]
) -> None:
    def photograph(name: str) -> None:
        wait_until(lambda: True, 1)
        if screenshots:
            write_bytes(screenshots / f"{key}-{name}.png", png_bytes(window.grab().toImage()))

    window.document.load(project, None)
    window.document.view(sheet.name)
    window.runner.run()
    if not wait_until(lambda: window.runner.is_settled, PATIENCE) or not window.runner.is_done:
        faults.append(_("It gave no result.") + "".join(f" {problem.text}" for problem in window.runner.errors))
        return
    inputs, tabs = window.workspace.inputs, window.workspace.results.tabs
    assert inputs
    assert window.runner.result
    for index in range(max(tabs.bar.count(), inputs.tabs.count())):
        tabs.bar.setCurrentIndex(index % tabs.bar.count())
        inputs.tabs.setCurrentIndex(index % inputs.tabs.count())
        photograph(str(index + 1))
        figure = tabs.figure_view.figure
        if index < len(window.runner.result.charts) and (
            not isinstance(figure, Figure) or coloured_pixels(tabs.figure_view) < 10
        ):
            faults.append(_("The chart “{name}” was not painted.").format(name=tabs.bar.tabText(index)))
