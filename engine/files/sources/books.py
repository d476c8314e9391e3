"""Open any file that may hold a table. What it is is judged by its content, not its name."""

import io
import re
import zipfile
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.files.disk import read_bytes
from engine.files.sources import oddities
from engine.files.sources.grid import MOST_BYTES, MOST_UNPACKED_BYTES, Book, Content, Grid, Percent
from engine.files.sources.text import decode, text_book, web_book
from engine.files.sources.web_page import is_web_page, tables_in
from engine.text.language import _

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_book(path: Path) -> Book:
    content, file, suffix = read_bytes(path, MOST_BYTES), path.name, path.suffix.lower()
    if not content.strip():
        raise UserError(_("{file} is empty. Choose the file that holds the table.").format(file=file))
    if content.startswith((_ZIP, _OLE)):
        book = _workbook(content, file)
        if suffix in TEXT_SUFFIXES:
            raise _misnamed(file, _("a workbook"), _("Rename it to end in .xlsx."))
        return book
    if content.startswith(b"%PDF"):
        raise _misnamed(file, _("a PDF document"), _("Copy its table into Excel, and save that."))
    if is_web_page(content):
        page = decode(content, file)
        if "urn:schemas-microsoft-com:office:spreadsheet" not in page[:2000] and (
            tables := list(tables_in(page, file))
        ):
            return web_book(tables, file)
        raise _misnamed(file, _("a web page or XML"), _("Open it in Excel, and save it as .xlsx."))
    text = decode(content, file) if suffix not in WORKBOOK_SUFFIXES else None
    if text is None:
        raise _misnamed(
            file, _("text or something else, not a workbook"), _("If it is a table, rename it to end in .csv.")
        )
    return text_book(text, file)


def _misnamed(file: str, what: str, cure: str) -> UserError:
    return UserError(
        _("{file} is misnamed or of the wrong kind: it holds {what}. {cure}").format(file=file, what=what, cure=cure)
    )


def _locked(file: str) -> UserError:
    return UserError(
        _("{file} is protected by a password. Open it in Excel, and save a copy with no password.").format(file=file)
    )


def _workbook(content: bytes, file: str) -> Book:
    import python_calamine as calamine  # noqa: PLC0415 - not needed until a workbook is opened

    try:
        odd = _zipped_oddities(content, file) if content.startswith(_ZIP) else _old_oddities(content, file)
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        grids = [
            replace(
                _grid(workbook.get_sheet_by_name(sheet.name), odd.get(sheet.name, oddities.Oddities())),
                hidden=sheet.visible != calamine.SheetVisibleEnum.Visible,
            )
            for sheet in workbook.sheets_metadata
            if sheet.typ == calamine.SheetTypeEnum.WorkSheet
        ]
    except (UserError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a damaged file fails in many ways, and a panic in calamine is no Exception
        if isinstance(error, calamine.PasswordError) or "encrypted" in str(error).lower():
            raise _locked(file) from None
        text = _("{file} is damaged or truncated (cut short). Copy it again, or open it in Excel and save it anew.")
        raise UserError(text.format(file=file)) from error
    if not grids:
        raise UserError(_("{file} is empty. Choose the file that holds the table.").format(file=file))
    headings = "".join(str(cell) for grid in grids for row in grid.rows[:20] for cell in row[:50])
    return Book(file, tuple(grids), Marks.POINT if re.search("[\u3040-\u9fff]", headings) else Marks.PLAIN)


def _old_oddities(content: bytes, file: str) -> dict[str, oddities.Oddities]:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise _locked(file)
    if "WordDocument".encode("utf-16-le") in content and "Workbook".encode("utf-16-le") not in content:
        raise _misnamed(file, _("a Word document"), _("Copy its table into Excel, and save that."))
    return oddities.in_xls(content, file)


def _zipped_oddities(content: bytes, file: str) -> dict[str, oddities.Oddities]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked > MOST_UNPACKED_BYTES:
            text = _(
                "{file} unpacks to {size:,.0f} MB, and the limit is {limit:,.0f} MB. Copy just the table to a new file."
            )
            raise UserError(text.format(file=file, size=unpacked / 1e6, limit=MOST_UNPACKED_BYTES / 1e6))
        if archive.testzip():  # which also proves that the sizes above were honest
            raise zipfile.BadZipFile
        names = set(archive.namelist())
        if "xl/workbook.xml" in names:
            return oddities.in_xlsx(archive, file)
        if "xl/workbook.bin" in names:
            return oddities.in_xlsb(archive, file)
        if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise _locked(file)
        if "content.xml" in names and b"spreadsheet" in archive.read("mimetype"):
            return oddities.in_ods(archive, file)
    if "word/document.xml" in names:
        raise _misnamed(file, _("a Word document"), _("Copy its table into Excel, and save that."))
    raise _misnamed(file, _("a zip archive, not a workbook"), _("Unpack it, and choose the file inside."))


def _content(cell: object) -> Content:
    if isinstance(cell, bool | date):
        return cell
    return float(cell) if isinstance(cell, int) else str(cell)


def _grid(sheet: Any, odd: oddities.Oddities) -> Grid:
    known: dict[str, str] = {}  # so that a log's names are stored once
    margin: list[Content] = [None] * (sheet.start or (0, 0))[1]  # its rows come from the top, but not from column A
    rows: list[list[Content]] = []
    for row in sheet.iter_rows() if sheet.start else ():
        for at, cell in enumerate(row):
            if type(cell) is str:
                row[at] = known.setdefault(cell, cell).strip() or None
            elif type(cell) is not float and type(cell) is not date:
                row[at] = _content(cell)
        rows.append(margin + row if margin else row)
    broken = [cell for cell, mark in odd.cells.items() if mark]
    height = max([len(rows), *(row + 1 for row, _column in broken)])
    width = max([len(rows[0]) if rows else 0, *(column + 1 for _row, column in broken)])
    rows.extend([] for _row in range(height - len(rows)))
    for row in rows:
        row.extend([None] * (width - len(row)))
    for (down, across), mark in odd.cells.items():
        if mark:
            rows[down][across] = mark
        elif down < height and across < width and isinstance(number := rows[down][across], float):
            rows[down][across] = Percent(number)
    for (top, left), (bottom, _right) in sheet.merged_cell_ranges or ():
        if top < height and left < width and _is_label(label := rows[top][left]):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = label
    return Grid(
        sheet.name,
        rows,
        hidden_rows=frozenset(row for span in odd.hidden for row in span[: max(height - span.start, 0)]),
    )


def _is_label(cell: Content) -> bool:
    """A name or a year that is merged down its rows holds for each. A merged count would be counted twice."""
    if isinstance(cell, float):
        return cell.is_integer() and 1900 <= cell <= 2100
    return isinstance(cell, str) and not re.fullmatch(r"[\d.,% ]+", cell)
