"""A result table as CSV."""

from engine.declare.fields import one_line
from engine.declare.result import ResultTable
from engine.files.sources.text import delimited


def csv_bytes(table: ResultTable) -> bytes:
    """In UTF-8 with its mark, without which Excel garbles Japanese."""
    rows = [["" if row[c.key] is None else one_line(row[c.key]) for c in table.columns] for row in table.rows]
    return delimited([[column.label for column in table.columns], *rows], ",").encode("utf-8-sig", errors="replace")
