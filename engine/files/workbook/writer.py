"""What every workbook that we write shares: its look, its page set-up, and text that stays text."""

import io
import re
import unicodedata
from collections.abc import Sequence
from math import ceil, isfinite
from typing import Any

import xlsxwriter
from xlsxwriter.packager import Packager

from engine import VERSION
from engine.declare.sheet import Cell
from engine.text.wording import text_width

STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#22694A"},
    "section": {"bold": True, "font_color": "#22694A", "bottom": 1, "bottom_color": "#22694A"},
    "decision": {"bold": True, "font_size": 13, "text_wrap": True, "valign": "vcenter"},
    "key": {"bold": True, "font_size": 18, "shrink": True, "valign": "vcenter"},
    "danger": {"text_wrap": True, "valign": "vcenter", "bg_color": "#FDF2CC"},
    "link": {"font_color": "#22694A", "underline": 1, "font_size": 9},
    "text": {"text_wrap": True, "valign": "top"},
    "help": {"text_wrap": True, "valign": "top", "font_size": 9, "font_color": "#606963"},
    "heading": {
        "bold": True,
        "text_wrap": True,
        "align": "center",
        "valign": "vcenter",
        "bg_color": "#E3EDE7",
        "border": 1,
        "border_color": "#B9C2BC",
    },
    "entry": {"border": 1, "border_color": "#B9C2BC", "bg_color": "#FFFDF2", "valign": "top"},
    "figure": {"bottom": 1, "bottom_color": "#E2E5E2"},
}
LONGEST_CELL = 32_000
# Japanese Excel forbids the full-width forms too, and the yen sign, which is its backslash.
_NOT_IN_A_TAB = re.compile(r"[\[\]:*?/\\'：／？＊［］＼￥¥’＇\x00-\x1f\ud800-\udfff\ufffe-\U0010ffff]")
_RESERVED_TABS = ("History", "履歴")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _Packager(Packager):  # type: ignore[misc]
    """XlsxWriter passes on letters that XML cannot hold, in cells, charts and rules alike."""

    def _create_package(self) -> list[tuple[Any, str, bool]]:
        return [
            (part if is_binary else io.StringIO(_NOT_IN_XML.sub("\ufffd", part.getvalue())), name, is_binary)
            for part, name, is_binary in super()._create_package()
        ]


class _Workbook(xlsxwriter.Workbook):  # type: ignore[misc]
    def _get_packager(self) -> Packager:
        return _Packager()


def _as_compared(tab: str) -> str:
    """To Excel, names that differ only in case or width are one name."""
    return unicodedata.normalize("NFKC", tab).casefold()


def height_for(*cells: tuple[str, float], points: int = 11) -> float:
    """Of a row of wrapped (text, column width) cells. Excel does not work it out when it opens a file."""
    lines = max((ceil(text_width(text) * points / 10.5 / width) for text, width in cells), default=1)
    return min(max(lines, 1) * points * 1.3 + 4, 400)


class Writer:
    def __init__(self, paper: str = "A4") -> None:
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self.book = _Workbook(self._buffer, options)
        self.book.set_properties({"comments": f"WildYield {VERSION}"})
        self._paper = paper
        self._styles: dict[str, Any] = {}

    def style(self, name: str, **more: Any) -> Any:
        key = f"{name}{more}"
        if key not in self._styles:
            self._styles[key] = self.book.add_format(STYLES.get(name, {}) | more)
        return self._styles[key]

    def worksheet(self, wanted: str) -> Any:
        """Under a name that Excel accepts, set up to print one page wide."""
        stem = _NOT_IN_A_TAB.sub(" ", wanted).strip() or "-"
        taken = {_as_compared(name) for name in (*self.book.sheetnames, *_RESERVED_TABS)}
        endings = ("" if count == 1 else f" ({count})" for count in range(1, len(taken) + 2))
        names = (stem[: 31 - len(ending)].rstrip() + ending for ending in endings)
        sheet = self.book.add_worksheet(next(name for name in names if _as_compared(name) not in taken))
        sheet.hide_gridlines(2)
        sheet.set_paper(1 if self._paper == "Letter" else 9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer(f"&LWildYield {VERSION}&C&A&R&P / &N")
        return sheet

    def put(self, sheet: Any, row: int, column: int, cell: Cell, style: Any = None) -> None:
        if isinstance(cell, str):
            # XlsxWriter takes <r>…</r> for ready-made XML. A space, which reading drops, keeps it text.
            sheet.write_string(row, column, cell[:LONGEST_CELL] + " " * cell.startswith("<r>"), style)
        elif cell is None or not isfinite(cell):
            sheet.write_blank(row, column, None, style)
        else:
            sheet.write_number(row, column, cell, style)

    def paragraph(self, sheet: Any, row: int, text: str, widths: Sequence[float], style: str = "text") -> None:
        """Wrapped across the first columns, whose widths are given."""
        if len(widths) > 1:
            sheet.merge_range(row, 0, row, len(widths) - 1, "", self.style(style))
        self.put(sheet, row, 0, text, self.style(style))
        sheet.set_row(row, height_for((text, sum(widths)), points=STYLES[style].get("font_size", 11)))

    def content(self) -> bytes:
        self.book.close()
        return self._buffer.getvalue()
