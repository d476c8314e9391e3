"""The projection without chance as a workbook of live formulas, for those who trust only a spreadsheet."""
