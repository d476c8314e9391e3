"""What a report is made of. Both of its forms draw these, and add nothing."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from engine.declare.charts import Figure
from engine.declare.result import KeyFigure
from engine.text.language import _

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}  # millimetres
MARGIN, LOGO_HEIGHT, LOGO_WIDTH = 20.0, 13.0, 50.0
INK, GREEN, GREY, RULE, TINT, AMBER = "1D2420", "22694A", "606963", "C5CCC7", "E9F1EC", "FDF2CC"

MOST_ROWS, MOST_COLUMNS = 34, 10  # what fits on one page
MOST_KEPT_ROWS = 12


@dataclass(frozen=True)
class Words:
    text: str
    style: str = "body"  # a key of LOOKS


@dataclass(frozen=True)
class Letterhead:
    office: str
    date: str
    logo: bytes


@dataclass(frozen=True)
class Figures:
    """The answer's large figures, side by side."""

    figures: tuple[KeyFigure, ...]


@dataclass(frozen=True)
class NewPage:
    pass


@dataclass(frozen=True)
class Picture:
    figure: Figure
    yields: bool = False  # it is made shorter, or taller, so that what stands with it fills one page
    fills_page: bool = False  # even if a table stands with it


def picture_pixels(figure: Figure) -> tuple[int, int]:
    """Tall enough for every name down its side."""
    return 700, 460 if figure.areas else min(max(330, 130 + 17 * len(figure.y.names)), 900)


@dataclass(frozen=True)
class Entry:
    text: str
    is_borrowed: bool = False


@dataclass(frozen=True)
class Grid:
    """A short table is kept on one page. A long one may run over, under its headings again."""

    caption: str
    headings: tuple[str, ...]
    is_text: tuple[bool, ...]  # for each column: text stands to the left, and figures to the right
    rows: tuple[tuple[Entry, ...], ...]


Block = Words | Picture | Grid | Letterhead | Figures | NewPage


@dataclass(frozen=True)
class Report:
    title: str
    footer: str
    blocks: tuple[Block, ...]


def page_sized(grid: Grid) -> Iterator[Grid]:
    """A table too large for a page, as several whole tables. Each repeats the headings and the first column."""
    has_long_headings = max(map(len, " ".join(grid.headings).split()), default=0) > 9
    step, count = (6 if has_long_headings and len(grid.headings) > MOST_COLUMNS else MOST_COLUMNS - 1), 0
    for start in range(1, max(len(grid.headings), 2), step):
        columns = [0, *range(start, min(start + step, len(grid.headings)))]
        filled = tuple(
            row for row in grid.rows if len(grid.headings) <= MOST_COLUMNS or any(row[at].text for at in columns[1:])
        )
        for rows in _row_groups(filled):
            count += 1
            yield replace(
                grid,
                caption=grid.caption if count == 1 else _("{caption} (continued)").format(caption=grid.caption),
                headings=tuple(grid.headings[column] for column in columns),
                is_text=tuple(grid.is_text[column] for column in columns),
                rows=tuple(tuple(row[column] for column in columns) for row in rows),
            )


def _row_groups(rows: tuple[tuple[Entry, ...], ...]) -> Iterator[tuple[tuple[Entry, ...], ...]]:
    """Cut where the first column changes, as between two plans, if there is such a place."""
    while len(rows) > MOST_ROWS:
        cut = next((at for at in range(MOST_ROWS, 0, -1) if rows[at][0] != rows[at - 1][0]), MOST_ROWS)
        yield rows[:cut]
        rows = rows[cut:]
    yield rows
