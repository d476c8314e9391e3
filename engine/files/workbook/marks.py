"""The hidden cells by which a workbook is read back, wherever its rows and columns have been moved."""

MANIFEST = "wildyield-manifest"  # the first cell of the hidden worksheet
PREFIX = "wildyield:"
SETTINGS = "(settings)"  # in place of a table's key


def column_mark(sheet: int, table: str, column: str) -> str:
    """Stands above a column's heading."""
    return f"{PREFIX}{sheet}:{table}:{column}"
