"""A page of inputs is filled when it is first needed."""

import pytest
from PySide6.QtWidgets import QWidget

from engine.declare.problems import Place
from engine.declare.sheet import Project
from engine.files.examples import with_example
from engine.project.catalog import analysis_named
from gui.inputs.pane import HINT_LINES, InputPane


@pytest.fixture
def pane(qtbot):
    qtbot.addWidget(window := QWidget())
    analysis = analysis_named("foodweb")
    pane = InputPane(analysis, with_example(Project(), analysis)[1], window)
    pane.resize(490, 620)
    window.show()
    yield pane  # noqa: PT022 - the window must outlive the test


@pytest.mark.parametrize("place", [Place("detritus_fate", 30), Place("landings", 37), Place("prices", 0)])
def test_a_cell_far_down_a_page_that_was_never_opened_comes_into_sight(pane, qapp, place):
    pane.go_to(place)
    qapp.processEvents()
    view = pane.findChild(QWidget, place.key)
    assert view.viewport().visibleRegion().contains(view.visualRect(view.currentIndex()).center())


def test_the_help_has_room_for_its_last_line(pane):
    pane.hint.setText("\n".join(["Inputs"] * HINT_LINES))
    assert pane.hint.height() >= pane.hint.heightForWidth(pane.hint.width())
