"""What the office adds to a report, and what its reader is spared."""

import io
from dataclasses import replace
from datetime import UTC, datetime

import docx
import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from engine.declare.context import Context
from engine.declare.sheet import Cover, Project
from engine.files.opening import open_project
from engine.files.project_file import write_project
from engine.files.workbook.export import workbook_bytes
from engine.files.workbook.summary import tab_name
from engine.project.catalog import analysis_named
from engine.project.links import renamed
from engine.project.running import gather
from engine.report.answer import explanation, for_readers, headline
from engine.report.blocks import Grid, Words
from engine.report.content import build_report
from engine.text.language import use_language
from gui.reports.rendering import Rendering
from tests.support.examples import MEMO, example_run


def report_of(key, name, **options):
    project, sheet, _result = example_run(key, name)
    return build_report(sheet.name, gather(project, sheet, Context(), MEMO), **options)


def test_the_office_its_logo_and_the_remarks_reach_page_one_and_stay_with_the_project(officer, tmp_path):
    logo = QImage(1800, 300, QImage.Format.Format_RGB32)
    logo.fill(0x3366AA)
    logo.save(str(tmp_path / "crest.png"))
    (tmp_path / "broken.png").write_text("no picture")

    def fill_in(preview):
        QTest.keyClicks(preview.form.office, "Glen Wildlife Office")
        QTest.keyClicks(preview.form.remarks, "The west beat was not counted.")
        officer.will(tmp_path / "broken.png", "OK", tmp_path / "crest.png", tmp_path / "plan", tmp_path / "plan")
        for text in ("Logo…", "Logo…", "Save as PDF…", "Save as Word…", "Close"):
            officer.click_button(preview, text)

    result = officer.settle()
    officer.will(fill_in)
    officer.click(officer.window.menus.report)
    assert "not a picture" in officer.told[0]
    page = PdfReader(tmp_path / "plan.pdf").pages[0]
    words = [paragraph.text for paragraph in docx.Document(tmp_path / "plan.docx").paragraphs]
    for text in (" ".join(page.extract_text().split()), " ".join(words)):
        assert "Glen Wildlife Office" in text
        assert "The west beat was not counted." in text
    assert len(page["/Resources"]["/XObject"]) == 1  # the logo: the chart is no picture
    assert officer.settle() is result
    project = renamed(officer.window.document.project, officer.sheet.name, "West")
    assert project.cover.remarks == {"West": "The west beat was not counted."}
    write_project(project, tmp_path / "a.wildyield")
    (tmp_path / "a.xlsx").write_bytes(workbook_bytes(project, {}))
    assert open_project(tmp_path / "a.wildyield") == open_project(tmp_path / "a.xlsx") == project


def test_a_chart_in_the_pdf_is_lines_and_text(qapp):
    page = PdfReader(io.BytesIO(Rendering(report_of("herd", "goyozan", short=True)).pdf("A4"))).pages[0]
    assert not page["/Resources"].get("/XObject")
    assert "2034" in page.extract_text()  # which only the axis says


@pytest.mark.parametrize(("language", "tag"), [("en", "en-GB"), ("ja", "ja-JP")])
def test_the_word_file_is_of_today_in_its_language_and_not_in_compatibility_mode(qapp, language, tag):
    report = report_of("herd", "goyozan", short=True)
    use_language(language)
    try:
        document = docx.Document(io.BytesIO(Rendering(report).word("A4")))
    finally:
        use_language("en")
    assert abs((datetime.now(UTC) - document.core_properties.created).total_seconds()) < 600
    assert set(document.styles.element.xpath("//w:lang/@w:val")) == {tag}
    assert document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']/@w:val") == ["15"]


def test_a_matrix_and_effects_that_are_off_are_left_out():
    blocks = report_of("foodweb", "south-china-sea").blocks
    diet = analysis_named("foodweb").tables["diet"].label
    assert Words(f"“{diet}” is in the workbook.", "note") in blocks
    assert diet not in [block.caption for block in blocks if isinstance(block, Grid)]
    herd = [block for block in report_of("herd", "goyozan").blocks if isinstance(block, Grid)]
    assert analysis_named("herd").inputs["crowding"].label not in [row[0].text for one in herd for row in one.rows]


def test_a_sentence_that_names_a_button_is_left_out_and_a_headline_is_not_said_twice():
    herd = analysis_named("herd")
    button = next(iter(herd.actions.values())).label
    assert (
        for_readers(f"Cull 1.5 times more. Press “{button}” now. It is safe.", herd)
        == "Cull 1.5 times more. It is safe."
    )
    assert (
        for_readers("It is assumed. Say so under “What you know”.", herd, analysis_named("estimate"))
        == "It is assumed."
    )
    result = replace(example_run("herd", "goyozan")[2], headline="", conclusion="Take 0.5 t. It is safe.\nMore.")
    assert (headline(result), explanation(result)) == ("Take 0.5 t.", ["It is safe.", "More."])


def test_a_workbook_opens_on_a_summary_that_links_to_tabs_with_readable_names():
    project, _sheet, _result = example_run("overview", "three-units")
    results = gather(project, None, Context(), MEMO).results
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(Project(project.sheets, Cover("Glen Office")), results)))
    cells = [cell for row in book.active.iter_rows() for cell in row]
    assert (book.active.title, cells[0].value) == ("Summary", "Glen Office")
    assert {headline(result) for result in results.values()} <= {cell.value for cell in cells}
    assert {"North – Records", "Quota for North – Result"} <= set(book.sheetnames)
    linked = {cell.hyperlink.location.rpartition("!")[0].strip("'") for cell in cells if cell.hyperlink}
    assert linked == set(book.sheetnames) - {"Summary", "WildYield"}
    assert tab_name("Quota for the far North glen", "Herd by age") == "…far North glen – Herd by age"
