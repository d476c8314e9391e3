"""From a grid of cells to a declared table, by one path for files, the clipboard and --table.

    guess ──▶ recipe ──▶ pieces ──▶ frame ──▶ reader ──▶ reading ──▶ update

    guess     layouts (where the table is), naming (which column is which, by headings and units), classes, log
    reader    seasons (years, dates and ages), selection (rows: totals, summaries, subtotals), values, sums, tally;
              and the doubts: ties (a missing part), leftovers (figures not read), unaged, undated, lumping, offers

A recipe holds every choice. We guess it, the user may correct it, and it is saved with the sheet.
"""
