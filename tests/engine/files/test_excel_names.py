"""Whatever things are named, Excel can open the workbook."""

import io
import zipfile
from xml.etree import ElementTree

import pytest

from engine import api
from engine.files.workbook.writer import Writer


def tabs(*wanted):
    writer = Writer()
    return [writer.worksheet(name).name for name in wanted]


@pytest.mark.parametrize("letter", "：／？＊［］＼￥’＇:/?*[]\\'\ud800")
def test_a_letter_that_any_excel_forbids_becomes_a_space(letter):
    assert tabs(f"{letter}案１{letter}現状維持{letter}") == ["案１ 現状維持"]


def test_names_that_excel_takes_for_one_are_numbered():
    assert tabs("案１", "案1", "ｼｶ", "シカ", "履歴", "HISTORY") == [
        *("案１", "案1 (2)", "ｼｶ", "シカ (2)", "履歴 (2)", "HISTORY (2)")
    ]
    assert tabs("a" * 40, "a" * 40) == ["a" * 31, "a" * 27 + " (2)"]


def test_every_part_is_sound_xml_whatever_the_text():
    writer, text = Writer(), "a\ud800\x01\uffff"
    sheet, chart = writer.worksheet(text), writer.book.add_chart({"type": "line"})
    writer.put(sheet, 0, 0, text)
    chart.add_series({"name": text, "values": [sheet.name, 0, 0, 1, 0]})
    sheet.insert_chart(0, 0, chart)
    sheet.data_validation(0, 0, 0, 0, {"validate": "list", "source": [text]})
    with zipfile.ZipFile(io.BytesIO(writer.content())) as book:
        parts = {name: "".join(ElementTree.fromstring(book.read(name)).itertext()) for name in book.namelist()}
    assert "a\ufffd" in parts["xl/charts/chart1.xml"]


def test_a_program_may_give_half_a_letter_or_an_endless_number(tmp_path):
    result = api.run("data-poor", example=next(iter(api.analysis_named("data-poor").examples)), name="北\udc80")
    api.save(result, tmp_path / "a.xlsx")
    assert api.open_project(tmp_path / "a.xlsx").sheets[0].name == "北\ufffd"
    with pytest.raises(api.UserError, match="too large"):
        api.run("herd", example="goyozan", floor=10**400)
