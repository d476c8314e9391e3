"""The live window."""

import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from engine.declare.problems import Place
from gui.kit import theme
from gui.kit.worker import Worker
from gui.shell.self_test import coloured_pixels
from tests.support.officer import LEFT


def floor_risk(officer):
    return officer.settle().table("risk").rows[1]["p_below_floor"]


@pytest.mark.parametrize("name", ["dark", "light"])
def test_the_example_is_plotted_in_either_theme(officer, name):
    officer.window.use_theme(name)
    officer.qtbot.wait(20)
    view = officer.results.tabs.figure_view
    assert coloured_pixels(view) > 100
    assert view.grab().toImage().pixelColor(1, 1).name() == theme.current().paper
    assert "Reduce, then hold" in officer.results.conclusion.text()
    view.draw(None)
    assert coloured_pixels(view) == 0


def test_a_drag_moves_the_risk_and_is_undone_in_one_step(officer):
    before, slider = floor_risk(officer), officer.window.workspace.inputs.sliders.rows[0]
    grip = QPoint(round(8 + (slider.width() - 16) * slider.value() / slider.maximum()), slider.height() // 2)
    QTest.mousePress(slider, LEFT, pos=grip)
    risks = []
    for step in (10, 20, 30):
        QTest.mouseMove(slider, grip + QPoint(step, 0))
        officer.qtbot.wait(70)
        risks.append(floor_risk(officer))
    QTest.mouseRelease(slider, LEFT, pos=grip + QPoint(30, 0))
    assert before < risks[0] < risks[1] < risks[2]
    assert officer.steps == 1
    officer.press("Ctrl+Z")
    assert (floor_risk(officer), officer.column("plans", "females")[1]) == (before, 400)
    officer.press("Ctrl+Y")
    assert floor_risk(officer) == risks[2]


def test_a_bad_value_is_kept_marked_and_reachable_and_the_result_looks_stale(officer):
    officer.click_cell("classes", 1, 3)
    officer.type("1.4\n")
    officer.enter("floor", "600")
    officer.settle()
    errors = officer.results.errors
    assert "Herd by age, row 2, Female survival: 1.4" in errors.item(0).text()
    assert officer.results.looks_stale
    QTest.mouseClick(errors.viewport(), LEFT, pos=QPoint(40, 5))
    view = QApplication.focusWidget()
    assert view.cells.place(view.currentIndex()) == Place("classes", 1, "survival_female")
    officer.type("86\n")
    officer.settle()
    assert not officer.results.looks_stale
    assert not errors.isVisible()


def test_undo_works_from_a_settings_box_and_covers_every_kind_of_edit(officer):
    start = officer.window.document.project
    officer.enter("years", "20")
    officer.press("Ctrl+Z")
    assert officer.find("years").text() == "12"
    officer.click(officer.find("crowding"))
    officer.enter("capacity", "9000")
    officer.find("crowding_lowers")
    officer.press("Down")
    officer.will("Start blank")
    officer.click(officer.window.workspace.sheets.add_button)
    assert [sheet.values.get("crowding_lowers") for sheet in officer.window.document.project.sheets] == ["young", None]
    officer.press(*["Ctrl+Z"] * 4)
    assert officer.window.document.project == start
    assert not officer.window.isWindowModified()


def test_a_buttons_alt_key_closes_its_dialog_at_once_so_that_the_next_key_is_not_lost(officer):
    def choose(dialog):
        officer.press("Alt+B")
        assert not dialog.isVisible()

    officer.will(choose)
    officer.press("Shift+F11")
    assert officer.steps == 1
    officer.press("Ctrl+Z")
    assert officer.steps == 0


def test_sheets_are_duplicated_renamed_and_deleted(officer):
    sheets = officer.window.workspace.sheets
    sheets.commands[2].trigger()
    sheets.names.setFocus()
    officer.will(lambda _dialog: officer.type("South\n"))
    officer.press("F2")
    officer.qtbot.waitUntil(lambda: officer.sheet.name == "South")
    officer.enter("floor", "1")
    assert [sheet.values["floor"] for sheet in officer.window.document.project.sheets] == [500, 1]
    sheets.commands[3].trigger()
    sheets.commands[3].trigger()
    assert officer.settle() is None
    officer.press("Ctrl+Z", "Ctrl+Z")
    assert officer.settle().sheet.name == "South"


def test_an_action_asks_again_until_its_answers_are_possible(officer):
    def answer(dialog):
        officer.enter("total", "lots", dialog)
        officer.click_button(dialog, "OK")
        assert "“lots” is not a number" in dialog.hint.text()
        officer.enter("total", "800", dialog)
        officer.click_button(dialog, "OK")

    officer.will(answer)
    officer.click(officer.find("fill"))
    assert sum(officer.column("classes", "females") + officer.column("classes", "males")) == 800


def test_hovering_reads_values_and_a_chart_is_copied_and_saved(officer, tmp_path):
    tabs = officer.results.tabs
    plot = tabs.figure_view.plot
    QTest.mouseMove(plot.viewport(), plot.mapFromScene(plot.getViewBox().mapViewToScene(QPoint(2031, 3000))))
    median = officer.settle().table("risk").rows[1]["median"]
    assert f"Reduce, then hold: {median:,.0f}" in tabs.figure_view.readout.text()
    officer.click(tabs.copy_button)
    assert QApplication.clipboard().image().width() > 2000
    officer.will(tmp_path / "chart")
    officer.click(tabs.save_button)
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")


def test_a_name_that_looks_like_markup_stays_text(officer):
    officer.click_cell("plans", 0, 0)
    officer.type("<h1>x\n<b>y\n<b>y\n")
    officer.settle()
    showing = [label for label in officer.window.findChildren(QLabel) if "<b>y" in label.text()]
    assert showing
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)


def test_the_window_closes_in_mid_run(officer):
    officer.enter("runs", "1000000")
    officer.qtbot.waitUntil(lambda: officer.window.runner.is_current)
    assert officer.window.runner.is_running
    officer.will("Don't save")
    assert officer.window.close()
    assert not officer.window.runner.is_done


def test_a_cancelled_run_is_not_passed_off_as_whole(officer):
    officer.enter("runs", "1000000")
    officer.qtbot.waitUntil(lambda: officer.window.runner.is_current)
    officer.window.menus.status.cancel.click()
    officer.settle()
    assert "3,000 runs" in officer.results.tabs.basis.text()
    assert officer.window.menus.status.run.isVisible()


def test_a_late_result_of_an_old_job_is_dropped(qtbot):
    worker, started, release, heard = Worker(), threading.Event(), threading.Event(), []
    worker.finished.connect(heard.append)
    worker.start(lambda _context: (started.set(), release.wait(), "old")[-1])
    started.wait()
    worker.start(lambda _context: threading.current_thread().name)
    release.set()
    qtbot.waitUntil(lambda: bool(heard))
    worker.close()
    assert heard == ["worker_0"]
