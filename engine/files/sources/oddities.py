"""What python-calamine does not tell: which cells are broken or shown as per cents, and which rows are hidden.

It gives a blank for #REF! and for a formula with no saved value, which must never be read as blank. It also
sets aside memory for a sheet's whole span, so the span is checked here first.
"""

import io
import posixpath
import re
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from xml.parsers import expat
from zipfile import ZipFile

from engine.files.sources.grid import MOST_CELLS, UNSAVED, Broken, check_cells, column_number, position

Cells = dict[tuple[int, int], Broken | None]  # None marks a per cent
Attributes = dict[str, str]

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_BUILT_IN_PERCENTS = (9, 10)
# "e" and <f>. Each starts at its rarest letter, which is much the quickest to search for.
_ERROR_SIGN, _FORMULA_SIGN = rb"""e["'](?<=["']e.)""", rb"f[> ](?<=[<:]f.)"


@dataclass
class Oddities:
    cells: Cells = field(default_factory=dict)
    hidden: list[range] = field(default_factory=list)  # rows


def _is_percent(code: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", code)


def _scan(xml: bytes, start: Callable[[str, Attributes], None], text: Callable[[str], None] | None = None) -> None:
    """Call `start` with each element's name, less its prefix. A document type, and so any entity, is refused."""

    def refuse(*_declaration: object) -> None:
        raise ValueError("document type")

    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda name, attributes: start(name.rpartition(":")[2], attributes)
    parser.CharacterDataHandler = text
    parser.buffer_text = True
    parser.Parse(xml, True)


def _elements(xml: bytes) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []
    _scan(xml, lambda name, attributes: found.append((name, attributes)))
    return found


def _parts(archive: ZipFile, relations: str) -> dict[str, str]:
    return {
        item["Id"]: posixpath.normpath(posixpath.join("/xl", item["Target"])).lstrip("/")
        for name, item in _elements(archive.read(relations))
        if name == "Relationship"
    }


def in_xlsx(archive: ZipFile, file: str) -> dict[str, Oddities]:
    parts = _parts(archive, "xl/_rels/workbook.xml.rels")
    percents = _percent_styles(archive.read("xl/styles.xml")) if "xl/styles.xml" in archive.namelist() else set()
    found, cells = {}, 0
    for name, item in _elements(archive.read("xl/workbook.xml")):
        if name != "sheet":
            continue
        xml = archive.read(parts[next(value for key, value in item.items() if key.endswith(":id"))])
        cells += _span(xml)
        check_cells(file, cells)
        signs = [_ERROR_SIGN, _FORMULA_SIGN, *(f's="{style}"'.encode() for style in percents)]
        odd = _XlsxSheet(percents).read(xml) if any(re.search(sign, xml) for sign in signs) else {}
        found[item["name"]] = Oddities(odd, _hidden_rows(xml))
    return found


def _hidden_rows(xml: bytes) -> list[range]:
    rows = re.findall(rb"""row ([^>]*\bhidden=["'](?:1|true)[^>]*)>""", xml) if b"hidden=" in xml else []
    numbers = (re.search(rb"""\br=["'](\d+)""", row) for row in rows)
    return [range(int(number[1]) - 1, int(number[1])) for number in numbers if number]


def _span(xml: bytes) -> int:
    """Rows × columns of the cells that hold something. The size that a sheet declares is not to be trusted."""
    rows = re.findall(rb'row r="(\d+)"', xml)
    if (
        len(xml) > 1_000_000
        and rows
        and 26 * max(map(int, rows)) < MOST_CELLS / 4
        and not re.search(rb"r=(?:'|\"[A-Z]{2}|\"[A-Z]\d{7})", xml)
    ):
        return 26 * max(map(int, rows))  # near enough, and much quicker
    return _exact_span(xml)


def _exact_span(xml: bytes) -> int:
    letters: set[bytes] = set()
    last_row = 0
    for start in range(0, len(xml), 4_000_000):
        cells = re.findall(rb"""r=["']([A-Z]+)(\d+)["'][^>/]*>(?!\s*</)""", xml[start : start + 4_000_200])
        letters.update(map(itemgetter(0), cells))
        last_row = max([last_row, *map(int, set(map(itemgetter(1), cells)))])
    return last_row * max((column_number(column.decode()) + 1 for column in letters), default=0)


def _percent_styles(xml: bytes) -> set[str]:
    elements = _elements(xml)
    formats = {str(number) for number in _BUILT_IN_PERCENTS}
    formats |= {item["numFmtId"] for name, item in elements if name == "numFmt" and _is_percent(item["formatCode"])}
    styles: list[str | None] = []
    for name, item in elements:
        if name == "cellXfs":
            styles = []
        elif name == "xf":
            styles.append(item.get("numFmtId"))
    return {str(index) for index, number in enumerate(styles) if number in formats}


class _XlsxSheet:
    def __init__(self, percents: set[str]) -> None:
        self._percents = percents
        self._found: Cells = {}
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._element = ""

    def read(self, xml: bytes) -> Cells:
        _scan(xml, self._start, self._text)
        return self._found

    def _start(self, name: str, item: Attributes) -> None:
        self._element = name
        if name == "c":
            self._cell = item
            self._column += 1
            if item.get("t") == "e":
                self._found[self._here()] = Broken("#N/A")
            elif item.get("s") in self._percents:
                self._found[self._here()] = None
        elif name == "row":
            self._row, self._column = int(item.get("r", self._row + 2)) - 1, -1
        elif name == "f" and self._cell.get("t") not in ("e", "str", "inlineStr") and self._cell:
            self._found[self._here()] = UNSAVED  # until its value is met
        elif name in ("mergeCells", "extLst"):
            self._cell = {}

    def _text(self, text: str) -> None:
        if self._element != "v" or not self._found or not text.strip():
            return
        here = self._here()
        if self._cell.get("t") == "e":
            self._found[here] = Broken(text)
        elif self._found.get(here) is UNSAVED:
            if self._cell.get("s") in self._percents:
                self._found[here] = None
            else:
                del self._found[here]

    def _here(self) -> tuple[int, int]:
        return position(self._cell.get("r", "")) or (self._row, self._column)


def in_ods(archive: ZipFile, file: str) -> dict[str, Oddities]:
    book = _OdsBook(file)
    _scan(archive.read("content.xml"), book.start, book.text)
    return book.found


class _OdsBook:
    def __init__(self, file: str) -> None:
        self.found: dict[str, Oddities] = {}
        self._file = file
        self._sheet = Oddities()
        self._row = self._rows = self._column = self._width = self._span = self._earlier_spans = 0
        self._errors: list[tuple[int, int]] = []

    def start(self, name: str, item: Attributes) -> None:
        if name == "table":
            self._sheet = self.found[item.get("table:name", "")] = Oddities()
            self._earlier_spans += self._span
            self._row = self._rows = self._width = self._span = 0
        elif name == "table-row":
            self._row, self._rows = self._row + self._rows, int(item.get("table:number-rows-repeated", 1))
            self._column = 0
            if item.get("table:visibility") in ("collapse", "filter"):
                self._sheet.hidden.append(range(self._row, self._row + self._rows))
        elif name in ("table-cell", "covered-table-cell"):
            first, self._errors = self._column, []
            self._column += int(item.get("table:number-columns-repeated", 1))
            if "office:value-type" in item or "table:formula" in item:
                self._cell(item, first)

    def _cell(self, item: Attributes, first: int) -> None:
        self._width = max(self._width, self._column)
        self._span = self._width * (self._row + self._rows)
        check_cells(self._file, self._earlier_spans + self._span)
        kind = item.get("calcext:value-type") or item.get("office:value-type")
        if kind in ("error", "percentage", None):
            cells = [(self._row + down, column) for down in range(self._rows) for column in range(first, self._column)]
            self._sheet.cells.update(dict.fromkeys(cells, None if kind == "percentage" else UNSAVED))
            self._errors = cells if kind == "error" else []

    def text(self, text: str) -> None:
        if self._errors and text.strip():
            self._sheet.cells.update(dict.fromkeys(self._errors, Broken(text)))


def in_xls(content: bytes, file: str) -> dict[str, Oddities]:
    import xlrd  # noqa: PLC0415 - only for files from before 2007

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    check_cells(file, sum(sheet.nrows * sheet.ncols for sheet in book.sheets()))
    formats = {key for key, number_format in book.format_map.items() if _is_percent(number_format.format_str or "")}
    percents = {index for index, style in enumerate(book.xf_list) if style.format_key in formats}
    return {
        sheet.name: Oddities(
            {
                (row, column): Broken(_ERRORS.get(cell.value, "#N/A")) if cell.ctype == xlrd.XL_CELL_ERROR else None
                for row in range(sheet.nrows)
                for column, cell in enumerate(sheet.row(row))
                if cell.ctype == xlrd.XL_CELL_ERROR or cell.xf_index in percents
            },
            [range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden],
        )
        for sheet in book.sheets()
    }


# Record numbers of the binary workbook, from Microsoft's [MS-XLSB].
_ROW, _ERROR_CELL, _ERROR_FORMULA, _FORMAT, _STYLE, _SHEET, _CELL_STYLES = 0, 3, 11, 44, 47, 156, 617
_ZERO_HEIGHT = 0x10


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(content):
        header = []
        for _part in ("kind", "size"):  # each is written seven bits to a byte
            value = shift = 0
            while True:
                value, shift, at = value | (content[at] & 0x7F) << shift, shift + 7, at + 1
                if content[at - 1] < 0x80 or shift >= 28:
                    break
            header.append(value)
        yield header[0], content[at : at + header[1]]
        at += header[1]


def _wide_text(record: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * struct.unpack_from("<I", record, at)[0]
    return record[at + 4 : end].decode("utf-16-le"), end


def in_xlsb(archive: ZipFile, file: str) -> dict[str, Oddities]:
    parts = _parts(archive, "xl/_rels/workbook.bin.rels")
    formats, styles = set(_BUILT_IN_PERCENTS), list[int]()
    for kind, record in _records(archive.read("xl/styles.bin") if "xl/styles.bin" in archive.namelist() else b""):
        if kind == _FORMAT and _is_percent(_wide_text(record, 2)[0]):
            formats.add(struct.unpack_from("<H", record)[0])
        elif kind == _CELL_STYLES:
            styles = []
        elif kind == _STYLE:
            styles.append(struct.unpack_from("<H", record, 2)[0])
    percents = {index for index, number in enumerate(styles) if number in formats}
    found, cells = {}, 0
    for kind, record in _records(archive.read("xl/workbook.bin")):
        if kind == _SHEET:
            relation, end = _wide_text(record, 8)
            found[_wide_text(record, end)[0]], span = _xlsb_sheet(archive.read(parts[relation]), percents)
            cells += span
            check_cells(file, cells)
    return found


def _xlsb_sheet(content: bytes, percents: set[int]) -> tuple[Oddities, int]:
    found = Oddities()
    row = height = width = 0
    for kind, record in _records(content):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", record)
            if record[11] & _ZERO_HEIGHT:
                found.hidden.append(range(row, row + 1))
        elif 2 <= kind <= _ERROR_FORMULA:
            column, style = struct.unpack_from("<II", record)
            height, width = max(height, row + 1), max(width, column + 1)
            if kind in (_ERROR_CELL, _ERROR_FORMULA):
                found.cells[row, column] = Broken(_ERRORS.get(record[8], "#N/A"))
            elif style & 0xFFFFFF in percents:
                found.cells[row, column] = None
    return found, height * width
