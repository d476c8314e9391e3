"""Files to read, in every container, and LibreOffice to pass them through."""

import csv
import io
import shutil
import struct
import subprocess
import zipfile

import openpyxl
import pytest

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def csv_file(path, rows, delimiter=",", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    path.write_bytes(text.getvalue().encode(encoding))
    return path


def xlsx_file(path, rows=(), *, merged=(), percents=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets or {"Data": rows}).items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    for cells in merged:
        sheet.merge_cells(cells)
    for cell in percents:
        sheet[cell].number_format = "0%"
    book.save(path)
    return path


def through_libreoffice(paths, kind, folder):
    """Each file opened, recalculated and saved as `kind`."""
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", kind]
    subprocess.run([*command, "--outdir", folder / kind, *paths], check=True, capture_output=True, timeout=300)
    return [folder / kind / f"{path.stem}.{kind}" for path in paths]


def _record(kind, body=b""):
    def packed(number):
        return bytes([number]) if number < 0x80 else bytes([number & 0x7F | 0x80]) + packed(number >> 7)

    return packed(kind) + packed(len(body)) + body


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb_file(path, rows):
    """The least of [MS-XLSB] that holds one sheet, since nothing free writes it."""
    cells = b""
    for row, line in enumerate(rows):
        cells += _record(0, struct.pack("<I", row) + bytes(13))
        for column, cell in enumerate(line):
            start = struct.pack("<II", column, 0)
            if cell == "#REF!":
                cells += _record(3, start + b"\x17")
            else:
                cells += (
                    _record(6, start + _wide(cell))
                    if isinstance(cell, str)
                    else _record(5, start + struct.pack("<d", cell))
                )
    size = struct.pack("<IIII", 0, len(rows) - 1, 0, len(rows[0]) - 1)
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def relations(name, target):
        relation = f'<Relationship Id="rId1" Type="{kind}/{name}" Target="{target}"/>'
        return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{relation}</Relationships>'

    with zipfile.ZipFile(path, "w") as archive:
        sheet = _record(156, struct.pack("<II", 0, 1) + _wide("rId1") + _wide("Data"))
        archive.writestr("_rels/.rels", relations("officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/workbook.bin", _record(131) + _record(143) + sheet + _record(144) + _record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", relations("worksheet", "worksheets/sheet1.bin"))
        archive.writestr(
            "xl/worksheets/sheet1.bin",
            _record(129) + _record(148, size) + _record(145) + cells + _record(146) + _record(130),
        )
    return path
