"""From the first start, and from a file, to the quota."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QMenu

from engine.analyses.estimate.pages.animal import QUESTIONS
from engine.declare.sheet import Project
from engine.files.sources.books import open_book
from engine.files.tables.targets import likeliest_first
from engine.project.catalog import MODULES, analysis_named
from engine.project.topics import icon_of, topics
from gui.kit.icons import FOLDER
from gui.kit.preferences import preferences
from gui.session.project_files import first_project
from gui.shell.window import MainWindow
from tests.support.examples import example_run
from tests.support.spreadsheets import csv_file

CULLS, COUNTS = [300, 320, 350, 380, 600, 750, 800, 780, 700, 650], [41, 44, 50, 53, 58, 55, 49, 44, 37, 33]
RECORDS = [["Year", "Cull", "Survey"], *([2014 + at, *pair] for at, pair in enumerate(zip(CULLS, COUNTS, strict=True)))]
TWO_UNITS = [["Region", *RECORDS[0]], *([unit, *row] for unit in ("East", "West") for row in RECORDS[1:])]


def importing(officer):
    def accept(dialog):
        officer.qtbot.waitUntil(dialog.ok.isEnabled, timeout=20_000)
        officer.click(dialog.ok)

    return accept


def answering(officer):
    def answer(dialog):
        for choice in dialog.findChildren(QComboBox):
            if choice.currentIndex() < 0:
                choice.setFocus()
                officer.press("Down")
        officer.click_button(dialog, "OK")

    return answer


def tree(officer):
    names = officer.window.workspace.sheets.names
    tops = [names.topLevelItem(at) for at in range(names.topLevelItemCount())]
    return {top.text(0): [top.child(at).text(0) for at in range(top.childCount())] for top in tops}


def test_the_first_start_is_a_marked_example_and_later_ones_are_the_start_page(officer):
    assert officer.window.workspace.example_mark.isVisible()
    preferences().setValue("has_started", "yes")
    later = MainWindow()
    assert (later.document.project, later.start is not None) == (Project(), True)
    later.shut_down()
    later.deleteLater()


def test_the_start_page_leads_to_typing_to_a_form_and_to_the_methods(officer, tmp_path):
    officer.press("Ctrl+N")
    officer.will(tmp_path / "form")
    officer.click_button(officer.window.start, "Blank form for field staff")
    assert (tmp_path / "form.xlsx").exists()
    officer.will("Start blank")
    fishery = next(card for card in officer.window.start.cards if card.accessibleName() == "Assess a fishery")
    officer.click(fishery)
    assert officer.sheet.analysis == "surplus-production"
    officer.press("Ctrl+Z")
    officer.click_button(officer.window.start, "Type them in")
    assert (officer.sheet.analysis, officer.window.workspace.example_mark.isVisible()) == ("estimate", False)


def test_records_lead_to_the_quota_and_the_example_leaves(officer, tmp_path):
    officer.will(importing(officer), answering(officer), answering(officer))
    officer.window.take_file(csv_file(tmp_path / "Glen.csv", RECORDS))
    project = officer.window.document.project
    assert [sheet.analysis for sheet in project.sheets] == ["estimate", "herd"]
    assert all(key in project.sheets[0].values for key in ("species", "timing"))
    assert officer.sheet is project.sheets[1]
    assert tree(officer) == {"Glen": [analysis_named(key).label for key in ("estimate", "herd")]}
    officer.press(*["Ctrl+Z"] * officer.steps)
    assert officer.window.document.project == first_project()


def test_a_count_of_the_whole_herd_can_be_declared_on_the_way_in(officer, tmp_path):
    def as_a_count(dialog):
        officer.enter("detection_low", "80", dialog)
        officer.enter("detection_high", "95", dialog)
        answering(officer)(dialog)

    officer.will(importing(officer), as_a_count, "Cancel")
    counts = [RECORDS[0], *([year, cull, 60 * count] for year, cull, count in RECORDS[1:])]
    officer.window.take_file(csv_file(tmp_path / "Glen.csv", counts))
    assert officer.settle().summary["latest_median"] == pytest.approx(60 * COUNTS[-1] / 0.87, rel=0.2)


def test_a_file_of_many_units_ends_on_their_overview_and_a_unit_is_renamed_whole(officer, tmp_path):
    officer.will(importing(officer), answering(officer))
    officer.window.take_file(csv_file(tmp_path / "all.csv", TWO_UNITS))
    assert (officer.sheet.analysis, list(tree(officer))) == ("overview", ["All units", "East", "West"])
    officer.window.workspace.sheets.names.setFocus()
    officer.will(lambda _dialog: officer.type("Lochside\n"))
    officer.press("Down", "F2")
    assert officer.sheet.name == "Quota for Lochside"
    assert officer.window.document.project.sheet("All units").rows("units")[0]["estimate"] == "Lochside"


def test_a_missing_record_is_named_and_what_was_read_is_kept(officer, tmp_path):
    def without_it(dialog):
        officer.qtbot.waitUntil(lambda: dialog.reading is not None, timeout=20_000)
        officer.click_button(dialog, "Import without it")
        importing(officer)(dialog)

    officer.will(without_it, "OK")
    officer.window.take_file(csv_file(tmp_path / "culls.csv", [row[:2] for row in RECORDS]))
    assert "none was read from the file: “Survey”" in officer.told[0]
    assert officer.column("records", "harvest") == CULLS


def test_importing_over_the_users_records_asks_first_unless_it_only_adds(officer, tmp_path):
    def take(name, rows, *answers):
        officer.will(importing(officer), *answers)
        officer.window.take_file(csv_file(tmp_path / f"{name}.csv", rows))

    take("Glen", RECORDS[:-1], "Cancel")
    take("Glen", RECORDS)
    other = [RECORDS[0], *([year, cull + 1, count] for year, cull, count in RECORDS[1:])]
    take("Loch", other, "Cancel")
    assert ("(cells: 10)" in officer.told[0], officer.column("records", "harvest")) == (True, CULLS)
    take("Loch", other, "Use a new sheet", importing(officer), "Cancel")
    assert [sheet.rows("records")[0]["harvest"] for sheet in officer.window.document.project.sheets] == [300, 301]
    take("Loch", RECORDS, "Replace")
    assert (officer.sheet.name, officer.column("records", "harvest")) == ("Loch", CULLS)


def test_another_question_can_be_chosen_for_the_file(officer, tmp_path):
    def choose(dialog):
        titles = [card.accessibleName() for card in dialog.cards]
        assert titles[:2] == ["How many are there?", "How do all our units stand?"]
        officer.click(dialog.cards[titles.index(analysis_named("trend").question)])
        officer.press("Return")

    officer.takes_likeliest = False
    officer.will(choose, importing(officer))
    officer.window.take_file(csv_file(tmp_path / "a.csv", [["Year", "Cull", "Count"], *RECORDS[1:]]))
    assert (officer.sheet.analysis, officer.column("counts", "count")) == ("trend", COUNTS)


def test_a_column_that_is_not_in_use_is_added_from_a_list_and_takes_a_sum(officer):
    officer.window.workspace.sheets.add_sheet(analysis_named("estimate"), None)
    view = officer.find("records")
    assert not [column for column in view.cells.columns if column.advanced]
    adder = officer.find("columns_records", officer.window.workspace.inputs)
    officer.click(adder)
    menu = adder.findChild(QMenu)
    menu.setActiveAction(next(one for one in menu.actions() if one.text() == view.table.column("effort").heading))
    QTest.keyClick(menu, Qt.Key.Key_Return)
    officer.type("=110+10\n")
    assert officer.sheet.rows("records") == ({"effort": 120},)


def test_every_analysis_has_a_subject_and_an_icon():
    assert sorted(key for topic in topics() for key in topic.analyses) == sorted(MODULES)
    assert all((FOLDER / f"{icon_of(key)}.png").exists() for key in MODULES)


@pytest.mark.parametrize(
    ("key", "example", "table"),
    [
        ("surplus-production", "lake", "records"),
        ("data-poor", "forest-game", "species"),
        ("yield-per-recruit", "bank-groundfish", "ages"),
        ("stock-recruit", "river-salmon", "records"),
        ("cohort", "groundfish-catches", "catch"),
        ("trend", "counts", "counts"),
        ("adaptive", "mallard", "records"),
    ],
)
def test_a_methods_own_table_is_offered_to_that_method_first(tmp_path, key, example, table):
    rows = example_run(key, example)[1].rows(table)
    keys = list(dict.fromkeys(name for row in rows for name in row))
    book = open_book(csv_file(tmp_path / "a.csv", [keys, *([row.get(name) for name in keys] for row in rows)]))
    assert likeliest_first(book, Project(), None)[0].sheet.analysis == key


def test_real_records_are_offered_to_an_estimate_for_one_unit_or_for_many(shared):
    project, many = first_project(), {}
    for path in [*(shared / "data" / "records").iterdir(), *(shared / "data" / "agency-files").iterdir()]:
        if "expected" not in path.name:
            first = likeliest_first(open_book(path), project, project.sheets[0])[0]
            assert first.sheet.analysis in ("estimate", "overview"), path.name
            many[path.stem] = first.sheet.analysis == "overview"
    assert many["ontario_moose"]
    assert not any(many[path.stem] for path in (shared / "data" / "records").iterdir())


def test_another_species_is_asked_about_all_at_once(officer, tmp_path):
    def another(dialog):
        dialog.findChild(QComboBox, "species").setFocus()
        officer.press("End")
        answering(officer)(dialog)

    def describe(dialog):
        for key, text in zip(QUESTIONS, ("2", "1.5", "1.2", "60", "85"), strict=True):
            officer.enter(key, text, dialog)
        officer.click_button(dialog, "OK")

    officer.will(importing(officer), another, describe, "Cancel")
    officer.window.take_file(csv_file(tmp_path / "Lynx.csv", RECORDS))
    assert [officer.sheet.values[key] for key in QUESTIONS] == [2, 1.5, 1.2, 0.6, 0.85]


def test_a_survey_with_no_cull_is_told_so(officer, tmp_path):
    officer.window.workspace.sheets.add_sheet(analysis_named("estimate"), None)
    officer.will(importing(officer), "OK")
    officer.window.take_file(csv_file(tmp_path / "counts.csv", [row[::2] for row in RECORDS]))
    assert "none was read from the file: “Cull”" in officer.told[0]


def test_on_a_small_screen_a_logs_buttons_and_then_the_inputs_are_in_sight(officer, tmp_path):
    kinds = [(sex, age) for sex in ("Hind", "Stag", "") for age in ("Calf", "Yearling", "Adult")]
    log = [["Year", "Sex", "Age"], *([year, *kind] for year in range(2015, 2024) for kind in kinds)]

    def look(dialog):
        officer.qtbot.waitUntil(dialog.ok.isEnabled, timeout=20_000)
        assert [one.proof.total for one in dialog.proof.sketches[:4]] == [81, 18, 18, 27]
        assert dialog.words.editors["sex", "Hind"].currentData() == "female"
        assert dialog.minimumSizeHint().height() <= 550
        officer.click(dialog.ok)

    officer.press("Ctrl+N")
    officer.window.use_theme("light")
    officer.window.resize(1093, 555)
    officer.will(look, "Cancel")
    officer.window.take_file(csv_file(tmp_path / "log.csv", log))
    officer.qtbot.waitUntil(lambda: officer.window.workspace.inputs.width() > 440)
