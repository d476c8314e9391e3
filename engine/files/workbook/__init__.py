"""A project as an Excel workbook, and back. docs/using/workbooks.md describes the layout."""
