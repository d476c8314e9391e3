from PySide6.QtWidgets import QMessageBox

from engine.numerics import compiled


def test_a_pc_that_forbids_compiled_code_is_explained_once(officer, monkeypatch):
    monkeypatch.setattr(compiled, "_refusals", ["access denied"])
    officer.qtbot.waitUntil(officer.window.notices.line.isVisible)  # with no word from any run
    officer.activate()
    for floor in ("123", "124"):
        officer.enter("floor", floor)
        officer.settle()
        officer.activate()
    (box,) = officer.window.findChildren(QMessageBox)
    assert "For IT staff" in box.text()
    assert box.text().endswith("access denied")
    assert officer.window.notices.line.isVisible()
