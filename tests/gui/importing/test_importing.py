"""The import window, updating from a file, and exporting."""

import errno

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

from engine.declare.sheet import Project, Sheet
from engine.files import disk
from engine.files.opening import open_project
from tests.support import bay
from tests.support.goyozan import CELLS, HEADINGS
from tests.support.officer import LEFT
from tests.support.spreadsheets import csv_file, xlsx_file

BY_UNIT = [
    ["Planned culls"],
    ["Unit", 2026, None, 2027, None],
    [None, "Koller", "Bukker", "Koller", "Bukker"],
    ["North", 100, 50, 80, 40],
    ["South", 10, 5, 8, 4],
    ["Island", 1, 1, 1, 1],
    ["Total", 111, 56, 89, 45],
]


def read(officer, dialog):
    officer.qtbot.waitUntil(lambda: dialog.reading is not None and not dialog._worker.is_busy, timeout=20_000)


def pick(officer, dialog, combo, text):
    while combo.currentText() != text:
        QTest.keyClick(combo, Qt.Key.Key_Down if combo.findText(text) > combo.currentIndex() else Qt.Key.Key_Up)
        read(officer, dialog)


def test_a_dropped_file_finds_its_table_and_is_one_undo_step(officer, tmp_path):
    path = xlsx_file(
        tmp_path / "count.xlsx", [["Autumn count"], [], HEADINGS, *([age, 7, *rest] for age, _n, *rest in CELLS)]
    )

    def accept(dialog):
        read(officer, dialog)
        model = dialog.file_view.model()
        marked = [model.index(row, 0).data(Qt.ItemDataRole.BackgroundRole) is not None for row in range(4)]
        assert marked == [False, False, True, True]
        assert dialog.preview.model().index(1, 3).data() == "86%"
        officer.click(dialog.ok)

    officer.will(accept)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    officer.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    )
    officer.qtbot.waitUntil(lambda: officer.steps == 1, timeout=20_000)
    assert officer.column("classes", "females") == [7] * 5
    assert officer.sheet.name == "count"  # it is no longer the example


def test_choices_are_corrected_saved_and_used_again_next_year(officer, tmp_path):
    path = xlsx_file(tmp_path / "culls.xlsx", BY_UNIT)

    def untick_island(dialog):
        dialog.values.setCurrentRow(2)
        QTest.keyClick(dialog.values, Qt.Key.Key_Space)
        officer.click_button(dialog, "OK")

    def correct(dialog):
        read(officer, dialog)
        pick(officer, dialog, dialog.target, "Cull plans")
        assert dialog.layout_choices.controls["unfold"].isChecked()
        pick(officer, dialog, dialog.columns.editors["Bukker"][0], "Males")
        pick(officer, dialog, dialog.columns.editors["Koller"][0], "Females")
        assert not dialog.ok.isEnabled()
        officer.will(untick_island)
        officer.click(dialog.columns.editors["Unit"][2])
        officer.click(dialog.options.controls["add_up"])
        read(officer, dialog)
        assert dialog.reading.errors == []
        officer.click(dialog.ok)

    officer.will(path, correct)
    officer.press("Ctrl+I")
    assert officer.sheet.rows("plans") == (
        {"year": 2026, "females": 110, "males": 55},
        {"year": 2027, "females": 88, "males": 44},
    )
    more = [[], [2028], ["Koller", "Bukker"], [60, 30], [6, 3], [1, 1], [67, 34]]
    xlsx_file(path, [old + new for old, new in zip(BY_UNIT, more, strict=True)])
    officer.will("OK")
    officer.click(officer.find("update_plans"))
    assert officer.told == [f"Read from {path}\n\nWhat changed:\nFrom year 2028: added, with Females 66, Males 33"]
    assert officer.steps == 2


def test_an_ambiguous_file_asks_and_a_cancelled_import_changes_nothing(officer, tmp_path):
    path = csv_file(tmp_path / "plans.csv", [["plan", "year", "females", "males"], ["a", 2026, "1.200", 5]], ";")

    def answer(dialog):
        read(officer, dialog)
        assert "cell C2" in dialog.errors.item(0).text()
        assert not dialog.ok.isEnabled()
        officer.click_button(dialog, "1.234,5: the comma marks decimals")
        read(officer, dialog)
        assert dialog.preview.model().index(0, 2).data() == "1200"
        officer.click_button(dialog, "Cancel")

    officer.will(path, answer)
    officer.press("Ctrl+I")
    assert officer.steps == 0


def test_pasted_counts_without_rates_go_through_the_import_window(officer):
    officer.click_cell("classes", 0, 0)
    officer.will(lambda dialog: (read(officer, dialog), officer.click(dialog.ok)))
    officer.paste("Age\tHinds\tStags\n" + "".join(f"{age}\t9\t8\n" for age in range(5)))
    assert (officer.column("classes", "males"), officer.column("classes", "pregnancy")[2]) == ([8] * 5, 0.4)


def test_an_export_that_excel_holds_open_is_tried_again_and_opens_as_the_project(officer, tmp_path, monkeypatch):
    path, swap = tmp_path / "plan.xlsx", disk.swap
    path.write_bytes(b"old")

    def held_until_told(source, target):
        if target == path and len(officer.told) < 2:
            raise PermissionError(errno.EACCES, "in use")
        swap(source, target)

    monkeypatch.setattr(disk, "swap", held_until_told)
    officer.will(tmp_path / "plan", "Replace", "Try again")
    officer.press("Ctrl+E")
    assert "open in another program, such as Excel" in officer.told[1]
    assert open_project(path) == officer.window.document.project


def test_an_error_offers_its_cure_as_a_button(officer, tmp_path):
    log = [["Unit", "Year", "Cull"], *([f"U{unit}", year, 2] for unit in range(40) for year in range(2001, 2011))]
    officer.window.document.load(Project((Sheet("Moose", "estimate"),)), None)

    def cure(dialog):
        read(officer, dialog)
        assert dialog.reading.is_cut
        for text in ("Import without it", "Sum the rows of each year"):
            assert not dialog.ok.isEnabled()
            officer.click_button(dialog, text)
            read(officer, dialog)
        officer.click(dialog.ok)

    officer.will(csv_file(tmp_path / "log.csv", log), cure, "OK")
    officer.click_button(officer.find("records").parentWidget(), "Import…")
    assert officer.column("records", "harvest") == [80] * 10


def test_records_dropped_on_the_opening_example_make_an_estimate_by_keyboard_alone(officer, tmp_path):
    rows = [[2010 + at, 130 + at, 150, 40, 2500 + 90 * at] for at in range(8)]
    path = xlsx_file(tmp_path / "Glen.xlsx", [["Season", "Hinds", "Stags", "Calves", "Spring count"], *rows])

    def answer(dialog):
        read(officer, dialog)
        assert dialog.target.currentText() == "How many are there?"
        assert dialog.focusWidget().text() == "Read “Spring count” as Survey"
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
        read(officer, dialog)
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    before = officer.window.document.project
    officer.will(answer, "Cancel")
    officer.window.take_file(path)
    assert (officer.sheet.name, officer.sheet.analysis) == ("Glen", "estimate")
    shown = [column.label for column in officer.find("records").cells.columns]
    assert shown == ["Year", "Spring count", "Females culled", "Males culled", "Young culled"]
    assert officer.column("records", "harvest_young") == [40] * 8
    officer.press("Ctrl+Z")
    assert officer.window.document.project == before


def test_worksheets_named_after_the_tables_are_read_in_one_step(officer, tmp_path):
    def lines(rows):
        keys = list(dict.fromkeys(key for row in rows for key in row))
        return [keys, *([row.get(key) for key in keys] for row in rows)]

    web = bay.sheet()
    tables = {key: lines(web.rows(key)) for key in ("groups", "diet", "landings")}
    officer.window.document.load(Project((Sheet("Bay", "foodweb"),)), None)
    officer.will(lambda dialog: (read(officer, dialog), officer.click(dialog.ok)), "Read them")
    officer.window.take_file(xlsx_file(tmp_path / "bay.xlsx", **tables))
    assert officer.steps == 1
    assert [officer.sheet.rows(key) for key in tables] == [web.rows(key) for key in tables]
    officer.find("fleets")
    officer.click_button(officer.window.workspace.inputs, "List the fleets of the landings")
    assert set(officer.column("fleets", "fleet")) == set(tables["landings"][0]) - {"group"}


def test_an_answer_keeps_the_ampersand_of_a_worksheets_name(officer, tmp_path):
    def look(dialog):
        read(officer, dialog)
        assert "R&&D" in [answer.text() for answer in dialog.findChildren(QPushButton)]
        dialog.reject()

    officer.will(look)
    officer.window.take_file(xlsx_file(tmp_path / "a.xlsx", **{name: [HEADINGS, *CELLS] for name in ("R&D", "East")}))


@pytest.mark.parametrize(
    ("headings", "clicks"),
    [
        (["Year", "Cull", "Spotlight count", "Pellet groups"], ["Read “Pellet groups” as Second survey"]),
        (["年度", "捕獲数", "目撃数", "糞塊密度"], ["Read “目撃数” as Survey", "Read “糞塊密度” as Second survey"]),
    ],
)
def test_a_second_survey_is_offered_and_not_read_unasked(officer, tmp_path, headings, clicks):
    rows = [[2010 + at, 300 + at, 200 + 9 * at, 11 + at] for at in range(8)]

    def answer(dialog):
        for text in clicks:
            read(officer, dialog)
            assert "index2" not in dialog.reading.recipe.columns.values()
            assert (dialog.focusWidget() is dialog.ok) == (text == clicks[-1])
            officer.click_button(dialog, text)
        read(officer, dialog)
        assert not dialog.reading.cures
        officer.click(dialog.ok)

    officer.will(answer, "Cancel")
    officer.window.take_file(xlsx_file(tmp_path / "Glen.xlsx", [headings, *rows]))
    assert officer.column("records", "index") == [row[2] for row in rows]
    assert officer.column("records", "index2") == [row[3] for row in rows]
