"""Every container, and files that are not what they seem."""

import zipfile

import openpyxl
import pytest

from engine.declare.problems import UserError
from engine.files.sources import books
from engine.files.sources.books import open_book
from engine.files.sources.grid import Percent
from engine.files.tables.guess import read_guessed
from engine.project.catalog import analysis_named
from tests.support.goyozan import CELLS, CLASSES, HEADINGS
from tests.support.spreadsheets import needs_libreoffice, through_libreoffice, xlsb_file, xlsx_file

AGES = analysis_named("herd").tables["classes"]
TABLE = [HEADINGS, *CELLS]


def with_cell(cell):
    return [*TABLE[:3], [*TABLE[3][:6], cell], *TABLE[4:]]  # in G4, where a blank would be allowed


def read(path):
    return read_guessed(open_book(path), AGES).or_raise().rows


@needs_libreoffice
@pytest.mark.parametrize("kind", ["xlsx", "xlsm", "xls", "ods"])
def test_workbooks_of_another_program_give_their_values_errors_and_per_cents(tmp_path, kind):
    files = [
        xlsx_file(tmp_path / f"{name}.xlsx", with_cell(cell), percents=["D2"])
        for name, cell in (("a", "=2-1"), ("b", "=1/0"))
    ]
    sound, broken = through_libreoffice(files, kind, tmp_path)
    assert read(sound) == CLASSES
    assert [type(cell) for cell in open_book(sound).grids[0].rows[1][3:5]] == [Percent, float]
    with pytest.raises(UserError, match=rf"b\.{kind}, sheet “Data”, cell G4.*#DIV/0!"):
        read(broken)


def test_a_binary_workbook_gives_its_values_and_errors(tmp_path):
    assert read(xlsb_file(tmp_path / "a.xlsb", TABLE)) == CLASSES
    with pytest.raises(UserError, match=r"cell G4.*#REF!"):
        read(xlsb_file(tmp_path / "b.xlsb", with_cell("#REF!")))


@pytest.mark.parametrize(("cell", "words"), [("#REF!", "#REF!"), ("=2-1", "no saved value")])
def test_a_broken_cell_is_never_read_as_blank(tmp_path, cell, words):
    with pytest.raises(UserError, match=f"cell G4.*{words}"):
        read(xlsx_file(tmp_path / "a.xlsx", with_cell(cell)))


def rezipped(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, change(content) if "worksheets/" in name else content)
    return path


def test_a_sheets_declared_size_is_not_trusted(tmp_path):
    assert read(rezipped(xlsx_file(tmp_path / "a.xlsx", TABLE), lambda xml: xml.replace(b"A1:G6", b"A1:B2"))) == CLASSES


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("a.xlsx", lambda content: content[: len(content) // 2], "truncated"),
        ("a.xls", lambda _content: b"\xd0\xcf\x11\xe0" + bytes(900), "damaged"),
        ("a.xlsx", lambda _content: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("a.xlsx", lambda _content: b"age,females\n0,1", "misnamed.*csv"),
        ("a.csv", lambda content: content, "misnamed.*workbook"),
        ("a.xls", lambda _content: b"<html><table>", "web page"),
        ("a.csv", lambda _content: b"%PDF-1.4", "PDF"),
        ("a.csv", lambda _content: bytes(range(256)), "not text"),
        ("a.csv", lambda _content: "Größe ".encode() + b"\xe9,", "not text"),
        ("a.csv", lambda _content: "Олень,1".encode("cp1251") + b"\xff,", "not text"),
        ("a.csv", lambda _content: b"", "empty"),
        ("a.csv", lambda _content: b'a,"' + b"x" * 200_000, "quotation mark"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, name, change, words):
    (tmp_path / name).write_bytes(change(xlsx_file(tmp_path / "sound.xlsx", TABLE).read_bytes()))
    with pytest.raises(UserError, match=words):
        open_book(tmp_path / name)


def test_entities_in_a_workbook_are_refused(tmp_path):
    path = rezipped(
        xlsx_file(tmp_path / "a.xlsx", with_cell("=1")), lambda xml: b'<!DOCTYPE a [<!ENTITY e "x">]>' + xml
    )
    with pytest.raises(UserError, match="damaged"):
        open_book(path)


def test_each_limit_is_refused_before_the_file_is_read(tmp_path, monkeypatch):
    far = openpyxl.Workbook()
    far.active["XFD1048576"] = 1
    far.save(tmp_path / "far.xlsx")
    (tmp_path / "ragged.csv").write_text("," * 20_000 + "\n" * 20_000 + "1")
    with (tmp_path / "big.csv").open("wb") as big:
        big.truncate(101_000_000)
    for name, words in (
        ("far.xlsx", "12,000,000 cells"),
        ("ragged.csv", "12,000,000 cells"),
        ("big.csv", "limit is 100 MB"),
    ):
        with pytest.raises(UserError, match=words):
            open_book(tmp_path / name)
    monkeypatch.setattr(books, "MOST_UNPACKED_BYTES", 1_000_000)
    with pytest.raises(UserError, match="unpacks to 2 MB"):
        open_book(rezipped(xlsx_file(tmp_path / "packed.xlsx", TABLE), lambda xml: xml + b" " * 2_000_000))
