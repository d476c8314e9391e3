"""The real window: how soon it is up, how soon an edit is drawn, and the longest that its event loop stalls."""

import os
import shutil
import statistics
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from tests.bench.measure import in_new_process, report


def session(launched, edits):
    """In a new process, so that the imports are timed too."""
    from PySide6.QtCore import QEvent, QObject, Qt, QTimer  # noqa: PLC0415

    from gui.shell.application import application  # noqa: PLC0415

    application()
    from gui.shell.self_test import wait_until  # noqa: PLC0415
    from gui.shell.window import MainWindow  # noqa: PLC0415

    window = MainWindow()
    runner, view = window.runner, window.workspace.results.tabs.figure_view
    painted, ticks = [], []

    class Watcher(QObject):
        def eventFilter(self, _watched, event):
            if (
                event.type() == QEvent.Type.Paint
                and runner.is_current
                and view.figure is runner.result.charts[0].figures[0]
            ):
                QTimer.singleShot(0, lambda: painted.append(time.time()))  # once the painting is over
            return False

    watcher = Watcher()
    view.plot.viewport().installEventFilter(watcher)
    window.show()
    wait_until(lambda: painted, 60)
    figures = {"plot": painted[0] - launched}
    timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()

    def longest_stall():
        longest = max(b - a for a, b in pairwise(ticks))
        ticks.clear()
        return longest

    wait_until(lambda: runner.is_settled, 300)
    figures |= {"bands": time.time() - launched, "stall_loading": longest_stall()}
    window.document.edit("", window.document.sheet.with_value("years", 30.0))
    wait_until(lambda: runner.is_settled, 30)
    delays, slider = [], window.workspace.inputs.sliders.rows[0]
    for _ in range(edits):
        painted.clear()
        start = time.time()
        slider.setValue(slider.value() + 1)
        wait_until(lambda: painted and runner.is_settled, 30)
        delays.append(painted[0] - start)
    return figures | {"delays": delays, "stall": longest_stall()}


def main():
    with tempfile.TemporaryDirectory() as home:
        first = in_new_process(session, time.time(), 1, WILDYIELD_HOME=home, WILDYIELD_CACHE=home)
        shutil.rmtree(Path(home) / "recovery")
        later = in_new_process(session, time.time(), 40, WILDYIELD_HOME=home, WILDYIELD_CACHE=home)
    report("display", (os.environ.get("DISPLAY") and "X11") or "native or none")
    for name, figures in (("very first start", first), ("later start", later)):
        report(f"{name}: window with a plot", f"{figures['plot']:.2f} s", "2 s")
        report(f"{name}: all the runs drawn", f"{figures['bands']:.1f} s")
        report(
            f"{name}: longest stall while the kernel loads", f"{1000 * figures['stall_loading']:.0f} ms", "under 50 ms"
        )
    delays = later["delays"]
    report(
        "edit to new plot (30 years): median, worst of 40",
        f"{1000 * statistics.median(delays):.0f} ms, {1000 * max(delays):.0f} ms",
        "100 ms",
    )
    report("longest stall over those edits", f"{1000 * later['stall']:.0f} ms", "under 50 ms")
