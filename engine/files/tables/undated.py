"""A log's animals that have no date."""

import re
from dataclasses import replace

from engine.declare.fields import Year
from engine.files.sources.grid import Content, address
from engine.files.tables.looks import text_of
from engine.files.tables.mapping import ColumnMap
from engine.text.language import _
from engine.text.wording import list_text


def dated(mapped: ColumnMap, records: list[int]) -> list[int]:
    """An animal with no date belongs to the season of the rows on both sides of it. If they differ, we ask."""
    year = next((column for column in mapped.columns if isinstance(column, Year)), None)
    if year is None:
        return records
    source, choice = mapped.sources[year.key][0], mapped.recipe.undated
    blank: set[Content] = {
        cell for cell in set(source.cells) if cell is None or (isinstance(cell, str) and not re.search(r"\d", cell))
    }
    undated = [record for record in records if source.cells[record] in blank] if blank else []
    if not undated or len(undated) == len(records):
        return records
    cells: list[Content] = list(source.cells)
    seasons = [cell for cell in cells if cell not in blank]
    is_in_order = list(map(text_of, dict.fromkeys(seasons))) == [
        text_of(b) for a, b in zip([None, *seasons], seasons, strict=False) if a != b
    ]
    above, below = _nearest(cells, blank), _nearest(cells[::-1], blank)[::-1]
    unplaced = [record for record in undated if not is_in_order or above[record] != below[record]]
    places = list_text([address(*source.locate(record)[:2]) for record in undated[:50]], most=6)
    if unplaced and not choice:
        text = _("Animals with no date: {count:,} ({cells}). Give them one in the file, or say where they belong.")
        answers = {
            _("Count each in the season of the row above"): replace(mapped.recipe, undated="above"),
            _("Leave them out"): replace(mapped.recipe, undated="leave"),
        }
        mapped.reading.ask(text.format(count=len(undated), cells=places), source.locate(unplaced[0]), year, answers)
    elif choice == "leave":
        text = _("Animals with no date: {count:,} ({cells}). They were left out, so the cull is too low by that many.")
        mapped.reading.say(mapped.reading.warnings, text.format(count=len(undated), cells=places), None)
        return [record for record in records if cells[record] not in blank]
    else:
        text = _("Animals with no date: {count:,} ({cells}). Each was counted in the season of the row above it.")
        mapped.reading.say(mapped.reading.warnings, text.format(count=len(undated), cells=places), None)
    for record in undated:
        cells[record] = above[record] or below[record]
    mapped.sources[year.key][0] = replace(source, cells=cells)
    return records


def _nearest(cells: list[Content], blank: set[Content]) -> list[Content]:
    last = None
    return [last if cell in blank else (last := cell) for cell in cells]
