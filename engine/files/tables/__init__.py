"""From a grid of cells to a declared table, by one path for files, the clipboard and --table.

    guess ──▶ recipe ──▶ block ──▶ frame ──▶ reader (mapping, selection, values, sums) ──▶ reading ──▶ update

A recipe holds every choice. We guess it, the user may correct it, and it is saved with the sheet.
"""
