"""The tables of a web page, which is what many databases' "export to Excel" gives."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from engine.files.sources.grid import check_cells

MOST_SPANNED = 1000
Texts = list[list[str]]


def is_web_page(content: bytes) -> bool:
    head = content[:400].replace(b"\0", b"")
    return bool(re.match(rb"(?i)(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<[?!a-z]", head))


def tables_in(page: str, file: str) -> Iterator[Texts]:
    parser = _Tables(file)
    parser.feed(page)
    parser.close()
    for cells in filter(None, parser.tables):
        height, width = (max(place[axis] for place in cells) + 1 for axis in (0, 1))
        check_cells(file, height * width)
        yield [[" ".join(cells.get((row, at), "").split()) for at in range(width)] for row in range(height)]


class _Tables(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.tables: list[dict[tuple[int, int], str]] = []
        self._file = file
        self._row = self._column = self._count = 0
        self._open: list[tuple[int, int]] = []  # the cell being read, and those that it is merged down over
        self._is_aside = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append({})
            self._row, self._open = -1, []
        elif tag == "tr":
            self._close()
            self._row, self._column = self._row + 1, 0
        elif tag in ("td", "th") and self.tables:
            self._start_cell(dict(attrs))
        elif tag in ("br", "p"):
            self.handle_data(" ")
        elif tag in ("sup", "script", "style"):  # a raised footnote figure is no digit of the number
            self._is_aside = True

    def handle_endtag(self, tag: str) -> None:
        self._is_aside &= tag not in ("sup", "script", "style")
        if tag in ("td", "th", "tr", "table"):
            self._close()

    def handle_data(self, data: str) -> None:
        if self._open and not self._is_aside:
            self.tables[-1][self._open[0]] += data

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        self._close()
        cells, self._row = self.tables[-1], max(self._row, 0)
        while (self._row, self._column) in cells:
            self._column += 1
        spans = (re.fullmatch(r"[1-9][0-9]{0,5}", attributes.get(name) or "") for name in ("rowspan", "colspan"))
        down, across = (min(int(span[0]), MOST_SPANNED) if span else 1 for span in spans)
        self._count += down * across
        check_cells(self._file, self._count)
        cells.update({(self._row + row, self._column + at): "" for row in range(down) for at in range(across)})
        self._open = [(self._row + row, self._column) for row in range(down)]

    def _close(self) -> None:
        """A name or a year that is merged down its rows holds for each. A merged count would be counted twice."""
        if self._open:
            text = self.tables[-1][self._open[0]]
            if not re.fullmatch(r"(?!\s*(?:19|20)\d\d\s*$)[\d.,%\s]+", text):
                self.tables[-1].update(dict.fromkeys(self._open, text))
        self._open = []
