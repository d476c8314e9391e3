"""A log's animals by season, sex and age class, in the columns that the table has for them."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import repeat
from typing import Any

from engine.declare.fields import Year
from engine.declare.problems import UserError
from engine.declare.sheet import Cell
from engine.files.tables.log import MOST_WORDS, age_of, counted_column, meaning_labels, sex_of
from engine.files.tables.looks import text_of
from engine.files.tables.mapping import ColumnMap
from engine.files.tables.recipe import AGES, SEXES
from engine.text.language import _
from engine.text.wording import quoted

Counts = dict[tuple[Cell, ...], Cell]  # by season, or by unit and season


def tallied(mapped: ColumnMap, records: list[int], values: dict[str, list[Cell]]) -> dict[str, Counts]:
    """For each further column, its count in each of the table's rows."""
    import pandas as pd  # noqa: PLC0415 - only for a log

    recipe, counted = mapped.recipe, counted_column(mapped.table)
    year = next((column.key for column in mapped.columns if isinstance(column, Year)), None)
    if not (recipe.sex or recipe.age) or year is None or counted is None or counted.key not in values:
        return {}
    keys = [key for key in mapped.table.unique if key in values]
    words = [
        map(mapped.frame[name].cells.__getitem__, records) if name else repeat(None, len(records))
        for name in (recipe.sex, recipe.age)
    ]
    alike: dict[tuple[Any, ...], float] = defaultdict(float)  # so that pandas holds only a row for each kind
    for row, count in zip(zip(*(values[key] for key in keys), *words, strict=True), values[counted.key], strict=True):
        alike[row] += count if isinstance(count, float) else 0
    kinds = pd.DataFrame(
        [(*row[:-2], *map(text_of, row[-2:]), count) for row, count in alike.items() if None not in row[:-2]],
        columns=[*keys, "sex_word", "age_word", "animals"],
    )
    for role, given, options, guess in (("sex", recipe.sexes, SEXES, sex_of), ("age", recipe.ages, AGES, age_of)):
        animals = {str(word): int(count) for word, count in kinds.groupby(role + "_word")["animals"].sum().items()}
        kinds[role] = kinds[role + "_word"].map(_meanings(mapped, role, animals, given, options, guess))
    # "Calf" in a column of sexes gives the age that the other column lacks.
    kinds.loc[(kinds["age"] == "unknown") & (kinds["sex_word"].map(age_of) == "young"), "age"] = "young"
    _name_unknowns(mapped, {role: int(kinds["animals"][kinds[role] == "unknown"].sum()) for role in ("sex", "age")})
    cross = kinds.pivot_table("animals", keys, ["sex", "age"], aggfunc="sum", fill_value=0)
    classes = list(dict.fromkeys(zip(kinds["sex"], kinds["age"], strict=True)))
    ages = {age for _sex, age in classes}
    rows = list(cross.index.to_frame().itertuples(index=False, name=None))
    found: dict[str, Counts] = {}
    for column in mapped.table.columns:
        counts = mapped.table.tallies.get(column.key)
        if counts and column.key not in values and _is_told(counts, ages, has_sexes=bool(recipe.sex)):
            sums = cross[[kind for kind in classes if counts(*kind)]].sum(axis="columns")
            found[column.key] = dict(zip(rows, map(float, sums), strict=True))
    return found


def _is_told(counts: Callable[[str, str], bool], ages: set[str], *, has_sexes: bool) -> bool:
    """A log that never says "yearling" does not show that there were none, and its adults include them."""
    covered = {age for age in AGES for sex in SEXES if counts(sex, age)}
    if not has_sexes and not any(counts("unknown", age) for age in AGES):
        return False
    return "unknown" in covered or ("yearling" in ages if "young" not in covered else ages != {"unknown"})


def _meanings(
    mapped: ColumnMap,
    role: str,
    animals: dict[str, int],
    given: Mapping[str, str],
    options: Sequence[str],
    guess: Callable[[str, str], str | None],
) -> dict[str, str]:
    heading = getattr(mapped.recipe, role)
    meanings = {word: given.get(word) or guess(word, heading) or "" for word in animals}
    strange = [word for word, meaning in meanings.items() if not meaning]
    if len(strange) > MOST_WORDS:
        raise UserError(
            _("{name} has too many different words to be a sex or an age. Choose another column.").format(
                name=quoted(heading)
            )
        )
    if heading:
        mapped.reading.words[role] = {word: (meaning, animals[word]) for word, meaning in meanings.items()}
    for word in strange:
        source = mapped.frame[heading]
        spot = source.locate(next(at for at, cell in enumerate(source.cells) if text_of(cell) == word))
        choice = "sexes" if role == "sex" else "ages"
        answers = {meaning_labels()[one]: replace(mapped.recipe, **{choice: {**given, word: one}}) for one in options}  # type: ignore[arg-type]
        text = _("What does {word} mean under {name}?").format(word=quoted(word), name=quoted(heading))
        mapped.reading.ask(text, spot, None, answers)
    return {word: meaning or "unknown" for word, meaning in meanings.items()}


def _name_unknowns(mapped: ColumnMap, unknown: dict[str, int]) -> None:
    if mapped.recipe.sex and unknown["sex"]:
        text = _("Animals with no sex: {count:,}. They are counted in the cull.")
        mapped.reading.say(mapped.reading.warnings, text.format(count=unknown["sex"]), None)
    if mapped.recipe.age and unknown["age"]:
        text = _(
            "Animals with no age: {count:,}. "
            "They are counted in the cull as older than young, and in no sample of ages."
        )
        mapped.reading.say(mapped.reading.warnings, text.format(count=unknown["age"]), None)
