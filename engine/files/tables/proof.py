"""What the user can check a reading by: each column's total, its course over the years, and the file's own totals."""

from dataclasses import dataclass
from math import fsum

from engine.declare.fields import Age, Field, Number, Table, Year
from engine.declare.parse import Marks, as_excel_keeps
from engine.declare.result import Measure, ResultTable
from engine.files.tables.columns import is_measure
from engine.files.tables.headings import is_take
from engine.files.tables.reading import Reading
from engine.text.language import _
from engine.text.wording import list_text


@dataclass(frozen=True)
class Proof:
    column: Number
    points: list[tuple[float, float]]  # by year or age, or else by row
    total: float
    agrees: bool | None  # with the file's own totals, if it has any

    @property
    def text(self) -> str:
        """Rates and indices have no total that means anything, so their range is given."""
        if self.column.counts or is_take(self.column):
            return _("total {total}").format(total=f"{round(self.total, 3):,.12g}")
        figures = [figure for _at, figure in self.points]
        low, high = (self.column.show(float(f"{end(figures):.7g}")) for end in (min, max))
        return _("from {low} to {high}").format(low=low, high=high)


def columns_read(table: Table, reading: Reading) -> list[Field]:
    return [column for column in table.with_columns(reading.keys).columns if column.key in reading.keys]


def as_read(table: Table, reading: Reading, marks: Marks = Marks.POINT) -> ResultTable:
    columns = columns_read(table, reading)
    rows = tuple({column.key: column.show(row.get(column.key), marks) for column in columns} for row in reading.rows)
    return ResultTable("", _("As it will be read"), tuple(Measure(c.key, c.heading, "text") for c in columns), rows)


def column_proofs(table: Table, reading: Reading) -> list[Proof]:
    columns = columns_read(table, reading)
    along = next((column.key for column in columns if isinstance(column, Year | Age)), "")
    proofs = []
    for column in columns:
        points = [
            (place if isinstance(place := row.get(along), float) else float(at + 1), figure)
            for at, row in enumerate(reading.rows)
            if isinstance(figure := row.get(column.key), float) and (not along or isinstance(row.get(along), float))
        ]
        if points and isinstance(column, Number) and is_measure(column):
            total = as_excel_keeps(fsum(figure for _at, figure in points))
            proofs.append(Proof(column, points, total, reading.agrees.get(column.key)))
    return proofs


def verdict(proofs: list[Proof]) -> str:
    agreeing, differing = ([p.column.label for p in proofs if p.agrees is state] for state in (True, False))
    if differing:
        return _("These differ from the file's own totals: {names}.").format(names=list_text(differing))
    if agreeing:
        return _("These agree with the file's own totals: {names}.").format(names=list_text(agreeing))
    return _("The file has no totals of its own to check these against.")
