"""What counting a log's rows would hide: rows that stand for several animals, and animals of several kinds."""

import re
from collections import Counter
from dataclasses import replace

from engine.declare.parse import Marks, tidy
from engine.files.tables.frame import Source
from engine.files.tables.log import AGE_HEADING, says_number
from engine.files.tables.looks import figure_of, is_word, text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.reading import read_as_label
from engine.files.tables.recipe import ROW_COUNT
from engine.text.language import _
from engine.text.wording import list_text, quoted

SAMPLE, MOST_KINDS = 5000, 6
_SPECIES = re.compile(r"\bspecies\b|[獣魚]種|種名|鳥獣名|^種$")


def check_lumping(mapped: ColumnMap, records: list[int]) -> None:
    recipe = mapped.recipe
    settled = {recipe.sex, recipe.age, *recipe.keep, *recipe.drop, *recipe.unread, *recipe.accept}
    for source in [source for source in mapped.unread() if source.name not in settled]:
        is_species = bool(_SPECIES.search(tidy(source.name)))
        sample = records if is_species else records[:: len(records) // SAMPLE + 1]
        cells = Counter(cell for record in sample if (cell := source.cells[record]) is not None)
        kinds = [text_of(cell) for cell, _count in cells.most_common(MOST_KINDS + 1) if is_species or is_word(cell)]
        if is_species and len(kinds) > 1:
            _ask_species(mapped, source, kinds)
        elif 1 < len(kinds) == len(cells) <= MOST_KINDS and cells.total() > 0.9 * len(sample):
            text = _("Under {name}, these were counted together: {kinds}.")
            mapped.reading.notes.append(text.format(name=quoted(source.name), kinds=list_text(kinds)))
        elif mapped.is_log and not re.search(AGE_HEADING, tidy(source.name)):
            _doubt_numbers(mapped, source, Counter({figure_of(c, Marks.POINT): n for c, n in cells.items()}))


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
        mapped.reading.ask(text.format(name=quoted(source.name)), None, None, answers)
