"""Tables behave like Excel's."""

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication

from engine.declare.problems import Place


def test_typing_replaces_enter_goes_down_and_tab_goes_right(officer):
    officer.click_cell("classes", 0, 1)
    officer.type("11\n22\t33\t90\n")
    assert officer.column("classes", "females")[:2] == [11, 22]
    assert officer.sheet.rows("classes")[1]["males"] == 33
    assert officer.sheet.rows("classes")[1]["survival_female"] == 0.9
    assert officer.steps == 4


def test_arrows_leave_a_cell_being_typed_but_not_one_opened_with_f2(officer):
    officer.click_cell("classes", 0, 1)
    officer.type("7")
    officer.press("Right", "F2", "End", "Left")
    officer.type("9\n")
    assert (officer.sheet.rows("classes")[0]["females"], officer.sheet.rows("classes")[0]["males"]) == (7, 5098)


def test_escape_drops_the_typing_and_a_result_arriving_does_not(officer):
    officer.click_cell("classes", 0, 1)
    officer.type("1\n2")
    officer.settle()
    officer.type("3\n4")
    officer.press("Esc")
    assert officer.column("classes", "females")[:3] == [1, 23, 238]


def test_japanese_input_keeps_its_first_character(officer):
    view = officer.click_cell("plans", 0, 0)
    QApplication.sendEvent(view, QInputMethodEvent("ほ", []))
    event = QInputMethodEvent()
    event.setCommitString("捕獲なし")
    QApplication.sendEvent(QApplication.focusWidget(), event)
    officer.type("\n")
    assert officer.column("plans", "plan")[0] == "捕獲なし"


def test_delete_fill_down_and_one_value_over_a_selection(officer):
    officer.select("classes", (0, 1), (2, 2))
    officer.press("Ctrl+D")
    assert officer.column("classes", "males")[:4] == [508, 508, 508, 176]
    officer.paste("5\r\n")
    assert officer.column("classes", "females")[:4] == [5, 5, 5, 188]
    officer.type("6")
    officer.press("Ctrl+Return")
    assert officer.column("classes", "males")[:4] == [6, 6, 6, 176]
    officer.press("Del")
    assert officer.column("classes", "males")[:4] == [None, None, None, 176]
    assert officer.steps == 4


def test_a_pasted_block_grows_the_table_in_one_step(officer):
    officer.click_cell("classes", 4, 0)
    officer.paste(
        "4\t1,200\t100\t93\t90\t90%\n5\t90\t80\t93\t90\t90%\n6+\t70\t60\t85\t80\t70%\nTotal\t1,360\t240\t\t\t\n"
    )
    assert officer.column("classes", "age") == list(range(7))
    assert officer.column("classes", "females")[4:] == [1200, 90, 70]
    assert officer.column("classes", "survival_male")[-1] == 0.8
    assert officer.steps == 1


def test_a_block_with_headings_finds_its_own_columns(officer):
    officer.click_cell("plans", 1, 2)
    officer.paste("Stags\tSeason\tScenario\tHinds\n20\t2026/27\tMine\t30\n")
    assert officer.sheet.rows("plans") == ({"plan": "Mine", "year": 2026, "females": 30, "males": 20},)


def test_a_block_too_wide_is_refused_and_changes_nothing(officer):
    officer.click_cell("classes", 0, 5)
    officer.will("OK")
    officer.paste("1\t2\t3\t4\t5\n")
    assert "5 columns wide" in officer.told[0]
    assert officer.steps == 0


def test_copy_with_headings_pastes_back_and_a_formula_stays_text(officer):
    officer.click_cell("plans", 0, 0)
    officer.type("=1+1\n")
    before = officer.sheet.rows("plans")
    officer.press("Ctrl+Shift+C")
    assert QApplication.clipboard().text().startswith("Plan\tFrom year\tFemales\tMales\n'=1+1\t2026\t0\t0\n")
    officer.press("Ctrl+A", "Del", "Ctrl+V")
    assert officer.sheet.rows("plans") == before


def test_rows_are_inserted_and_deleted_and_keep_their_marks(officer):
    officer.select("classes", (1, 0), (2, 0))
    officer.press("Ctrl++")
    assert officer.column("classes", "age") == [0, None, None, 1, 2, 3, 4]
    assert officer.sheet.lender(Place("classes", 3, "females"))
    officer.select("classes", (0, 0), (2, 0))
    officer.press("Ctrl+-")
    assert officer.column("classes", "age") == [1, 2, 3, 4]


def test_a_pc_with_decimal_commas_types_and_shows_them(officer):
    QLocale.setDefault(QLocale("de_DE"))
    try:
        officer.window.use_theme("light")
        view = officer.click_cell("classes", 0, 6)
        officer.type("1,234\n")
        assert officer.column("classes", "selectivity")[0] == 1.234
        assert view.model().index(0, 6).data() == "1,234"
    finally:
        QLocale.setDefault(QLocale.c())


def test_tab_leads_out_of_the_table_at_its_end(officer):
    view = officer.click_cell("classes", 5, 0)
    officer.type("\t\t")
    assert not view.hasFocus()


def test_enter_after_tabs_goes_back_under_the_first_cell(officer):
    officer.click_cell("plans", 0, 2)
    officer.type("1\t2\n3\t4\n")
    assert [officer.column("plans", key)[:2] for key in ("females", "males")] == [[1, 3], [2, 4]]


@pytest.mark.parametrize("is_pasted", [False, True])
def test_among_per_cents_a_1_is_one_per_cent(officer, is_pasted):
    officer.click_cell("classes", 0, 5)
    (officer.paste if is_pasted else officer.type)("1\n9\n4\n1\n6\n")
    assert officer.column("classes", "pregnancy") == [0.01, 0.09, 0.04, 0.01, 0.06]
