"""A log with one row for each animal, counted by season, sex and age class."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from engine.declare import parse
from engine.declare.fields import Number, Table, Text, Year
from engine.files.tables.columns import is_measure
from engine.files.tables.frame import Frame, Source
from engine.files.tables.headings import is_take
from engine.files.tables.labels import dates_among
from engine.files.tables.looks import figure_of, is_word, text_of
from engine.files.tables.recipe import AGES, ROW_COUNT, Recipe
from engine.files.tables.units import measure_in
from engine.text.language import _

MOST_WORDS = 60
# These only spare the user some clicks. Any other word is asked about, and all are shown to be confirmed.
_UNKNOWN = r"|u|x|\?+|unk|unknown|unsexed|unaged|not (?:known|recorded|aged|sexed)|(?:性別|年齢)?不明"
AGE_HEADING = r"\bage\b|齢"
SEX_WORDS = {
    "female": r"\b(?:f|females?|hinds?|does?|cows?|sows?|ewes?|nanny|hens?)\b|♀|メス|めす|雌",
    "male": r"\b(?:m|males?|stags?|bucks?|bulls?|rams?|billy|cocks?)\b|♂|オス|おす|雄",
}
AGE_WORDS = {
    "young": r"\b(?:calf|calves|fawns?|kids?|lambs?|cubs?|piglets?|young|juv|juveniles?|button)\b"
    r"|<1|1歳未満|幼[獣体]?|当[歳才]|[子仔]",
    "yearling": r"\b(?:yearlings?|yrl?g|sub-? ?adults?)\b|亜成[獣体]?",
    "adult": r"\b(?:adults?|ad|mature|old)\b|(?<!亜)成[獣体]",
}


def meaning_labels() -> dict[str, str]:
    return {
        "female": _("female"),
        "male": _("male"),
        "young": _("young"),
        "yearling": _("yearling"),
        "adult": _("adult"),
        "unknown": _("not known"),
    }


def sex_of(text: str, _heading: str = "") -> str | None:
    words = parse.tidy(text)
    found = [sex for sex, pattern in SEX_WORDS.items() if re.search(pattern, words)]
    if len(found) == 1:
        return found[0]
    is_only_an_age = not found and any(re.search(pattern, words) for pattern in AGE_WORDS.values())
    return "unknown" if is_only_an_age or _is_unknown(words) else None


def age_of(text: str, heading: str = "") -> str | None:
    """A figure is an age in years, unless it or its heading names another unit."""
    words = parse.tidy(text)
    if named := next(
        (age for age, pattern in AGE_WORDS.items() if re.search(pattern, words) and "years old" not in words), None
    ):
        return named
    if figure := re.fullmatch(r"(?:>=|≥)?(\d+(?:[.,]\d+)?) ?\+? ?(\D*)", words):
        unit = measure_in(figure[2]) or measure_in(re.sub("年齢", "", heading))
        if unit or not figure[2] or figure[2] == "以上":
            years = float(figure[1].replace(",", ".")) * (unit[1] if unit else 1) + 1e-9
            is_open = bool(re.search(r"\+|以上|>|≥", words)) and years < 2
            return "unknown" if is_open else AGES[min(int(years), 2)] if years < 40 else None
    return "unknown" if _is_unknown(words) or (sex_of(text) and len(words) > 1) else None


def _is_unknown(words: str) -> bool:
    return parse.is_missing(words) or bool(re.fullmatch(_UNKNOWN, words))


def counted_column(table: Table) -> Number | None:
    counts = [column for column in table.columns if isinstance(column, Number) and column.counts]
    return next(
        (column for column in counts if is_take(column) and not column.required and table.tallies), None
    ) or next(iter(counts), None)


def is_log(frame: Frame, table: Table, recipe: Recipe) -> bool:
    """Rows that share their years, and have no figure to read."""
    kinds = {name: table.column(key) for name, key in recipe.columns.items()}
    years = [frame[name].cells for name, kind in kinds.items() if isinstance(kind, Year)]
    if not years or counted_column(table) is None or "year" not in table.unique or recipe.unfold:
        return False
    if len(table.unique) > 1 and not table.tallies:
        return False
    if any(is_measure(kind) and not _is_serial(frame[name]) for name, kind in kinds.items()):
        return False
    dates = dates_among(years[0])
    seasons = {dates.get(cell) or (cell,) for cell in years[0]}
    has_dates, has_words = any(len(one) > 1 for one in seasons), any(_kinds(frame, recipe))
    return len({one[0] for one in seasons}) <= len(years[0]) * 0.75 and (has_dates or has_words)


def _is_serial(source: Source) -> bool:
    figures = [figure_of(cell, parse.Marks.POINT) for cell in source.cells[:20]]
    return len(figures) > 3 and figures == [(figures[0] or 0) + step for step in range(len(figures))]


def as_log(frame: Frame, table: Table, recipe: Recipe) -> Recipe:
    """Its rows are counted, unless a column that is read says how many animals each is."""
    column = counted_column(table)
    texts = {one.key for one in table.columns if isinstance(one, Text) and one.key not in table.unique}
    notes = [name for name, key in recipe.columns.items() if key in texts]  # one animal's note is not the season's
    recipe = replace(recipe, unread=[*recipe.unread, *notes])
    columns = {
        name: key
        for name, key in recipe.columns.items()
        if name == ROW_COUNT or not (name in notes or _is_serial(frame[name]))
    }
    if column and not any(is_measure(table.column(key)) and table.column(key) is column for key in columns.values()):
        columns[next((name for name in frame if name not in columns and _is_tally(frame[name])), ROW_COUNT)] = (
            column.key
        )
    sex, age = _kinds(frame, recipe) if table.tallies else ("", "")
    return replace(recipe, columns=columns, add_up=True, merge=True, sex=recipe.sex or sex, age=recipe.age or age)


def says_number(heading: str) -> bool:
    return bool(re.fullmatch(r"(?:number|no\.?|n|qty|quantity)(?: of \w+)?|animals|頭数", parse.tidy(heading)))


def _is_tally(source: Source) -> bool:
    return says_number(source.name) and 2 * sum(text_of(cell) == "1" for cell in source.cells) > len(source.cells)


def _kinds(frame: Frame, recipe: Recipe) -> tuple[str, str]:
    """The columns of sex and of age: by their headings, or else by the words in them."""
    spare = [source for name, source in frame.items() if source.places and name not in recipe.columns]
    words = {
        source.name: Counter(
            cell
            for cell in source.cells[:600]
            if is_word(cell) or (isinstance(cell, str) and not re.search(r"\d", cell))
        )
        for source in spare
    }

    def best(heading: str, meaning: Callable[[str], str | None]) -> str:
        headed = [source.name for source in spare if re.search(heading, parse.tidy(source.name))]
        known = {
            name: sum(count for word, count in counts.items() if meaning(str(word)) not in (None, "unknown"))
            for name, counts in words.items()
            if 0 < len(counts) <= MOST_WORDS
        }
        likely = [
            name
            for name in known
            if known[name] >= 0.1 * len(frame[name].cells[:600]) and all(len(str(word)) < 25 for word in words[name])
        ]
        return headed[0] if headed else max(likely, key=known.__getitem__, default="")

    return best(r"\b(?:sex|gender)\b|性別|雌雄", sex_of), best(AGE_HEADING, age_of)
