"""Which of a table's columns a heading names. Every word counts: what is not understood is handed back."""

import difflib
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import permutations

from engine.declare import parse
from engine.declare.fields import Age, Field, Number, Share, Year
from engine.files.tables import units
from engine.files.tables.units import BRACKETS, plainly
from engine.text.language import in_every_language

# Words that change nothing.
_IDLE = re.compile(
    r"\b(?:of which|of|the|in|no|nos|n|num|head|animals|individuals|annual|percent|per cent|pct|thousands?|hundreds?"
    r"|per year|totals?)\b|の|うち|^内|合計|総|計$"
)
# Words that name a column when they stand alone, and otherwise only say what kind of figure it holds.
_KINDS = re.compile(r"\b(?:numbers?|counts?|counted|rate)\b|(?<!捕獲)(?:生息数|個体数|頭数)")
_COUNTER = re.compile("(?<=.)(?:[頭羽匹尾]|個体)数")  # 確認頭数 is 確認数
_FINAL = re.compile(r"\b(?:final|actual)\b|確定値?|実績")
_HARMLESS = re.compile(
    r"\b(?:all|final|provisional|preliminary|actual|mean|average|proportion|fraction|share|0 ?- ?1|deer"
    r"|(?:19|20)\d\d)\b"
    r"|/ ?(?:year|yr|年)|暫定値?|速報値?|確定値?|実績|単位|割合|個体|[頭羽匹尾人件]"
)
_RATE = re.compile(r"\b(?:rates?|ratio|share|proportion|per ?cent|pct)\b|%|率|割合")
_COUNTED = re.compile(r"\b(?:counts?|counted|seen|observed|sighted|census)\b|生息|目撃|確認|観察")
_PLANNED = re.compile(r"\b(?:quotas?|targets?|planned|limits?|permits?|licen[cs]es?|tags?)\b|枠|目標|上限|計画")
_TAKEN = re.compile(r"cull|harvest|kill|shot|\bbag|\btake|removal|捕獲|捕殺")
_TIMED = re.compile(r"\b(?:after|before|pre|post)[ -]?(?:the )?(?:cull|harvest|hunt)\w*|捕獲[前後]")
_PERCENT_OF = re.compile(r"\(%[^)]*\)|%")
_TOTAL = re.compile(r"\btotals?\b|総|計$|合計")


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|[♀♂]", parse.tidy(text[:200]))


@lru_cache(maxsize=4096)
def _forms(heading: str) -> tuple[str, ...]:
    """The heading with no case or spacing: whole, then with less and less of what surrounds its name."""
    text = parse.tidy(heading[:200])
    forms = [" ".join(_words(text))]
    for words in (text, BRACKETS.sub(" ", text)):
        lean = _IDLE.sub("", " ".join(_words(units.SCALE_WORDS.sub(" ", words))))
        forms += [" ".join(_words(words)), lean, _KINDS.sub("", lean)]
    forms.append(_COUNTER.sub("数", _FINAL.sub("", forms[-2])))
    return tuple(form.replace(" ", "") for form in forms)


def is_take(column: Field) -> bool:
    """Whether it holds animals that were killed, or are to be."""
    return (
        isinstance(column, Number)
        and not isinstance(column, Share)
        and _is_take(column.key, column.synonyms, column.label)
    )


@lru_cache(maxsize=1024)
def _is_take(key: str, synonyms: tuple[str, ...], label: str) -> bool:
    names = (key, *synonyms, *in_every_language(label))
    return not key.startswith(("aged", "examined", "pregnant", "collar")) and any(
        re.search("cull|harvest", name.lower()) for name in names
    )


def says_taken(heading: str) -> bool:
    return bool(_TAKEN.search(_TIMED.sub("", plainly(heading))))


def says_planned(heading: str) -> bool:
    return bool(_PLANNED.search(plainly(heading)))


def denies(heading: str, other: str) -> bool:
    """Whether it is the other's opposite, as "Not killed" is of "Killed"."""
    return bool(re.fullmatch(rf"(?:not|non|un|非|未)[ -]?{re.escape(plainly(other))}", plainly(heading)))


def says_total(heading: str) -> bool:
    return bool(_TOTAL.search(plainly(heading)))


def rules_out(heading: str, column: Field) -> bool:
    """Whether a word that we do understand makes it another thing: a rate, a quota, or animals seen and not killed."""
    words = plainly(heading)
    if not isinstance(column, Number) or isinstance(column, Share):
        return False
    if isinstance(column, Year | Age):
        return bool(_RATE.search(words) or _COUNTED.search(words))
    if (column.counts or is_take(column)) and (_RATE.search(words) or _PLANNED.search(words)):
        return True
    return is_take(column) and bool(_COUNTED.search(words) or _TIMED.search(words)) and not says_taken(words)


@lru_cache(maxsize=256)
def _spellings(names: tuple[tuple[str, str], ...]) -> dict[str, str]:
    spellings: dict[str, str] = {}
    for name, key in names:
        words = _words(name)
        for order in permutations(words) if len(words) <= 3 else [tuple(words)]:
            spellings.setdefault("".join(order), key)
    return spellings


class Vocabulary:
    """Every spelling of the columns' keys, labels and synonyms."""

    def __init__(self, columns: Iterable[Field]) -> None:
        self._columns = {column.key: column for column in columns}
        columns = self._columns.values()
        names = [(c.key, c.key) for c in columns] + [
            (name, c.key) for c in columns for name in (c.heading, *in_every_language(c.label))
        ]
        self._own = _spellings(tuple(names))
        self._spellings = _spellings((*names, *((synonym, c.key) for c in columns for synonym in c.synonyms)))
        self._close: dict[str, list[str]] = {}  # the search is slow, and is wanted once for each column
        self._has_units = any(map(units.own_measure, columns))

    def match(self, parts: Sequence[str]) -> tuple[str, int] | None:
        """The column that a heading of one or more rows names, and how far a stretch that is (0 is none)."""
        whole = " ".join(parts)
        if (
            "%" in whole
            and (key := self._spellings.get(_forms(_PERCENT_OF.sub(" rate ", plainly(whole)))[0]))
            and isinstance(self._columns[key], Share)
        ):
            return key, 1
        readings = [whole, *reversed(parts)] if len(parts) > 1 else parts
        for step, form in enumerate(form for reading in readings for form in _forms(reading)):
            key = self._spellings.get(form) if form else None
            if key and ((step == 0 and "%" not in whole) or not rules_out(whole, self._columns[key])):
                return key, 2 * step + (form not in self._own)
        if self._has_units and (key := self._spellings.get(_forms(units.MEASURE_WORDS.sub(" ", plainly(whole)))[2])):
            return (key, 99) if units.conversion(whole, self._columns[key]) else None
        return None

    def strange(self, parts: Sequence[str], key: str) -> list[str]:
        """The brackets and rows of a heading that names this column which we do not understand."""
        column, whole = self._columns[key], " ".join(parts)
        if not isinstance(column, Number) or isinstance(column, Year):
            return []
        if key in map(self._spellings.get, _forms(whole)[:4]) and not (isinstance(column, Age) and "(" in whole):
            return []
        pieces = [piece[1:-1] for part in parts for piece in BRACKETS.findall(plainly(part))]
        bare = [BRACKETS.sub(" ", plainly(part)).strip() for part in parts]
        pieces += [] if key in map(self._spellings.get, _forms(" ".join(bare))) else bare
        return [piece for piece in pieces if not self._is_understood(piece, column)]

    def _is_understood(self, piece: str, column: Number) -> bool:
        if (self.match([piece]) or ("",))[0] == column.key or piece in plainly(column.heading):
            return True
        if piece in map(plainly, in_every_language(column.unit)):
            return True
        rest = _KINDS.sub("", _IDLE.sub("", _HARMLESS.sub("", units.SCALE_WORDS.sub("", f"({piece})"))))
        if not _words(rest) or re.fullmatch(r"[a-z\d]", piece):  # the last is a footnote's mark
            return True
        if isinstance(column, Age):
            return units.measure_in(piece) == ("time", 1) or piece == "class"
        if units.own_measure(column):
            return units.conversion(piece, column) is not None
        is_free = column.key == "effort" or not (column.counts or isinstance(column, Share))  # of any fixed unit
        names_it_again = all(self._spellings.get(word) == column.key for word in _words(rest))
        return names_it_again or (is_free and units.looks_like_a_unit(piece))

    def mentioned(self, heading: str) -> set[str]:
        """The columns that any one word of the heading would name, as "count" does in "Spring count"."""
        words = _words(heading)
        # Japanese has no spaces between its words.
        words += [
            w[at : at + n]
            for w in words
            if not w.isascii()
            for at in range(len(w))
            for n in range(2, 6)
            if w[at] > "\u3000"
        ]
        keys = {self._spellings[word] for word in words if word in self._spellings}
        return {key for key in keys if not rules_out(heading, self._columns[key])}

    def suggests(self, parts: Sequence[str], key: str) -> bool:
        """Whether a heading names this column, or names no other and has a word for it."""
        found = self.match(parts)
        return found[0] == key if found else key in self.mentioned(" ".join(parts))

    def near_miss(self, heading: str) -> str | None:
        if heading not in self._close:
            self._close[heading] = difflib.get_close_matches(_forms(heading)[-2], self._spellings, n=1, cutoff=0.85)
        key = next(map(self._spellings.get, self._close[heading]), None)
        return key if key and not rules_out(heading, self._columns[key]) else None
