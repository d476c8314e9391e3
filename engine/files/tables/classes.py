"""Columns for each sex and age class, such as "cull_female_2plus" or "狩猟 メス", added into the table's broader ones.

Headings that are alike but for their sex and age are one family, and what is left of them says what they count.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from engine.declare.fields import Number, Table
from engine.declare.parse import Marks, tidy
from engine.files.tables.arithmetic import SURE, Series, odds_of_total
from engine.files.tables.frame import Frame, Source
from engine.files.tables.headings import Vocabulary, is_take, rules_out, says_taken
from engine.files.tables.log import AGE_WORDS, SEX_WORDS, age_of, counted_column
from engine.files.tables.looks import figure_of, is_total
from engine.files.tables.reading import Question
from engine.files.tables.recipe import Recipe
from engine.text.language import _
from engine.text.wording import list_text, quoted

SAMPLE = 40
_ANTLERS = {"antlerless": r"\bantlerless\b", "male": r"\bantlered\b"}
_FIGURE = r"(?<![\w.])(\d{1,2}(?:\.5)?) ?(\+|plus\b)? ?(?:years?\b|yrs?\b|[歳才](以上)?)?(?![\d.%])"
_SPREAD = r"\b(?:s[de]|c[vli]|low(?:er)?|high|upper)\d*\b|誤差|[上下]限"
_PLURALS = {"female": "females", "male": "males"}


@dataclass(frozen=True)
class _Class:
    sex: str  # blank if the heading names none
    age: str
    rest: str  # of the heading
    figure: str = ""  # the age as it is written, if in figures

    def home(self, vocabulary: Vocabulary, what: str) -> str | None:
        """The narrowest column for it."""
        sex = _PLURALS.get(self.sex, self.sex)
        names = [f"{self.age} {sex}"] * bool(self.age and sex) + ["young" if self.age == "young" else sex or "unsexed"]
        headings = [f"{what} {name}".strip() for name in names]
        found = ((vocabulary.match([heading]), heading) for heading in headings)
        return next((one[0] for one, heading in found if one and not vocabulary.strange([heading], one[0])), None)

    def holds(self, other: "_Class") -> bool:
        return self != other and self.sex in ("", other.sex) and self.age in ("", other.age) and not self.figure


Family = dict[str, _Class]  # by heading


def _class_of(heading: str) -> _Class | None:
    words = tidy(heading).replace("_", " ")
    found = {}
    for role, patterns in (("age", AGE_WORDS.items()), ("sex", [*SEX_WORDS.items(), *_ANTLERS.items()])):
        named = {name: pattern for name, pattern in patterns if re.search(pattern, words)}
        if len(named) > 1:
            return None
        found[role] = next(iter(named), "")
        words = re.sub(named.get(found[role], "$"), " ", words)
    figure = None if found["age"] or not found["sex"] else re.search(_FIGURE, words)
    if figure:
        is_open = bool(figure[2] or figure[3])
        found["age"] = str(age_of(figure[1] + "+" * is_open)).replace("unknown", "")
        words = words.replace(figure[0], " ")
    rest = " ".join(re.findall(r"[^\W_]+|%", words))
    return (
        _Class(found["sex"], found["age"], rest, figure[0].strip() if figure else "") if any(found.values()) else None
    )


def _figures(source: Source) -> Series:
    return [figure_of(cell, Marks.POINT) for cell in source.cells[:SAMPLE]]


def _families(free: Frame, vocabulary: Vocabulary) -> Iterator[Family]:
    """Those that hold animals, and whose headings do not each name a column by themselves."""
    families: dict[str, Family] = {}
    for name, source in free.items():
        if (found := _class_of(name)) and any(figure is not None for figure in _figures(source)):
            families.setdefault(found.rest, {})[name] = found
    for rest, family in families.items():
        is_plain = all(
            (one := vocabulary.match(free[name].parts)) and not vocabulary.strange(free[name].parts, one[0])
            for name in family
        )
        are_animals = all(not f or f.is_integer() or f > 99 for name in family for f in _figures(free[name]))
        is_other = re.search(_SPREAD, rest) or rules_out(rest, Number("", "", counts=True))
        if len(family) > 1 and not is_plain and are_animals and not is_other:
            yield family


def _homes(family: Family, vocabulary: Vocabulary, what: str) -> dict[str, str]:
    return {name: key for name, one in family.items() if (key := one.home(vocabulary, what))}


def _overlaps(family: Family, homes: dict[str, str]) -> list[str]:
    """ "Females" beside "Adult females" may hold them, or be the others."""
    return [
        name
        for name, key in homes.items()
        if any(family[name].holds(family[other]) for other in homes if homes[other] == key)
    ]


def _are_surely_ages(family: Family) -> bool:
    """ "Males 1" and "Males 2" may be two beats, or ages that are counted from 1."""
    figures = [one.figure for one in family.values() if one.figure]
    return not figures or any(re.match(r"0", figure) or not figure.isdigit() for figure in figures)


def with_classes(recipe: Recipe, frame: Frame, table: Table) -> tuple[Recipe, list[Question], set[str]]:
    """The recipe with each family that is understood, a question for each other, and the headings of them all."""
    vocabulary = Vocabulary(table.columns)
    taken = {*recipe.columns, *recipe.unread, recipe.sex, recipe.age}
    free = {name: source for name, source in frame.items() if name not in taken and source.places}
    families = list(_families(free, vocabulary)) if table.tallies else []
    doubtful = []
    culled = _making_the_cull(families, frame, vocabulary, table)
    for family in families:
        what = "culled" if family in culled else next(iter(family.values())).rest
        homes = _homes(family, vocabulary, what)
        is_sure = _are_surely_ages(family) and not _overlaps(family, homes)
        is_whole = len(homes) == len(family) or (homes and not any(is_take(table.column(k)) for k in homes.values()))
        if is_sure and is_whole and (family in culled or not set(homes.values()) & set(recipe.columns.values())):
            recipe = _with_its_total(_reading(recipe, family, homes), free, table)
        else:
            doubtful.append(family)
    questions = [_question(family, recipe, vocabulary, table) for family in doubtful]
    return recipe, questions, {name for family in families for name in family}


def _with_its_total(recipe: Recipe, free: Frame, table: Table) -> Recipe:
    """A column that is headed only "Total", and that the cull's parts add up to, is the whole cull."""
    counted = counted_column(table)
    parts = [_figures(free[n]) for n, key in recipe.columns.items() if n in free and is_take(table.column(key))]
    if not counted or not parts or counted.key in recipe.columns.values():
        return recipe
    totals = [name for name in free if is_total(name) and odds_of_total(_figures(free[name]), parts) >= SURE]
    return recipe.reading_as(totals[:1], counted.key)


def _making_the_cull(families: list[Family], frame: Frame, vocabulary: Vocabulary, table: Table) -> list[Family]:
    """All of them together, or else one, if it adds up to the column of the whole cull."""
    counted = counted_column(table)
    wholes = [s for s in frame.values() if counted and (vocabulary.match(s.parts) or ("",))[0] == counted.key]
    for chosen in [families, *([family] for family in families)] if families else ():
        parts = [_figures(frame[name]) for family in chosen for name in family]
        if any(odds_of_total(_figures(whole), parts) >= SURE for whole in wholes):
            return chosen
    return []


def _reading(recipe: Recipe, family: Family, homes: dict[str, str]) -> Recipe:
    unread = [name for name in family if name not in homes]
    return replace(recipe, columns={**recipe.columns, **homes}, unread=[*recipe.unread, *unread])


def _question(family: Family, recipe: Recipe, vocabulary: Vocabulary, table: Table) -> Question:
    reading = partial(_reading, recipe, family)
    names, rest = list_text([quoted(name) for name in family], most=4), next(iter(family.values())).rest
    own = _homes(family, vocabulary, rest)
    if wider := _overlaps(family, own):
        text = _("It is ambiguous whether {wider} already includes the rest of {names}.")
        answers = {
            _("It does: read it alone"): reading(
                {n: k for n, k in own.items() if n in wider or k not in map(own.get, wider)}
            ),
            _("Add them together"): reading(own),
        }
        return Question(text.format(wider=quoted(wider[0]), names=names), tuple(answers.items()), is_open=True)
    has_cull = any(is_take(table.column(key)) for key in recipe.columns.values())
    culled, seen = (reading(_homes(family, vocabulary, what)) for what in ("culled", "seen"))
    if has_cull:
        answers = {_("They were counted"): seen, _("They were culled: add them to the cull"): culled}
    else:
        answers = {_("They were culled"): culled, _("They were counted"): seen}
    answers[_("Leave them out")] = reading({})
    text = _("{names} give animals by sex or age, but it is ambiguous which animals. What are they?")
    return Question(text.format(names=names), tuple(answers.items()), is_open=has_cull or not says_taken(rest))
