"""A table as we read it, with everything that the user should know about how."""

from bisect import bisect_left
from dataclasses import dataclass, field
from pathlib import PurePath

from engine.declare.fields import Field
from engine.declare.problems import Place, UserError
from engine.declare.sheet import Rows
from engine.files.sources.grid import Book, Grid, Spot
from engine.files.tables.block import Block
from engine.files.tables.frame import Frame, Piece
from engine.files.tables.recipe import Recipe, source_label
from engine.text.language import _
from engine.text.wording import list_text, quoted

MOST_REMARKS = 8  # of one kind: more would only bury the rest


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. Each answer is a label and the recipe that it leads to."""

    text: str
    answers: tuple[tuple[str, Recipe], ...]
    is_open: bool = False  # no answer is likelier than the others, so none is given by merely pressing Enter


def read_as_label(names: list[str], column: Field) -> str:
    listed = list_text([quoted(source_label(name), 24) for name in names], most=2)
    return _("Read {name} as {label}").format(name=listed, label=column.label)


@dataclass
class Reading:
    recipe: Recipe
    rows: Rows = ()
    errors: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    cures: dict[str, Recipe] = field(default_factory=dict)  # for an error or an unread column, by a button's label
    is_log: bool = False  # it seems to be, and the first answer to the question about that reads it so
    lacks_only_columns: bool = False  # the table needs more than the file has, which has no figures to spare
    is_cut: bool = False  # the rows are only the first of the file's
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    block: Block | None = None
    frame: Frame = field(default_factory=dict)
    records: list[int] = field(default_factory=list)  # for each row, its first record in the frame
    pieces: list[Piece] = field(default_factory=list)  # the blocks that the frame is made of, `block` first
    is_read: bytearray = field(default_factory=bytearray)  # for each record in the frame
    keys: list[str] = field(default_factory=list)  # the table's columns that are filled
    agrees: dict[str, bool] = field(default_factory=dict)  # with the file's own totals, by column, if it has any
    words: dict[str, dict[str, tuple[str, int]]] = field(default_factory=dict)  # a log's: meaning and animals
    bad_cells: set[Spot] = field(default_factory=set)
    origin: tuple[Book, Grid] | None = None

    @property
    def is_usable(self) -> bool:
        return not self.errors and not self.questions

    def or_raise(self) -> "Reading":
        if not self.is_usable:
            raise UserError("\n".join([*(question.text for question in self.questions), *self.errors]))
        return self

    def cell_of(self, place: Place) -> Spot | None:
        names = [name for name, key in self.recipe.columns.items() if key == place.column and name in self.frame]
        if place.row is None or not names or place.row >= len(self.records):
            return None
        return self.frame[names[0]].locate(self.records[place.row])

    def role_of(self, spot: Spot) -> tuple[bool, bool] | None:
        """For a cell that lies in the table: whether it is a heading, and whether it is read."""
        start, used = 0, {*self.recipe.columns, self.recipe.sex, self.recipe.age}
        for piece in self.pieces:
            block, (line, place) = piece.block, piece.recipe.turned(spot.row, spot.column)
            if (
                piece.recipe.sheet == spot.sheet
                and place in block.headings
                and block.body
                and block.top <= line <= block.body[-1]
            ):
                source = next((s for name, s in piece.frame.items() if name in used and place in s.places), None)
                if line < block.top + piece.recipe.header_rows:
                    return True, source is not None
                row = bisect_left(block.body, line)
                records = self.is_read[start + row : start + piece.size : len(block.body)]
                return False, source is not None and block.body[row] == line and any(records)
            start += piece.size
        return None

    def where(self, cell: Spot | None = None) -> str:
        if self.origin is None:
            return PurePath(self.recipe.file).name
        book, grid = self.origin
        return book.where(book.grid(cell.sheet) or grid, cell[:2]) if cell else book.where(grid)

    def say(self, remarks: list[str], text: str, cell: Spot | None, column: Field | None = None) -> None:
        place = self.where(cell) + (_(", ") + f"{column.label} [{column.key}]" if column else "")
        if len(remarks) < MOST_REMARKS:
            remarks.append(_("{place}: {problem}").format(place=place, problem=text))
        if cell and remarks is self.errors:
            self.bad_cells.add(cell)

    def ask(self, text: str, cell: Spot | None, column: Field | None, answers: dict[str, Recipe]) -> None:
        remarks: list[str] = []
        self.say(remarks, text, cell, column)
        self.bad_cells.update([cell] if cell else [])
        if len(self.questions) < MOST_REMARKS and all(dict(question.answers) != answers for question in self.questions):
            self.questions.append(Question(remarks[0], tuple(answers.items())))
