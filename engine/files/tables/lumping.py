"""What counting or summing rows would hide: rows of several animals, of several kinds, or that are there twice."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from engine.declare.parse import Marks, tidy
from engine.files.sources.grid import Content
from engine.files.tables.frame import Piece, Source
from engine.files.tables.log import AGE_HEADING, says_number
from engine.files.tables.looks import figure_of, is_word, text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.reading import read_as_label
from engine.files.tables.recipe import PIECE, ROW_COUNT
from engine.text.language import _
from engine.text.wording import list_text, quoted

SAMPLE, MOST_KINDS, MOST_UNITS = 5000, 6, 100
_OF_WHICH = re.compile("うち|内[ 、:]|of which")
_SPECIES = re.compile(r"\bspecies\b|[獣魚]種|種名|鳥獣名|^種$")


def check_lumping(mapped: ColumnMap, records: list[int]) -> None:
    recipe = mapped.recipe
    _doubt_copies(mapped)
    settled = {recipe.sex, recipe.age, *recipe.keep, *recipe.unread, *recipe.accept}
    for source in [source for source in mapped.unread() if source.name not in settled]:
        is_species = bool(_SPECIES.search(tidy(source.name)))
        sample = records if is_species else records[:: len(records) // SAMPLE + 1]
        cells = Counter(cell for record in sample if (cell := source.cells[record]) is not None)
        kinds = [text_of(cell) for cell, _count in cells.most_common(MOST_KINDS + 1) if is_species or is_word(cell)]
        is_label = cells.total() > 0.9 * len(sample)  # and no column of remarks
        if is_label and len(cells) <= MOST_UNITS:
            _doubt_parts(mapped, source, records, [str(cell) for cell in cells if is_word(cell)])
        if is_species and len(kinds) > 1 and (mapped.is_log or recipe.sex or recipe.age):
            _ask_species(mapped, source, kinds)
        elif is_label and 1 < len(kinds) == len(cells) <= MOST_KINDS:
            text = _("Under {name}, these were added together: {kinds}.")
            mapped.reading.notes.append(text.format(name=quoted(source.name), kinds=list_text(kinds)))
        elif mapped.is_log and not re.search(AGE_HEADING, tidy(source.name)):
            _doubt_numbers(mapped, source, Counter({figure_of(c, Marks.POINT): n for c, n in cells.items()}))


def _doubt_parts(mapped: ColumnMap, source: Source, records: list[int], names: list[str]) -> None:
    """ "darunter Staatsforst" under "Land": a phrase in lower case among names, and never more than the row above."""
    amounts = mapped.amounts()
    phrases = [name for name in names if _OF_WHICH.match(tidy(name)) or (name[0].islower() and " " in name)]
    for phrase in phrases if amounts and 2 * len(phrases) <= len(names) else ():
        figures = mapped.figures(amounts[0])
        own = [record for record in records if source.cells[record] == phrase]
        if len(set(figures)) > 3 and all(r and (figures[r] or 0) <= (figures[r - 1] or 0) for r in own):
            text = _("{name} is ambiguous: it may be part of the row above, and would then be counted twice.")
            _ask_to_drop(mapped, source.name, phrase, text, own[0])


def _doubt_copies(mapped: ColumnMap) -> None:
    """Among stacked worksheets, one that gathers the rows of the others."""
    pieces = mapped.reading.pieces
    if len(pieces) < 2 or PIECE in {*mapped.recipe.keep, *mapped.recipe.drop}:
        return
    largest = max(pieces, key=lambda piece: piece.size)
    names = [name for name in largest.frame if all(name in piece.frame for piece in pieces)]

    def rows(piece: Piece) -> Iterator[tuple[Content, ...]]:
        return zip(*(piece.frame[name].cells for name in names), strict=True)

    heads = [set(islice(rows(piece), 20)) for piece in pieces if piece is not largest]
    heads = [head for head in heads if len(head) >= 10]
    again = set().union(*heads).intersection(rows(largest)) if heads and PIECE not in mapped.recipe.columns else set()
    if any(head <= again for head in heads):
        text = _("{name} repeats the rows of another worksheet or block, which would then be counted twice.")
        _ask_to_drop(mapped, PIECE, largest.name, text, mapped.frame[PIECE].cells.index(largest.name))


def _ask_to_drop(mapped: ColumnMap, heading: str, value: str, text: str, record: int) -> None:
    recipe = mapped.recipe
    answers = {
        _("Leave it out"): replace(recipe, drop={**recipe.drop, heading: [*recipe.drop.get(heading, []), value]}),
        _("Add them together"): recipe.accepting(value),
    }
    if value not in recipe.accept:
        mapped.reading.ask(text.format(name=quoted(value)), mapped.frame[heading].locate(record), None, answers)


def _ask_species(mapped: ColumnMap, source: Source, kinds: list[str]) -> None:
    recipe = mapped.recipe
    answers = {
        _("Read only {name}").format(name=kind): replace(recipe, keep={**recipe.keep, source.name: [kind]})
        for kind in kinds[:3]
    }
    answers[_("Add them together")] = recipe.accepting(source.name)
    text = _("There are several species under {name}: {kinds}. Which should be counted?")
    mapped.reading.ask(text.format(name=quoted(source.name), kinds=list_text(kinds, most=6)), None, None, answers)


def _doubt_numbers(mapped: ColumnMap, source: Source, figures: Counter[float | None]) -> None:
    """Whole numbers that are mostly 1, under any heading, may say how many animals each row is."""
    if not figures or set(figures) == {1} or not all(one is not None and one.is_integer() for one in figures):
        return
    is_headed = says_number(source.name) and len(figures) < figures.total() / 2
    if is_headed or figures[1] > 0.55 * figures.total():
        recipe, column = mapped.recipe, mapped.table.column(mapped.recipe.columns[ROW_COUNT])
        others = replace(recipe, columns={name: key for name, key in recipe.columns.items() if name != ROW_COUNT})
        answers = {
            read_as_label([source.name], column): others.reading_as([source.name], column.key),
            _("Each row is one animal"): recipe.accepting(source.name),
        }
        text = _("{name} may say how many animals each row is, so counting the rows is ambiguous.")
        if mapped.table.tallies:
            mapped.reading.ask(text.format(name=quoted(source.name)), None, None, answers)
        else:  # a plain count of rows was asked for
            mapped.reading.say(mapped.reading.warnings, text.format(name=quoted(source.name)), None)
            mapped.reading.cures.update(islice(answers.items(), 1))
