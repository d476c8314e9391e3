"""The import window's choices as `--read NAME.CHOICE=VALUE`, and back."""

import difflib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from engine.declare.fields import Flag, Table
from engine.declare.parse import UnreadableError, tidy
from engine.declare.problems import UserError
from engine.files.sources.grid import Book
from engine.files.tables import log
from engine.files.tables.frame import Frame
from engine.files.tables.guess import guess_layout, head_frame, read_with_columns_guessed, which_worksheet
from engine.files.tables.looks import text_of
from engine.files.tables.naming import with_columns
from engine.files.tables.reading import Reading
from engine.files.tables.recipe import (
    AGES,
    GATHERED_NAME,
    GATHERED_VALUE,
    MOST_HEADER_ROWS,
    OPTIONS,
    PIECE,
    ROW_COUNT,
    SEXES,
    UNFOLDED_YEAR,
    Recipe,
)
from engine.files.tables.units import UNIT_SCALES
from engine.text.language import _
from engine.text.wording import list_text, quoted

Choice = tuple[str, str]

FLAGS = {
    "across": "across",
    "unfold": "unfold",
    "gather": "gather",
    "stack": "stack",
    "sum": "add_up",
    "merge": "merge",
}
NUMBERS = {"header_rows": range(MOST_HEADER_ROWS + 1), "first_month": range(1, 13)}
LAYOUT = ("sheet", "range", "across", "unfold", "gather", "stack", "header_rows")
LISTS = {"ignore": "unread", "missing": "missing", "accept": "accept"}
NAMES = (
    *dict.fromkeys((*LAYOUT, *FLAGS, *NUMBERS, *OPTIONS, *LISTS)),
    "column",
    "unit",
    "keep",
    "drop",
    "count_rows",
    "log",
    "sex",
    "age",
    "sexes",
    "ages",
)
_NOT_IN_FILE = {
    UNFOLDED_YEAR: "(years)",
    ROW_COUNT: "(rows)",
    PIECE: "(part)",
    GATHERED_NAME: "(names)",
    GATHERED_VALUE: "(figures)",
}


def read_by_choices(book: Book, table: Table, worksheet: str | None, choices: Sequence[Choice]) -> Reading:
    """What is not chosen is guessed, as in the window."""
    for name, _value in choices:
        if name not in NAMES:
            close = difflib.get_close_matches(name, NAMES, n=1)
            text = _("--read has no choice {name}. The choices are: {names}.").format(
                name=quoted(name), names=", ".join(NAMES)
            )
            raise UserError(text + (" " + _("Did you mean {name}?").format(name=quoted(close[0])) if close else ""))
    recipe, rivals = guess_layout(book, table, dict(choices).get("sheet", worksheet))
    for name, value in choices:
        recipe = _with_plain_choice(recipe, name, value)
    frame = head_frame(book, table, recipe)
    for name, value in choices if frame else ():
        recipe = _with_column_choice(recipe, name, value, table, frame)
    if frame and (_is_on("log", dict(choices).get("log", "false")) or recipe.sex or recipe.age):
        recipe = log.as_log(frame, table, with_columns(recipe, frame, table)[0])
    reading = read_with_columns_guessed(book, table, recipe)
    reading.questions[:0] = [] if recipe.stack else which_worksheet(book, rivals, merge=recipe.merge)
    _refuse_unknown_values(reading)
    return reading


def _one_of(name: str, value: str, options: Sequence[str]) -> str:
    if value not in options:
        text = _("--read {name}: {value} is not one of the choices. Choose from: {choices}.")
        raise UserError(text.format(name=name, value=quoted(value), choices=list_text(list(options), most=40)))
    return value


def _is_on(name: str, value: str) -> bool:
    try:
        return bool(Flag(name, name).read(value))
    except UnreadableError as error:
        raise UserError(_("{place}: {problem}").format(place=f"--read {name}", problem=error)) from None


def _with_plain_choice(recipe: Recipe, name: str, value: str) -> Recipe:
    changes: dict[str, Any] = {}
    if name in FLAGS:
        changes[FLAGS[name]] = _is_on(name, value)
    elif name in NUMBERS:
        changes[name] = int(_one_of(name, value, list(map(str, NUMBERS[name]))))
    elif name in OPTIONS:
        changes[name] = _one_of(name, value, OPTIONS[name])
    elif name in ("missing", "accept"):
        changes[name] = [*getattr(recipe, name), value]
    elif name == "range":
        changes["start"], _colon, changes["end"] = value.upper().partition(":")
    elif name in ("sexes", "ages"):
        word, meaning = _pair(name, value)
        changes[name] = {**getattr(recipe, name), word: _one_of(name, meaning, SEXES if name == "sexes" else AGES)}
    return replace(recipe, **changes)


def _pair(name: str, value: str) -> tuple[str, str]:
    left, colon, right = value.rpartition(":")
    if not colon:
        raise UserError(
            _("--read {name}: {value} has no “:”. Write two parts, as in keep=Unit:North.").format(
                name=name, value=quoted(value)
            )
        )
    return left, right


def _heading(name: str, text: str, frame: Frame) -> str:
    known = {_NOT_IN_FILE.get(heading, heading): heading for heading in frame}
    alike = [shown for shown in known if tidy(shown) == tidy(text)]
    return known[alike[0] if len(alike) == 1 else _one_of(name, text, list(known))]


def _with_column_choice(recipe: Recipe, name: str, value: str, table: Table, frame: Frame) -> Recipe:
    keys = [column.key for column in table.columns]
    changes: dict[str, Any] = {}
    if name == "count_rows":
        changes = {"columns": {**recipe.columns, ROW_COUNT: _one_of(name, value, keys)}, "add_up": True, "merge": True}
    elif name == "column":
        heading, key = _pair(name, value)
        key = (table.more and key not in keys and table.more.key_for(key)) or _one_of(name, key, keys)
        changes["columns"] = {**recipe.columns, _heading(name, heading, frame): key}
    elif name == "unit":
        key, unit = _pair(name, value)
        key = key if table.more and table.more.key_for(key) == key else _one_of(name, key, keys)
        changes["units"] = {**recipe.units, key: _one_of(name, unit, list(UNIT_SCALES))}
    elif name in ("keep", "drop"):
        # A heading or a value may hold a colon of its own.
        heading = next((shown for shown in frame if value.startswith(shown + ":")), None) or value.partition(":")[0]
        source, filters = _heading(name, heading if _pair(name, value) else "", frame), getattr(recipe, name)
        changes[name] = {**filters, source: [*filters.get(source, []), value[len(heading) + 1 :]]}
    elif name == "ignore":
        changes["unread"] = [*recipe.unread, _heading(name, value, frame)]
    elif name in ("sex", "age"):
        changes[name] = _heading(name, value, frame)
    return replace(recipe, **changes)


def _refuse_unknown_values(reading: Reading) -> None:
    """A misspelt unit would otherwise be left out, or left in, without a word."""
    for name, filters in (("keep", reading.recipe.keep), ("drop", reading.recipe.drop)):
        for heading, values in filters.items():
            for value in values if heading in reading.frame else ():
                _one_of(name, value, list(dict.fromkeys(map(text_of, dict.fromkeys(reading.frame[heading].cells)))))


def choices_between(old: Recipe, new: Recipe) -> Iterator[Choice]:
    """What a script would add to get from one recipe to the other."""

    def shown(heading: str) -> str:
        return _NOT_IN_FILE.get(heading, heading)

    if (new.sheet != old.sheet or new == replace(old, columns={})) and not new.stack:
        yield "sheet", new.sheet
        return
    if new.across != old.across:
        yield from ((name, str(getattr(new, name)).lower()) for name in ("across", "unfold", "header_rows"))
        return
    if ROW_COUNT in old.columns and (new.sex, new.age) != (old.sex, old.age):
        yield from ((role, getattr(new, role)) for role in ("sex", "age") if getattr(new, role) != getattr(old, role))
        return
    if (new.sex, new.age) != (old.sex, old.age) or (ROW_COUNT in new.columns and ROW_COUNT not in old.columns):
        yield "log", "true"
        return
    if new.stack and not old.stack:
        yield "stack", "true"
        return
    yield from ((name, "true") for name in ("sum", "merge") if getattr(new, FLAGS[name]) > getattr(old, FLAGS[name]))
    yield from ((n, str(getattr(new, n))) for n in ("first_month", *OPTIONS) if getattr(new, n) != getattr(old, n))
    for name, field in LISTS.items():
        yield from ((name, value) for value in getattr(new, field) if value not in getattr(old, field))
    for name, field in (("column", "columns"), ("unit", "units"), ("sexes", "sexes"), ("ages", "ages")):
        pairs = getattr(new, field).items()
        yield from ((name, f"{shown(left)}:{right}") for left, right in pairs if getattr(old, field).get(left) != right)
    for name, before, after in (("keep", old.keep, new.keep), ("drop", old.drop, new.drop)):
        yield from ((name, f"{shown(h)}:{v}") for h in after for v in after[h] if v not in before.get(h, ()))


def refusal(key: str, reading: Reading) -> UserError:
    """Each question with the options that answer it, and then the errors."""

    def options(answers: Sequence[tuple[str, Recipe]]) -> Iterator[str]:
        for label, recipe in answers:
            words = [f"{key}.{name}={value}" for name, value in choices_between(reading.recipe, recipe)]
            quoted_words = [
                word
                if word.replace("_", "").replace(".", "").replace("=", "").replace(":", "").isalnum()
                else f'"{word}"'
                for word in words
            ]
            yield f"    {label}:  " + " ".join(f"--read {word}" for word in quoted_words)

    lines = [line for question in reading.questions for line in (question.text, *options(question.answers))]
    return UserError("\n".join([*lines, *reading.errors, *options(list(reading.cures.items()))]))
