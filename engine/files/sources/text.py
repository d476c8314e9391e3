"""CSV and the clipboard."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.files.sources.grid import MOST_BYTES, Book, Broken, Content, Grid, check_cells
from engine.text.language import _

DELIMITERS = "\t;,"
FORMULA_STARTS = ("=", "+", "-", "@")

_PART = 100_000  # letters
_ERROR = re.compile(r"#(?:[A-ZÄÖÜ/0_¡¿]+[!?]|N/A|NV|#+)|Err:\d+")
_WITH_COMMAS = re.compile(r"[-+]?(?:[\d. ]*,\d+|\d{1,3}(?:,\d{3})+(?:\.\d+)?) ?%?")
_JAPANESE = re.compile("(?<![a-z])[\u3000-\u9fff\uff01-\uff5e](?![a-z])|[\uff66-\uff9f]{2}")


def decode(content: bytes, file: str) -> str:
    """UTF-8, UTF-16, Shift-JIS or Windows-1252."""
    head = content[:2000]
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        candidates = ["utf-32"]
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        candidates = ["utf-16"]
    elif head.count(0) > len(head) / 10:
        candidates = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        candidates = ["utf-8-sig", "cp932", "cp1252"]
    for encoding in candidates:
        try:
            text = content.decode(encoding).rstrip("\x1a\x00")
        except UnicodeDecodeError:
            continue
        if _is_plausible(text, encoding) and not re.search("[\x00-\x08]", text):
            return text
    text = _(
        "{file} is not text in UTF-8, UTF-16, Shift-JIS or Windows-1252. Save it from Excel as “CSV UTF-8” or as .xlsx."
    )
    raise UserError(text.format(file=file))


def _is_plausible(text: str, encoding: str) -> bool:
    """Almost any bytes pass as Windows-1252, but damaged UTF-8 and other alphabets leave telltale runs."""
    if encoding == "cp1252":
        return not re.search("[ÂÃ][\xa1-\xbf]|â€|[\xa1-\xff]{4}", text)
    return encoding != "cp932" or _reads_as_japanese(text)


def _reads_as_japanese(text: str) -> bool:
    """Western accents often pass as Shift-JIS, but then each gives one stray character inside a Latin word."""
    sample = "".join(found[0] for found in islice(re.finditer(r"(?s).?[^\x00-\x7f]{1,50}.?", text), 500))
    common = [
        found for found in _JAPANESE.findall(sample) if found.encode("cp932")[0] < 0xE0
    ]  # é and ü start rare kanji
    return 3 * len(common) >= sum(not letter.isascii() for letter in sample)


def text_book(text: str, name: str) -> Book:
    if declared := re.match(r'"?sep=(.)"?\r?\n', text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _delimiter(text)
    # A spreadsheet that writes decimal commas separates with semicolons, and Japan does not use them.
    if delimiter == "," or (delimiter != ";" and _JAPANESE.search(text[:20_000])):
        marks = Marks.POINT
    else:
        marks = Marks.UNKNOWN if delimiter == ";" else Marks.PLAIN
    return Book(name, (_grid(text, delimiter, name),), marks)


def clipboard_book(text: str, marks: Marks) -> Book:
    """Excel copies with tabs, and writes numbers in the way of this PC, which `marks` gives."""
    name = _("The pasted cells")
    if len(text) > MOST_BYTES:
        raise UserError(_("That is too much to paste. Copy just the table."))
    lines = text.strip().splitlines()[:200]
    is_one_column = len(lines) < 2 or any(line and not set(line) & set(";,") for line in lines[-1:] + lines[1:2])
    is_one_column |= all(_WITH_COMMAS.fullmatch(line.strip()) or not set(line) & set(";,") for line in lines)
    delimiter = "\t" if "\t" in text or is_one_column else _delimiter(text)
    return Book(name, (_grid(text, delimiter, name),), marks)


def _delimiter(text: str) -> str:
    """The one that leaves the most cells with no other delimiter inside them."""

    def tidiness(delimiter: str) -> int:
        try:
            rows = list(islice(csv.reader(io.StringIO(text[:100_000], newline=""), delimiter=delimiter), 200))
        except csv.Error:
            return -(10**9)
        cells = [cell.strip() for row in rows for cell in row]
        mixed = sum(bool(set(cell) & set(DELIMITERS)) and not _WITH_COMMAS.fullmatch(cell) for cell in cells)
        return len(cells) - 3 * mixed

    return max(DELIMITERS, key=tidiness)


def _grid(text: str, delimiter: str, name: str) -> Grid:
    check_cells(name, text.count(delimiter) + text.count("\n"))
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    content = _Contents().__getitem__
    try:
        rows = [list(map(content, row)) for row in reader]
    except csv.Error:
        message = _("{file} cannot be read near line {line}, where a quotation mark may be left open. Mend it there.")
        raise UserError(message.format(file=name, line=reader.line_num)) from None
    return _padded("", rows, name)


def _lines(text: str) -> Iterator[str]:
    """A part at a time, since StringIO keeps four bytes for each letter."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _PART) + 1 or len(text)
        yield from io.StringIO(text[start:end], newline="")
        start = end


def web_book(tables: Iterable[list[list[str]]], name: str) -> Book:
    """Each of a page's tables is a worksheet."""
    known = _Contents()
    grids = [[[known[cell] for cell in row] for row in table] for table in tables]
    names = [str(number + 1) if len(grids) > 1 else "" for number in range(len(grids))]
    return Book(name, tuple(_padded(sheet, rows, name) for sheet, rows in zip(names, grids, strict=True)))


def _padded(sheet: str, rows: list[list[Content]], name: str) -> Grid:
    lengths = list(map(len, rows))
    width = max(lengths, default=0)
    check_cells(name, width * len(rows))
    if min(lengths, default=0) == width:
        return Grid(sheet, rows)
    for row in rows:
        row.extend([None] * (width - len(row)))
    return Grid(sheet, rows, lengths=lengths)


class _Contents(dict[str, Content]):
    """Each distinct text is looked at, and stored, once."""

    def __missing__(self, cell: str) -> Content:
        if cell.isdigit():  # such as tags, which never come again
            return self.setdefault(cell, cell)
        text = cell.strip()
        if text.startswith("'") and text[1:].startswith(FORMULA_STARTS):
            text = text[1:]
        elif text.startswith('="') and text.endswith('"') and text.count('"') == 2:
            text = text[2:-1]
        self[cell] = Broken(text) if text.startswith(("#", "Err")) and _ERROR.fullmatch(text) else text or None
        return self[cell]


def delimited(rows: Iterable[Sequence[str]], delimiter: str) -> str:
    """Text for a CSV file or the clipboard. What a spreadsheet would run as a formula gets an apostrophe."""

    def inert(cell: str) -> str:
        is_formula = cell.lstrip().startswith(FORMULA_STARTS) and not re.fullmatch(r"-[\d.,]+(?:[eE][-+]?\d+)?%?", cell)
        return "'" + cell if is_formula else cell

    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\r\n" if delimiter == "," else "\n")
    for row in rows:
        writer.writerow([inert(cell) for cell in row] if any(row) or len(row) > 1 else [])
    return buffer.getvalue()
