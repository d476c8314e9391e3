"""Which of the file's columns feed which of the table's, and how they write their numbers."""

import re
from collections.abc import Iterable

from engine.declare.fields import Age, Field, Number, Share, Table, Year
from engine.declare.parse import Marks, UnreadableError, is_doubtful, tidy
from engine.declare.problems import UserError
from engine.files.sources.grid import Content
from engine.files.tables.columns import is_measure, marks_by_size, marks_shown
from engine.files.tables.frame import Source
from engine.files.tables.headings import is_take
from engine.files.tables.looks import figure_of, is_figure, text_of
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import ROW_COUNT, source_label
from engine.files.tables.units import UNIT_SCALES, unit_in
from engine.text.language import _
from engine.text.wording import list_text, quoted

SAMPLE = 2000  # cells that settle the decimal mark of a column that is not read


class ColumnMap:
    def __init__(self, reading: Reading, table: Table, marks: Marks) -> None:
        self.reading, self.recipe, self.frame, self.table = reading, reading.recipe, reading.frame, table
        wanted = [
            *self.recipe.columns,
            *self.recipe.keep,
            *self.recipe.drop,
            *filter(None, (self.recipe.sex, self.recipe.age)),
        ]
        if lost := [quoted(source_label(name)) for name in wanted if name not in self.frame]:
            raise UserError(_("There is no heading {names}. Choose the columns again.").format(names=list_text(lost)))
        self.sources: dict[str, list[Source]] = {
            column.key: found
            for column in table.columns
            if (found := [self.frame[name] for name, key in self.recipe.columns.items() if key == column.key])
        }
        self.columns = [table.column(key) for key in self.sources]
        measures = [source.cells for c in self.columns if is_measure(c) for source in self.sources[c.key]]
        self.marks = Marks(self.recipe.marks) if self.recipe.marks else marks_shown(measures, marks)
        self._are_marks_shown = marks_shown(measures, Marks.PLAIN) is not Marks.PLAIN
        self.is_log = ROW_COUNT in self.recipe.columns
        self._figures: dict[str, list[float | None]] = {}
        self._marks: dict[str, Marks] = {}

    def marks_of(self, source: Source) -> Marks:
        if self.recipe.marks:
            return self.marks
        if source.name not in self._marks:
            column, marks = self._column_of(source), self._by_size(source)
            if marks is not Marks.COMMA and (
                self._is_smaller_than_its_take(column, source) or self._follows_points(source)
            ):
                marks = Marks.UNKNOWN
            elif marks is Marks.UNKNOWN and unit_in(source.name):  # thousands of animals need not be whole
                marks = self.marks
            self._marks[source.name] = marks
        return self._marks[source.name]

    def _column_of(self, source: Source) -> Field:
        key = self.recipe.columns.get(source.name)
        return self.table.column(key) if key else Number("", "")

    def _by_size(self, source: Source) -> Marks:
        cells = source.cells if source.name in self.recipe.columns else source.cells[:SAMPLE]
        return marks_by_size(self._column_of(source), cells, self.marks, are_shown=self._are_marks_shown)

    def _follows_points(self, source: Source) -> bool:
        """Whether it has figures like 5.515, in a table where another column's points mark thousands."""
        if self.marks is Marks.COMMA or not any(isinstance(c, str) and is_doubtful(c) for c in source.cells[:200]):
            return False
        return any(self._by_size(other) is Marks.COMMA for other in self.amounts(with_others=True))

    def _is_smaller_than_its_take(self, column: Field, source: Source) -> bool:
        """Counts that are all written like 1.267 may be an index, but hardly beside a cull of 739."""
        if (
            not (isinstance(column, Number) and column.counts)
            or self._are_marks_shown
            or "index" in source.name.lower()
        ):
            return False
        texts = [tidy(text_of(cell)) for cell in source.cells[:200] if is_figure(cell)]
        if (
            not texts
            or not all(re.fullmatch(r"[1-9]\d?\.\d{3}", text) for text in texts)
            or not isinstance(source.cells[0], str)
        ):
            return False
        takes = [s for c in self.columns if is_take(c) for s in self.sources[c.key] if s.name != source.name]
        unit = unit_in(source.name)
        most = max(map(float, texts)) * (UNIT_SCALES[unit] if unit else 10)
        return (is_take(column) and not unit) or any(
            (figure_of(c, Marks.POINT) or 0) > most for s in takes if not unit_in(s.name) for c in s.cells[:200]
        )

    def figures(self, source: Source) -> list[float | None]:
        """As written, for arithmetic among them."""
        if source.name not in self._figures:
            known = {cell: figure_of(cell, self.marks_of(source)) for cell in set(source.cells)}
            self._figures[source.name] = [known[cell] for cell in source.cells]
        return self._figures[source.name]

    def amounts(self, *, with_others: bool = False) -> list[Source]:
        """The columns that are read and that add up: those of animals, or failing that any that are not shares."""
        measures = [c for c in self.columns if isinstance(c, Number) and is_measure(c) and not isinstance(c, Share)]
        counts = [column for column in measures if column.counts or is_take(column)]
        chosen = counts if counts and not with_others else measures
        return [source for column in chosen for source in self.sources[column.key] if source.places]

    def adds_up(self, source: Source) -> bool:
        column = self.table.column(self.recipe.columns[source.name])
        return isinstance(column, Number) and (column.counts or is_take(column))

    def key_sources(self) -> list[Source]:
        """Those that tell the table's rows apart, years and ages first."""
        keys = [
            c for c in self.columns if c.key in self.table.unique or (isinstance(c, Year) and not self.table.unique)
        ]
        return [self.sources[c.key][0] for c in sorted(keys, key=lambda column: not isinstance(column, Year | Age))]

    def unread(self) -> list[Source]:
        return [source for name, source in self.frame.items() if name not in self.recipe.columns and source.places]

    def unkeyed(self, records: list[int]) -> set[int]:
        """Those whose year or age is blank, or cannot be read."""
        column = next((c for c in self.columns if isinstance(c, Year | Age) and (c.required or c.key == "year")), None)
        cells = self.sources[column.key][0].cells if column else []
        bad = {cell for cell in set(cells) if column and not _is_readable(column, cell)}
        return {record for record in records if cells[record] in bad} if bad else set()

    def agree(self, sources: Iterable[Source], *, agrees: bool = True) -> None:
        """Note that these were checked against the file's own totals."""
        for key in filter(None, (self.recipe.columns.get(source.name) for source in sources)):
            self.reading.agrees[key] = self.reading.agrees.get(key, True) and agrees


def _is_readable(column: Field, cell: Content) -> bool:
    try:
        return column.read(text_of(cell)) is not None
    except UnreadableError:
        return False
