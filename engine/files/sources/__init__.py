"""From a file or the clipboard to grids of cells, with nothing yet interpreted."""
