from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from engine.declare.problems import Place
from gui.inputs.sliders import SliderPanel
from tests.support import bay


def turn_to(officer, sheet):
    document = officer.window.document
    document.edit("Add", document.project.with_sheet(sheet), view=sheet.name)
    return officer.settle()


def press_button(officer, near, text):
    officer.window.workspace.inputs.go_to(Place(near))
    officer.click_button(officer.window.workspace.inputs, text)
    return officer.settle()


def test_import_tampa_bay_and_drag_a_fleets_effort(officer, shared):
    turn_to(officer, bay.sheet())
    officer.will(shared / "data/foodwebs/formats/Tampa_Bay.EwEmdb", "OK")
    before = press_button(officer, "groups", "Import from EwE or Rpath…")
    assert officer.sheet.name == "Tampa_Bay"
    assert "Ecospace" in officer.told[-1]
    slider = next(panel for panel in officer.window.findChildren(SliderPanel) if panel.isVisible()).rows[3]
    QTest.keyClick(slider, Qt.Key.Key_Home)
    after = officer.settle()
    assert officer.column("fleets", "effort")[3] == 0
    assert after.summary["final_catch"] < before.summary["final_catch"]
    assert not [warning for warning in after.warnings if "booms and busts" in warning.text]


def test_paste_ewes_diet_grid(officer):
    before = turn_to(officer, bay.sheet())
    names = [*(row["group"] for row in bay.GROUPS), "Import"]
    diet = {row["prey"]: row for row in bay.DIET}
    lines = [["", "Prey \\ predator", *range(1, 7)]]
    lines += [[n + 1, prey, *(diet.get(prey, {}).get(name, "") for name in names[:6])] for n, prey in enumerate(names)]
    lines += [[10, "Sum", *[1] * 6], [11, "(1 - Sum)", *[0] * 6]]
    turn_to(officer, bay.sheet(diet=None))
    officer.click_cell("diet", 0, 0)
    officer.paste("\n".join("\t".join(map(str, line)) for line in lines))
    assert officer.settle().table("balance") == before.table("balance")
    assert officer.window.runner.is_done, (officer.window.runner.errors, officer.sheet.rows("diet"))


def test_from_the_web_to_a_point_on_the_frontier(officer):
    turn_to(officer, bay.sheet(years=5))
    result = press_button(officer, "groups", "Find the best fleets")
    assert officer.sheet.analysis == "foodweb-policy"
    assert result.headline == "Keep the fleets as they are."  # in five years no buy-back is repaid
    view = officer.results.tabs.figure_view
    line = view.figure.layers[0]
    at = view.plot.mapFromScene(view.plot.getViewBox().mapViewToScene(QPointF(line.x[-1], line.y[-1])))
    QTest.mouseClick(view.plot.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert view.figure.name == f"Profit and diversity, point {len(line.x)}"


def test_fitted_values_go_back_to_the_web(officer):
    turn_to(officer, bay.sheet(effort_by_year=bay.HISTORY))
    press_button(officer, "groups", "Fit to records")
    officer.click_cell("series", 0, 0)
    officer.paste("\n".join(["Group\tKind\tYear\tValue", *("\t".join(map(str, row.values())) for row in bay.series())]))
    officer.press("F9")
    officer.settle()
    officer.will("OK")
    press_button(officer, "fit_by", "Use the fitted values")
    assert officer.sheet.name == "Bay"
    assert officer.column("vulnerabilities", "predator") == ["Cod", "Herring"]


def test_an_ewe_model_imported_from_any_sheet_becomes_a_food_web(officer, shared):
    officer.will(shared / "data/foodwebs/formats/Tampa_Bay.EwEmdb", "OK")
    officer.press("Ctrl+I")
    assert (officer.sheet.name, officer.sheet.analysis, officer.steps) == ("Tampa_Bay", "foodweb", 1)
    assert len(officer.sheet.rows("groups")) == 52
