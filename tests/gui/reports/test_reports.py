"""The report, as PDF and as Word."""

import io
import re
import unicodedata
from dataclasses import replace

import docx
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtTest import QTest

from engine.declare.context import Context
from engine.declare.problems import Place
from engine.declare.sheet import Project, Sheet
from engine.files.opening import open_project
from engine.files.workbook.export import workbook_bytes
from engine.project.running import Memo, gather
from engine.report.answer import headline
from engine.report.blocks import MARGIN, Grid, Words
from engine.report.content import build_report
from gui.reports.pages import MM
from gui.reports.rendering import Rendering, with_searchable_kanji
from tests.support.examples import EXAMPLES, MEMO, example_run
from tests.support.goyozan import example
from tests.support.sheets import changed


def rendering(*sheets):
    return Rendering(build_report("Deer plan", gather(Project(sheets), None, Context(), Memo())))


def page_texts(content):
    return [
        " ".join(unicodedata.normalize("NFKC", page.extract_text()).split())
        for page in PdfReader(io.BytesIO(content)).pages
    ]


def assert_tables_are_whole(pages):
    for page in pages:
        *content, _footer = page.placed
        assert max(top + strip.height for top, strip in content) <= page.size.height() - MARGIN * MM + 1
        assert not content[-1][1].keeps_next


@pytest.mark.parametrize(("key", "name"), EXAMPLES)
def test_every_example_has_a_report_and_a_workbook_that_comes_back(qapp, tmp_path, key, name):
    project, sheet, result = example_run(key, name)
    gathered = gather(project, sheet, Context(), MEMO)
    report = Rendering(build_report(sheet.name, gathered))
    first, second, *_rest = page_texts(report.pdf("A4"))
    for words in (headline(result), *(figure.value for figure in result.key_figures), *result.rests_on[-1:]):
        assert "".join(unicodedata.normalize("NFKC", words).split()) in first.replace(" ", "")
    following = result.parts[0].title if result.parts else "The figures behind the answer"
    assert second.startswith(following)  # so page one held all of its own
    assert not re.search(r"(?i)\b(press|click|button|tab|drag|tick|slider)\b", first)
    assert_tables_are_whole(report.pages("Letter"))
    (path := tmp_path / "a.xlsx").write_bytes(workbook_bytes(project, gathered.results))
    assert open_project(path) == project


@pytest.mark.parametrize(("paper", "points"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_the_pdf_is_in_order_numbered_and_says_whose_each_figure_is(qapp, paper, points):
    content = rendering(example().with_cells({Place("floor"): 600.0, Place("classes", 0, "males"): 500.0})).pdf(paper)
    pages = page_texts(content)
    text = " ".join(pages)
    places = [
        text.index(words) for words in ("comes closest", "The plans compared", "The evidence", "Assumptions", "Method")
    ]
    assert places == sorted(places)
    assert all(f"{number} / {len(pages)}" in page for number, page in enumerate(pages, start=1))
    assert "600 The user's own" in text
    assert "2000 Example or preset [1]" in text
    assert "10000 Default" in text
    assert "In italics: Example or preset [1]. The rest are the user's own." in text
    assert tuple(PdfReader(io.BytesIO(content)).pages[0].mediabox[2:]) == pytest.approx(points, abs=1)


def test_japanese_and_markup_stay_intact_in_both_forms(qapp):
    name = "<b>五葉山の捕獲計画</b>"
    report = rendering(example().with_cells({Place("plans", 0, "plan"): name}))
    document = docx.Document(io.BytesIO(report.word("A4")))
    assert name in [table.cell(1, 0).text for table in document.tables]
    assert len(document.inline_shapes) == 7
    assert "NUMPAGES" in document.sections[0].footer._element.xml
    if not QFontDatabase.families(QFontDatabase.WritingSystem.Japanese):
        pytest.skip("this machine has no Japanese font for the PDF")
    assert name in page_texts(report.pdf("A4"))[1].replace(" ", "")


def test_a_long_table_becomes_whole_tables_cut_between_plans(qapp):
    report = rendering(changed(example(), years=30, runs=100))
    pieces = [block for block in report.report.blocks if isinstance(block, Grid) and "by year" in block.caption]
    assert [{row[0].text for row in piece.rows} for piece in pieces] == [{"No cull"}, {"Reduce, then hold"}]
    assert_tables_are_whole(report.pages("Letter"))


def test_a_project_opens_with_every_conclusion_and_names_a_sheet_that_failed(qapp):
    first = page_texts(rendering(example(), replace(example(), name="South"), Sheet("Blank", "herd")).pdf("A4"))[0]
    assert first.count("comes closest") == 2
    assert "Blank: No result. Herd by age: This table is empty" in first


def test_the_preview_saves_pdf_and_word_on_the_chosen_paper(officer, tmp_path):
    def use(preview):
        QTest.keyClick(preview.paper, Qt.Key.Key_Down)
        assert preview.view.pages[0].size.width() == pytest.approx(215.9 * MM)
        officer.will(tmp_path / "plan", tmp_path / "plan")
        for text in ("Save as PDF…", "Save as Word…", "Close"):
            officer.click_button(preview, text)

    officer.will(use)
    officer.press("Ctrl+P")
    assert "comes closest" in page_texts((tmp_path / "plan.pdf").read_bytes())[0]
    assert docx.Document(tmp_path / "plan.docx").sections[0].page_width.mm == pytest.approx(215.9, abs=0.1)


def test_a_sheet_with_an_error_has_no_report(officer):
    officer.enter("floor", "few")
    officer.will("OK")
    officer.press("Ctrl+P")
    assert "“few” is not a number" in officer.told[0]


def test_the_preview_takes_a_title_and_has_a_short_form_and_leaves_out_an_untouched_example(officer):
    document = officer.window.document
    document.edit("Add", document.project.with_sheet(changed(replace(example(), name="Ours"), floor=600)), view="Ours")
    officer.settle()

    def look(preview):
        def words():
            return [block.text for block in preview._rendering.report.blocks if isinstance(block, Words)]

        whole = len(preview.view.pages)
        QTest.keyClicks(preview.form.title, "Plan for 2027")
        QTest.keyClick(preview.scope, Qt.Key.Key_Down)
        assert len(preview.view.pages) == 1 < whole
        assert words()[0] == "Plan for 2027"
        assert "Assumptions" not in words()
        QTest.keyClick(preview.scope, Qt.Key.Key_Down)
        assert "Assumptions" in words()
        assert not [text for text in words() if text.startswith("Goyozan sika")]
        preview.reject()

    officer.will(look)
    officer.press("Ctrl+P")


def test_kanji_in_a_pdf_are_not_stored_as_radicals():
    listed = b"<0001> <0004> [<2F63> <606F> <2ED1> <2F2D>]\n<2F63>"
    assert with_searchable_kanji(listed) == b"<0001> <0004> [<751F> <606F> <9577> <5C71>]\n<2F63>"


def test_a_herd_from_an_estimate_is_not_reported_as_sure_of_its_count():
    project, _overview, _result = example_run("overview", "three-units")
    report = build_report("", gather(project, project.sheet("Quota for North"), Context(), MEMO))
    rows = [[entry.text for entry in row] for block in report.blocks if isinstance(block, Grid) for row in block.rows]
    assert [row for row in rows if row[0] == "The count may be wrong"] == [
        ["The count may be wrong", "As in “North”", "Another sheet"]
    ]
