"""Which of the file's columns feed which of the table's, and how they write their numbers."""

from engine.declare.fields import Table
from engine.declare.parse import Marks
from engine.declare.problems import UserError
from engine.files.tables.columns import is_measure, marks_shown
from engine.files.tables.frame import Source
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import source_label
from engine.text.language import _
from engine.text.wording import list_text, quoted


class ColumnMap:
    def __init__(self, reading: Reading, table: Table, marks: Marks) -> None:
        self.reading, self.recipe, self.frame, self.table = reading, reading.recipe, reading.frame, table
        wanted = [*self.recipe.columns, *self.recipe.keep, *self.recipe.drop]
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
