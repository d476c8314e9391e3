"""Saving, opening, and keeping work safe."""

import subprocess
import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication, QMenu

from engine.files.project_file import read_project
from gui.session import runner
from gui.session.recovery import leftovers
from gui.shell.crash import CrashReporter

WORK_UNTIL_KILLED = """
from gui.shell.application import application
app = application()
from gui.shell.self_test import MainWindow, wait_until
from engine.installed.folders import data_folder
window = MainWindow()
window.document.edit("", window.document.sheet.with_value("floor", "half-typ"))
wait_until(lambda: list(data_folder().glob("recovery/*.wildyield")), 60)
print("kept", flush=True)
wait_until(lambda: False, 60)
"""


def test_saving_accepts_the_cell_being_typed_and_reopens_to_the_same_numbers(officer, tmp_path):
    officer.click_cell("plans", 1, 2)
    officer.type("450")
    officer.will(tmp_path / "北 unit")
    officer.press("Ctrl+S")
    saved = officer.settle()
    assert read_project(tmp_path / "北 unit.wildyield").sheets[0].rows("plans")[1]["females"] == 450
    assert not officer.window.isWindowModified()
    officer.press("Ctrl+N")
    assert (officer.settle(), officer.window.start.isVisible()) == (None, True)
    officer.window.files.fill_recent(menu := QMenu(officer.window))
    menu.actions()[0].trigger()
    assert officer.settle().tables == saved.tables


def test_unsaved_work_is_asked_about(officer, tmp_path):
    officer.enter("floor", "123")
    officer.will("Cancel")
    assert not officer.window.close()
    officer.will("Save", tmp_path / "kept.wildyield")
    assert officer.window.close()
    assert read_project(tmp_path / "kept.wildyield").sheets[0].values["floor"] == 123
    assert leftovers() == []


def test_a_damaged_file_leaves_the_work_open(officer, tmp_path):
    (path := tmp_path / "bad.wildyield").write_text("{")
    before = officer.window.document.project
    officer.will(path, "OK")
    officer.press("Ctrl+O")
    assert "damaged" in officer.told[0]
    assert officer.window.document.project is before


def test_a_failed_save_can_go_elsewhere(officer, tmp_path):
    officer.window.document.path = tmp_path / "unplugged" / "plan.wildyield"
    officer.will("Try again", "Save elsewhere…", tmp_path / "plan.wildyield")
    officer.press("Ctrl+S")
    assert "was not saved" in officer.told[1]
    assert officer.window.document.path == tmp_path / "plan.wildyield"


def test_work_is_recovered_after_the_process_is_killed(officer):
    root = Path(__file__).parents[3]
    with subprocess.Popen(
        [sys.executable, "-c", WORK_UNTIL_KILLED], cwd=root, stdout=subprocess.PIPE, text=True
    ) as other:
        assert other.stdout.readline() == "kept\n"
        assert leftovers() == []  # it is still running
        other.kill()
    officer.will("Recover")
    officer.window.files.offer_recovery()
    assert officer.sheet.values["floor"] == "half-typ"
    assert officer.window.isWindowModified()
    assert leftovers() == []


def test_an_unexpected_error_shows_its_log_and_keeps_the_work(officer, monkeypatch, home):
    reporter = CrashReporter(officer.window)
    monkeypatch.setattr(sys, "excepthook", reporter.hook)
    monkeypatch.setattr(runner, "run_sheet", lambda *_arguments, **_options: 1 / 0)
    officer.enter("floor", "123")
    officer.qtbot.waitUntil(lambda: reporter.dialog is not None)
    officer.click(reporter.dialog.copy)
    officer.settle()
    assert "ZeroDivisionError" in QApplication.clipboard().text()
    assert "ZeroDivisionError" in (home / "errors.log").read_text()
    assert officer.sheet.values["floor"] == 123
    assert officer.results.looks_stale
