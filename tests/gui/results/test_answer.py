"""The answer card, its warnings, and lines named where they end."""

from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFont

from engine.declare.charts import Axis, Figure, Line
from engine.declare.problems import Place, Problem, Rank
from engine.declare.result import KeyFigure
from engine.project.catalog import analysis_named
from gui.charts.line_names import named_lines
from gui.kit import theme


def test_the_card_shows_the_headline_and_only_the_figures_that_there_are(officer):
    figures = (KeyFigure("Hinds", "640", "last season 410"), KeyFigure("Stags", "<i>about 420"))
    card = officer.results.card
    card.fill(replace(officer.settle(), headline="Cull 1,060", key_figures=figures), 680)
    assert card.headline.text() == "Cull 1,060"
    shown = [part.accessibleName() or part.text() for parts in card.figures for part in parts if part.isVisible()]
    assert shown == ["Hinds", "640", "last season 410", "Stags", "<i>about 420", ""]
    assert card.figures[1][1].text().startswith("&lt;i&gt;about <span")


def test_only_a_danger_is_amber_and_the_rest_unfold_and_lead_to_their_inputs(officer):
    strip, result, herd = officer.results.strip, officer.settle(), analysis_named("herd")
    others = (Problem("Check it.", Place("floor")), Problem("Assumed.", rank=Rank.NOTE))

    def is_amber():
        return strip.grab().toImage().pixelColor(4, 12).name() == theme.current().warning

    strip.fill(herd, replace(result, warnings=others))
    assert (is_amber(), strip.fold.text()) == (False, "2 notes")
    strip.fill(herd, replace(result, warnings=(Problem("Too many.", rank=Rank.DANGER), *others)))
    assert (is_amber(), strip.text.text(), strip.list.isVisible()) == (True, "Too many.", False)
    officer.click(strip.fold)
    strip.list.setFocus()
    strip.list.setCurrentRow(1)
    officer.press("Return")
    assert officer.window.focusWidget().objectName() == "floor"
    strip.fill(herd, replace(result, warnings=()))
    assert not strip.isVisible()


def test_a_line_is_named_in_the_plot_only_if_it_reaches_the_right_edge(qapp):
    lines = (Line("Ends", [0, 10], [1, 2]), Line("Past", [0, 5], [1, 2]), Line("Off the top", [0, 10], [1, 9]))
    figure, view = Figure("", Axis("", "year"), Axis(""), lines), QRectF(0, 0, 10, 3)
    assert named_lines(figure, view, QFont()) == [lines[0]]
    assert named_lines(replace(figure, layers=(replace(lines[0], label="long " * 30),)), view, QFont()) == []


def test_no_series_has_the_targets_hue():
    for colours in (theme.LIGHT, theme.DARK):
        assert min(abs(QColor(one).hue() - QColor(colours.good).hue()) for one in colours.series) > 40


def test_long_labels_never_squeeze_a_figures_digits(officer):
    card, long = (
        officer.results.card,
        KeyFigure("A label that is a great deal longer than the others", "1", "and so " * 9),
    )
    card.fill(replace(officer.settle(), key_figures=(long, KeyFigure("Jobs", "0.0854"), long, long)), card.width())
    card.layout().activate()
    value = card.figures[1][1]
    value.setWordWrap(False)
    assert value.width() >= value.sizeHint().width()
