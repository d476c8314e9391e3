"""A project as an Excel workbook, and back. docs/workbooks.md describes the layout."""
