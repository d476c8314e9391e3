"""The list of errors or warnings."""

import pytest
from PySide6.QtWidgets import QStyle

from engine.declare.problems import Problem
from gui.results.problems import ProblemList


def test_at_every_width_it_settles_with_a_scroll_bar_only_if_the_text_does_not_fit(qtbot):
    problems = ProblemList("Warnings", "#ffeecc", QStyle.StandardPixmap.SP_MessageBoxWarning, most_lines=4)
    qtbot.addWidget(problems)
    problems.fill(None, [Problem("The count is far from the forecast, so check it again. " * 2)] * 2)
    scrolls = []
    for width in range(200, 1000, 3):
        problems.resize(width, problems.height())
        qtbot.wait(0)
        scrolls.append(problems.verticalScrollBar().isVisible())
    assert (scrolls[0], scrolls[-1]) == (True, False)
    assert scrolls == sorted(scrolls, reverse=True)


@pytest.mark.parametrize("line", ["Check the count.", "調査値を確認してください。"])
def test_it_holds_as_many_lines_of_japanese_as_of_english(qtbot, line):
    problems = ProblemList("Warnings", "#ffeecc", QStyle.StandardPixmap.SP_MessageBoxWarning, most_lines=4)
    qtbot.addWidget(problems)
    problems.resize(600, 50)
    problems.fill(None, [Problem(f"{line}\n{line}")] * 2)
    assert not problems.verticalScrollBar().isVisible()
