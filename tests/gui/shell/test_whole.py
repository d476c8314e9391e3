"""Help, the choice of a method, the other language, and names for screen readers."""

import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QScrollBar,
    QTabBar,
    QWidget,
)

from engine.declare.sheet import Project, Sheet
from engine.files.opening import open_project
from engine.project.catalog import MODULES, analysis_named
from gui.kit.focus_ring import Ring
from gui.kit.language import speak
from tests.support import bay

CONTROLS = (QAbstractButton, QAbstractItemView, QAbstractSlider, QComboBox, QLineEdit, QTabBar)


@pytest.fixture
def back_to_english():
    yield
    speak("en")


def test_f1_opens_the_page_at_the_input_in_hand_and_search_finds_pages(officer):
    officer.click_cell("classes", 0, 6)
    officer.press("F1")
    helper = officer.window.help
    assert helper.titles.currentItem().text().startswith("Herd")
    assert helper.text.textCursor().selectedText().startswith("Selectivity: How readily")
    QTest.keyClicks(helper.query, "kobe")
    assert helper.titles.item(0).text().lower().startswith("surplus")
    assert helper.text.textCursor().selectedText() == "Kobe"


def test_a_link_in_the_help_turns_the_page_or_opens_its_example(officer):
    officer.window.show_help("tutorial")
    helper = officer.window.help
    helper.text.anchorClicked.emit(QUrl("principles.md"))
    link = re.search(r"\((example:.*?)\)", helper.text.toMarkdown())[1]
    helper.text.anchorClicked.emit(QUrl(link))
    assert officer.sheet.analysis == link.split(":")[1].split("/")[0]


def test_ticking_the_data_shows_what_applies_and_what_one_more_kind_would_open(officer):
    def choose(dialog):
        officer.click(dialog.ticks["take"])
        officer.click(dialog.ticks["index"])
        assert "estimate" in [one.analysis.key for one in dialog.groups()["These apply"]]
        assert "+ Several places" in dialog.cards["overview"].accessibleDescription()
        officer.click(dialog.cards["trend"])
        assert "Where it misleads" in dialog.about.text()
        officer.click_button(dialog, "Start blank")

    officer.will(choose)
    officer.press("Shift+F11")
    assert officer.sheet.analysis == "trend"


def test_the_language_is_switched_and_files_cross_between_the_two(officer, tmp_path, back_to_english):
    officer.click(officer.find("crowding"))
    officer.enter("capacity", "9000")
    officer.find("crowding_lowers")
    officer.press("Down")
    english = officer.settle()
    officer.window.use_language("ja")
    japanese = officer.settle()
    assert japanese.summary == english.summary
    assert "確率" in officer.results.conclusion.text()
    assert officer.window.menus.actions()[0].text().startswith("ファイル")
    officer.will(tmp_path / "ja.xlsx")
    officer.press("Ctrl+E")
    officer.click_cell("classes", 0, 0)
    officer.press("Ctrl+Shift+C")
    officer.window.use_language("en")
    assert open_project(tmp_path / "ja.xlsx") == officer.window.document.project
    rows = officer.sheet.rows("classes")
    officer.click_cell("classes", 0, 0)
    officer.press("Ctrl+A", "Del", "Ctrl+V")
    assert officer.sheet.rows("classes") == rows


def test_f6_goes_round_the_parts_of_the_window(officer):
    workspace, visited = officer.window.workspace, []
    workspace.sheets.names.setFocus()
    for _ in range(3):
        officer.press("F6")
        visited.append(officer.window.focusWidget())
    assert visited == [workspace.inputs.tabs.tabBar(), workspace.results.tabs.bar, workspace.sheets.names]


def unnamed_controls(window):
    def is_ours(widget):
        inside_another = isinstance(widget.parentWidget(), CONTROLS) or widget.window() is not window
        return isinstance(widget, CONTROLS) and not inside_another and not isinstance(widget, QHeaderView | QScrollBar)

    controls = [
        widget
        for widget in window.findChildren(QWidget)
        if is_ours(widget) and not widget.objectName().startswith("qt_")
    ]
    assert len(controls) > 20
    return [
        w
        for w in controls
        if not (w.accessibleName() or QAccessible.queryAccessibleInterface(w).text(QAccessible.Text.Name))
    ]


def test_every_control_has_a_name(officer):
    document = officer.window.document
    document.load(Project(tuple(Sheet(key, key) for key in MODULES)), None)
    for key in MODULES:
        document.view(key)
        inputs = officer.window.workspace.inputs
        assert inputs.analysis is analysis_named(key)
        for tab in range(inputs.tabs.count()):
            inputs.tabs.setCurrentIndex(tab)
    assert unnamed_controls(officer.window) == []


def test_the_tab_key_goes_through_any_page_before_the_sliders(officer):
    inputs = officer.window.workspace.inputs
    for tab in range(inputs.tabs.count()):
        inputs.tabs.setCurrentIndex(tab)
        inputs.tabs.tabBar().setFocus()
        officer.press("Tab")
        assert inputs.tabs.currentWidget().isAncestorOf(officer.window.focusWidget())
        assert inputs.sliders.isVisible()


@pytest.mark.parametrize(
    ("language", "size", "least"),
    [("en", (1366, 705), 300), ("ja", (1366, 705), 300), ("ja", (1093, 555), 150), ("en", (910, 480), 110)],
)
def test_the_answer_a_chart_and_the_sliders_are_in_sight_together(officer, back_to_english, language, size, least):
    officer.window.use_language(language)
    officer.window.resize(*size)
    officer.settle()
    officer.qtbot.wait(30)
    plot, slider = officer.results.tabs.figure_view.plot, officer.window.workspace.inputs.sliders.rows[0]
    assert officer.window.size().toTuple() == size
    for widget in (officer.results.card, slider):
        assert widget.visibleRegion().boundingRect() == widget.rect()
    assert plot.viewport().visibleRegion().boundingRect().height() >= least


def test_the_keyboards_focus_is_ringed_and_the_ring_moves_with_it(officer):
    officer.window.workspace.sheets.names.setFocus()
    for _ in range(3):
        officer.press("F6")
        rings = [ring for ring in officer.window.findChildren(Ring) if ring.isVisible()]
        assert [ring.parent() for ring in rings] == [officer.window.focusWidget()]


def test_a_wide_matrix_can_take_the_whole_window(officer):
    workspace = officer.window.workspace
    workspace.sheets.add_sheet(analysis_named("cohort"), next(iter(analysis_named("cohort").examples)))
    matrix = officer.find("catch")
    officer.qtbot.waitUntil(matrix.horizontalScrollBar().isVisible)
    officer.click_button(matrix.parentWidget(), "Whole window")
    officer.qtbot.waitUntil(lambda: not workspace.results.isVisible() and matrix.width() > 1200)
    officer.click_button(matrix.parentWidget(), "Whole window")
    assert (workspace.sheets.isVisible(), workspace.results.isVisible()) == (True, True)


def test_a_slow_sheet_offers_run_beside_its_result(officer):
    document = officer.window.document
    sheet = replace(bay.sheet(), analysis="foodweb-policy")
    document.edit("Add", document.project.with_sheet(sheet), view=sheet.name)
    officer.settle()
    officer.enter("frontier_points", "0")
    officer.qtbot.waitUntil(officer.results.run.isVisible)
    officer.click(officer.results.run)
    assert officer.window.runner.is_running


def test_the_window_opens_without_loading_the_readers_or_the_reports():
    code = (
        "import sys; from gui.shell.application import application; application(); import gui.shell.window;"
        "print([name for name in sys.modules if name.startswith(('engine.files.tables', 'engine.report.b', 'pandas'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[3], text=True) == "[]\n"
